//! Finding the equations that can be solved together with one between open sums.
//!
//! Solving `(x + y, x + z) == (a + b, a + c)` field by field gives answers that are instances of each other. So `==`
//! hands back what is left of its work when it meets open sums, and as much of that as possible becomes one system. A
//! part whose evaluation takes a choice or a binding may depend on the sums before it, so it waits for their solution.

use super::{matching, system};
use crate::machine::{Block, Machine, Value, attempt, block, items, step};
use crate::table::Theory;
use crate::theory::{normalize, normalize_fully, unify, unify_part};

static IN_TURN: Block = block!(in_turn(returned, later));
static RESUME: Block = block!(resume(later));
static GATHER: Block = block!(gather(returned, later));

/// The steps that may go into evaluating a later equation ahead of its turn.
const LOOKAHEAD_FUEL: u64 = 1 << 11;

/// Solves a list of pairs, last first. The first pair is of two sums, or of commutative nodes with sums below.
pub(in crate::theory) fn unify_handed_back(machine: &mut Machine, pairs: Value) -> Value {
    in_turn(machine, pairs, Value::nil())
}

/// Goes on from the `outcome` of [`unify_part`] to the `later` pairs.
fn in_turn(machine: &mut Machine, outcome: Value, later: Value) -> Value {
    if !outcome.is_node() {
        return resume(machine, later);
    }
    let pairs = items(outcome).fold(later, |later, pair| machine.cons(pair, later));
    let sums = attempt!(machine, normalize_fully(machine, pairs.field(0)), GATHER[pairs.field(1)]);
    gather(machine, sums, pairs.field(1))
}

fn resume(machine: &mut Machine, later: Value) -> Value {
    if !later.is_node() {
        return Value::holds();
    }
    step!(machine, RESUME[later]);
    let (pair, later) = (later.field(0), later.field(1));
    if !later.is_node() {
        return unify(machine, pair.field(0), pair.field(1));
    }
    let outcome = attempt!(machine, unify_part(machine, pair.field(0), pair.field(1)), IN_TURN[later]);
    in_turn(machine, outcome, later)
}

/// `first` is an evaluated pair.
fn gather(machine: &mut Machine, first: Value, mut later: Value) -> Value {
    let (a, b) = (first.field(0).resolved(), first.field(1).resolved());
    let (term, other) = if a.is_ground() { (b, a) } else { (a, b) };
    let outcome = if !other.is_ground() {
        let mut equations = vec![first];
        while later.is_node()
            && machine.speculate_for(LOOKAHEAD_FUEL, |machine| normalize(machine, later.field(0))) != Value::NONE
        {
            equations.push(later.field(0));
            later = later.field(1);
        }
        let equations = machine.list(equations.into_iter());
        system::solve(machine, equations)
    } else if term.is_open() && term.node_constructor().theory == Theory::AssociativeCommutative {
        matching::solve(machine, term, other)
    } else {
        unify(machine, a, b)
    };
    attempt!(machine, outcome, RESUME[later]);
    resume(machine, later)
}
