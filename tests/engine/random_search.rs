//! `reach` and `plan` against a breadth-first search in Rust, and `settle` against Floyd-Warshall.

use std::collections::btree_map::Entry;
use std::collections::{BTreeMap, BTreeSet, VecDeque};

use acrwl::{Mset, acrwl, solve};
use fastrand::Rng;

use crate::goal::STRATEGIES;

acrwl! {
    datatypes Edge;
    constructors E: (Int, Int, Int) -> Edge;
    functions
        fire: (List<(Int, List<Int>, Mset<Int>)>, Int, Mset<Int>) -> Mset<Int>;
        fire(net, name, marking) -> outputs ++ take(inputs, marking) :- (name, inputs, outputs) in net;
        take: (List<Int>, Mset<Int>) -> Mset<Int>;
        take([], marking) -> marking;
        take([place | places], {|place | rest|}) -> take(places, rest);
        step: (List<(Int, List<Int>, Mset<Int>)>, Mset<Int>) -> Mset<Int>;
        step(net, marking) -> fire(net, _, marking);

        shorten: Mset<Edge> -> Mset<Edge>;
        shorten({|E(u, v, c), E(u, w, d), E(w, v, e) | rest|})
            -> {|E(u, v, d + e), E(u, w, d), E(w, v, e) | rest|} :- c > d + e;
        connect: Set<(Int, Int)> -> Set<(Int, Int)>;
        connect(edges) -> {(u, v) | edges} :- (u, w) in edges, (w, v) in edges, (u, v) !in edges;
}

/// A name, the places that it takes a token from, and those that it puts one in.
type Transition = (i64, Vec<i64>, Mset<i64>);

/// A Petri net that never adds tokens, and a marking of it.
fn random_net(rng: &mut Rng) -> (Vec<Transition>, Mset<i64>) {
    let places = rng.i64(2..7);
    let tokens = |count: usize, rng: &mut Rng| (0..count).map(|_| rng.i64(0..places)).collect::<Vec<_>>();
    let transition = |name| {
        let count = rng.usize(1..=2);
        (name, tokens(count, rng), tokens(count - usize::from(rng.u8(..6) == 0), rng).into_iter().collect())
    };
    let net = (0..2 * places).map(transition).collect();
    (net, tokens(rng.usize(1..6), rng).into_iter().collect())
}

fn fired((_, inputs, outputs): &Transition, marking: &Mset<i64>) -> Option<Mset<i64>> {
    let mut tokens: Vec<i64> = marking.iter().copied().collect();
    for place in inputs {
        tokens.remove(tokens.iter().position(|token| token == place)?);
    }
    Some(tokens.into_iter().chain(outputs.iter().copied()).collect())
}

fn distances(net: &[Transition], start: &Mset<i64>) -> BTreeMap<Mset<i64>, usize> {
    let (mut found, mut queue) = (BTreeMap::new(), VecDeque::from([(start.clone(), 0)]));
    while let Some((marking, distance)) = queue.pop_front() {
        if let Entry::Vacant(entry) = found.entry(marking) {
            let successors = net.iter().filter_map(|transition| fired(transition, entry.key()));
            queue.extend(successors.map(|next| (next, distance + 1)));
            entry.insert(distance);
        }
    }
    found
}

#[test]
fn reach_gives_each_state_once_and_nearest_first() {
    for seed in 0..60 {
        let (net, start) = random_net(&mut Rng::with_seed(seed));
        let expected = distances(&net, &start);
        for strategy in STRATEGIES {
            let query = solve!(|marking| reach(step(#net), #start) == marking);
            let states = query.strategy(strategy).with_duplicates().all().unwrap();
            assert_eq!(states.iter().collect::<BTreeSet<_>>(), expected.keys().collect(), "seed {seed}");
            assert_eq!(states.len(), expected.len(), "seed {seed}");
            assert!(states.is_sorted_by_key(|state| expected[state]), "seed {seed} under {strategy:?}");
        }
    }
}

#[test]
fn plan_gives_a_shortest_way_to_each_state() {
    for seed in 100..160 {
        let (net, start) = random_net(&mut Rng::with_seed(seed));
        for strategy in STRATEGIES {
            let mut expected = distances(&net, &start);
            for answer in solve!(|names, marking| plan(fire(#net), #start) == (names, marking)).strategy(strategy) {
                let (names, marking) = answer.unwrap();
                assert_eq!(expected.remove(&marking), Some(names.len()), "seed {seed}");
                let end = names.iter().try_fold(start.clone(), |marking, &name| fired(&net[name as usize], &marking));
                assert_eq!(end, Some(marking), "seed {seed}");
            }
            assert_eq!(expected, BTreeMap::new(), "seed {seed}");
        }
    }
}

const FAR: i64 = 1_000_000;

type Costs = BTreeMap<(i64, i64), i64>;

/// The cost of the edge between any two different nodes, and that of the cheapest path.
fn random_graph(rng: &mut Rng) -> (Costs, Costs) {
    let nodes = 0..rng.i64(2..9);
    let pairs = || nodes.clone().flat_map(|u| nodes.clone().map(move |v| (u, v))).filter(|(u, v)| u != v);
    let edges: Costs = pairs().map(|pair| (pair, if rng.u8(..3) == 0 { rng.i64(1..20) } else { FAR })).collect();
    let mut paths = edges.clone();
    for w in nodes.clone() {
        for (u, v) in pairs().filter(|&(u, v)| u != w && v != w) {
            paths.insert((u, v), paths[&(u, v)].min(paths[&(u, w)] + paths[&(w, v)]));
        }
    }
    (edges, paths)
}

#[test]
fn settle_finds_the_shortest_paths() {
    let as_edges = |costs: Costs| costs.into_iter().map(|((u, v), cost)| Edge::E(u, v, cost)).collect::<Mset<_>>();
    for seed in 0..40 {
        let (edges, paths) = random_graph(&mut Rng::with_seed(seed));
        let (edges, expected) = (as_edges(edges), vec![as_edges(paths)]);
        for strategy in STRATEGIES {
            let settled = solve!(|graph| settle(shorten, #edges) == graph).strategy(strategy).all();
            assert_eq!(settled.as_ref(), Ok(&expected), "seed {seed}");
        }
    }
}

#[test]
fn settle_finds_the_transitive_closure() {
    let present = |costs: Costs| costs.into_iter().filter(|(_, cost)| *cost < FAR).map(|(pair, _)| pair);
    for seed in 100..120 {
        let (edges, paths) = random_graph(&mut Rng::with_seed(seed));
        let (edges, expected): (BTreeSet<_>, BTreeSet<_>) = (present(edges).collect(), present(paths).collect());
        for strategy in STRATEGIES {
            let mut closure =
                solve!(|graph| settle(connect, #edges) == graph).strategy(strategy).first().unwrap().unwrap();
            closure.retain(|(u, v)| u != v);
            assert_eq!(closure, expected, "seed {seed}");
        }
    }
}
