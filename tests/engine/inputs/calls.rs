//! What may be given, and where it can be called from.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet, VecDeque};
use std::sync::Arc;

use acrwl::{Error, Mset, Prepared, Relation, Strategy, acrwl, solve};

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, acrwl::Data)]
pub struct Grant {
    user: u32,
    action: Action,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, acrwl::Data)]
pub enum Action {
    Read(String),
    Audit,
}

mod graph {
    acrwl::acrwl! {
        functions
            #[input] edge: (Int, Int) -> Bool;
            next: Int -> Int;
            next(x) -> y :- edge(x, y);
    }
}

acrwl! {
    use graph;
    use self::{Action, Grant};
    datatypes Road; Day = std::time::Duration;
    constructors Road: (Str, Str) -> Road;
    equations Road(a, b) ~ Road(b, a);
    functions
        #[input] banned: Int -> Bool;
        #[input] level: Str -> Int;
        #[input] cost: (Int, Int) -> Int;
        #[input] limit: Int;
        #[input] strict: Bool;
        #[input] known: Set<Int>;
        #[input] road: Road -> Bool;
        #[input] team: Set<Int> -> Str;
        #[input] grant: Grant -> Bool;
        #[input] open: Day -> Bool;
        #[input] wide: (Int, Int, Int, Int, Int, Int, Int) -> Int;

        stepper: fn(Int) -> Int;
        stepper -> |x| next(x);
        spin: Int;
        spin -> spin;
        twice: Int -> Int = |n| 2 * n;
        where: Int -> Int;
        where(n) -> n + 1;
}

const EDGES: [(i64, i64); 5] = [(3, 1), (1, 3), (1, 2), (2, 2), (2, 4)];

