//! Full evaluation, and the ground forms that it leaves behind.

use smallvec::SmallVec;

use super::canonical::canonical_by_shape;
use super::general;
use super::raise::or_raise;
use crate::Error;
use crate::exchange::{cell_tail, is_cell, leaves};
use crate::ground::sorted::{self, Elements};
use crate::machine::{Block, Machine, Value, attempt, block, step};
use crate::table::{Constructor, Theory};

static NORMALIZE: Block = block!(normalize(value));
pub(crate) static FULLY: Block = block!(normalize_fully(value));
static AGAIN: Block = block!(again(returned));
static FIELDS: Block = block!(fields(first, node, from));
static CELLS: Block = block!(cells(collection, rest));
static FINISH_CELLS: Block = block!(finish_cells(collection));
static OPERANDS: Block = block!(operands(term, pending));

const STEPS_PER_CELL: u64 = 8;
/// Going over so few cells in vain is not worth holding against later speculations.
const FEW_CELLS: u64 = 64;
/// Bounds the time for which a speculation holds up the query's limits.
const MOST_CELLS_SORTED: u64 = 1 << 17;
const LINKS_BETWEEN_POLLS: usize = 1 << 14;

/// Evaluates all of a value. The result is ground unless it holds unknowns, or held one that a later part bound.
#[inline]
pub fn normalize(machine: &mut Machine, value: Value) -> Value {
    if value.is_ground() { value } else { normalize_open(machine, value) }
}

/// Evaluates all of a value. The result is ground unless it holds unknowns or has no canonical form.
#[inline]
pub(crate) fn normalize_fully(machine: &mut Machine, value: Value) -> Value {
    let value = attempt!(machine, normalize(machine, value), AGAIN[]);
    again(machine, value)
}

fn again(machine: &mut Machine, value: Value) -> Value {
    normalize(machine, value)
}

/// The ground form of a value if that is cheap and certain to get, and else the value. It never gives a signal.
#[inline]
pub(crate) fn try_ground(machine: &mut Machine, value: Value) -> Value {
    let value = value.resolved();
    if value.is_ground() || value.is_unknown() {
        return value;
    }
    machine.note_consulted();
    machine.affordable_fuel().map_or(value, |fuel| speculate_on(machine, value, fuel))
}

/// The cells of a collection that are evaluated already get fuel of their own, since sorting them may spare many scans.
fn speculate_on(machine: &mut Machine, value: Value, fuel: u64) -> Value {
    let cons = value.constructor().filter(|head| cell_tail(head).is_some());
    let (mut rest, mut cells): (Value, u64) = (value, 0);
    while cells < MOST_CELLS_SORTED && cons.is_some_and(|cons| is_cell(rest, cons)) {
        (rest, cells) = (rest.field(1).resolved(), cells + 1);
    }
    let mut fuel = fuel + STEPS_PER_CELL * cells;
    let most = machine.most_speculation_fuel();
    if fuel > most {
        // One element could spend all of that on a deep recursion, so each is tried by itself first.
        fuel = if ground_elements(machine, value, cells, fuel) { most + cells } else { 0 };
    }
    let normal = if fuel > 0 { machine.speculate_for(fuel, |machine| normalize(machine, value)) } else { Value::NONE };
    if normal.is_ground() {
        return normal;
    }
    machine.waste(cells.saturating_sub(FEW_CELLS));
    value.resolved()
}

/// Whether speculation finds the ground forms of the first `count` elements of a collection, in about `fuel` steps.
fn ground_elements(machine: &mut Machine, mut cell: Value, count: u64, fuel: u64) -> bool {
    let (last_step, most) = (machine.steps() + fuel, machine.most_speculation_fuel());
    for _ in 0..count {
        if !cell.is_open() {
            break;
        }
        let (element, rest) = (cell.field(0).resolved(), cell.field(1));
        if !element.is_ground()
            && (machine.steps() > last_step
                || !machine.speculate_for(most, |machine| normalize(machine, element)).is_ground())
        {
            return false;
        }
        cell = rest.resolved();
    }
    true
}

fn normalize_open(machine: &mut Machine, value: Value) -> Value {
    let value = attempt!(machine, machine.evaluate(value), NORMALIZE[value]);
    if !value.is_open() {
        return value;
    }
    step!(machine, NORMALIZE[value]);
    match value.node_constructor().theory {
        Theory::Multiset { .. } | Theory::Set { .. } => cells(machine, value, value),
        Theory::Associative | Theory::AssociativeCommutative => {
            let pending = machine.list(value.fields());
            operands(machine, value, pending)
        }
        Theory::Free | Theory::Commutative { .. } | Theory::Ground | Theory::General => {
            fields(machine, value, value, Value::count(0))
        }
    }
}

