//! Solving evaluated equations with open sums in them, by Stickel's method.
//!
//! A round takes all the equations between sums of one operator. Counting operands makes them a linear system
//! ([`tally`](super::tally)), whose minimal solutions ([`basis`]) are combined in every way that gives each operand a
//! value ([`selection`]). That binds the unknown operands, and leaves only equations between aliens and their parts.
//!
//! Why the rounds end, after Fages: fresh unknowns occur only as operands. So an unknown that occurs below two
//! different constructors can be renamed or go away, but none is added, and while none goes away no new subterm
//! appears. Among finitely many subterms, each round then replaces equations by ones between their parts. This needs
//! every binding to be made before the next round starts.

use super::basis::{self, Stop};
use super::decompose::decompose;
use super::selection;
use super::tally::{Reduced, Tally};
use crate::machine::{Block, Machine, Value, attempt, block, items, step};
use crate::table::{Constructor, Theory};
use crate::theory::raise::or_raise;
use crate::theory::{normalize_fully, unify};

static NEXT_ROUND: Block = block!(next_round(returned));
static RESUME: Block = block!(next_round(postponed));
static ROUND: Block = block!(first_try(returned));
static RETRY: Block = block!(round(postponed, patience));

/// The steps for each operand that the first try at a basis gets. It cannot suspend, so to let other branches and
/// speculations have their turn it gives up, and starts again with [`PATIENCE_GROWTH`] times as many.
const FIRST_PATIENCE: usize = 64;
const PATIENCE_GROWTH: usize = 4;
/// More steps than any query takes, and still a [`Value::count`].
const MOST_PATIENCE: usize = usize::MAX >> 4;

/// Solves a list of evaluated pairs.
pub(super) fn solve(machine: &mut Machine, pairs: Value) -> Value {
    let postponed = attempt!(machine, decompose(machine, pairs, Value::nil()), NEXT_ROUND[]);
    next_round(machine, postponed)
}

/// Solves what [`decompose`] has postponed.
fn next_round(machine: &mut Machine, postponed: Value) -> Value {
    if !postponed.is_node() {
        return Value::holds();
    }
    step!(machine, RESUME[postponed]);
    // Bindings may have made parts ground.
    let postponed = attempt!(machine, normalize_fully(machine, postponed), ROUND[]);
    first_try(machine, postponed)
}

fn first_try(machine: &mut Machine, postponed: Value) -> Value {
    round(machine, postponed, Value::count(FIRST_PATIENCE))
}

fn round(machine: &mut Machine, postponed: Value, patience: Value) -> Value {
    step!(machine, RETRY[postponed, patience]);
    let mut pairs: Vec<Value> = items(postponed).collect();
    pairs.reverse();
    let (mut simple, mut hard) = (Vec::new(), Vec::new());
    let mut tallies: Vec<Tally> = Vec::new();
    for pair in pairs {
        let (a, b) = (pair.field(0).resolved(), pair.field(1).resolved());
        if a.is_ground() || b.is_ground() {
            simple.push(pair);
            continue;
        }
        if let Some(operator) = operator_of(pair) {
            let position = tallies.iter().position(|tally| tally.operator == operator).unwrap_or_else(|| {
                tallies.push(Tally::new(operator));
                tallies.len() - 1
            });
            match or_raise!(machine, tallies[position].add(machine, a, b)) {
                Reduced::Identical => continue,
                Reduced::Unsolvable => return Value::FAIL,
                Reduced::Simple(a, b) => {
                    simple.push(machine.pair(a, b));
                    continue;
                }
                Reduced::Counted => {}
            }
        }
        hard.push(pair);
    }
    let outcome = if !simple.is_empty() || hard.is_empty() {
        let (simple, hard) = (machine.list(simple.into_iter()), machine.list(hard.into_iter().rev()));
        decompose(machine, simple, hard)
    } else if let Some(tally) = tallies.into_iter().find(|tally| Some(tally.operator) == operator_of(hard[0])) {
        hard.retain(|&pair| operator_of(pair) != Some(tally.operator));
        let operator = tally.operator;
        let (operands, system) = tally.into_system();
        let steps = patience.as_count().saturating_mul(operands.len());
        let basis = match basis::of(machine, &system, steps, |a, b| selection::may_be_one(operands[a], operands[b])) {
            Ok(basis) => basis,
            Err(Stop::Limit(error)) => return machine.raise(error),
            Err(Stop::OutOfSteps) => {
                let patience = (patience.as_count() * PATIENCE_GROWTH).min(MOST_PATIENCE);
                return round(machine, postponed, Value::count(patience));
            }
        };
        let others = machine.list(hard.iter().copied().rev());
        selection::select(machine, operator, &operands, &basis, others)
    } else {
        let others = machine.list(hard[1..].iter().copied().rev());
        attempt!(machine, unify(machine, hard[0].field(0), hard[0].field(1)), RESUME[others]);
        others
    };
    let postponed = attempt!(machine, outcome, NEXT_ROUND[]);
    next_round(machine, postponed)
}

/// The operator of a postponed pair, if it is of two sums.
fn operator_of(pair: Value) -> Option<&'static Constructor> {
    pair.field(0).resolved().constructor().filter(|head| head.theory == Theory::AssociativeCommutative)
}
