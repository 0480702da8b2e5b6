//! Rust values in goals.

use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet, VecDeque};
use std::rc::Rc;

use acrwl::{Engine, Error, Mset, Prepared, Query, Strategy, acrwl, solve};

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct City(&'static str);

acrwl! {
    datatypes City = City; Name = String; Id = u32; Letter = char; Symbol = char;
    functions
        member: (a, List<a>) -> Bool;
        member(x, [x | _]);
        member(x, [_ | xs]) :- member(x, xs);
        lookup: (k, Set<(k, v)>) -> v;
        lookup(key, {(key, value) | _}) -> value;
        named: (Name, Id) -> (Id, Name);
        named(name, id) -> (id, name);
}

fn only<T>(query: Query<T>) -> T {
    let mut answers = query.all().unwrap();
    assert_eq!(answers.len(), 1);
    answers.remove(0)
}

#[test]
fn any_collection_becomes_the_one_that_the_goal_needs() {
    macro_rules! check {
        ($($value:expr => $list:expr),*) => {$(
            let (list, set, bag) = only(solve!(|l: List<Int>, s: Set<Int>, m: Mset<Int>| (l, s, m) == (#$value, #$value, #$value)));
            assert_eq!((&list[..], set, bag), (&$list[..], BTreeSet::from($list), Mset::from($list)));
        )*};
    }
    check!(
        vec![2, 1, 2] => [2, 1, 2], [2, 1, 2] => [2, 1, 2], &[3, 2, 1][1..] => [2, 1], VecDeque::from([2, 1]) => [2, 1],
        BTreeSet::from([2, 1]) => [1, 2], HashSet::from([4, 3, 2, 1]) => [1, 2, 3, 4], Mset::from([2, 1, 2]) => [1, 2, 2],
        Rc::<[i64]>::from([2, 1]) => [2, 1], Prepared::new(vec![2, 1, 2]) => [2, 1, 2]
    );
    let nested = vec![vec![2, 1], vec![1, 2, 1]];
    assert_eq!(only(solve!(|s: Set<Set<Int>>| s == #nested)), BTreeSet::from([BTreeSet::from([1, 2])]));
}

#[test]
fn rust_values_fix_what_the_goal_leaves_open() {
    let (words, cities) = (["a", "b"], vec![City("Oslo"), City("Rome")]);
    assert_eq!(solve!(|x| member(x, #words)).map(|word| word.unwrap().to_uppercase()).collect::<String>(), "AB");
    assert_eq!(solve!(|x| member(x, #cities), x != #(&cities[0])).all().unwrap(), [City("Rome")]);
    assert!(only(solve!(|x| x == #(HashSet::from([(1, true)])))).is_subset(&BTreeSet::from([(1, true)])));
    assert!(solve!(|| #(BTreeSet::from([1, 2])) == #([2, 1, 2])).holds().unwrap());
    assert_eq!(only(solve!(|x| x == #(Cow::from("text")))), "text");
}

#[test]
fn what_nothing_fixes_is_the_unit_type() {
    let (empty, none): (Vec<()>, Option<BTreeSet<()>>) = only(solve!(|x, y: Option<Set<_>>| x == [], y == None));
    assert_eq!((empty, none), (vec![], None));
}

#[test]
fn a_rust_type_may_be_built_in_and_opaque_at_once() {
    let name = String::from("Ada");
    assert_eq!(only(solve!(|x| named(#name, #(7)) == x)), (7_u32, name));
}

#[test]
fn membership_takes_any_collection_on_every_engine() {
    let (list, set, bag) = (vec![3, 1, 2], BTreeSet::from([3, 1, 2]), Prepared::new(Mset::from([3, 3, 1])));
    assert_eq!(solve!(|x| x in #list).strategy(Strategy::DepthFirst).all().unwrap(), [3, 1, 2]);
    assert_eq!(crate::printed(solve!(|x| x in #set, x !in #bag)), ["x = 2"]);
    assert_eq!(only(solve!(|s| all(x :- x in #bag, fails(x !in #set)) == s)), BTreeSet::from([1, 3]));
    for engine in [Engine::Lncec, Engine::LncecBinding] {
        assert_eq!(crate::printed(solve!(|x| x in #set, x in #bag).engine(engine)), ["x = 1", "x = 3"]);
    }
}

#[test]
fn a_query_outlives_its_values() {
    let query = {
        let (mut numbers, limit) = (vec![1, 5], &3);
        let numbers = &mut numbers;
        solve!(|x| member(x, #numbers), x > #limit)
    };
    assert_eq!(std::thread::spawn(|| query.all()).join().unwrap().unwrap(), [5]);
}

#[test]
fn a_prepared_value_serves_many_threads_without_a_scan() {
    let squares = Prepared::new((0..20_000).map(|n| (n, n * n)).collect::<Vec<(i64, i64)>>());
    let set = Prepared::new(BTreeSet::from_iter(0..20_000));
    std::thread::scope(|scope| {
        for n in [0, 9_999, 19_999] {
            let (squares, set) = (squares.clone(), &set);
            scope.spawn(move || {
                let mut query = solve!(|x| lookup(#n, #squares) == x, #n in #set);
                assert_eq!(query.by_ref().all().unwrap(), [n * n]);
                assert!(query.statistics().steps < 1000, "{:?}", query.statistics());
            });
        }
    });
    assert!(solve!(|| member((3, 9), #squares)).holds().unwrap());
}

#[test]
fn any_integer_is_an_int() {
    let (small, wide, counts) = (200_u8, -5_i128, vec![1_usize, 2]);
    assert_eq!(only(solve!(|n| #small + #wide == n)), 195);
    assert_eq!(solve!(|n| n in #counts, n != #(2_u32)).all(), Ok(vec![1_i64]));
    assert!(solve!(|| #counts == #([1_u8, 2]), #counts == #([1, 2])).holds().unwrap());
    let mixed = (small, 1);
    assert_eq!(only(solve!(|pair| pair == #mixed)), (200, 1));
    for outside in [i128::from(i64::MAX) + 1, i128::from(i64::MIN) - 1] {
        assert!(matches!(solve!(|n| n == #outside).all(), Err(Error::Arithmetic(_))));
    }
}

#[test]
fn a_literal_is_an_i64() {
    let (open, closed, later, nested) = (1, 1, [1], BTreeMap::from([("a", Some(1))]));
    assert!(solve!(|| #open == _, #closed > 0, #([1_i64]) == #later, get("a", #nested) != None).holds().unwrap());
    assert_eq!(
        [open.pow(1), closed.pow(1), later[0].pow(1), nested["a"].unwrap().pow(1)].map(|n| size_of_val(&n)),
        [8; 4]
    );
    assert_eq!(only(solve!(|n| n == #(1 << 40))), 1 << 40);
}

#[test]
fn a_map_is_a_set_of_pairs() {
    let (hashed, sorted) = (HashMap::from([(2_u8, "b"), (1, "a")]), BTreeMap::from([(1, 'a'), (2, 'b')]));
    let pairs = [(1, "a".to_owned()), (2, "b".to_owned())];
    assert_eq!(only(solve!(|s| s == #hashed)), BTreeSet::from(pairs.clone()));
    assert_eq!(only(solve!(|l: List<_>| l == #hashed)), pairs);
    assert_eq!(solve!(|pair| pair in #hashed).all().unwrap(), pairs);
    assert_eq!(only(solve!(|letter: Char| (2, letter) in #sorted)), 'b');
}

#[test]
fn an_opaque_type_of_the_program_goes_before_a_built_in_one() {
    type Code = u16;
    acrwl! { datatypes Code = Code; Table = BTreeMap<i64, i64>; Word = Vec<char>; }
    let (code, table, word): (Code, _, _) = (1, BTreeMap::from([(1_i64, 2_i64)]), vec!['a']);
    assert_eq!(only(solve!(|a, b, c, d| (a, b, c, d) == (#code, #table, #word, #('a')))), (code, table, word, 'a'));
}
