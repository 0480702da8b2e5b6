//! Equations without variables, and those of no known shape.

use acrwl::acrwl;

acrwl! {
    datatypes Letter; Box; Clock; Cycle; Twin;
    constructors
        A, B, C: Letter;
        Wrap: Letter -> Box;
        Noon: Clock;
        Tick: Clock -> Clock;
        Ring: (Int, Int, Int) -> Cycle;
        Both: (Int, Int) -> Twin;
        Just: Int -> Twin;
    equations
        Wrap(A) ~ Wrap(B);
        Tick(Tick(Tick(Noon))) ~ Noon;
        Ring(x, y, z) ~ Ring(y, z, x);
        Both(x, x) ~ Just(x);
    functions
        ticks: Int -> Clock;
        ticks(n) -> if n == 0 then Noon else Tick(ticks(n - 1));
        after: Cycle -> Int;
        after(Ring(1, x, _)) -> x;
        single, double: Twin -> Bool;
        single(Just(_));
        double(Both(_, _));
        om: a;
        om -> om;
}

#[test]
fn an_equation_applies_only_at_its_constructor() {
    goal!(|x| Wrap(A) == Wrap(x)).gives(["x = A", "x = B"]);
    goal!(|| Wrap(A) == Wrap(C)).fails();
    goal!(|| A == B).fails();
}

#[test]
fn a_cyclic_type() {
    goal!(|x| ticks(100) == x).gives(["x = Tick(Noon)"]);
    goal!(|| ticks(4) == ticks(2)).fails();
    goal!(|| ticks(4) != ticks(2)).holds();
    goal!(|x| x == Tick(Tick(Tick(x))), x == Noon).gives_only(["x = Noon"]);
}

#[test]
fn a_rotation() {
    goal!(|x| after(Ring(2, 3, 1)) == x).gives(["x = 2"]);
    goal!(|| Ring(1, 2, 3) == Ring(3, 2, 1)).fails();
    goal!(|r| Ring(3, 1, 2) == r).gives(["r = Ring(1, 2, 3)"]);
}

#[test]
fn a_repeated_variable_needs_a_total_value() {
    goal!(|| single(Both(1 + 1, 2))).gives_only(["true"]);
    goal!(|| single(Both(1, 2))).gives_only([]);
    goal!(|| single(Both(om, om))).gives_only([]);
    goal!(|| double(Just(om))).gives_only(["true"]);
    goal!(|| Just(0 ? 1) == Both(0, 1)).gives_only([]);
}
