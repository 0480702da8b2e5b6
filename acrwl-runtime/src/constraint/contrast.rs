//! Contrasting two values, left to right and lazily.
//!
//! That gives [`clash`] if they differ for certain, or else the list of pairs that would have to be equal for the
//! values to be. The list is empty if they are.

use crate::Error;
use crate::exchange::{Flattener, cell_tail, is_cell, spine};
use crate::ground::{equal, sorted};
use crate::machine::{Block, Machine, Trial, Value, attempt, block, items, step};
use crate::table::{Constructor, Theory};
use crate::theory::{are_always_equal, cancel, may_be_equal, normalize, normalize_fully, or_raise, try_ground, unify};

static CONTRAST: Block = block!(contrast(a, b, later, open));
static ALGEBRAIC: Block = block!(algebraic_evaluated(returned, later, open));
static EXCEED: Block = block!(exceed(cells, left, pair, later, open));
static EXCEED_BY: Block = block!(exceed_by(returned, rest, left, pair, later, open));
static SIMPLIFY: Block = block!(simplify(returned));

/// The steps that may go into showing that a constraint can no longer be violated.
const TRIAL_FUEL: u64 = 256;

pub(super) fn clash() -> Value {
    Value::holds()
}

pub(super) fn unify_pairs(machine: &mut Machine, pairs: Value) -> Value {
    let pairs: smallvec::SmallVec<[Value; 8]> = items(pairs).collect();
    let [a, b] = [0, 1].map(|side| machine.list(pairs.iter().map(|pair| pair.field(side))));
    unify(machine, a, b)
}

fn push_pair(machine: &mut Machine, a: Value, b: Value, list: Value) -> Value {
    let pair = machine.pair(a, b);
    machine.cons(pair, list)
}

/// Contrasts `a` with `b` and then the `later` pairs. `open` lists those that could not be decided, last first.
pub(super) fn contrast(machine: &mut Machine, mut a: Value, mut b: Value, mut later: Value, mut open: Value) -> Value {
    loop {
        step!(machine, CONTRAST[a, b, later, open]);
        a = attempt!(machine, machine.evaluate(a), CONTRAST[a, b, later, open]);
        b = attempt!(machine, machine.evaluate(b), CONTRAST[a, b, later, open]);
        a = a.resolved();
        if a.is_ground() && b.is_ground() {
            if !equal(machine, a, b) {
                return clash();
            }
        } else if let (Some(left), Some(right)) = (a.constructor(), b.constructor()) {
            if !may_be_equal(left, right) {
                return clash();
            }
            if left.theory != Theory::Free {
                return contrast_algebraic(machine, a, b, later, open);
            }
            later = a.fields().zip(b.fields()).skip(1).rfold(later, |later, (x, y)| push_pair(machine, x, y, later));
            (a, b) = (a.field(0), b.field(0));
            continue;
        } else if a != b {
            open = if a.is_reference() { push_pair(machine, a, b, open) } else { push_pair(machine, b, a, open) };
        }
        if !later.is_node() {
            return contrast_next(machine, later, open);
        }
        (a, b, later) = (later.field(0).field(0), later.field(0).field(1), later.field(1));
    }
}

fn contrast_algebraic(machine: &mut Machine, a: Value, b: Value, later: Value, open: Value) -> Value {
    let (a, b) = (try_ground(machine, a), try_ground(machine, b));
    let pair = machine.pair(a, b);
    let (lazy, ground) = if a.is_ground() { (b, a) } else { (a, b) };
    let is_bag = ground.is_rope() && cell_tail(ground.rope_constructor()).is_some();
    if is_bag {
        exceed(machine, lazy, ground, pair, later, open)
    } else {
        evaluate_algebraic(machine, pair, later, open)
    }
}

/// Looks in `cells` for an element that the ground collection `left` has no room for, since there may be no end to
/// them.
fn exceed(machine: &mut Machine, mut cells: Value, mut left: Value, pair: Value, later: Value, open: Value) -> Value {
    let whole = pair.fields().map(Value::resolved).find(|side| side.is_rope()).unwrap_or(left);
    let cons = whole.rope_constructor();
    loop {
        step!(machine, EXCEED[cells, left, pair, later, open]);
        cells = attempt!(machine, machine.evaluate(cells), EXCEED[cells, left, pair, later, open]);
        if !is_cell(cells, cons) {
            return evaluate_algebraic(machine, pair, later, open);
        }
        let rest = cells.field(1);
        let element = attempt!(machine, normalize(machine, cells.field(0)), EXCEED_BY[rest, left, pair, later, open]);
        let Some(fewer) = without(machine, cons, left, element) else { return clash() };
        (cells, left) = (rest, fewer);
    }
}

fn exceed_by(
    machine: &mut Machine,
    element: Value,
    rest: Value,
    left: Value,
    pair: Value,
    later: Value,
    open: Value,
) -> Value {
    let whole = pair.fields().map(Value::resolved).find(|side| side.is_rope()).unwrap_or(left);
    without(machine, whole.rope_constructor(), left, element)
        .map_or(clash(), |left| exceed(machine, rest, left, pair, later, open))
}

