//! Strict equality: both sides reach the same finite, fully defined value, and unknowns get bound.
//!
//! Free constructors and unknowns are dealt with here, and the rest goes to its theory. [`fields`](super::fields) says
//! what `IS_PART` and *handing back* mean.

use super::fields::{FIELDS, FIELDS_OF_PART, VIEWED, detached, hand_back, hand_back_pair, unify_viewed};
use super::normal::{normalize, try_ground};
use super::occurs::{Occurrence, glance, if_plainly_free_of, occurrence};
use super::outermost::may_be_equal;
use super::{associative, associative_commutative, bag, commutative, general};
use crate::ground::equal;
use crate::machine::{Block, Machine, Value, attempt, block, step};
use crate::table::{Constructor, Theory};

static UNIFY: Block = block!(unify(a, b));
static HOLDS: Block = Block::new(0, |_, _, _| Value::holds());
static UNIFY_PART: Block = block!(unify_part(a, b));
static BIND_EVALUATED: Block = block!(bind_evaluated(returned, unknown));

/// The condition `a == b`.
#[inline(always)]
pub fn unify(machine: &mut Machine, a: Value, b: Value) -> Value {
    if a == b && a.is_ground() { Value::holds() } else { unify_different(machine, a, b) }
}

/// Most equations in rules bind an unknown or compare two numbers, which takes no step.
#[inline(never)]
fn unify_different(machine: &mut Machine, a: Value, b: Value) -> Value {
    let (a, b) = (a.followed(), b.followed());
    // With nothing but tail calls, this needs no native frame.
    if a.is_reference() {
        if b.is_ground() && machine.bind_at_once(a, b) {
            return Value::holds();
        }
    } else if b.is_reference() {
        if a.is_ground() && machine.bind_at_once(b, a) {
            return Value::holds();
        }
    } else if a.is_immediate() && b.is_immediate() {
        return Value::holds_if(a == b);
    } else if a.is_node() && b.is_node() && !(a.is_ground() && b.is_ground()) {
        return unify_any::<false>(machine, a, b);
    }
    unify_followed(machine, a, b)
}

#[inline(never)]
fn unify_followed(machine: &mut Machine, a: Value, b: Value) -> Value {
    let (a, b) = (a.resolved(), b.resolved());
    match unify_simply(machine, a, b) {
        Some(outcome) => outcome,
        None if a.is_open() && b.is_unknown() => bind(machine, b, a),
        None if b.is_open() && a.is_unknown() => bind(machine, a, b),
        None => unify_any::<false>(machine, a, b),
    }
}

/// As [`unify`], but it may hand back its work.
#[inline]
pub(super) fn unify_part(machine: &mut Machine, a: Value, b: Value) -> Value {
    if a.is_immediate() && b.is_immediate() { Value::holds_if(a == b) } else { unify_any::<true>(machine, a, b) }
}

fn unify_any<const IS_PART: bool>(machine: &mut Machine, mut a: Value, mut b: Value) -> Value {
    let (restart, next_field) = if IS_PART { (&UNIFY_PART, &FIELDS_OF_PART) } else { (&UNIFY, &FIELDS) };
    loop {
        step!(machine, restart[a, b]);
        // Two nodes of one free constructor are by far the commonest case, so the rest waits until it is ruled out.
        let Some(constructor) = a.shared_constructor(b).filter(|constructor| constructor.theory == Theory::Free) else {
            match unify_unlike::<IS_PART>(machine, a, b) {
                Ok(outcome) => return outcome,
                Err(nodes) => (a, b) = nodes,
            }
            continue;
        };
        let last = constructor.arity() - 1;
        if last == 0 {
            let length: usize;
            (a, b, length) = a.past_common_run(b, constructor);
            machine.charge(length / 4);
            continue;
        }
        for index in 0..last + 1 {
            let (x, y) = (a.field(index).followed(), b.field(index).followed());
            let outcome = match unify_simply(machine, x, y) {
                Some(outcome) => outcome,
                None if index < last => match unify_any::<true>(machine, x, y) {
                    pairs if pairs.is_node() => return hand_back::<IS_PART>(machine, pairs, a, b, index + 1),
                    outcome => outcome,
                },
                None => {
                    (a, b) = (x, y);
                    break;
                }
            };
            if index == last {
                return outcome;
            }
            attempt!(machine, outcome, next_field[a, b, Value::count(index + 1)]);
        }
    }
}

/// The outcome for followed values, unless it takes evaluating or looking into one.
#[inline(always)]
fn unify_simply(machine: &mut Machine, a: Value, b: Value) -> Option<Value> {
    if a.is_ground() {
        if b.is_ground() {
            return Some(Value::holds_if(equal(machine, a, b)));
        }
        b.is_unknown().then(|| machine.bind(b, a))
    } else if !a.is_unknown() {
        None
    } else if b.is_ground() {
        Some(machine.bind(a, b))
    } else {
        b.is_unknown().then(|| if a == b { Value::holds() } else { machine.bind_unknowns(b, a) })
    }
}