#[test]
fn any_collection_gives_facts() {
    macro_rules! each {
        ($($facts:expr),*) => {$(
            let facts = $facts;
            goal!(|y| edge(1, y) where edge = #facts).gives(["y = 2", "y = 3"]);
        )*};
    }
    each!(EDGES, &EDGES[..], EDGES.to_vec(), VecDeque::from(EDGES), BTreeSet::from(EDGES), HashSet::from(EDGES));
    each!(Mset::from(EDGES), Relation::from(EDGES), Arc::new(Prepared::new(EDGES)), [(1_u8, 2_usize), (1, 3)]);
    goal!(|x, y| edge(x, y) where edge = #(&EDGES[..0])).fails();
}

#[test]
fn a_result_comes_in_a_pair_or_a_map() {
    let levels = [("ann", 3), ("bartholomew", 1), ("cy", 3)];
    goal!(|n| level("bartholomew") == n where level = #(BTreeMap::from(levels))).gives(["n = 1"]);
    goal!(|who| level(who) == 3 where level = #(HashMap::from(levels))).gives([r#"who = "ann""#, r#"who = "cy""#]);
    goal!(|n| level("di") == n where level = #levels).fails();
    goal!(|y, n| cost(1, y) == n where cost = #([((1, 2), 7), ((1, 2), 8)])).gives(["y = 2, n = 7", "y = 2, n = 8"]);
    let rows = [((1, 2, 3, 4, 5, 6, 7), 8), ((1, 2, 3, 4, 5, 0, 0), 9)];
    goal!(|x, n| wide(1, _, 3, _, 5, x, x) == n where wide = #rows).gives(["x = 0, n = 9"]);
}

#[test]
fn an_input_without_arguments_is_one_value() {
    goal!(|n| limit + 1 == n where limit = #(1 << 62)).gives(["n = 4611686018427387905"]);
    goal!(|n| (if strict then 1 else 2) == n where strict = #false).gives(["n = 2"]);
    goal!(|n| n in known, n > 1 where known = #([2, 1, 2])).gives(["n = 2"]);
    let known = Prepared::new(vec![5]);
    goal!(|n| n in known where known = #known).gives(["n = 5"]);
}

#[test]
fn listed_facts_keep_their_order_and_those_of_a_relation_ascend() {
    let (listed, relation) = ([(1, 9), (2, 0), (1, 4), (1, 9), (1, 6)], Relation::from([(1, 9), (1, 4), (1, 6)]));
    let query = solve!(|y| edge(1, y) where edge = #listed).strategy(Strategy::DepthFirst);
    assert_eq!(query.with_duplicates().all(), Ok(vec![9, 4, 9, 6]));
    assert_eq!(solve!(|y| edge(1, y) where edge = #relation).all(), Ok(vec![4, 6, 9]));
}

#[test]
fn forms_scouts_and_function_values_see_the_facts() {
    goal!(|s| all(y :- edge(1, y)) == s where edge = #EDGES).gives(["s = {2, 3}"]);
    goal!(|y| reach(next, 3) == y, fails(edge(y, _)) where edge = #EDGES).gives(["y = 4"]);
    goal!(|x| edge(x, _), size(all(y :- edge(x, y), fails(banned(y)))) == 2 where edge = #EDGES, banned = #([3]))
        .gives(["x = 2"]);
    goal!(|ys| map(stepper, [3, 3]) == ys where edge = #EDGES).gives(["ys = [1, 1]"]);
    goal!(|ns| map(level, ["a"]) == ns where level = #([("a", 1)])).gives(["ns = [1]"]);
    let by_scouts = solve!(|x, y| (spin ? 2) == x, edge(x, y) where edge = #EDGES).take(2);
    assert_eq!(by_scouts.collect::<Result<BTreeSet<_>, _>>(), Ok([(2, 2), (2, 4)].into()));
    let left_open = solve!(|y| edge(1, y), (if y == 3 then spin else y) == y where edge = #EDGES);
    assert_eq!(left_open.first(), Ok(Some(2)));
}

#[test]
fn facts_match_modulo_the_equations() {
    let roads = [Road("Zug".into(), "Basel".into()), Road("Bern".into(), "Zug".into())];
    goal!(|| road(Road("Basel", "Zug")), road(Road("Zug", "Bern")) where road = #roads).holds();
    goal!(|to| road(Road("Zug", to)) where road = #roads).gives([r#"to = "Basel""#, r#"to = "Bern""#]);
    let teams = [(vec![2, 1, 2], "pair"), ((0..100).collect(), "crowd")];
    goal!(|name| team({1, 2}) == name where team = #teams).gives([r#"name = "pair""#]);
    goal!(|name| team(all(n :- n in 0..100)) == name where team = #teams).gives([r#"name = "crowd""#]);
    goal!(|n| team({1, n}) == "pair" where team = #(&teams[..1])).gives(["n = 2"]);

    // Two Rust values are one fact, which stays until both are gone.
    let mut both = Relation::from([Road("a".into(), "b".into()), Road("b".into(), "a".into())]);
    for (gone, is_left) in [(Road("a".into(), "b".into()), true), (Road("b".into(), "a".into()), false)] {
        goal!(|| road(Road("a", "b")) where road = #both).holds();
        both.remove(&gone);
        assert_eq!(solve!(|| road(Road("a", "b")) where road = #both).holds(), Ok(is_left));
    }
}

#[test]
fn facts_may_hold_derived_and_opaque_values() {
    let read = |user: u32, what: &str| Grant { user, action: Action::Read(what.to_owned()) };
    let grants = Relation::from([read(1, "the minutes"), read(2, "mail"), Grant { user: 1, action: Action::Audit }]);
    assert_eq!(solve!(|g| g == Grant { user: 2, .. }, grant(g) where grant = #grants).all(), Ok(vec![read(2, "mail")]));
    goal!(|s| grant(Grant { user: 1, action: Read(s) }) where grant = #grants).gives([r#"s = "the minutes""#]);
    goal!(|user| grant(Grant { user, action: Audit }) where grant = #grants).gives(["user = 1"]);
    let days = [1, 2].map(std::time::Duration::from_secs);
    goal!(|| open(#(days[1])) where open = #days).holds();
    goal!(|| open(#(days[1])) where open = #(&days[..1])).fails();
}

#[test]
fn an_argument_is_evaluated_only_while_a_fact_is_left() {
    goal!(|| edge(9, spin) where edge = #EDGES).fails();
    goal!(|| edge(spin, 1) where edge = #(&EDGES[..0])).fails();
    goal!(|x| edge(x, twice(x)) where edge = #EDGES).gives(["x = 1", "x = 2"]);
    goal!(|x| edge(x, twice(1 ? 2)) where edge = #EDGES).gives(["x = 1", "x = 2"]);
    goal!(|y| y != 3, edge(1 ? 3, y) where edge = #EDGES).gives(["y = 1", "y = 2"]);
}

#[test]
fn a_number_that_does_not_fit_is_an_error() {
    let (listed, mut relation) = ([u64::MAX], Relation::from([1, u64::MAX]));
    assert!(matches!(solve!(|| banned(1) where banned = #listed).holds(), Err(Error::Arithmetic(_))));
    assert!(matches!(solve!(|| banned(1) where banned = #relation).holds(), Err(Error::Arithmetic(_))));
    relation.remove(&u64::MAX);
    assert_eq!(solve!(|| banned(1) where banned = #relation).holds(), Ok(true));
}

#[test]
fn where_is_a_name_too() {
    goal!(|where| where(1) == where, edge(where, 4), where edge = #EDGES,).gives(["where = 2"]);
    goal!(|where| 2 == where where limit = #0).gives(["where = 2"]);
}