/// The room that is left in a ground collection once an evaluated element has taken its place, if it may have one.
fn without(machine: &mut Machine, cons: &'static Constructor, room: Value, element: Value) -> Option<Value> {
    match cons.theory {
        _ if !element.is_ground() => sorted::is_filled(room, cons).then_some(room),
        Theory::Set { .. } => sorted::search(machine, room, element).ok().map(|_| room),
        Theory::Multiset { .. } => sorted::remove(machine, room, cons, element),
        Theory::Free
        | Theory::Commutative { .. }
        | Theory::Associative
        | Theory::AssociativeCommutative
        | Theory::Ground
        | Theory::General => unreachable!("`{}` builds no set or multiset", cons.name),
    }
}

fn evaluate_algebraic(machine: &mut Machine, pair: Value, later: Value, open: Value) -> Value {
    let pair = attempt!(machine, normalize_fully(machine, pair), ALGEBRAIC[later, open]);
    algebraic_evaluated(machine, pair, later, open)
}

fn algebraic_evaluated(machine: &mut Machine, pair: Value, later: Value, open: Value) -> Value {
    if pair.is_ground() {
        return contrast(machine, pair.field(0), pair.field(1), later, open);
    }
    let open = machine.cons(pair, open);
    contrast_next(machine, later, open)
}

pub(super) fn contrast_next(machine: &mut Machine, later: Value, open: Value) -> Value {
    if later.is_node() {
        return contrast(machine, later.field(0).field(0), later.field(0).field(1), later.field(1), open);
    }
    if !open.is_node() {
        return open;
    }
    let (a, b) = (open.field(0).field(0), open.field(0).field(1));
    if !open.field(1).is_node() && a.followed().is_unknown() && (b.is_ground() || b.followed().is_unknown()) {
        return if a.followed() == b.followed() { Value::nil() } else { open };
    }
    let open = attempt!(machine, normalize_fully(machine, open), SIMPLIFY[]);
    simplify(machine, open)
}

/// Evaluation may have bound unknowns in the `open` pairs, and algebraic ones may come apart.
fn simplify(machine: &mut Machine, open: Value) -> Value {
    let (mut again, mut kept) = (Value::nil(), Value::nil());
    for pair in items(open) {
        let (a, b) = (pair.field(0).resolved(), pair.field(1).resolved());
        let head = [a, b].iter().find(|side| side.is_open()).map(|side| side.node_constructor());
        let is_algebraic = head.is_some_and(|head| {
            head.theory != Theory::Free
                && [a, b].iter().all(|side| side.constructor().is_some_and(|own| may_be_equal(own, head)))
        });
        if a.is_reference() && a != b {
            let is_repeat = |other: Value| other.field(0) == a && other.field(1) == b;
            if !items(kept).take(16).any(is_repeat) {
                kept = push_pair(machine, a, b, kept);
            }
        } else if !is_algebraic {
            again = push_pair(machine, a, b, again);
        } else {
            let (a, b) = if a.is_open() { (a, b) } else { (b, a) };
            match or_raise!(machine, reduce_algebraic(machine, a, b)) {
                Reduced::Identical => {}
                Reduced::Smaller(a, b) => again = push_pair(machine, a, b, again),
                Reduced::Unchanged => kept = push_pair(machine, a, b, kept),
            }
        }
    }
    if again.is_node() {
        let open = items(kept).fold(Value::nil(), |open, pair| machine.cons(pair, open));
        return contrast_next(machine, again, open);
    }
    // Trials within trials would take exponential time, and are never needed for a right answer.
    let is_entailed = kept.is_node()
        && !machine.is_speculating()
        && machine.trial(TRIAL_FUEL, |machine| unify_pairs(machine, kept)) == Trial::Failed;
    if is_entailed { clash() } else { kept }
}

enum Reduced {
    Identical,
    /// The sides are equal exactly when these are.
    Smaller(Value, Value),
    Unchanged,
}

/// `a` is an open node.
fn reduce_algebraic(machine: &mut Machine, a: Value, b: Value) -> Result<Reduced, Error> {
    let head = a.node_constructor();
    let mut flattener = Flattener::default();
    if flattener.flatten(machine, a)? == flattener.flatten(machine, b)? {
        return Ok(Reduced::Identical);
    }
    match head.theory {
        Theory::Ground | Theory::General if are_always_equal(machine, a, b)? => Ok(Reduced::Identical),
        Theory::Multiset { .. } | Theory::Set { .. } => {
            let ((mut left, left_end), (mut right, right_end)) = (spine(machine, a, head)?, spine(machine, b, head)?);
            let count = left.len();
            if matches!(head.theory, Theory::Multiset { .. }) {
                cancel(machine, &mut left, &mut right)?;
            } else if left_end.is_reference() {
                return Ok(Reduced::Unchanged);
            }
            if let ([x], [y]) = (&left[..], &right[..])
                && left_end == right_end
            {
                return Ok(Reduced::Smaller(*x, *y));
            }
            let mut chain = |elements: &[Value], end: Value| machine.cells(head, elements, end);
            let is_smaller = left.len() < count;
            Ok(if is_smaller {
                Reduced::Smaller(chain(&left, left_end), chain(&right, right_end))
            } else {
                Reduced::Unchanged
            })
        }
        Theory::Free
        | Theory::Commutative { .. }
        | Theory::Associative
        | Theory::AssociativeCommutative
        | Theory::Ground
        | Theory::General => Ok(Reduced::Unchanged),
    }
}