/// The outcome, or else the two different nodes of one free constructor that the sides evaluate to.
#[inline(always)]
fn unify_unlike<const IS_PART: bool>(machine: &mut Machine, a: Value, b: Value) -> Result<Value, (Value, Value)> {
    let mut sides = [a.resolved(), b.resolved()];
    for side in &mut sides {
        *side = machine.evaluate(*side);
        if side.is_signal() {
            return Ok(machine.suspend(*side, if IS_PART { &UNIFY_PART } else { &UNIFY }, [a, b]));
        }
    }
    let (a, b) = (sides[0].resolved(), sides[1]);
    if a.is_reference() {
        return Ok(if a == b { Value::holds() } else { bind(machine, a, b) });
    }
    if b.is_reference() {
        return Ok(bind(machine, b, a));
    }
    if a.is_ground() && b.is_ground() {
        return Ok(Value::holds_if(equal(machine, a, b)));
    }
    if a == b {
        let evaluated = normalize(machine, a);
        return Ok(if evaluated.is_signal() { machine.suspend(evaluated, &HOLDS, []) } else { Value::holds() });
    }
    let constructor = if a.is_open() { a } else { b }.node_constructor();
    if constructor.theory != Theory::Free {
        return Ok(unify_algebraic::<IS_PART>(machine, a, b, constructor));
    }
    if a.shared_constructor(b).is_some() { Err((a, b)) } else { Ok(Value::FAIL) }
}

/// At least one side is an open node of `constructor`.
#[inline(never)]
fn unify_algebraic<const IS_PART: bool>(
    machine: &mut Machine,
    a: Value,
    b: Value,
    constructor: &'static Constructor,
) -> Value {
    if ![a, b].iter().all(|side| side.constructor().is_some_and(|head| may_be_equal(head, constructor))) {
        return Value::FAIL;
    }
    let are_open = a.is_open() && b.is_open();
    match constructor.theory {
        Theory::Multiset { .. } | Theory::Set { .. } => bag::unify(machine, a, b, constructor),
        Theory::Commutative { .. } if are_open => unify_open_commutative::<IS_PART>(machine, a, b),
        Theory::Commutative { .. } => commutative::unify(machine, a, b),
        Theory::Associative => associative::unify(machine, a, b),
        Theory::AssociativeCommutative if are_open && IS_PART => hand_back_pair::<IS_PART>(machine, a, b),
        Theory::AssociativeCommutative => associative_commutative::unify(machine, a, b),
        Theory::Ground | Theory::General => general::unify(machine, a, b),
        Theory::Free => unreachable!("`{}` has no equations", constructor.name),
    }
}

/// Two commutative nodes with sums below them are solved as sums are.
fn unify_open_commutative<const IS_PART: bool>(machine: &mut Machine, a: Value, b: Value) -> Value {
    let (a, b) = (try_ground(machine, a), try_ground(machine, b));
    let a = a.resolved();
    if a.is_ground() || b.is_ground() {
        return commutative::unify(machine, a, b);
    }
    if let (Some(left), Some(right)) = (glance(a), glance(b))
        && (left.has_sum || right.has_sum)
    {
        return hand_back_pair::<IS_PART>(machine, a, b);
    }
    let term = detached(machine, a);
    let view = attempt!(machine, commutative::view(machine, b), VIEWED[term]);
    unify_viewed(machine, view, term)
}

/// Binds an unbound unknown to a resolved value other than itself.
#[inline]
fn bind(machine: &mut Machine, unknown: Value, term: Value) -> Value {
    if term.is_reference() {
        return machine.bind_unknowns(term, unknown);
    }
    if let Some(term) = if term.is_ground() { Some(term) } else { if_plainly_free_of(machine, unknown, term) } {
        return machine.bind(unknown, term);
    }
    let term = attempt!(machine, normalize(machine, term), BIND_EVALUATED[unknown]);
    bind_evaluated(machine, term, unknown)
}

#[inline(never)]
fn bind_evaluated(machine: &mut Machine, term: Value, unknown: Value) -> Value {
    let (term, unknown) = (term.resolved(), unknown.followed());
    if !unknown.is_reference() {
        return unify(machine, unknown, term);
    }
    match occurrence(machine, unknown, term) {
        Occurrence::Nowhere => machine.bind(unknown, term),
        _ if bag::is_set_ending_in(term, unknown) => bag::absorb(machine, unknown, term),
        Occurrence::Absorbed => general::imitate(machine, unknown, term),
        Occurrence::Strict => Value::FAIL,
    }
}
