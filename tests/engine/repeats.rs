//! A variable that is repeated in a pattern means `==`, however it is used to narrow the search.

use std::collections::BTreeSet;

use acrwl::{Strategy, acrwl, solve};

use crate::goal::run;

acrwl! {
    datatypes Sum;
    constructors N: Int -> Sum; Plus: (Sum, Sum) -> Sum;
    equations Plus(Plus(x, y), z) ~ Plus(x, Plus(y, z)); Plus(x, y) ~ Plus(y, x);
    functions
        om, nothing: a;
        om -> om;
        // A code stands for an operand that is plain, undefined or a choice.
        operand: Int -> Sum;
        operand(code) -> if code == 8 then nothing else if code == 9 then N(1 ? 2) else N(code);
        sum: List<Int> -> Sum;
        sum([code]) -> operand(code);
        sum([code, next | codes]) -> Plus(operand(code), sum([next | codes]));
        // An equality that the compiler does not see.
        same: (a, a) -> Bool;
        same(x, x);

        without, plain_without, common, plain_common: (Sum, Sum) -> Sum;
        without(x, Plus(x, rest)) -> rest;
        plain_without(x, Plus(y, rest)) -> rest :- same(x, y);
        common(Plus(x, _), Plus(x, _)) -> x;
        plain_common(Plus(x, _), Plus(y, _)) -> x :- same(x, y);
        twice, plain_twice, half, plain_half: Sum -> Sum;
        twice(Plus(x, Plus(_, x))) -> x;
        plain_twice(Plus(x, Plus(_, y))) -> x :- same(x, y);
        half(Plus(x, Plus(N(_), x))) -> x;
        plain_half(Plus(x, Plus(N(_), y))) -> x :- same(x, y);
        pair, plain_pair: Sum -> Int;
        pair(Plus(N(n), Plus(N(n), _))) -> n;
        plain_pair(Plus(N(n), Plus(N(m), _))) -> n :- same(n, m);
        holds: (Sum, Sum) -> Bool;
        holds(x, Plus(x, _));
        upward: Int -> Sum;
        upward(n) -> Plus(N(n), upward(n + 1));

        from: Int -> Mset<(Int, Int)>;
        from(n) -> {|(n, n * n) | from(n + 1)|};
        both: (Int, Int, Mset<(Int, Int)>) -> Int;
        both(a, b, {|(a, x), (b, y) | _|}) -> x + y;
}

#[test]
fn sums_give_what_trying_every_part_gives() {
    macro_rules! same {
        ($codes:expr, [$($goal:tt)*], [$($plain:tt)*]) => {
            let [answers, expected] = [solve!($($goal)*), solve!($($plain)*)].map(|query| {
                let (answers, error) = run(query.strategy(Strategy::DepthFirst));
                (BTreeSet::from_iter(answers), error)
            });
            assert_eq!(answers, expected, "{} on {:?}", stringify!($($goal)*), $codes);
        };
    }
    let mut random = fastrand::Rng::with_seed(5);
    let mut codes = |most: usize| -> Vec<i64> {
        (0..random.usize(1..=most)).map(|_| [1, 1, 1, 2, 2, 2, 3, 8, 9][random.usize(..9)]).collect()
    };
    for _ in 0..80 {
        let (few, more) = (codes(3), codes(5));
        let both = (&few, &more);
        same!(both, [|x| without(sum(#few), sum(#more)) == x], [|x| plain_without(sum(#few), sum(#more)) == x]);
        same!(both, [|x| common(sum(#few), sum(#more)) == x], [|x| plain_common(sum(#few), sum(#more)) == x]);
        same!(more, [|x| twice(sum(#more)) == x], [|x| plain_twice(sum(#more)) == x]);
        same!(more, [|x| half(sum(#more)) == x], [|x| plain_half(sum(#more)) == x]);
        same!(more, [|n| pair(sum(#more)) == n], [|n| plain_pair(sum(#more)) == n]);
    }
}

#[test]
fn sums_with_unknowns() {
    goal!(|x| holds(x, Plus(N(1), N(2)))).gives(["x = N(1)", "x = N(2)"]);
    goal!(|x| holds(Plus(x, N(1)), Plus(N(1), Plus(N(2), N(3))))).gives(["x = N(2)", "x = N(3)"]);
    goal!(|n| holds(Plus(N(n), N(2)), Plus(N(1), Plus(N(2), N(3))))).gives(["n = 1", "n = 3"]);
    goal!(|s| holds(N(1), Plus(s, N(2)))).counts(2);
    goal!(|s| holds(Plus(N(1), N(2)), Plus(s, N(3)))).counts(2);
}

#[test]
fn keys_leave_the_other_parts_alone() {
    goal!(|| holds(N(1), Plus(om, N(1)))).gives_only(["true"]);
    goal!(|| holds(Plus(N(4), N(2)), upward(0))).gives_among(["true"]);
    goal!(|| holds(om, N(1))).fails();
    goal!(|n| both(3, 40, from(0)) == n).gives_only(["n = 1609"]);
    goal!(|n| both(1, 2, {|(om, 5), (2, 6), (3, om), om, (1, 7)|}) == n).gives_only(["n = 13"]);
}

#[test]
fn disequalities_follow_their_unknowns() {
    goal!(|x: Int, y, z| x != y, y == z, z == x).fails();
    goal!(|x: Int, y, z| x != y, z != 1, y == z, x == 2).gives(["x = 2, y = _0, z = _0 where _0 != 1, _0 != 2"]);
    goal!(|x, y| x !in {1, 2}, y != 3, x == y, y in [1, 2, 3, 4]).gives(["x = 4, y = 4"]);
    goal!(|p, x| p !in [(1, 2), (3, 4)], p == (x, 2)).gives(["p = (_0, 2), x = _0 where _0 != 1"]);
    goal!(|b| b !in {true, false}).fails();
}
