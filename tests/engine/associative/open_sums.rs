//! Sums with unknowns on both sides, together with the rest of the language.

use std::time::Duration;

use acrwl::{Query, Strategy, acrwl};

acrwl! {
    datatypes Sum;
    constructors
        One: Int -> Sum;
        Plus: (Sum, Sum) -> Sum;
    equations
        Plus(x, y) ~ Plus(y, x);
        Plus(Plus(x, y), z) ~ Plus(x, Plus(y, z));
    functions
        times: (Int, Sum) -> Sum;
        times(n, x) -> if n == 1 then x else Plus(x, times(n - 1, x));
        up: (Int, Int) -> Sum;
        up(from, to) -> if from == to then One(to) else Plus(One(from), up(from + 1, to));
        unknowns: Int -> Sum;
        unknowns(n) -> if n == 1 then _ else Plus(_, unknowns(n - 1));
        halves: Sum -> (Sum, Sum);
        halves(Plus(x, y)) -> (x, y);
        two_ones: Sum -> (Int, Int, Sum);
        two_ones(Plus(One(m), Plus(One(n), rest))) -> (m, n, rest);
        is_double: Sum -> Bool;
        is_double(Plus(x, x));
        // Its basis takes far longer to find than any test may.
        hard: Bool;
        hard :- Plus(times(211, _a), Plus(times(199, _b), Plus(times(197, _c), times(193, _d))))
            == Plus(times(191, _e), Plus(times(181, _f), Plus(times(179, _g), times(173, _h))));
        one_if_hard: Int;
        one_if_hard -> 1 :- hard;
        overlapping: (Sum, Sum) -> (Sum, Sum);
        overlapping(a, b) -> (Plus(a, b), Plus(a ? b, _));
        uneven: (Sum, Sum) -> Sum;
        uneven(a, b) -> Plus(a, Plus(a ? b, b));
        path: (Sum, Sum, Sum, Sum) -> Set<Sum>;
        path(a, b, c, d) -> {Plus(a, b), Plus(b, c), Plus(c, d)} ? {Plus(c, b), Plus(d, c), Plus(b, a)};
        om: a;
        om -> om;
}

#[test]
fn answers_are_most_general() {
    goal!(|x, y| Plus(x, x) == Plus(y, y)).gives(["x = _0, y = _0"]);
    goal!(|x, y| times(2, x) == times(3, y)).gives(["x = Plus(_0, Plus(_0, _0)), y = Plus(_0, _0)"]);
    goal!(|x, y| Plus(One(1), x) == Plus(One(2), y))
        .gives(["x = One(2), y = One(1)", "x = Plus(One(2), _0), y = Plus(One(1), _0)"]);
}

#[test]
fn an_answer_comes_once_whatever_its_unknowns_are_called() {
    goal!(|s| overlapping(_, _) == s).gives(["s = (Plus(_0, _1), Plus(_0, _2))"]);
    goal!(|s| uneven(_, _) == s).gives(["s = Plus(_0, Plus(_0, _1))"]);
    goal!(|s| path(_, _, _, _) == s).counts(1);
    // The seven solutions differ only in whether `x` has one part or two, and likewise `y`.
    goal!(|x, y| Plus(x, y) == Plus(_, _)).counts(4);
}

#[test]
fn a_later_field_sees_what_the_sums_before_it_bind() {
    goal!(|m, x| (Plus(One(m), x), m + 1) == (Plus(One(1), x), 2)).gives(["m = 1, x = _0"]);
    goal!(|x, y| (Plus(One(1), Plus(x, x)), om) == (Plus(y, y), 1)).fails();
}

#[test]
fn disequality() {
    goal!(|x, y| Plus(x, y) != Plus(y, x)).fails();
    goal!(|x, y| Plus(One(1), Plus(x, x)) != Plus(y, y)).gives(["x = _0, y = _1"]);
    goal!(|x, y| Plus(x, x) != Plus(y, y), x == y).fails();
    goal!(|x, y| x != y, Plus(x, x) == Plus(y, y)).fails();
    goal!(|x, y, same| (Plus(x, x) == Plus(y, y)) == same).counts(2);
}

#[test]
fn patterns_give_no_more_views_than_an_equation_has_solutions() {
    goal!(|a, b, parts| halves(Plus(a, b)) == parts).with(Query::with_duplicates).counts(7);
    goal!(|a, parts| halves(Plus(a, a)) == parts).with(Query::with_duplicates).counts(5);
    goal!(|a, b, parts| halves(Plus(a, Plus(b, a))) == parts).with(Query::with_duplicates).counts(19);
    goal!(|a, parts| two_ones(Plus(a, a)) == parts).counts(3);
    goal!(|a| is_double(Plus(One(1), Plus(a, a)))).fails();
}

#[test]
fn patterns_leave_other_operands_alone() {
    goal!(|a, m| two_ones(Plus(a, Plus(om, a))) -> (m, _, _), a == One(1)).gives_among(["a = One(1), m = 1"]);
}

#[test]
fn collections_of_open_sums() {
    goal!(|x, y| {|Plus(x, x), One(1)|} == {|One(1), Plus(y, y)|}).gives(["x = _0, y = _0"]);
    goal!(|x, y| {Plus(x, x), Plus(y, y)} == {Plus(y, y)}).gives(["x = _0, y = _0"]);
    goal!(|x, y| Plus(One(1), Plus(x, x)) in {Plus(y, y)}).fails();
}

#[test]
fn the_first_of_very_many_answers_comes_at_once() {
    assert_eq!(
        goal!(|| unknowns(12) == unknowns(12)).within_steps(50_000).query(Strategy::DepthFirst).holds(),
        Ok(true)
    );
}

#[test]
fn ground_operands_take_linear_work() {
    goal!(|x, y| Plus(x, up(1, 400)) == Plus(y, up(401, 800))).within_steps(200_000).counts(2);
}

#[test]
fn a_large_basis_obeys_the_limits() {
    goal!(|| hard).within_steps(200_000).stops_with("StepLimit", []);
    goal!(|| hard).with(|query| query.max_steps(u64::MAX).timeout(Duration::from_millis(20))).stops_with("Timeout", []);
    goal!(|| unknowns(400) == unknowns(400)).with(|query| query.max_memory(4 << 20)).stops_with("MemoryLimit", []);
}

#[test]
fn a_large_basis_holds_up_no_other_branch() {
    goal!(|x| (one_if_hard ? 3) == x).within_steps(5_000_000).gives_among(["x = 3"]);
}
