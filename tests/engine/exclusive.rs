//! Rules that their conditions tell apart mean what separate rules do, also on unknowns and on calls that choose.

use acrwl::acrwl;

acrwl! {
    datatypes Nat; Sign;
    constructors
        Z: Nat;
        S: Nat -> Nat;
        Minus, Naught, Plus: Sign;
    functions
        slow: (Int, a) -> a;
        slow(n, x) -> if n == 0 then x else slow(n - 1, x);
        id: a -> a;
        id(x) -> x;
        om, nothing: a;
        om -> om;

        lt: (Nat, Nat) -> Bool;
        lt(Z, Z) -> false;
        lt(S(_), Z) -> false;
        lt(Z, S(_)) -> true;
        lt(S(a), S(b)) -> lt(a, b);
        small: Nat -> Str;
        small(x) -> "yes" :- lt(x, S(Z));
        small(x) -> "no" :- !lt(x, S(Z));

        name: Sign -> Int;
        name(s) -> 1 :- id(s) == Minus;
        name(s) -> 2 :- id(s) == Naught;
        name(s) -> 3 :- id(s) == Minus;
        name(s) -> 4 :- id(s) == Plus;

        quadrant: (Int, Int) -> Int;
        quadrant(x, y) -> 1 :- id(x) >= 0, id(y) >= 0;
        quadrant(x, y) -> 2 :- id(x) >= 0, id(y) < 0;
        quadrant(x, _) -> 3 :- id(x) < 0;

        apart, alike: (a, a) -> Str;
        apart(a, b) -> "apart" :- a != b;
        apart(a, a) -> "alike";
        alike(a, a) -> "alike";
        alike(a, b) -> "apart" :- a != b;

        zero_last: Int -> Int;
        zero_last(n) -> 1 :- n != 0;
        zero_last(0) -> 0;
        fib: Int -> Int;
        fib(0) -> 0;
        fib(1) -> 1;
        fib(n) -> fib(n - 1) + fib(n - 2) :- n > 1;
        band: Int -> Str;
        band(n) -> "low" :- n < 5;
        band(n) -> "not high" :- n < 3;
        band(n) -> "five" :- n == 5;
        band(n) -> "high" :- 5 < n, n != 7;

        later, crossed: (List<Int>, List<Int>) -> (List<Int>, List<Int>);
        later(a, _) -> (a, []) :- id(true), a != [];
        later(a, b) -> (a, b) :- id(true), b != [], a != [];
        crossed(a, b) -> ([], []) :- a == b;
        crossed(a, b) -> (a, b) :- b != a;
        second: Int -> (Int, Int);
        second(old) -> (new, old) :- (new, old) == id((0, 2 ? 1));

        halves: List<Int> -> (List<Int>, List<Int>);
        halves([]) -> ([], []);
        halves([x | rest]) -> ([x | odd], even) :- halves(rest) == (even, odd);
        found: Option<Int> -> Int;
        found(o) -> x :- id(o) == Some(x);
        found(o) -> 0 :- id(o) == None;
}

#[test]
fn a_test_with_several_values_keeps_the_order_of_the_rules() {
    goal!(|n| name(Plus ? Naught ? Minus) == n).gives_in_order(["n = 1", "n = 2", "n = 3", "n = 4"]);
    goal!(|n| name(slow(20_000, Plus) ? slow(20_000, Minus)) == n).gives_in_order(["n = 1", "n = 3", "n = 4"]);
    goal!(|n| name(slow(20_000, nothing) ? Naught) == n).gives_in_order(["n = 2"]);
    goal!(|n| quadrant(-1 ? 1, -1 ? 1) == n).gives_in_order(["n = 1", "n = 2", "n = 3"]);
    goal!(|n| quadrant(1, -1 ? 1) == n).gives_in_order(["n = 1", "n = 2"]);
    goal!(|s| alike([1, 3 ? 2], [1, 2]) == s).gives_in_order([r#"s = "alike""#, r#"s = "apart""#]);
}

#[test]
fn each_rule_makes_its_choices_in_its_own_order() {
    let by_second = ["p = ([1], [3])", "p = ([2], [3])", "p = ([1], [4])", "p = ([2], [4])"];
    goal!(|p| crossed([1 ? 2], [3 ? 4]) == p).gives_in_order(by_second);
    goal!(|p| later([1] ? [2], [3] ? [4]) == p, p -> (_, [_])).gives_in_order(by_second);
    goal!(|p| second(1 ? 2) == p).gives_in_order(["p = (0, 1)", "p = (0, 2)"]);
}

#[test]
fn an_unknown_meets_the_rules_as_they_are_written() {
    goal!(|s, n| name(s) == n).gives_in_order([
        "s = Minus, n = 1",
        "s = Naught, n = 2",
        "s = Minus, n = 3",
        "s = Plus, n = 4",
    ]);
    goal!(|x, s| small(x) == s).gives_in_order([
        r#"x = Z, s = "yes""#,
        r#"x = S(Z), s = "no""#,
        r#"x = S(S(_0)), s = "no""#,
    ]);
    goal!(|x, s| apart([x], [1]) == s)
        .gives_in_order([r#"x = _0, s = "apart" where _0 != 1"#, r#"x = 1, s = "alike""#]);
    goal!(|x, n| zero_last(x) == n).gives_in_order(["x = _0, n = 1 where _0 != 0", "x = 0, n = 0"]);
    goal!(|x| fib(x) == 1).stops_with("Unbound", ["`>`", "fib"]);
    goal!(|x| fib(x) == 1).gives_among(["x = 1"]);
}

#[test]
fn an_equation_binds_before_it_evaluates_further() {
    goal!(|x| alike((x, x + 1), (1, 2)) == "alike").gives_among(["x = 1"]);
}

#[test]
fn conditions_that_overlap_or_leave_gaps_still_do() {
    goal!(|s| band(2) == s).gives_in_order([r#"s = "low""#, r#"s = "not high""#]);
    goal!(|s| band(4) == s).gives([r#"s = "low""#]);
    goal!(|s| band(5) == s).gives([r#"s = "five""#]);
    goal!(|s| band(6) == s).gives([r#"s = "high""#]);
    goal!(|s| band(7) == s).fails();
    goal!(|n| fib(-1) == n).fails();
    goal!(|n| fib(10) == n).gives(["n = 55"]);
}

#[test]
fn a_later_test_waits_for_the_earlier_ones() {
    goal!(|n| quadrant(-1, om) == n).gives(["n = 3"]);
    goal!(|s| alike([1, om], [2, om]) == s).gives([r#"s = "apart""#]);
    goal!(|n| name(slow(20_000, nothing)) == n).fails();
}

#[test]
fn naming_the_parts_of_a_value_evaluates_all_of_it() {
    goal!(|p| halves([1, 2, 3]) == p).gives(["p = ([1, 3], [2])"]);
    goal!(|| halves([1, nothing]) -> (_, _)).fails();
    goal!(|o, n| found(o) == n).gives_in_order(["o = Some(_0), n = _0", "o = None, n = 0"]);
}
