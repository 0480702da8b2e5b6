//! Where unknowns occur in evaluated terms.

use foldhash::HashSet;
use smallvec::SmallVec;

use crate::Error;
use crate::machine::{Machine, Value, width};
use crate::table::Theory;

/// From here on nodes are remembered, or terms with much sharing would take exponential time.
const NODES_BEFORE_REMEMBERING: usize = 256;

/// Calls `visit` on each occurrence of an unknown, left to right, until it returns `true`. It also learns whether a
/// constructor above could have the unknown equal a term around it. A shared part may be visited only once.
fn any_unknown(machine: &mut Machine, term: Value, mut visit: impl FnMut(Value, bool) -> bool) -> bool {
    let mut pending: SmallVec<[(Value, bool); 16]> = smallvec::smallvec![(term, false)];
    let mut seen: Option<HashSet<(Value, bool)>> = None;
    let mut nodes: usize = 0;
    while let Some((value, is_absorbed)) = pending.pop() {
        let value = value.resolved();
        if value.is_reference() && visit(value, is_absorbed) {
            return true;
        }
        if value.is_open() {
            nodes += 1;
            // Only a node with siblings left can be met again.
            let may_recur = nodes > NODES_BEFORE_REMEMBERING && !pending.is_empty();
            if !may_recur || seen.get_or_insert_default().insert((value, is_absorbed)) {
                let absorbs = value.node_constructor().theory.is_shapeless();
                let open_fields = value.fields().rev().filter(|field| !field.is_ground());
                pending.extend(open_fields.map(|field| (field, is_absorbed || absorbs)));
            }
        }
    }
    machine.charge(nodes / 4);
    false
}

pub(super) enum Occurrence {
    Nowhere,
    /// Only below constructors whose equations may make a term equal to a part of itself.
    Absorbed,
    /// Somewhere that makes the term larger than the unknown.
    Strict,
}

pub(super) fn occurrence(machine: &mut Machine, unknown: Value, term: Value) -> Occurrence {
    let mut found = Occurrence::Nowhere;
    let is_strict = any_unknown(machine, term, |other, is_absorbed| {
        if other == unknown {
            found = Occurrence::Absorbed;
        }
        other == unknown && !is_absorbed
    });
    if is_strict { Occurrence::Strict } else { found }
}

/// The different unknowns of an evaluated term, left to right.
pub(crate) fn unknowns_in(machine: &mut Machine, term: Value) -> SmallVec<[Value; 8]> {
    const FEW: usize = 8;
    let mut unknowns: SmallVec<[Value; 8]> = SmallVec::new();
    let mut later: Option<HashSet<Value>> = None;
    any_unknown(machine, term, |unknown, _| {
        let is_early = unknowns.iter().take(FEW).any(|&known| known == unknown);
        if !is_early && (unknowns.len() < FEW || later.get_or_insert_default().insert(unknown)) {
            unknowns.push(unknown);
        }
        false
    });
    unknowns
}

/// The error for an evaluated value that had to be ground and is not. `what` says which value.
pub(crate) fn why_not_ground(machine: &mut Machine, value: Value, what: &str) -> Error {
    if unknowns_in(machine, value).is_empty() {
        Error::Unsupported(format!("{what} has endlessly many equal forms, so it cannot be compared with others"))
    } else {
        Error::Unbound(format!("{what} must be ground, but holds an unknown"))
    }
}

/// Whether an open node is evaluated and free of `unknown`, as far as `budget` nodes can show.
#[inline]
pub(super) fn is_small_and_free_of(unknown: Value, mut node: Value, budget: &mut u32) -> bool {
    while *budget > 0 {
        *budget -= 1;
        // The last open field is left for the loop, so that a list takes no recursion.
        let mut open = Value::NONE;
        for index in 0..width(node.node_constructor()) {
            if node.field(index).is_ground() {
                continue;
            }
            let field = node.field(index).resolved();
            if !field.is_open() {
                if field == unknown || field.is_thunk() {
                    return false;
                }
                continue;
            }
            if open != Value::NONE && !is_small_and_free_of(unknown, open, budget) {
                return false;
            }
            open = field;
        }
        if open == Value::NONE {
            return true;
        }
        node = open;
    }
    false
}

/// What [`glance`] has seen of a term.
pub(super) struct Glance {
    /// Whether an associative and commutative term is a field of an open node in it.
    pub has_sum: bool,
}

/// `None` unless an open node is evaluated and has few open nodes below it.
pub(super) fn glance(node: Value) -> Option<Glance> {
    const MOST_NODES: u32 = 64;
    let mut glance = Glance { has_sum: false };
    look_below(node, &mut glance, &mut { MOST_NODES }).then_some(glance)
}

/// The `budget` also bounds the depth of the recursion.
fn look_below(node: Value, glance: &mut Glance, budget: &mut u32) -> bool {
    *budget -= 1;
    node.fields().map(Value::resolved).all(|field| {
        if field.is_reference() {
            return field.is_unknown();
        }
        glance.has_sum |= field.constructor().is_some_and(|head| head.theory == Theory::AssociativeCommutative);
        !field.is_open() || *budget > 0 && look_below(field, glance, budget)
    })
}
