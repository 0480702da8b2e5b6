//! Unifying two sets that both hold unknowns.
//!
//! They are equal when every element is paired with one of the other side, or lies in that side's unknown end. It is
//! enough to try the pairings in which no pair is spare. Those are forests of stars, and each comes up once: every left
//! element chooses a partner, and then every right element still alone joins a left one that has its partner to itself
//! and chose an earlier one.

use foldhash::HashSet;

use super::cells::rejoin;
use super::ends::unify_ends;
use crate::exchange::Flattener;
use crate::machine::{Block, Machine, Value, alternative, attempt, block, items, step};
use crate::table::Constructor;
use crate::term::Term;
use crate::theory::cancel::identities;
use crate::theory::raise::or_raise;
use crate::theory::unify;

/// The numbered right elements, the same after the elements of both sides, the two ends, the constructor, whether
/// each end is an unknown, and whether they are the same.
static PROBLEM: Block = Block::record(8);
/// What is decided: the pairs `(left element, number of its partner)`, and the elements for each end.
static DECIDED: Block = Block::record(3);
static CHOOSE: Block = block!(choose(left, candidates, decided, problem));
static JOIN: Block = block!(join(right, candidates, decided, problem));
static NEXT_RIGHT: Block = block!(next_right(right, decided, problem));
static SHARE: Block = block!(share(paired, decided, problem, option));

/// The number of an element that both sides have, which needs no partner but may be anyone's.
const COMMON: Value = Value::small(-1);

pub(super) fn unify_sets(
    machine: &mut Machine,
    cons: &'static Constructor,
    (left, left_end): (Vec<Value>, Value),
    (right, right_end): (Vec<Value>, Value),
) -> Value {
    let mut flattener = Flattener::default();
    let left_identities = or_raise!(machine, identities(machine, &mut flattener, &left));
    let right_identities = or_raise!(machine, identities(machine, &mut flattener, &right));
    let (on_left, on_right): (HashSet<&Term>, HashSet<&Term>) =
        (left_identities.iter().collect(), right_identities.iter().collect());
    let mut seen: HashSet<&Term> = HashSet::default();
    let (mut common, mut only_left, mut only_right): (Vec<Value>, Vec<Value>, Vec<Value>) = Default::default();
    for (&element, identity) in left.iter().zip(&left_identities).chain(right.iter().zip(&right_identities)) {
        if seen.insert(identity) {
            match (on_left.contains(identity), on_right.contains(identity)) {
                (true, true) => common.push(machine.pair(element, COMMON)),
                (true, false) => only_left.push(element),
                _ => only_right.push(machine.pair(element, Value::count(only_right.len()))),
            }
        }
    }
    let right = machine.list(only_right.into_iter());
    let candidates = common.into_iter().rfold(right, |list, element| machine.cons(element, list));
    let [left_open, right_open, same] =
        [left_end.is_reference(), right_end.is_reference(), left_end == right_end].map(Value::bool);
    let problem = [right, candidates, left_end, right_end, Value::constant(cons), left_open, right_open, same];
    let problem = machine.closure(&PROBLEM, problem).value();
    let decided = machine.closure(&DECIDED, [Value::nil(); 3]).value();
    let left = machine.list(only_left.into_iter());
    choose(machine, left, candidates, decided, problem)
}

const PAIRS: usize = 0;
const FOR_LEFT_END: usize = 1;
const FOR_RIGHT_END: usize = 2;

fn with(machine: &mut Machine, decided: Value, list: usize, item: Value) -> Value {
    let mut lists: [Value; 3] = decided.closure().slots();
    lists[list] = machine.cons(item, lists[list]);
    machine.closure(&DECIDED, lists).value()
}

/// Whether the end that `list` is for was an unknown at the start.
fn is_open(problem: Value, list: usize) -> bool {
    problem.closure().get(4 + list) == Value::bool(true)
}

fn choose(machine: &mut Machine, mut left: Value, mut candidates: Value, mut decided: Value, problem: Value) -> Value {
    let [right, all_candidates]: [Value; 2] = problem.closure().slots();
    while left.is_node() {
        step!(machine, CHOOSE[left, candidates, decided, problem]);
        let element = left.field(0);
        if candidates.is_node() {
            let candidate = candidates.field(0);
            candidates = candidates.field(1);
            let paired = |machine: &mut Machine| {
                let pair = machine.pair(element, candidate.field(1));
                let decided = with(machine, decided, PAIRS, pair);
                let outcome = unify(machine, element, candidate.field(0));
                attempt!(machine, outcome, CHOOSE[left.field(1), all_candidates, decided, problem]);
                choose(machine, left.field(1), all_candidates, decided, problem)
            };
            alternative!(machine, paired(machine), CHOOSE[left, candidates, decided, problem]);
        } else if is_open(problem, FOR_RIGHT_END) {
            (left, candidates, decided) =
                (left.field(1), all_candidates, with(machine, decided, FOR_RIGHT_END, element));
        } else {
            return Value::FAIL;
        }
    }
    next_right(machine, right, decided, problem)
}

