//! How much the library evaluates, and what it does with unknowns, choices and errors.

use acrwl::acrwl;

acrwl! {
    datatypes Word;
    constructors L: Int -> Word; Cat, Both: (Word, Word) -> Word;
    equations
        Cat(Cat(x, y), z) ~ Cat(x, Cat(y, z));
        Both(x, y) ~ Both(y, x);
    functions
        om: a;
        om -> om;
        naturals: List<Int>;
        naturals -> 0..=9223372036854775807;
        odd: Int -> Bool;
        odd(n) -> n % 2 == 1;
        digit: Int;
        digit -> 1 ? 2 ? 3 ? 4 ? 5 ? 6 ? 7;
}

#[test]
fn lists_are_lazy() {
    goal!(|xs| take(2, zip(drop(1, filter(odd, naturals)), concat(map(|n| [n, n], naturals)))) == xs)
        .proved()
        .gives(["xs = [(3, 0), (5, 0)]"]);
    goal!(|| take(0, om) == [], take(1, [1 | om]) == [1], nth(1, [om, 2 | om]) == 2, zip([], om) == []).holds();
    goal!(|| nth(0, reverse([om, 1])) == 1, nth(1, map(|x| 6 / x, [0, 2])) == 3, fold(|_, x| x, om, [om, 1]) == 1)
        .holds();
    goal!(|| any(odd, naturals), !every(odd, naturals), !distinct([1, 2, 1 | om]), minimum([om]) != None).holds();
    goal!(|x| nth(-1, naturals) == x).fails();
}

#[test]
fn sets_and_multisets_are_lazy() {
    goal!(|| 9 in map(|n| n * n, filter(odd, set(naturals))), any(odd, set(naturals))).proved().holds();
    goal!(|| 9 in set(map(|n| n * n, filter(odd, mset(naturals)))), !every(odd, mset(naturals))).holds();
}

#[test]
fn unknowns_may_stay() {
    goal!(|x, m| map(Some, {|x, 1|}) == m).gives(["x = _0, m = {|Some(1), Some(_0)|}"]);
    goal!(|x, y| distinct([x, 1, y])).proved().gives(["x = _0, y = _1 where _0 != 1, _0 != _1, _1 != 1"]);
    goal!(|xs| take(2, [1, 2, 3]) == drop(1, xs)).gives(["xs = [_0, 1, 2]"]);
    goal!(|s| map(|b| !b, s) == { true }).gives(["s = {false}"]);
}

#[test]
fn what_goes_by_order_needs_ground_values() {
    goal!(|x| sum({x, 1}) == 1).stops_with("Unbound", ["`list` in `sum`"]);
    goal!(|x| get(x, { (1, 2) }) == None).stops_with("Unbound", ["`get` in the goal"]);
    goal!(|x, xs| sort([x, if x == 1 then 0 else 1]) == xs).stops_with("Unbound", ["`sort`"]);
    goal!(|x, xs| sort([
        x,
        match x {
            true => false,
            false => true,
        }
    ]) == xs)
    .gives(["x = true, xs = [false, true]", "x = false, xs = [false, true]"]);
}

#[test]
fn the_sort_order_is_that_of_answers() {
    goal!(|xs| sort([([2], "a"), ([1, 5], "b"), ([], "z"), ([1, 5], "ab")]) == xs)
        .proved()
        .gives([r#"xs = [([], "z"), ([1, 5], "ab"), ([1, 5], "b"), ([2], "a")]"#]);
    goal!(|xs| list({{3}, {5, 1}, {}, {1, 1, 2}}) == xs).proved().gives(["xs = [{}, {1, 2}, {1, 5}, {3}]"]);
    goal!(|x| minimum([Both(L(3), L(1)), Both(L(2), L(2))]) == Some(x)).proved().gives(["x = Both(L(1), L(3))"]);
    goal!(|x| maximum({Cat(L(1), L(3)), Cat(Cat(L(1), L(2)), L(4))}) == Some(x))
        .proved()
        .gives(["x = Cat(L(1), L(3))"]);
}

#[test]
fn a_failing_function_is_tried_in_one_order() {
    goal!(|| sum(mset(1..=300)) < 0 ? every(|x| x < 300, set(1..=300)) ? map(abs, mset(1..=300)) == {||})
        .within_steps(20_000)
        .fails();
}

#[test]
fn distinct_prunes_as_it_goes() {
    goal!(|| distinct(map(|_| digit, 0..8))).within_steps(2_000_000).fails();
}

#[test]
fn numbers_end_where_those_of_rust_do() {
    goal!(|xs| [abs(-9223372036854775807), min(-9223372036854775808, 0), max(1, 9223372036854775807)] == xs)
        .gives(["xs = [9223372036854775807, -9223372036854775808, 9223372036854775807]"]);
    goal!(|n| sum([9223372036854775807, -1, 1]) == n).gives(["n = 9223372036854775807"]);
    goal!(|n| sum([9223372036854775807, 1, -1]) == n).stops_with("Arithmetic", ["overflows"]);
    goal!(|n| abs(-9223372036854775808) == n).stops_with("Arithmetic", ["`abs`"]);
    goal!(|| take(9223372036854775807, [1]) == drop(-9223372036854775808, [1]), take(-9223372036854775808, [1]) == [])
        .holds();
}

#[test]
fn it_works_inside_search_forms() {
    goal!(|s| all(sum(take(n, 1..9)) :- n in 2..=3) == s).gives(["s = {3, 6}"]);
    goal!(|xs| reach(drop(1), [1, 2]) == xs).gives(["xs = [1, 2]", "xs = [2]", "xs = []"]);
    goal!(|m| reach(|m| put(1 ? 2, 'x', m), {}) == m, size(m) == 2).gives(["m = {(1, 'x'), (2, 'x')}"]);
}
