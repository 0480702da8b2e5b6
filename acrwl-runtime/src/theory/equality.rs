//! Strict equality: both sides reach the same finite, fully defined value, and unknowns get bound.

use super::normal::normalize;
use super::occurs::{Occurrence, is_small_and_free_of, occurrence};
use super::view::may_be_equal;
use super::{associative, associative_commutative, bag, commutative, general};
use crate::ground::equal_counted;
use crate::machine::{Block, Machine, Value, attempt, block, step};
use crate::table::{Constructor, Theory};

pub(crate) static UNIFY: Block = block!(unify(a, b));
static HOLDS: Block = Block::new(0, |_, _, _| Value::holds());
static FIELDS: Block = block!(fields(a, b, from));
static BIND_EVALUATED: Block = block!(bind_evaluated(returned, unknown));
pub(super) static VIEWED: Block = block!(unify_viewed(returned, term));

/// Open terms up to this many nodes are bound as they stand.
const SMALL_TERM: u32 = 24;

/// The condition `a == b`.
#[inline]
pub fn unify(machine: &mut Machine, a: Value, b: Value) -> Value {
    if a.is_immediate() && b.is_immediate() { Value::holds_if(a == b) } else { unify_any(machine, a, b) }
}

/// `false` if `a == b` must fail, as seen from their outermost constructors and those fields that are single words.
#[inline(always)]
pub fn may_unify(a: Value, b: Value) -> bool {
    let (a, b): (Value, Value) = (a.followed(), b.followed());
    if a.is_node() && b.is_node() { may_unify_nodes(a, b) } else { a == b || !a.is_immediate() || !b.is_immediate() }
}

#[inline]
fn may_unify_nodes(a: Value, b: Value) -> bool {
    let Some(constructor) = a.shared_constructor(b).filter(|constructor| constructor.theory == Theory::Free) else {
        return true;
    };
    (0..constructor.arity()).all(|index| {
        let x: Value = a.field(index).followed();
        !x.is_immediate() || {
            let y: Value = b.field(index).followed();
            x == y || y.is_reference() || y.is_open()
        }
    })
}

fn unify_any(machine: &mut Machine, mut a: Value, mut b: Value) -> Value {
    loop {
        step!(machine, UNIFY[a, b]);
        // Two nodes of one free constructor are by far the commonest case, so the rest waits until it is ruled out.
        let Some(constructor) = a.shared_constructor(b).filter(|constructor| constructor.theory == Theory::Free) else {
            match unify_unlike(machine, a, b) {
                Ok(outcome) => return outcome,
                Err(nodes) => (a, b) = nodes,
            }
            continue;
        };
        let last: usize = constructor.arity() - 1;
        if last == 0 {
            let length: usize;
            (a, b, length) = a.past_common_run(b, constructor);
            machine.charge(length / 4);
            continue;
        }
        for index in 0..=last {
            let (x, y): (Value, Value) = (a.field(index).followed(), b.field(index).followed());
            let outcome: Value = match unify_simply(machine, x, y) {
                Some(outcome) => outcome,
                None if index < last => unify_any(machine, x, y),
                None => {
                    (a, b) = (x, y);
                    break;
                }
            };
            if index == last {
                return outcome;
            }
            attempt!(machine, outcome, FIELDS[a, b, Value::count(index + 1)]);
        }
    }
}

