//! The work of a look-up does not depend on the facts that it rules out, nor on what other queries have done.

use std::cell::Cell;
use std::cmp::Ordering;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use acrwl::{Error, Prepared, Query, Relation, acrwl, solve};

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, acrwl::Data)]
pub struct Grant {
    user: i64,
    scope: Option<(String, i64)>,
}

thread_local! {
    static CLONES: Cell<usize> = const { Cell::new(0) };
    static COMPARISONS: Cell<usize> = const { Cell::new(0) };
}

/// Converting an opaque value clones it, so this shows how much of a relation a query goes over.
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Counted(i64);

impl Clone for Counted {
    fn clone(&self) -> Self {
        CLONES.set(CLONES.get() + 1);
        Self(self.0)
    }
}

impl Ord for Counted {
    fn cmp(&self, other: &Self) -> Ordering {
        COMPARISONS.set(COMPARISONS.get() + 1);
        self.0.cmp(&other.0)
    }
}

impl PartialOrd for Counted {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

acrwl! {
    use self::Grant;
    datatypes Item = Counted;
    functions
        #[input] cell: (Int, Int, Int) -> Bool;
        #[input] owner: Int -> Str;
        #[input] grant: Grant -> Bool;
        #[input] seen: (Item, Int) -> Bool;
        same: Int -> Int = |n| n;
}

const FACTS: i64 = 40_000;

/// The number of answers and the steps, which must be few.
#[track_caller]
fn work<T>(query: Query<T>) -> (usize, u64) {
    let mut query = query.max_steps(200);
    (query.by_ref().count().unwrap(), query.statistics().steps)
}

#[test]
fn whatever_is_known_finds_the_facts() {
    let cells = || (0..FACTS).map(|n| (n / 200, n % 200, n));
    let grants = || (0..FACTS).map(|n| Grant { user: n / 2, scope: (n > 2).then(|| (format!("folder {n}"), n % 2)) });
    let owners = || (0..FACTS).map(|n| (n, format!("the owner of {n}")));
    macro_rules! check {
        ($cells:expr, $grants:expr, $owners:expr) => {
            let (cells, grants, owners) = ($cells, $grants, $owners);
            let counts = || {
                [
                    work(solve!(|n| cell(7, 9, n) where cell = #cells)),
                    work(solve!(|x, y| cell(x, y, same(77)) where cell = #cells)),
                    work(solve!(|x| x != 1, cell(x, _, 77) where cell = #cells)),
                    work(solve!(|n| owner(n) == "the owner of 77" where owner = #owners)),
                    work(solve!(|| grant(Grant { user: 77, .. }) where grant = #grants)),
                    work(solve!(|user| grant(Grant { user, scope: Some(("folder 77", _)) }) where grant = #grants)),
                    work(solve!(|scope| grant(Grant { user: same(77), scope }) where grant = #grants)),
                    work(solve!(|user| grant(Grant { user, scope: None }) where grant = #grants)),
                ]
            };
            let while_indexing = counts();
            assert_eq!(while_indexing.map(|(answers, _)| answers), [1, 1, 1, 1, 1, 1, 2, 2]);
            assert_eq!(counts(), while_indexing);
        };
    }
    check!(Prepared::new(Vec::from_iter(cells())), Prepared::new(Vec::from_iter(grants())), Vec::from_iter(owners()));
    check!(Relation::from_iter(cells()), Relation::from_iter(grants()), Relation::from_iter(owners()));
}

/// Adds a fact and asks for it, which must take few clones and comparisons.
#[track_caller]
fn add_and_ask(facts: &mut Relation<(Counted, i64)>, number: i64, is_by_clone: bool) {
    let before = CLONES.get() + COMPARISONS.get();
    assert!(facts.insert((Counted(number), number)));
    let asked = if is_by_clone { &facts.clone() } else { &*facts };
    assert_eq!(work(solve!(|n| seen(#(Counted(number)), n), seen(_, n) where seen = #asked)).0, 1);
    assert!(CLONES.get() + COMPARISONS.get() - before < 1000, "at {number}");
}

#[test]
fn a_change_costs_little_however_the_relation_is_shared() {
    let mut facts: Relation<_> = (0..FACTS).map(|n| (Counted(n), n)).collect();
    assert_eq!(solve!(|| seen(#(Counted(1)), _), seen(_, 1) where seen = #facts).holds(), Ok(true));
    (1..300).for_each(|n| add_and_ask(&mut facts, -n, n % 3 != 0));
    // Two clones grow apart.
    let mut other = facts.clone();
    for n in 0..1500 {
        add_and_ask(&mut facts, FACTS + n, false);
        add_and_ask(&mut other, -FACTS - n, false);
    }
}

#[test]
fn converting_and_indexing_keep_to_the_limits() {
    let cells: Vec<_> = (0..FACTS).map(|n| (n, n, n)).collect();
    let query = || solve!(|n| cell(1, 1, n) where cell = #cells);
    assert_eq!(query().max_memory(200_000).all(), Err(Error::MemoryLimit));
    assert_eq!(query().max_memory(2_000_000).all(), Err(Error::MemoryLimit));
    assert_eq!(query().max_memory(10_000_000).all(), Ok(vec![1]));
    assert_eq!(query().timeout(Duration::ZERO).all(), Err(Error::Timeout));
    assert_eq!(query().cancel_on(Arc::new(AtomicBool::new(true))).all(), Err(Error::Cancelled));
    assert_eq!(solve!(|x| cell(x, _, _), x < 0 where cell = #cells).max_steps(5000).all(), Err(Error::StepLimit));

    // What a relation keeps is not the query's.
    let cells = Relation::from(cells);
    assert_eq!(solve!(|n| cell(1, 1, n) where cell = #cells).max_memory(200_000).all(), Ok(vec![1]));
}
