//! Associative constructors, with and without commutativity.

mod brute_force;
mod counts;
mod open_sums;
mod problem;
mod unruly_order;

use acrwl::acrwl;

acrwl! {
    datatypes Word; Sum;
    constructors
        L: Int -> Word;
        Cat: (Word, Word) -> Word;
        N: Int -> Sum;
        Plus: (Sum, Sum) -> Sum;
    equations
        Cat(Cat(x, y), z) ~ Cat(x, Cat(y, z));
        Plus(Plus(x, y), z) ~ Plus(x, Plus(y, z));
        Plus(x, y) ~ Plus(y, x);
    functions
        end: Word -> Int;
        end(Cat(_, L(x))) -> x;
        up, down: Int -> Sum;
        up(n) -> if n == 1 then N(1) else Plus(up(n - 1), N(n));
        down(n) -> if n == 1 then N(1) else Plus(N(n), down(n - 1));
}

#[test]
fn words() {
    goal!(|x| end(Cat(L(1), Cat(L(2), L(3)))) == x).gives(["x = 3"]);
    goal!(|x, y| Cat(x, y) == Cat(Cat(L(1), L(2)), L(3)))
        .gives(["x = L(1), y = Cat(L(2), L(3))", "x = Cat(L(1), L(2)), y = L(3)"]);
    goal!(|x| Cat(x, x) == Cat(L(1), Cat(L(2), Cat(L(1), L(2))))).gives(["x = Cat(L(1), L(2))"]);
    goal!(|| Cat(L(1), L(2)) == Cat(L(2), L(1))).fails();
}

#[test]
fn sums() {
    goal!(|x, y| Plus(x, y) == up(4)).counts(14);
    goal!(|x| Plus(x, x) == Plus(N(2), Plus(N(1), Plus(N(1), N(2))))).gives(["x = Plus(N(1), N(2))"]);
    goal!(|| up(500) == down(500)).holds();
}

#[test]
fn unknowns_on_both_sides() {
    goal!(|x| Cat(x, L(1)) == Cat(L(1), x)).gives_among(["x = L(1)", "x = Cat(L(1), L(1))"]);
}

#[test]
fn the_operands_at_the_ends_are_matched_first() {
    goal!(|x, y, z| Cat(Cat(x, x), Cat(y, L(z))) == Cat(Cat(y, L(1)), Cat(x, L(z))))
        .within_steps(200_000)
        .gives_among(["x = L(1), y = L(1), z = _0", "x = L(1), y = Cat(L(1), L(1)), z = _0"]);
}
