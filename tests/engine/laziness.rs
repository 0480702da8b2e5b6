//! Nothing is evaluated, and no fault surfaces, before it is needed.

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
        om, nothing: a;
        om -> om;
        from: Int -> List<Int>;
        from(n) -> [n | from(n + 1)];
        set_from: Int -> Set<Int>;
        set_from(n) -> {n | set_from(n + 1)};
        bag_from: Int -> Mset<Int>;
        bag_from(n) -> {|n | bag_from(n + 1)|};
        head: List<a> -> a;
        head([x | _]) -> x;
        select: Set<a> -> a;
        select({x | _}) -> x;

        guarded, both_positive, diagonal: (Int, Int) -> Int;
        guarded(x, _) -> 0 :- x > 0;
        guarded(x, y) -> y :- x <= 0;
        both_positive(x, y) -> 1 :- x > 0, y > 0;
        diagonal(1, 1) -> 1;
        diagonal(2, 2) -> 2;
        squaring: (Int, Int) -> Int;
        squaring(n, unused) -> if n == 0 then 0 else squaring(n - 1, unused * unused + 2);
        quotients: Int -> List<Int>;
        quotients(n) -> [6 / n | quotients(n - 1)];
        explode: Int -> Int = |_| panic!("called without need");

        first, last: Word -> Int;
        first(Cat(L(x), _)) -> x;
        last(Cat(_, L(x))) -> x;
        operand: Sum -> Int;
        operand(Plus(N(x), _)) -> x;

        later: Int -> Int;
        later(x) -> x + 1 :- x != 0, x == 5;
        square_plus: Int -> Int;
        square_plus(x) -> x + x * x;
}

#[test]
fn a_failed_test_spares_the_later_arguments() {
    goal!(|x| guarded(1, om) == x).gives(["x = 0"]);
    goal!(|x| both_positive(0, om) == x).fails();
    goal!(|x| both_positive(0, 1 / 0) == x).fails();
    goal!(|x| diagonal(3, om) == x).fails();
}

#[test]
fn work_done_ahead_of_need_shows_no_fault() {
    goal!(|x| squaring(200, 3) == x).gives(["x = 0"]);
    goal!(|x| squaring(200, explode(0)) == x).gives(["x = 0"]);
    goal!(|x, y| quotients(2) -> [x, y, _, _ | _]).gives(["x = 3, y = 6"]);
    goal!(|| select({explode(0), 1}) -> _, {1, explode(0)} -> {_ | _}).holds();
}

#[test]
fn an_approximation_goes_as_far_as_its_pattern() {
    goal!(|| om -> _).holds();
    goal!(|x| (1, om, nothing) -> (x, _, _)).gives(["x = 1"]);
    goal!(|| nothing -> [_ | _]).fails();
}

#[test]
fn operators_leave_their_right_side_alone() {
    goal!(|x| (true || om, false && om, if true then 1 else om) == x).gives(["x = (true, false, 1)"]);
    goal!(|x| head([1] ++ om) == x).gives(["x = 1"]);
    goal!(|x| select({1} ++ om) == x).gives_only(["x = 1"]);
    goal!(|| [1, om] != [2, om]).holds();
}

#[test]
fn infinite_collections_have_members() {
    goal!(|| 7 in from(0)).gives_among(["true"]);
    goal!(|| 7 in set_from(0)).gives_among(["true"]);
    goal!(|| 7 in bag_from(0)).gives_among(["true"]);
    goal!(|| 7 !in set_from(0)).fails();
    goal!(|| 7 in [nothing, 7]).holds();
    goal!(|| 7 in {om, 7}).gives_only(["true"]);
}

#[test]
fn infinite_collections_equal_no_finite_one() {
    goal!(|| set_from(0) == { 1 }).fails();
    goal!(|| bag_from(0) == {|0, 1|}).fails();
    goal!(|| set_from(0) != {}).holds();
    goal!(|| set_from(0) != { 1 }).holds();
    goal!(|b| (bag_from(0) == {|1|}) == b).gives(["b = false"]);
}

#[test]
fn associative_patterns_leave_other_operands_alone() {
    goal!(|x| first(Cat(Cat(L(1), om), om)) == x).gives_only(["x = 1"]);
    goal!(|x| last(Cat(om, Cat(om, L(1)))) == x).gives_only(["x = 1"]);
    goal!(|x| operand(Plus(om, Plus(N(1), om))) == x).gives_only(["x = 1"]);
}

#[test]
fn an_operand_has_one_value_however_late_it_gets_it() {
    goal!(|x, y| later(x) == y).gives(["x = 5, y = 6"]);
    goal!(|y| square_plus(1 ? 2) == y).gives(["y = 2", "y = 6"]);
}