/// The outcome for followed values, unless it takes evaluating or looking into one.
#[inline(always)]
fn unify_simply(machine: &mut Machine, a: Value, b: Value) -> Option<Value> {
    if a.is_ground() {
        if b.is_ground() {
            return Some(Value::holds_if(equal_counted(machine, a, b)));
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
fn unify_unlike(machine: &mut Machine, a: Value, b: Value) -> Result<Value, (Value, Value)> {
    let mut sides: [Value; 2] = [a.settled(), b.settled()];
    for side in &mut sides {
        *side = machine.evaluate(*side);
        if side.is_signal() {
            return Ok(machine.suspend(*side, &UNIFY, [a, b]));
        }
    }
    let (a, b): (Value, Value) = (sides[0].settled(), sides[1]);
    if a.is_reference() {
        return Ok(if a == b { Value::holds() } else { bind(machine, a, b) });
    }
    if b.is_reference() {
        return Ok(bind(machine, b, a));
    }
    if a.is_ground() && b.is_ground() {
        return Ok(Value::holds_if(equal_counted(machine, a, b)));
    }
    if a == b {
        let evaluated: Value = normalize(machine, a);
        return Ok(if evaluated.is_signal() { machine.suspend(evaluated, &HOLDS, []) } else { Value::holds() });
    }
    let constructor: &'static Constructor = if a.is_open() { a } else { b }.node_constructor();
    if constructor.theory != Theory::Free {
        return Ok(unify_algebraic(machine, a, b, constructor));
    }
    if a.shared_constructor(b).is_some() { Err((a, b)) } else { Ok(Value::FAIL) }
}

/// Unifies the fields of two nodes as they stand. Neither is an algebraic node that something else can reach.
fn fields(machine: &mut Machine, a: Value, b: Value, from: Value) -> Value {
    let Some(last) = a.fields().len().checked_sub(1) else {
        return Value::holds();
    };
    for index in from.as_count()..last {
        attempt!(machine, unify(machine, a.field(index), b.field(index)), FIELDS[a, b, Value::count(index + 1)]);
    }
    unify(machine, a.field(last), b.field(last))
}

/// Unifies the fields of a view with those of `term`, which must come from [`detached`].
pub(super) fn unify_viewed(machine: &mut Machine, view: Value, term: Value) -> Value {
    fields(machine, term, view, Value::count(0))
}

/// A copy of an open algebraic node that never gets a ground form, so that its fields stay where they are.
pub(super) fn detached(machine: &mut Machine, node: Value) -> Value {
    let fields: smallvec::SmallVec<[Value; 8]> = node.fields().collect();
    machine.apply(node.node_constructor(), &fields)
}

/// At least one side is an open node of `constructor`.
#[inline(never)]
fn unify_algebraic(machine: &mut Machine, a: Value, b: Value, constructor: &'static Constructor) -> Value {
    if ![a, b].iter().all(|side| side.constructor().is_some_and(|head| may_be_equal(head, constructor))) {
        return Value::FAIL;
    }
    match constructor.theory {
        Theory::Multiset { .. } | Theory::Set { .. } => bag::unify(machine, a, b, constructor),
        Theory::Commutative { .. } => commutative::unify(machine, a, b),
        Theory::Associative => associative::unify(machine, a, b),
        Theory::AssociativeCommutative => associative_commutative::unify(machine, a, b),
        Theory::Free | Theory::Ground | Theory::General => general::unify(machine, a, b),
    }
}

/// Binds an unbound unknown to a settled value other than itself.
#[inline]
fn bind(machine: &mut Machine, unknown: Value, term: Value) -> Value {
    if term.is_reference() {
        return machine.bind_unknowns(term, unknown);
    }
    if term.is_ground() || is_small_and_free_of(unknown, term, &mut { SMALL_TERM }) {
        return machine.bind(unknown, term);
    }
    let term: Value = attempt!(machine, normalize(machine, term), BIND_EVALUATED[unknown]);
    bind_evaluated(machine, term, unknown)
}

#[inline(never)]
fn bind_evaluated(machine: &mut Machine, term: Value, unknown: Value) -> Value {
    let (term, unknown): (Value, Value) = (term.settled(), unknown.followed());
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

/// Defines `unify(machine, a, b)`, which evaluates both sides fully. It compares them if they are ground, and otherwise
/// calls `$solve(machine, open, other)`, where `other` is the ground one if there is one.
macro_rules! unify_evaluated_by {
    ($solve:ident) => {
        static LEFT_EVALUATED: $crate::machine::Block = $crate::machine::block!(left_evaluated(returned, b));
        static BOTH_EVALUATED: $crate::machine::Block = $crate::machine::block!(both_evaluated(returned, a));

        pub(in crate::theory) fn unify(machine: &mut Machine, a: Value, b: Value) -> Value {
            let a: Value = attempt!(machine, $crate::theory::normalize_fully(machine, a), LEFT_EVALUATED[b]);
            left_evaluated(machine, a, b)
        }

        fn left_evaluated(machine: &mut Machine, a: Value, b: Value) -> Value {
            let b: Value = attempt!(machine, $crate::theory::normalize_fully(machine, b), BOTH_EVALUATED[a]);
            both_evaluated(machine, b, a)
        }

        fn both_evaluated(machine: &mut Machine, b: Value, a: Value) -> Value {
            let (a, b): (Value, Value) = (a.settled(), b.settled());
            match (a.is_ground(), b.is_ground()) {
                (true, true) => Value::holds_if($crate::ground::equal_counted(machine, a, b)),
                (true, false) => $solve(machine, b, a),
                _ => $solve(machine, a, b),
            }
        }
    };
}

pub(super) use unify_evaluated_by;