/// For each right element by its number, how many left ones have chosen it.
fn partner_counts(pairs: Value, problem: Value) -> Vec<usize> {
    let mut counts: Vec<usize> = vec![0; items(problem.closure().get(0)).count()];
    items(pairs).filter(|pair| pair.field(1) != COMMON).for_each(|pair| counts[pair.field(1).as_count()] += 1);
    counts
}

fn next_right(machine: &mut Machine, mut right: Value, decided: Value, problem: Value) -> Value {
    let all_candidates = problem.closure().get(1);
    let pairs = decided.closure().get(PAIRS);
    let counts = partner_counts(pairs, problem);
    let partners = |number: Value| counts[number.as_count()];
    machine.charge(counts.len() + items(pairs).count());
    while right.is_node() && partners(right.field(0).field(1)) > 0 {
        right = right.field(1);
    }
    if !right.is_node() {
        let is_paired = |candidate: &Value| candidate.field(1) == COMMON || partners(candidate.field(1)) > 0;
        let paired: Vec<Value> = items(all_candidates).filter(is_paired).map(|candidate| candidate.field(0)).collect();
        let paired = machine.list(paired.into_iter());
        return share(machine, paired, decided, problem, Value::count(0));
    }
    let number: i64 = right.field(0).field(1).as_small();
    let is_centre = |pair: &Value| (0..number).contains(&pair.field(1).as_small()) && partners(pair.field(1)) == 1;
    let common = items(all_candidates).take_while(|candidate| candidate.field(1) == COMMON);
    let candidates: Vec<Value> = common.chain(items(pairs).filter(is_centre)).map(|pair| pair.field(0)).collect();
    let candidates = machine.list(candidates.into_iter());
    join(machine, right, candidates, decided, problem)
}

fn join(machine: &mut Machine, right: Value, mut candidates: Value, decided: Value, problem: Value) -> Value {
    let element = right.field(0).field(0);
    loop {
        step!(machine, JOIN[right, candidates, decided, problem]);
        if !candidates.is_node() {
            break;
        }
        let candidate = candidates.field(0);
        candidates = candidates.field(1);
        let joined = |machine: &mut Machine| {
            attempt!(machine, unify(machine, element, candidate), NEXT_RIGHT[right.field(1), decided, problem]);
            next_right(machine, right.field(1), decided, problem)
        };
        alternative!(machine, joined(machine), JOIN[right, candidates, decided, problem]);
    }
    if !is_open(problem, FOR_LEFT_END) {
        return Value::FAIL;
    }
    let decided = with(machine, decided, FOR_LEFT_END, element);
    next_right(machine, right.field(1), decided, problem)
}

/// An element that both sides have may also lie in just one of two different ends. `option` names that end, or is 0.
fn share(machine: &mut Machine, paired: Value, decided: Value, problem: Value, option: Value) -> Value {
    step!(machine, SHARE[paired, decided, problem, option]);
    let [_, _, left_end, right_end, cons, _, _, same]: [Value; 8] = problem.closure().slots();
    if same == Value::bool(true) {
        let [_, for_left, for_right]: [Value; 3] = decided.closure().slots();
        let all = rejoin(machine, for_left, for_right);
        return unify_ends(machine, cons.as_static(), (left_end, all), (right_end, Value::nil()));
    }
    if !paired.is_node() {
        let [_, for_left, for_right]: [Value; 3] = decided.closure().slots();
        return unify_ends(machine, cons.as_static(), (left_end, for_left), (right_end, for_right));
    }
    let mut option = option.as_count();
    loop {
        let run = |machine: &mut Machine| {
            let decided = if option == 0 { decided } else { with(machine, decided, option, paired.field(0)) };
            share(machine, paired.field(1), decided, problem, Value::count(0))
        };
        let Some(next) = (option + 1..=FOR_RIGHT_END).find(|&list| is_open(problem, list)) else {
            return run(machine);
        };
        alternative!(machine, run(machine), SHARE[paired, decided, problem, Value::count(next)]);
        option = next;
    }
}
