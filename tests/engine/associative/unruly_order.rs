//! An opaque type whose `Ord` changes its mind may cause wrong answers, but every value in them is still a sum.

use std::cell::RefCell;
use std::cmp::Ordering;

use acrwl::{Query, acrwl, solve};
use fastrand::Rng;

thread_local! {
    static WHIM: RefCell<Rng> = const { RefCell::new(Rng::with_seed(0)) };
}

#[derive(Clone, Debug, Hash, PartialEq, Eq)]
pub struct Unruly(i64);

impl Ord for Unruly {
    fn cmp(&self, _: &Self) -> Ordering {
        WHIM.with_borrow_mut(|whim| whim.i8(-1..=1).cmp(&0))
    }
}

impl PartialOrd for Unruly {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

acrwl! {
    datatypes Unruly = Unruly; Sum;
    constructors
        One: Unruly -> Sum;
        Plus: (Sum, Sum) -> Sum;
    equations
        Plus(x, y) ~ Plus(y, x);
        Plus(Plus(x, y), z) ~ Plus(x, Plus(y, z));
    functions
        onto: (List<Unruly>, Sum) -> Sum;
        onto([], sum) -> sum;
        onto([x | xs], sum) -> Plus(One(x), onto(xs, sum));
}

/// The number of answers, each of which must hold only sums.
fn checked<T>(query: Query<T>) -> usize {
    let answers: Vec<_> = query.max_steps(5000).answers().take(8).flatten().collect();
    for term in answers.iter().flat_map(|answer| answer.terms()) {
        let text = term.to_string();
        assert!(["One(", "Plus(", "_"].iter().any(|start| text.starts_with(start)) && !text.contains('['), "{text}");
    }
    answers.len()
}

#[test]
fn answers_stay_well_typed() {
    let (first, few, many) = (Unruly(0), [1, 1, 2].map(Unruly), (0..40).map(Unruly).collect::<Vec<_>>());
    let mut answers = 0;
    for _ in 0..40 {
        answers += checked(solve!(|x, y| Plus(x, y) == onto(#few, One(#first))));
        answers += checked(solve!(|x, y| Plus(x, Plus(x, y)) == onto(#few, One(#first))));
        answers += checked(solve!(|x, y, z| Plus(x, y) == onto(#few, z)));
        answers += checked(solve!(|x, y| x == onto(#many, y)));
    }
    assert!(answers > 300, "only {answers} answers");
}
