//! Where unknowns occur in evaluated terms.

use foldhash::HashSet;
use smallvec::SmallVec;

use crate::Error;
use crate::machine::{Machine, Value, width};
use crate::table::{Theory, builtin};

/// From here on nodes are remembered, or terms with much sharing would take exponential time.
const NODES_BEFORE_REMEMBERING: usize = 256;

/// A short walk visits at most so many nodes, goes so deep, and leaves so many of them open.
const MOST_WALKED: u32 = 128;
const MOST_DEPTH: u32 = 48;
const MOST_LEFT_OPEN: u32 = 24;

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

/// An open node or its ground form, if a short walk shows it to be evaluated and free of `unknown`.
///
/// A relation builds its output from the top down, in open nodes. Those that have become free of unknowns get their
/// ground forms on the way, so that no later walk comes by them.
#[inline(always)]
pub(super) fn if_plainly_free_of(machine: &mut Machine, unknown: Value, term: Value) -> Option<Value> {
    let (mut rest, mut walk) = (term, Walk { unknown, nodes: MOST_WALKED, open_nodes: MOST_LEFT_OPEN });
    // Looking along a short list again costs less than copying it would, since backtracking often undoes that.
    while rest.node_constructor() == &builtin::CONS && rest.field(0).is_ground() {
        walk.open_nodes = walk.open_nodes.checked_sub(1)?;
        rest = rest.field(1).resolved();
        if !rest.is_open() {
            return (rest != unknown && !rest.is_thunk()).then_some(term);
        }
    }
    let walked = walk.node(machine, rest, 0);
    (walked != Value::NONE).then(|| term.resolved())
}

/// What a short walk may still visit.
struct Walk {
    unknown: Value,
    nodes: u32,
    open_nodes: u32,
}

impl Walk {
    /// The node or its ground form, or [`Value::NONE`] if the walk gives up.
    fn node(&mut self, machine: &mut Machine, node: Value, depth: u32) -> Value {
        if self.nodes == 0 || depth == MOST_DEPTH {
            return Value::NONE;
        }
        self.nodes -= 1;
        let constructor = node.node_constructor();
        let mut is_ground = constructor.theory == Theory::Free;
        for index in 0..width(constructor) {
            if node.field(index).is_ground() {
                continue;
            }
            let mut field = node.field(index).resolved();
            if field.is_open() {
                field = self.node(machine, field, depth + 1);
            }
            if !field.is_ground() {
                if field == Value::NONE || field == self.unknown || field.is_thunk() {
                    return Value::NONE;
                }
                is_ground = false;
            }
        }
        if is_ground {
            let ground = machine.copy_resolved(node);
            return machine.resolve(node, ground);
        }
        if self.open_nodes == 0 {
            return Value::NONE;
        }
        self.open_nodes -= 1;
        node
    }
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
