//! Choosing the subsets of a basis that give each operand a value.
//!
//! Each vector stands for one term, and its counts say how many copies of that term each operand holds. There is no
//! empty sum, so a subset must *cover* every operand, and an alien exactly once. The term of a vector with aliens is
//! any of them, since they must be equal, and that of a *pure* vector is a fresh unknown.
//!
//! Aliens come first among the operands. Once those before an alien are covered, only a vector rooted at it can cover
//! it. So each alien in turn chooses among its own vectors, and then each pure vector is left out or taken.

use super::basis::Vector;
use super::decompose::decompose;
use crate::Error;
use crate::machine::{Block, Machine, Value, alternative, attempt, block, items, step};
use crate::table::Constructor;
use crate::theory::operands::{NOTHING, joined};
use crate::theory::outermost::{may_be_equal, may_unify};
use crate::theory::raise::or_raise;

/// The operator, the [`OPERAND`]s that are unknowns, and a list of the pure vectors. Each of those is paired with the
/// operands that no later one covers.
static PROBLEM: Block = Block::record(3);
/// The operand; a flag, bound once it is covered; its position among the unknowns, or [`ALIEN`]; and whether it is
/// *needy*, which means that only the choice of an earlier alien can cover it.
static OPERAND: Block = Block::record(4);
/// An alien's [`OPERAND`], its vectors, and the most needy operands that it and the later aliens can cover.
static CHOICE: Block = Block::record(3);
/// A vector's term, and pairs of an [`OPERAND`] and its count.
static VECTOR: Block = Block::record(2);

static NEXT_ALIEN: Block = block!(next_alien(returned, choices, needy, taken, problem));
static TRY_VECTORS: Block = block!(try_vectors(vectors, choices, needy, taken, postponed, problem));
static PURE: Block = block!(pure(vectors, taken, postponed, problem));
static TAKE_PURE: Block = block!(take_pure(vectors, taken, postponed, problem));

const ALIEN: Value = Value::small(-1);
const NODES_BETWEEN_POLLS: usize = 1 << 12;

/// `false` if two aliens plainly cannot be equal.
pub(super) fn may_be_one(a: Value, b: Value) -> bool {
    a.constructor().zip(b.constructor()).is_none_or(|(left, right)| may_be_equal(left, right)) && may_unify(a, b)
}

/// For each subset in turn, binds the unknown operands and decomposes the equations between aliens. It returns what
/// [`decompose`] does.
pub(super) fn select(
    machine: &mut Machine,
    operator: &'static Constructor,
    operands: &[Value],
    basis: &[Vector],
    postponed: Value,
) -> Value {
    let aliens = operands.partition_point(|operand| !operand.is_reference());
    let mut is_needy = vec![true; operands.len()];
    for vector in basis {
        let own = if vector[0].0 < aliens { &vector[..1] } else { vector };
        own.iter().for_each(|&(column, _)| is_needy[column] = false);
    }
    let mut records = Vec::new();
    for (column, &operand) in operands.iter().enumerate() {
        let (flag, position) = (machine.unknown(), column.checked_sub(aliens).map_or(ALIEN, Value::count));
        records.push(machine.closure(&OPERAND, [operand, flag, position, Value::bool(is_needy[column])]).value());
    }
    let mut rooted_at = vec![(Value::nil(), 0); aliens];
    let (mut pure_vectors, mut is_covered_later) = (Value::nil(), vec![false; operands.len()]);
    let mut meter = Meter::default();
    for vector in basis {
        or_raise!(machine, meter.count(machine, vector.len()));
        let root = vector[0].0;
        let term = if root < aliens { operands[root] } else { machine.most_general(operands[root], operator).field(0) };
        let entries = vector.iter().rfold(Value::nil(), |entries, &(column, count)| {
            let entry = machine.pair(records[column], Value::count(count));
            machine.cons(entry, entries)
        });
        let record = machine.closure(&VECTOR, [term, entries]).value();
        let columns = vector.iter().map(|&(column, _)| column);
        if let Some((vectors, most_needy)) = rooted_at.get_mut(root) {
            *vectors = machine.cons(record, *vectors);
            *most_needy = columns.filter(|&column| is_needy[column]).count().max(*most_needy);
        } else {
            let last_for = columns.filter(|&column| !std::mem::replace(&mut is_covered_later[column], true));
            let last_for = last_for.fold(Value::nil(), |list, column| machine.cons(records[column], list));
            let item = machine.pair(record, last_for);
            pure_vectors = machine.cons(item, pure_vectors);
        }
    }
    let (mut choices, mut reach) = (Value::nil(), 0);
    for (&alien, &(vectors, most_needy)) in records.iter().zip(&rooted_at).rev() {
        reach += most_needy;
        let choice = machine.closure(&CHOICE, [alien, vectors, Value::count(reach)]).value();
        choices = machine.cons(choice, choices);
    }
    let unknowns = machine.list(records[aliens..].iter().copied());
    let problem = machine.closure(&PROBLEM, [Value::constant(operator), unknowns, pure_vectors]).value();
    let needy = Value::count(is_needy.iter().filter(|&&is_needy| is_needy).count());
    next_alien(machine, postponed, choices, needy, Value::nil(), problem)
}

/// Keeps the building of many nodes within the query's limits.
#[derive(Default)]
struct Meter {
    unpolled: usize,
}