/// Evaluates `node` from a field on. It lies on the chain of last fields from `first`, which is walked in a loop, so
/// that a long list needs no frames.
fn fields(machine: &mut Machine, first: Value, mut node: Value, from: Value) -> Value {
    let mut from = from.as_count();
    node = node.resolved();
    while node.is_open() {
        let arity = node.node_constructor().arity();
        for index in from..arity.saturating_sub(1) {
            attempt!(machine, normalize(machine, node.field(index)), FIELDS[first, node, Value::count(index + 1)]);
        }
        if from >= arity {
            break;
        }
        let last = node.field(arity - 1);
        let last = attempt!(machine, machine.evaluate(last), FIELDS[first, node, Value::count(arity - 1)]);
        if !is_link(last) {
            attempt!(machine, normalize(machine, last), FIELDS[first, node, Value::count(arity)]);
            break;
        }
        (node, from) = (last, 0);
        step!(machine, FIELDS[first, node, Value::count(0)]);
    }
    finish_chain(machine, first.resolved())
}

#[inline(always)]
fn is_link(value: Value) -> bool {
    value.is_open() && value.node_constructor().theory == Theory::Free
}

/// Apart from [`fields`], so that the native frames of a deep term stay small.
#[inline(never)]
fn finish_chain(machine: &mut Machine, first: Value) -> Value {
    if first.is_ground() {
        return first;
    }
    let mut links: SmallVec<[Value; 16]> = SmallVec::new();
    let mut last = first;
    while links.is_empty() || is_link(last) {
        links.push(last);
        if links.len().is_multiple_of(LINKS_BETWEEN_POLLS) {
            or_raise!(machine, machine.poll(size_of_val(&links[..])));
        }
        last =
            last.node_constructor().arity().checked_sub(1).map_or(Value::nil(), |index| last.field(index).resolved());
    }
    for (index, &node) in links.iter().enumerate().rev() {
        let ground = match node.node_constructor().theory {
            Theory::Free => machine.ground_copy(node),
            _ => or_raise!(machine, algebraic_form(machine, node)),
        };
        let Some(ground) = ground else { return first };
        machine.resolve(node, ground);
        if index % LINKS_BETWEEN_POLLS == LINKS_BETWEEN_POLLS - 1 {
            or_raise!(machine, machine.poll(size_of_val(&links[..])));
        }
    }
    first.resolved()
}

fn algebraic_form(machine: &mut Machine, node: Value) -> Result<Option<Value>, Error> {
    let constructor = node.node_constructor();
    let fields: SmallVec<[Value; 8]> = node.fields().map(Value::resolved).collect();
    if !fields.iter().all(|field| field.is_ground()) {
        Ok(None)
    } else if constructor.theory.is_shapeless() {
        general::canonical(machine, constructor, &fields)
    } else {
        canonical_by_shape(machine, constructor, &fields).map(Some)
    }
}

/// Evaluates a set or multiset from `rest` on. Only the whole gets a ground form, so it is sorted once.
fn cells(machine: &mut Machine, collection: Value, mut rest: Value) -> Value {
    let collection = collection.resolved();
    if collection.is_ground() {
        return collection;
    }
    let cons = collection.node_constructor();
    loop {
        rest = attempt!(machine, machine.evaluate(rest), CELLS[collection, rest]);
        if !is_cell(rest, cons) {
            break;
        }
        step!(machine, CELLS[collection, rest]);
        let element = rest.field(0);
        rest = rest.field(1);
        attempt!(machine, normalize(machine, element), CELLS[collection, rest]);
    }
    attempt!(machine, normalize(machine, rest), FINISH_CELLS[collection]);
    finish_cells(machine, collection)
}

#[inline(never)]
fn finish_cells(machine: &mut Machine, collection: Value) -> Value {
    let collection = collection.resolved();
    if collection.is_ground() {
        return collection;
    }
    let cons = collection.node_constructor();
    let mut elements = Elements::new();
    let mut rest = collection;
    while is_cell(rest, cons) {
        elements.push(rest.field(0).resolved());
        if elements.len().is_multiple_of(LINKS_BETWEEN_POLLS) {
            or_raise!(machine, machine.poll(size_of_val(&elements[..])));
        }
        rest = rest.field(1).resolved();
    }
    if !rest.is_ground() || !elements.iter().all(|element| element.is_ground()) {
        return collection;
    }
    let ground = or_raise!(machine, sorted::add(machine, cons, rest, &mut elements));
    machine.resolve(collection, ground)
}

/// Evaluates the `pending` parts of an associative term. Only the whole gets a ground form.
fn operands(machine: &mut Machine, term: Value, mut pending: Value) -> Value {
    let term = term.resolved();
    if term.is_ground() {
        return term;
    }
    let operator = term.node_constructor();
    while pending.is_node() {
        step!(machine, OPERANDS[term, pending]);
        let part = attempt!(machine, machine.evaluate(pending.field(0)), OPERANDS[term, pending]);
        pending = pending.field(1);
        if is_cell(part, operator) {
            pending = machine.cons(part.field(1), pending);
            pending = machine.cons(part.field(0), pending);
        } else {
            attempt!(machine, normalize(machine, part), OPERANDS[term, pending]);
        }
    }
    finish_operands(machine, term, operator)
}

#[inline(never)]
fn finish_operands(machine: &mut Machine, term: Value, operator: &'static Constructor) -> Value {
    let operands = or_raise!(machine, leaves(machine, term, operator, false));
    if !operands.iter().all(|operand| operand.is_ground()) {
        return term;
    }
    let ground = or_raise!(machine, canonical_by_shape(machine, operator, &operands));
    machine.resolve(term, ground)
}
