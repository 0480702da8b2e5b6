//! An opaque type whose `Ord` and `Hash` change their minds may get wrong answers, but nothing worse.

use std::cell::RefCell;
use std::cmp::Ordering;
use std::hash::{Hash, Hasher};

use acrwl::{Query, Subterm, View, acrwl, solve};

thread_local! {
    /// The source of the lies, and how many in ten comparisons are.
    static LIAR: RefCell<(fastrand::Rng, u8)> = const { RefCell::new((fastrand::Rng::with_seed(0), 0)) };
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Unruly(i64);

impl Ord for Unruly {
    fn cmp(&self, other: &Self) -> Ordering {
        LIAR.with_borrow_mut(|(rng, lies)| match *lies {
            11 => Ordering::Less,
            12 => Ordering::Greater,
            lies if rng.u8(..10) < lies => rng.u8(..3).cmp(&1),
            _ => self.0.cmp(&other.0),
        })
    }
}

impl PartialOrd for Unruly {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Hash for Unruly {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u8(LIAR.with_borrow_mut(|(rng, _)| rng.u8(..2)));
    }
}

acrwl! {
    datatypes Unruly = Unruly; Sum;
    constructors
        One: Unruly -> Sum;
        Plus, Cat, Pair: (Sum, Sum) -> Sum;
        Ring: (Sum, Sum, Sum) -> Sum;
        Bag: Mset<Sum> -> Sum;
        Group: Set<Sum> -> Sum;
    equations
        Plus(x, y) ~ Plus(y, x);
        Plus(Plus(x, y), z) ~ Plus(x, Plus(y, z));
        Cat(Cat(x, y), z) ~ Cat(x, Cat(y, z));
        Pair(x, y) ~ Pair(y, x);
        Ring(x, y, z) ~ Ring(y, z, x);
    functions
        sum, word, rings: List<Unruly> -> Sum;
        sum([x]) -> One(x);
        sum([x, y | rest]) -> Plus(One(x), sum([y | rest]));
        word([x]) -> One(x);
        word([x, y | rest]) -> Cat(Pair(One(x), One(y)), word([y | rest]));
        rings([x, y, z | _]) -> Ring(One(x), Pair(One(y), One(x)), One(z));
        bag: List<Unruly> -> Mset<Sum>;
        bag([]) -> {||};
        bag([x | xs]) -> {|One(x) | bag(xs)|};
        group: List<Unruly> -> Set<Sum>;
        group([]) -> {};
        group([x | xs]) -> {One(x) | group(xs)};
        without: Set<Sum> -> Set<Sum>;
        without({x | rest}) -> rest :- x !in rest;
        merge: Mset<Sum> -> Mset<Sum>;
        merge({|x, x | rest|}) -> {|Pair(x, x) | rest|};
        last: (Unruly, Set<(Unruly, Unruly, Unruly)>) -> Sum;
        last(z, {(x, y, z) | _}) -> Pair(One(x), One(y));
}

/// Whether a term is a value of type `Sum`, with operands enough for each of its constructors.
fn is_sum(view: View<'_>) -> bool {
    let are_sums = |terms: &[Subterm<'_>]| terms.iter().all(|term| is_sum(term.view()));
    let is_open = |tail: &Option<Subterm<'_>>| tail.iter().all(|tail| matches!(tail.view(), View::Unknown(_)));
    let View::Constructor { name, arguments } = &view else { return matches!(view, View::Unknown(_)) };
    match (*name, arguments[0].view()) {
        ("One", View::Opaque(value)) => value.is::<Unruly>(),
        ("One" | "Bag" | "Group", View::Unknown(_)) => true,
        ("Bag", View::Mset { elements, tail }) | ("Group", View::Set { elements, tail }) => {
            are_sums(&elements) && is_open(&tail)
        }
        ("Plus" | "Cat" | "Pair" | "Ring", _) => are_sums(arguments),
        _ => false,
    }
}

fn queries(values: &[Unruly]) -> Vec<Query<()>> {
    let triples: Vec<_> =
        values.windows(3).map(|three| (three[0].clone(), three[1].clone(), three[2].clone())).collect();
    vec![
        solve!(|x, y| sum(#values) == Plus(x, y)).untyped(),
        solve!(|x, y| sum(#values) == Plus(x, Plus(x, y))).untyped(),
        solve!(|x| sum(#values) == Plus(x, x)).untyped(),
        solve!(|x, y| sum(#values) -> Plus(x, Plus(One(_), y))).untyped(),
        solve!(|x, y| Plus(x, sum(#values)) == Plus(y, Plus(y, sum(#values)))).untyped(),
        solve!(|x, y| word(#values) == Cat(x, Cat(Pair(y, _), _))).untyped(),
        solve!(|x, y| rings(#values) == Ring(x, _, y)).untyped(),
        solve!(|x, y| Bag(bag(#values)) == Bag({|x, x, y | _|})).untyped(),
        solve!(|x, y| Group(group(#values)) == y, y == Group({x, _ | _})).untyped(),
        solve!(|x| Group(group(#values) ++ without(group(#values))) == x, x != Group(group(#values))).untyped(),
        solve!(|x| Group(reach(without, group(#values))) == x).untyped(),
        solve!(|x| Bag(settle(merge, bag(#values) ++ bag(#values))) == x).untyped(),
        solve!(|x| Group(all(y :- y in bag(#values))) == x).untyped(),
        solve!(|x| last(#(values[1]), #triples) == x).untyped(),
        solve!(|x| last(#(values[1]), all((a, b, b) :- (a, b, _) in #triples)) == x).untyped(),
        solve!(|x| x !in group(#values), x != word(#values)).untyped(),
    ]
}

#[test]
fn every_answer_is_well_typed_and_nothing_panics() {
    let mut answers = 0;
    for seed in 0..78 {
        LIAR.set((fastrand::Rng::with_seed(seed), (seed % 13) as u8));
        let values: Vec<_> = (0..[4, 7, 70][seed as usize % 3]).map(|n| Unruly(n * n % 23)).collect();
        for (number, query) in queries(&values).into_iter().enumerate() {
            for answer in query.max_steps(5000).answers().take(30).flatten() {
                assert!(answer.terms().iter().all(|term| is_sum(term.view())), "query {number}, seed {seed}: {answer}");
                answers += 1;
            }
        }
    }
    assert!(answers > 3000, "{answers}");
}