impl Meter {
    fn count(&mut self, machine: &mut Machine, nodes: usize) -> Result<(), Error> {
        machine.charge(nodes);
        self.unpolled += nodes;
        if self.unpolled < NODES_BETWEEN_POLLS {
            return Ok(());
        }
        machine.poll(std::mem::take(&mut self.unpolled).saturating_mul(size_of::<[Value; 3]>()))
    }
}

fn flag(operand: Value) -> Value {
    operand.closure().get(1).followed()
}

fn is_covered(operand: Value) -> bool {
    !flag(operand).is_reference()
}

fn is_alien(operand: Value) -> bool {
    operand.closure().get(2) == ALIEN
}

fn operands_of(vector: Value) -> impl Iterator<Item = Value> {
    items(vector.closure().get(1)).map(|entry| entry.field(0))
}

/// Marks the operands of a vector as covered, and says how many needy ones were not before.
fn cover(machine: &mut Machine, vector: Value) -> usize {
    let mut needy = 0;
    for operand in operands_of(vector).filter(|&operand| !is_covered(operand)) {
        machine.assign(flag(operand), Value::holds());
        needy += usize::from(operand.closure().get(3) == Value::bool(true));
    }
    needy
}

/// Covers the aliens of the `choices`. The vectors `taken` so far leave `needy` needy operands uncovered.
fn next_alien(
    machine: &mut Machine,
    postponed: Value,
    mut choices: Value,
    needy: Value,
    taken: Value,
    problem: Value,
) -> Value {
    while choices.is_node() {
        let [alien, vectors, reach] = choices.field(0).closure().slots();
        choices = choices.field(1);
        machine.charge(1);
        if needy.as_count() > reach.as_count() {
            return Value::FAIL;
        }
        if !is_covered(alien) {
            return try_vectors(machine, vectors, choices, needy, taken, postponed, problem);
        }
    }
    if needy.as_count() > 0 { Value::FAIL } else { pure(machine, problem.closure().get(2), taken, postponed, problem) }
}

/// Takes each of one alien's `vectors` in turn.
fn try_vectors(
    machine: &mut Machine,
    mut vectors: Value,
    choices: Value,
    needy: Value,
    taken: Value,
    postponed: Value,
    problem: Value,
) -> Value {
    while vectors.is_node() {
        step!(machine, TRY_VECTORS[vectors, choices, needy, taken, postponed, problem]);
        let vector = vectors.field(0);
        vectors = vectors.field(1);
        let aliens = || operands_of(vector).take_while(|&operand| is_alien(operand));
        if aliens().any(is_covered) {
            continue;
        }
        // The aliens are compared at once, so that a clash does not wait for all the later choices.
        let take = |machine: &mut Machine| {
            let (needy, taken) = (Value::count(needy.as_count() - cover(machine, vector)), machine.cons(vector, taken));
            let pairs = aliens().skip(1).fold(Value::nil(), |pairs, alien| {
                let pair = machine.pair(vector.closure().get(0), alien.closure().get(0));
                machine.cons(pair, pairs)
            });
            let postponed =
                attempt!(machine, decompose(machine, pairs, postponed), NEXT_ALIEN[choices, needy, taken, problem]);
            next_alien(machine, postponed, choices, needy, taken, problem)
        };
        if !vectors.is_node() {
            return take(machine);
        }
        alternative!(machine, take(machine), TRY_VECTORS[vectors, choices, needy, taken, postponed, problem]);
    }
    Value::FAIL
}

/// Leaves out or takes each of the pure `vectors`. One that is the last chance of an operand is always taken, so every
/// branch ends in a cover.
fn pure(machine: &mut Machine, vectors: Value, taken: Value, postponed: Value, problem: Value) -> Value {
    step!(machine, PURE[vectors, taken, postponed, problem]);
    if !vectors.is_node() {
        let pairs = or_raise!(machine, bindings(machine, taken, problem));
        return decompose(machine, pairs, postponed);
    }
    if items(vectors.field(0).field(1)).all(is_covered) {
        alternative!(
            machine,
            pure(machine, vectors.field(1), taken, postponed, problem),
            TAKE_PURE[vectors, taken, postponed, problem]
        );
    }
    take_pure(machine, vectors, taken, postponed, problem)
}

fn take_pure(machine: &mut Machine, vectors: Value, taken: Value, postponed: Value, problem: Value) -> Value {
    let vector = vectors.field(0).field(0);
    cover(machine, vector);
    let taken = machine.cons(vector, taken);
    pure(machine, vectors.field(1), taken, postponed, problem)
}

/// Pairs each unknown operand with its sum. The vectors `taken` cover them all, so no sum is empty.
fn bindings(machine: &mut Machine, taken: Value, problem: Value) -> Result<Value, Error> {
    let [operator, unknowns] = problem.closure().slots();
    let mut sums: Vec<_> = items(unknowns).map(|unknown| (unknown.closure().get(0), NOTHING)).collect();
    let mut meter = Meter::default();
    for vector in items(taken) {
        let [term, entries] = vector.closure().slots();
        for entry in items(entries).filter(|entry| !is_alien(entry.field(0))) {
            let (position, copies) = (entry.field(0).closure().get(2).as_count(), entry.field(1).as_count());
            meter.count(machine, copies)?;
            for _ in 0..copies {
                sums[position].1 = joined(machine, operator.as_static(), term, sums[position].1);
            }
        }
    }
    Ok(sums.into_iter().rfold(Value::nil(), |pairs, (unknown, sum)| {
        debug_assert!(sum != NOTHING);
        let pair = machine.pair(unknown, sum);
        machine.cons(pair, pairs)
    }))
}
