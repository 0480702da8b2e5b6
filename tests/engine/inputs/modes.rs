//! Every way of knowing the arguments gives what a filter in Rust does.

use std::collections::BTreeSet;

use acrwl::{Prepared, Relation, acrwl, solve};

use crate::goal::STRATEGIES;

type Fact = ((i64, String, (i64, Option<i64>)), i64);

acrwl! {
    functions
        #[input] fact: (Int, Str, (Int, Option<Int>)) -> Int;
        #[input] row: List<Int> -> Bool;
        #[input] bits: (Int, Int, Int, Int, Int, Int) -> Bool;

        same: Int -> Int = |n| n;
        // A known value, or an unknown.
        given: (Option<a>, a) -> Bool;
        given(None, _);
        given(Some(x), x);
        // The same for a value that is still to be computed, and an unknown with a constraint.
        delayed: (Option<Int>, Int) -> Int;
        delayed(None, x) -> x :- x != -1;
        delayed(Some(n), x) -> same(n) :- x == n;
}

fn random_fact(random: &mut fastrand::Rng) -> Fact {
    let name = ["a", "b", "a name that is no word", "a name that is no word!"][random.usize(..4)].to_owned();
    let number = [0, 1, 2, i64::MAX][random.usize(..4)];
    ((number, name, (random.i64(0..3), random.bool().then(|| random.i64(0..2)))), random.i64(0..3))
}

#[test]
fn every_mode_agrees_with_a_filter() {
    let mut random = fastrand::Rng::with_seed(15);
    let listed: Vec<Fact> = (0..60).map(|_| random_fact(&mut random)).collect();
    let (prepared, relation) = (Prepared::new(listed.clone()), Relation::from(listed.clone()));
    for mode in 0..64 {
        let ((a, b, (c, d)), r) = if mode < 32 { random_fact(&mut random) } else { listed[mode - 32].clone() };
        let is_known = |bit: usize| mode >> bit & 1 != 0;
        let (a, b, c) = (is_known(0).then_some(a), is_known(1).then_some(b), is_known(2).then_some(c));
        let (d, r) = (is_known(3).then_some(d), is_known(4).then_some(r));
        let fits = |((w, x, (y, z)), result): &&Fact| {
            a.is_none_or(|a| a == *w)
                && b.as_ref().is_none_or(|b| b == x)
                && c.is_none_or(|c| c == *y)
                && d.is_none_or(|d| d == *z)
                && r.is_none_or(|r| r == *result)
        };
        let expected: BTreeSet<_> =
            listed.iter().filter(fits).cloned().map(|((w, x, (y, z)), result)| (w, x, y, z, result)).collect();
        macro_rules! check {
            ($($facts:ident),*) => {$(
                for strategy in STRATEGIES {
                    let known = solve!(|w, x, y, z, result|
                        given(#a, w), given(#b, x), given(#c, y), given(#d, z), given(#r, result),
                        fact(w, x, (y, z)) == result
                        where fact = #$facts);
                    let delayed = solve!(|w, x, y, z, result|
                        given(#b, x), given(#d, z),
                        fact(delayed(#a, w), x, (delayed(#c, y), z)) == result, given(#r, result)
                        where fact = #$facts);
                    for query in [known, delayed] {
                        let found: Result<BTreeSet<_>, _> = query.strategy(strategy).collect();
                        assert_eq!(found.as_ref(), Ok(&expected), "mode {mode} of {}", stringify!($facts));
                    }
                }
            )*};
        }
        check!(prepared, relation);
    }
}

#[test]
fn there_may_be_more_shapes_than_indexes() {
    let rows: Vec<[i64; 6]> = (0..64).step_by(3).map(|n| [0, 1, 2, 3, 4, 5].map(|bit| n >> bit & 1)).collect();
    let facts: Relation<_> = rows.iter().map(|&[a, b, c, d, e, f]| (a, b, c, d, e, f)).collect();
    for mode in 0..64 {
        let known = [0, 1, 2, 3, 4, 5].map(|bit| (mode >> bit & 1 != 0).then_some(bit % 2_i64));
        let expected = rows.iter().filter(|row| row.iter().zip(known).all(|(x, it)| it.is_none_or(|it| it == *x)));
        let query = solve!(|a, b, c, d, e, f|
            every(|(it, x)| given(it, x), zip(#known, [a, b, c, d, e, f])), bits(a, b, c, d, e, f)
            where bits = #facts);
        assert_eq!(query.count(), Ok(expected.count()), "mode {mode}");
    }
}

#[test]
fn a_key_may_leave_out_the_end_of_a_long_value() {
    let long = |last: i64| (0..1500).chain([last]).collect::<Vec<i64>>();
    let rows = Prepared::new([long(1), long(2), long(3)]);
    for (last, is_there) in [(1, true), (2, true), (3, true), (4, false)] {
        assert_eq!(solve!(|| row(#(long(last))) where row = #rows).holds(), Ok(is_there));
    }
    goal!(|x| row([0, 1, 2, 3, 4, 5, 6, x | _]) where row = #rows).gives(["x = 7"]);
}
