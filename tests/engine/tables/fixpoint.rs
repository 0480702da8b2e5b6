//! Random recursive programs on random graphs, against a naive fixpoint in Rust.
//!
//! A program is data for one tabled interpreter. It defines binary relations in layers: a rule may use any relation of
//! its own layer or below, but only lower ones under a form or `min`.

use std::collections::{BTreeMap, BTreeSet};

use acrwl::{Error, Query, acrwl, solve};
use fastrand::Rng;

use crate::goal::STRATEGIES;

const PROGRAMS: u64 = 12;
const LAYERS: i64 = 3;
const PER_LAYER: i64 = 3;
const NODES: i64 = 5;
/// The model has so many more numbers, which stand for all that are no node. No rule has more variables.
const OTHERS: i64 = 3;

acrwl! {
    datatypes
        Body;
    constructors
        Same, Apart: Body;
        Flip, Near: Int -> Body;
        Edge, Join, JoinBack, Meet, Unless, Busy: (Int, Int) -> Body;
    functions
        #[input] rule: (Int, Body) -> Bool;
        node: Int -> Bool;
        node(0); node(1); node(2); node(3); node(4);
        #[table] holds: (Int, Int, Int) -> Bool;
        holds(p, x, y) :- rule(p, body), meets(body, x, y);
        meets: (Body, Int, Int) -> Bool;
        meets(Edge(x, y), x, y);
        meets(Same, x, x);
        meets(Apart, x, y) :- x != y;
        meets(Flip(q), x, y) :- holds(q, y, x);
        meets(Join(q, r), x, z) :- holds(q, x, y), holds(r, y, z);
        meets(JoinBack(q, r), x, z) :- holds(r, y, z), holds(q, x, y);
        meets(Meet(q, r), x, y) :- holds(q, x, y), holds(r, x, y), node(x), node(y);
        meets(Unless(q, r), x, y) :- holds(q, x, y), node(x), node(y), fails(holds(r, x, y));
        meets(Busy(q, r), x, y) :- holds(q, x, y), node(y), size(all(z :- holds(r, y, z), node(z))) > 1;
        meets(Near(r), x, y) :- distance(r, x, y) <= 4;
        #[table(min)] distance: (Int, Int, Int) -> Int;
        distance(p, x, y) -> 1 + (3 * x + y) * (y + 1) % 7 :- holds(p, x, y), node(x), node(y);
        distance(p, x, z) -> d + e :- p % 2 == 0, distance(p, x, y) == d, distance(p, y, z) == e;
        distance(p, x, z) -> d + e :- p % 2 == 1, distance(p, y, z) == e, distance(p, x, y) == d;
}

type Pairs = BTreeSet<(i64, i64)>;

fn random_rules(random: &mut Rng) -> Vec<(i64, Body)> {
    let mut rules = Vec::new();
    for relation in 0..LAYERS * PER_LAYER {
        let lower = relation / PER_LAYER * PER_LAYER;
        for _ in 0..random.usize(2..7) {
            let [q, r] = [(); 2].map(|()| random.i64((lower - 1).max(0)..lower + PER_LAYER));
            let below = random.i64(0..lower.max(1));
            let body = match random.usize(0..if lower == 0 { 32 } else { 44 }) {
                0 => Body::Same,
                1 => Body::Apart,
                2..5 => Body::Flip(q),
                5..10 => Body::Join(q, r),
                10..14 => Body::JoinBack(q, r),
                14..16 => Body::Meet(q, r),
                16..32 => Body::Edge(random.i64(0..NODES), random.i64(0..NODES)),
                32..38 => Body::Unless(q, below),
                38..41 => Body::Busy(q, below),
                _ => Body::Near(below),
            };
            rules.push((relation, body));
        }
    }
    rules
}

fn all_pairs(count: i64) -> impl Iterator<Item = (i64, i64)> {
    (0..count).flat_map(move |x| (0..count).map(move |y| (x, y)))
}

fn distances(pairs: &Pairs) -> BTreeMap<(i64, i64), i64> {
    let edges = all_pairs(NODES).filter(|pair| pairs.contains(pair));
    let mut best: BTreeMap<_, _> = edges.map(|(x, y)| ((x, y), 1 + (3 * x + y) * (y + 1) % 7)).collect();
    for (via, (x, y)) in (0..NODES).flat_map(|via| all_pairs(NODES).map(move |pair| (via, pair))) {
        if let (Some(&first), Some(&second)) = (best.get(&(x, via)), best.get(&(via, y))) {
            let known = best.entry((x, y)).or_insert(i64::MAX);
            *known = (first + second).min(*known);
        }
    }
    best
}

