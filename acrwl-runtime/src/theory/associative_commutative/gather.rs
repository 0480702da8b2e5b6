//! Finding the equations that can be solved together with one between open sums.
//!
//! Solving `(x + y, x + z) == (a + b, a + c)` field by field gives answers that are instances of each other. So `==`
//! hands back what is left of its work when it meets open sums, and as much of that as possible becomes one system. A
//! part whose evaluation takes a choice or a binding may depend on the sums before it, so it waits for their solution.

use super::system;
use crate::machine::{Block, Machine, Value, attempt, block, items, step};
use crate::theory::equality::unify_part;
use crate::theory::{normalize, normalize_fully, unify};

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

/// `sums` is an evaluated pair.
fn gather(machine: &mut Machine, sums: Value, mut later: Value) -> Value {
    let outcome = if sums.fields().any(|side| side.settled().is_ground()) {
        unify(machine, sums.field(0), sums.field(1))
    } else {
        let mut equations = vec![sums];
        while later.is_node()
            && machine.speculate_for(LOOKAHEAD_FUEL, |machine| normalize(machine, later.field(0))) != Value::NONE
        {
            equations.push(later.field(0));
            later = later.field(1);
        }
        let equations = machine.list(equations.into_iter());
        system::solve(machine, equations)
    };
    attempt!(machine, outcome, RESUME[later]);
    resume(machine, later)
}
