//! What goes in and comes back, and what does not fit.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};
use std::fmt::Debug;
use std::rc::Rc;
use std::time::Duration;

use acrwl::{Data, Engine, Error, Prepared, Query, acrwl, solve};

use super::only;

#[derive(Debug, PartialEq, Data)]
struct Sizes {
    small: u8,
    large: u64,
}

#[derive(Debug, PartialEq, Data)]
enum Holder {
    Map(HashMap<u8, char>),
    Array([u8; 2]),
    Timed(#[acrwl(opaque)] Duration),
    Ratio(#[acrwl(opaque)] f64),
}

#[derive(Debug, PartialEq, Data)]
enum Tree<T> {
    Leaf(T),
    Node(Forest<T>),
}

#[derive(Debug, PartialEq, Data)]
struct Forest<T>(Vec<Tree<T>>);

#[derive(Debug, PartialEq, Data)]
#[expect(clippy::redundant_allocation, reason = "pointers may nest")]
struct Shared<T>(Box<T>, Option<Rc<Box<T>>>, Box<[T]>);

trait Key: Ord {}

impl Key for String {}

#[derive(Debug, PartialEq, Data)]
struct Index<K: Key, V = bool>(BTreeMap<K, V>);

#[derive(Debug, PartialEq, Data)]
struct Indexes<K>(Vec<Index<K, K>>)
where
    K: Key;

#[derive(PartialEq, Eq, Hash, Data)]
struct Unordered(u8);

acrwl! {
    use self::{Forest, Holder, Index, Indexes, Shared, Sizes, Tree, Unordered};
    datatypes Time = std::time::Duration;
    functions
        leaves: Tree<a> -> a;
        leaves(Leaf(x)) -> x;
        leaves(Node(Forest(trees))) -> leaves(tree) :- tree in trees;
        seconds: Time -> Int = |time| time.as_secs() as i64;
        grown: Sizes -> Sizes = |sizes| Sizes { large: sizes.large << 62, ..sizes };
        first: Forest<a> -> Option<Tree<a>> = |forest| forest.0.into_iter().next();
}

fn error<T: Debug>(query: Query<T>) -> Error {
    query.all().unwrap_err()
}

#[test]
fn an_integer_that_does_not_fit_is_an_error_either_way() {
    let arithmetic = |text: &str| Error::Arithmetic(text.to_owned());
    assert_eq!(
        error(solve!(|s| s == Sizes { small: 256, large: 0 })),
        arithmetic("the value of `s` has 256 where only `u8` fits")
    );
    assert_eq!(
        error(solve!(|s| s == Sizes { small: 0, large: -1 })),
        arithmetic("the value of `s` has -1 where only `u64` fits")
    );
    assert_eq!(
        error(solve!(|| grown(Sizes { small: -1, large: 0 }) == _)),
        arithmetic("argument 1 of the Rust function `grown` has -1 where only `u8` fits")
    );
    let too_large = arithmetic("the Rust value 9223372036854775808 does not fit `Int`, which is an `i64`");
    assert_eq!(error(solve!(|| grown(Sizes { small: 0, large: 2 }) == _)), too_large);
    let sizes = Prepared::new(vec![Sizes { small: 0, large: 1 << 63 }]);
    for engine in [Engine::Compiled, Engine::Lncec] {
        assert_eq!(error(solve!(|| _ in #sizes).engine(engine)), too_large);
    }
    assert_eq!(only(solve!(|s| s == #(Sizes { small: 255, large: i64::MAX as u64 }))).large, i64::MAX as u64);
}

#[test]
fn a_collection_that_does_not_fit_is_an_error() {
    let unsupported = |text: &str| Error::Unsupported(format!("the value of `h` has {text}"));
    assert_eq!(error(solve!(|h| h == Map({(1, 'a'), (1, 'b')}))), unsupported("a map with two values for one key"));
    assert_eq!(error(solve!(|h| h == Array([1]))), unsupported("a list of length 1 for an array of length 2"));
    assert_eq!(only(solve!(|h| h == Map({(1, 'a'), (1, 'a')}))), Holder::Map([(1, 'a')].into()));
}

#[test]
fn a_declared_opaque_type_is_that_of_the_fields() {
    let (holder, time) = (Holder::Timed(Duration::from_secs(3)), Duration::from_secs(4));
    assert_eq!(only(solve!(|t, n| #holder == Timed(t), seconds(t) == n)), (Duration::from_secs(3), 3));
    assert_eq!(only(solve!(|h| h == Timed(#time))), Holder::Timed(time));
}

#[test]
fn floats_are_equal_if_their_bits_are() {
    let ratios = [0.5, f64::NAN, -0.0, 0.0, f64::NAN, 0.5].map(Holder::Ratio);
    assert_eq!(
        crate::printed(solve!(|h| h in #ratios)),
        ["h = Ratio(-0.0)", "h = Ratio(0.0)", "h = Ratio(0.5)", "h = Ratio(NaN)"]
    );
}

#[test]
fn an_open_argument_keeps_its_integer_type() {
    let tree: Tree<u16> = Tree::Node(Forest(vec![Tree::Leaf(1), Tree::Leaf(2)]));
    assert_eq!(only(solve!(|t| t == #tree)), tree);
    assert_eq!(solve!(|x| leaves(#tree) == x).all(), Ok(vec![1_u16, 2]));
    assert_eq!(only(solve!(|t| match #tree { Node(forest) => first(forest) } == Some(t))), Tree::Leaf(1_u16));
    assert_eq!(only(solve!(|t: Tree<Int>| t == #(Tree::Leaf(1_u16)))), Tree::Leaf(1_i64));
}

#[test]
fn a_parameter_may_stand_behind_a_pointer() {
    let time = Duration::from_secs(1);
    let shared = Shared(time.into(), Some(Rc::new(time.into())), [time].into());
    assert_eq!(only(solve!(|s| s == Shared(#time, Some(#time), [#time]), s == #shared)), shared);
}

#[test]
fn parameters_may_have_bounds() {
    let indexes = Indexes(vec![Index([("a".to_owned(), "b".to_owned())].into())]);
    assert_eq!(only(solve!(|i| #indexes == Indexes([i]))), indexes.0[0]);
    assert_eq!(only(solve!(|i| i == Index({ ("a", true) }))), Index([("a".to_owned(), true)].into()));
}

#[test]
fn a_large_value_stays_whole_while_the_collector_runs() {
    let leaves = (0..30_000_u64).map(|n| Tree::Leaf((n << 48, "x".repeat(n as usize % 20), Duration::from_secs(n))));
    let tree = Tree::Node(Forest(leaves.collect()));
    let copies = solve!(|n, t: Tree<(Int, Str, Time)>| size(all(leaves(#tree))) == n, t == #tree);
    let (count, copy) = only(copies);
    assert!(count == 30_000 && solve!(|| #copy == #tree).holds().unwrap());
}

#[test]
fn a_hashed_set_needs_no_order() {
    let set: HashSet<Unordered> = (0..50).map(Unordered).collect();
    assert_eq!(only(solve!(|l| map(|Unordered(n)| n, #set) == l, l == [_ | _])), Vec::from_iter(0..50));
    assert_eq!(only(solve!(|s| all(u.0 :- u in #set, u == Unordered(_), u.0 < 2) == s)), BTreeSet::from([0, 1]));
}