fn meets(model: &[Pairs], body: &Body, x: i64, y: i64) -> bool {
    let holds = |p: i64, x, y| model[p as usize].contains(&(x, y));
    match *body {
        Body::Edge(from, to) => (from, to) == (x, y),
        Body::Same => x == y,
        Body::Apart => x != y,
        Body::Flip(q) => holds(q, y, x),
        Body::Join(q, r) | Body::JoinBack(q, r) => (0..NODES + OTHERS).any(|via| holds(q, x, via) && holds(r, via, y)),
        Body::Meet(q, r) => holds(q, x, y) && holds(r, x, y) && x < NODES && y < NODES,
        Body::Unless(q, r) => holds(q, x, y) && x < NODES && y < NODES && !holds(r, x, y),
        Body::Busy(q, r) => holds(q, x, y) && y < NODES && (0..NODES).filter(|&z| holds(r, y, z)).count() > 1,
        Body::Near(r) => distances(&model[r as usize]).get(&(x, y)).is_some_and(|&distance| distance <= 4),
    }
}

fn fixpoint(rules: &[(i64, Body)]) -> Vec<Pairs> {
    let mut model = vec![Pairs::new(); (LAYERS * PER_LAYER) as usize];
    for layer in 0..LAYERS {
        let mut before = Vec::new();
        while before != model {
            before = model.clone();
            for (relation, body) in rules.iter().filter(|rule| rule.0 / PER_LAYER == layer) {
                model[*relation as usize]
                    .extend(all_pairs(NODES + OTHERS).filter(|&(x, y)| meets(&before, body, x, y)));
            }
        }
    }
    model
}

fn answers<T: Ord + std::fmt::Debug>(query: impl Fn() -> Query<T>) -> Result<BTreeSet<T>, Error> {
    let [fair, depth_first] =
        STRATEGIES.map(|strategy| query().strategy(strategy).max_steps(50_000_000).all().map(BTreeSet::from_iter));
    assert_eq!(fair, depth_first);
    fair
}

#[test]
fn every_mode_of_call_gives_the_least_model() {
    let mut sizes = BTreeSet::new();
    for seed in 0..PROGRAMS {
        let random = &mut Rng::with_seed(seed);
        let rules = random_rules(random);
        let model = fixpoint(&rules);
        let mut order: Vec<i64> = (0..LAYERS * PER_LAYER).collect();
        random.shuffle(&mut order);
        let triples = |p: i64| all_pairs(NODES).map(move |(x, y)| (p, x, y));
        let expected: BTreeSet<_> =
            order.iter().flat_map(|&p| triples(p)).filter(|&(p, x, y)| model[p as usize].contains(&(x, y))).collect();
        sizes.insert(expected.len());

        let modes = [
            answers(|| solve!(|p, x, y| p in #order, holds(p, x, y), node(x), node(y) where rule = #rules)),
            answers(|| solve!(|p, x, y| p in #order, node(x), holds(p, x, y), node(y) where rule = #rules)),
            answers(|| solve!(|p, x, y| node(y), p in #order, holds(p, x, y), node(x) where rule = #rules)),
            answers(|| solve!(|p, x, y| node(x), node(y), p in #order, holds(p, x, y) where rule = #rules)),
            answers(|| solve!(|p, x, y| holds(p, x, y), node(x), node(y) where rule = #rules)),
            // Calls that are given up leave their tables half done.
            answers(|| {
                solve!(|p, x, y| p in #order, node(x), fails(holds(p, x, _)) == false, node(y),
                    fails(holds(p, x, y)) == false where rule = #rules)
            }),
        ];
        for (mode, found) in modes.iter().enumerate() {
            assert_eq!(found.as_ref(), Ok(&expected), "seed {seed}, mode {mode}");
        }
        let loops = answers(|| solve!(|p, x, y| p in #order, x == y, holds(p, x, y), node(x) where rule = #rules));
        assert_eq!(loops, Ok(expected.iter().copied().filter(|(_, x, y)| x == y).collect()), "seed {seed}");

        let p = order[0];
        let best: BTreeSet<_> = distances(&model[p as usize]).into_iter().map(|((x, y), d)| (x, y, d)).collect();
        let modes = [
            answers(|| solve!(|x, y, d| distance(#p, x, y) == d where rule = #rules)),
            answers(|| solve!(|x, y, d| node(x), distance(#p, x, y) == d where rule = #rules)),
            answers(|| solve!(|x, y, d| node(y), distance(#p, x, y) == d where rule = #rules)),
            answers(|| solve!(|x, y, d| node(x), node(y), distance(#p, x, y) == d where rule = #rules)),
        ];
        for (mode, found) in modes.iter().enumerate() {
            assert_eq!(found.as_ref(), Ok(&best), "seed {seed}, mode {mode} of `distance`");
        }
    }
    assert!(sizes.len() > PROGRAMS as usize / 2, "the programs are too much alike: {sizes:?}");
}
