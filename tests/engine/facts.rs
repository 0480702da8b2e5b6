//! Tables of facts give what their rules would, for every way of knowing the arguments.

use acrwl::{Strategy, acrwl, solve};

macro_rules! roads {
    ($(($from:literal, $to:literal, $length:literal)),* $(,)?) => {
        const ROADS: &[(&str, &str, i64)] = &[$(($from, $to, $length)),*];
        acrwl! {
            functions
                road: (Str, Str, Int) -> Bool;
                $(road($from, $to, $length);)*
                wide: (Option<Str>, Int, Str, Int, Str) -> Int;
                $(wide(Some($from), $length, $to, 0, $from) -> $length;)*
        }
    };
}

roads![
    ("Oslo", "Copenhagen", 6),
    ("Copenhagen", "Oslo", 6),
    ("Oslo", "Oslo", 0),
    ("Stockholm", "Oslo", 5),
    ("Oslo", "Stockholm", 5),
    ("Oslo", "Stockholm", 7),
    ("Helsinki", "Helsinki", 0),
    ("Riga", "Tallinn", 3),
    ("Tallinn", "Helsinki", 1),
    ("Copenhagen", "Stockholm", 6),
    ("Riga", "Vilnius", 3),
    ("Vilnius", "Riga", 3),
    ("Oslo", "Copenhagen", 6),
    ("Stockholm", "Helsinki", 4611686018427387904),
    ("Bergen", "Oslo", 4),
    ("Reykjavik", "Bergen", 15),
    ("Helsinki", "Stockholm", 4),
];

#[test]
fn any_arguments_may_be_known() {
    let names = || ROADS.iter().flat_map(|road| [road.0, road.1]).chain(["Nowhere at all"]);
    // An empty list leaves its argument unknown.
    let lists = |all: Vec<&str>| -> Vec<Vec<String>> {
        std::collections::BTreeSet::from_iter(all).into_iter().map(|it| vec![it.to_owned()]).chain([vec![]]).collect()
    };
    for from in lists(names().collect()) {
        for to in lists(names().collect()) {
            for length in [vec![], vec![6_i64], vec![1 << 62], vec![2]] {
                let expected: Vec<(String, String, i64)> = ROADS
                    .iter()
                    .map(|road| (road.0.to_owned(), road.1.to_owned(), road.2))
                    .filter(|road| from.iter().all(|it| *it == road.0) && to.iter().all(|it| *it == road.1))
                    .filter(|road| length.iter().all(|it| *it == road.2))
                    .collect();
                let narrow = solve!(|a, b, n|
                    #from == [] || a in #from, #to == [] || b in #to, #length == [] || n in #length, road(a, b, n));
                let wide = solve!(|a, b, n|
                    #from == [] || a in #from, #to == [] || b in #to, #length == [] || n in #length,
                    wide(Some(a), n, b, _, a) == n);
                for query in [narrow, wide] {
                    assert_eq!(query.strategy(Strategy::DepthFirst).with_duplicates().all().unwrap(), expected);
                }
            }
        }
    }
}

#[test]
fn tables_are_joined() {
    let pairs = || ROADS.iter().flat_map(|a| ROADS.iter().map(move |b| (a, b)));
    let chained = pairs().filter(|(a, b)| a.1 == b.0).count();
    let shorter = pairs().filter(|(a, b)| a.2 < b.2).count();
    for strategy in crate::goal::STRATEGIES {
        let count = |query: acrwl::Query<_>| query.strategy(strategy).with_duplicates().count();
        assert_eq!(count(solve!(|b, m, n| road(_, b, m), road(b, _, n))), Ok(chained));
        assert_eq!(count(solve!(|b, m, n| road(_, b, m), road(_, _, n), m < n)), Ok(shorter));
    }
}

#[test]
fn unknowns_may_be_repeated_or_constrained() {
    goal!(|a| road(a, a, _)).gives_in_order([r#"a = "Oslo""#, r#"a = "Helsinki""#]);
    goal!(|b| b != "Tallinn", road("Riga", b, _)).gives([r#"b = "Vilnius""#]);
    goal!(|b| b != "Oslo", road("Bergen", b, _)).fails();
    goal!(|n| wide(_, _, "Helsinki", _, _) == n).gives_in_order(["n = 0", "n = 1", "n = 4611686018427387904"]);
}
