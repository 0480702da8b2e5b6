//! The paper's mutation: rewriting the top of a term by a linearized equation, evaluating only what its pattern needs.

use smallvec::SmallVec;

use super::forms::view_if_ground;
use crate::exchange::{cell_tail, instantiate};
use crate::ground::equal;
use crate::machine::{Block, Machine, Value, alternative, attempt, block, items, step};
use crate::table::{Constructor, Mutation, Theory};
use crate::theory::bag::Removal;
use crate::theory::fields::detached;
use crate::theory::split::Split;
use crate::theory::{self, pick, unify};

static VIEW: Block = block!(view_after(term, wanted, earlier));
static MUTATE: Block = block!(mutate(node, wanted, earlier, index));
static MUTATED: Block = block!(mutated(joins, result, wanted, earlier));
static MATCH: Block = block!(match_all(pairs));
static MATCH_FIELDS: Block = block!(match_fields(returned, pattern, pairs));
static MATCH_CELL: Block = block!(match_cell(returned, pattern, pairs));

/// Forms are compared with the earlier ones down to this many nodes.
const NODES_COMPARED: u32 = 256;

/// Each node of `wanted` that equals an evaluated `term`.
pub(in crate::theory) fn view(machine: &mut Machine, term: Value, wanted: &'static Constructor) -> Value {
    view_after(machine, term, Value::constant(wanted), Value::nil())
}

/// Each view of an evaluated `term`, which mutation has reached through the `earlier` forms.
fn view_after(machine: &mut Machine, term: Value, wanted: Value, earlier: Value) -> Value {
    step!(machine, VIEW[term, wanted, earlier]);
    let term = term.resolved();
    let views = view_if_ground(machine, term, wanted.as_static(), earlier.is_node());
    if views != Value::NONE {
        return views;
    }
    let term = term.resolved();
    let Some(head) = term.constructor() else {
        return Value::FAIL;
    };
    let node = if term.is_node() { detached(machine, term) } else { machine.apply(head, &[]) };
    machine.charge(items(earlier).count());
    if items(earlier).any(|form| is_same(machine, form, node, &mut { NODES_COMPARED })) {
        return Value::FAIL;
    }
    let earlier = machine.cons(node, earlier);
    if head == wanted.as_static() {
        alternative!(machine, node, MUTATE[node, wanted, earlier, Value::count(0)]);
    }
    mutate(machine, node, wanted, earlier, Value::count(0))
}

/// Whether two terms are the same as they stand, sharing whatever is not evaluated.
fn is_same(machine: &Machine, a: Value, b: Value, budget: &mut u32) -> bool {
    let (a, b) = (a.resolved(), b.resolved());
    if a == b || a.is_ground() && b.is_ground() {
        return a == b || equal(machine, a, b);
    }
    if *budget == 0 || !a.is_node() || !b.is_node() || a.node_constructor() != b.node_constructor() {
        return false;
    }
    *budget -= 1;
    a.fields().zip(b.fields()).all(|(x, y)| is_same(machine, x, y, budget))
}

fn mutate(machine: &mut Machine, node: Value, wanted: Value, earlier: Value, index: Value) -> Value {
    let head = node.node_constructor();
    for (index, mutation) in head.datatype.mutations.get().iter().enumerate().skip(index.as_count()) {
        if mutation.constructor == head {
            let next = Value::count(index + 1);
            alternative!(machine, apply(machine, mutation, node, wanted, earlier), MUTATE[node, wanted, earlier, next]);
        }
    }
    Value::FAIL
}

/// The rule's variables are unknowns that nothing else can see, so matching may give them unevaluated values.
fn apply(machine: &mut Machine, mutation: &Mutation, node: Value, wanted: Value, earlier: Value) -> Value {
    let variables: SmallVec<[Value; 8]> = mutation.rule.variables.iter().map(|_| machine.unknown()).collect();
    let mut pairs = Value::nil();
    for (pattern, field) in mutation.rule.patterns.iter().zip(node.fields()).rev() {
        let pattern = instantiate(machine, pattern, &variables);
        pairs = push(machine, pattern, field, pairs);
    }
    let mut joins = Value::nil();
    for (a, b) in mutation.joins().rev() {
        joins = push(machine, variables[a], variables[b], joins);
    }
    let result = instantiate(machine, &mutation.rule.result, &variables);
    attempt!(machine, match_all(machine, pairs), MUTATED[joins, result, wanted, earlier]);
    mutated(machine, joins, result, wanted, earlier)
}

fn mutated(machine: &mut Machine, mut joins: Value, result: Value, wanted: Value, earlier: Value) -> Value {
    while joins.is_node() {
        let join = joins.field(0);
        joins = joins.field(1);
        attempt!(machine, unify(machine, join.field(0), join.field(1)), MUTATED[joins, result, wanted, earlier]);
    }
    view_after(machine, result, wanted, earlier)
}

fn push(machine: &mut Machine, pattern: Value, value: Value, pairs: Value) -> Value {
    let pair = machine.pair(pattern, value);
    machine.cons(pair, pairs)
}

/// Matches each `(linear pattern, value)` in a list.
fn match_all(machine: &mut Machine, mut pairs: Value) -> Value {
    while pairs.is_node() {
        step!(machine, MATCH[pairs]);
        let (pattern, value, later) = (pairs.field(0).field(0), pairs.field(0).field(1), pairs.field(1));
        if pattern.is_reference() {
            machine.assign(pattern, value);
        } else if pattern.is_ground() {
            attempt!(machine, unify(machine, value, pattern), MATCH[later]);
        } else {
            return match_node(machine, pairs);
        }
        pairs = later;
    }
    Value::holds()
}

fn match_node(machine: &mut Machine, pairs: Value) -> Value {
    let (pattern, value, later) = (pairs.field(0).field(0), pairs.field(0).field(1), pairs.field(1));
    let constructor = pattern.node_constructor();
    if cell_tail(constructor).is_some() {
        let body = machine.closure(&MATCH_CELL, [pattern, later]);
        return pick(machine, value, constructor, Value::ANY, body, Removal { is_certain: false, is_chained: false });
    }
    if constructor.theory != Theory::Free {
        let view = theory::view(machine, value, constructor, Split::Anywhere);
        let view = attempt!(machine, view, MATCH_FIELDS[pattern, later]);
        return match_fields(machine, view, pattern, later);
    }
    let mut value = attempt!(machine, machine.evaluate(value), MATCH[pairs]);
    if value.is_reference() {
        let general = machine.most_general(value, constructor);
        attempt!(machine, machine.bind(value, general), MATCH[pairs]);
        value = general;
    }
    if value.constructor() == Some(constructor) { match_fields(machine, value, pattern, later) } else { Value::FAIL }
}

fn match_fields(machine: &mut Machine, node: Value, pattern: Value, later: Value) -> Value {
    let pairs =
        pattern.fields().zip(node.fields()).rfold(later, |pairs, (part, field)| push(machine, part, field, pairs));
    match_all(machine, pairs)
}

fn match_cell(machine: &mut Machine, element: Value, pattern: Value, later: Value) -> Value {
    let cell = machine.pair(element, machine.rest);
    match_fields(machine, cell, pattern, later)
}
