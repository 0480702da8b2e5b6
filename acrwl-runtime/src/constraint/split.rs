//! Binding an unknown to each of some cases in turn.

use super::domain::{census, listing, size};
use super::store::constraints_on;
use super::survey::ground_lacked;
use crate::Error;
use crate::exchange::load;
use crate::ground::compare_uncounted;
use crate::machine::{Block, ENTER, Machine, Value, alternative, attempt, block, items, step};
use crate::table::{Size, Theory, Type, builtin};
use crate::theory::{normalize, or_raise, unify};

static FROM_CASE: Block = block!(from_case(unknown, split, index, then));
static WITH_ELEMENTS: Block = block!(with_elements(returned, unknown, then));
static EACH: Block = block!(split_each(unknowns, then));
static SUBSETS: Block = block!(subsets(unknown, elements, chosen, then));

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Split {
    /// Each constructor of its type, on new unknowns.
    Constructors,
    /// Each value in the listing of its type, after the elements that it must hold.
    Listed,
    /// Each set of the elements that it need not lack.
    Subsets,
    /// The empty collection.
    Empty,
}

const SPLITS: [Split; 4] = [Split::Constructors, Split::Listed, Split::Subsets, Split::Empty];

impl Split {
    /// A split that loses no value of an unknown, and that cannot be repeated on its parts for ever; with the number
    /// of values or shapes that this comes to.
    pub fn exhaustive(unknown: Value) -> Option<(Self, usize)> {
        let ty = unknown.own_type();
        let (datatype, census) = (ty.datatype()?, census(ty));
        if let Some(shapes) = census.shapes {
            return Some((Self::Constructors, shapes));
        }
        if builtin::is_collection(datatype) {
            let element = &ty.arguments()[0];
            let Size::Exactly(elements) = size(element) else { return None };
            return match elements - ground_lacked(unknown).len() {
                0 => Some((Self::Empty, 1)),
                allowed => (*datatype == builtin::SET_TYPE && listing(element).is_complete)
                    .then(|| (Self::Subsets, Size::Exactly(allowed).subsets().at_least())),
            };
        }
        let Size::Exactly(count) = census.size else { return None };
        // Without equations at the top, a type with few values holds itself only below a type that gets listed.
        let is_free = datatype.constructors.iter().all(|constructor| constructor.theory == Theory::Free);
        Some((if is_free { Self::Constructors } else { Self::Listed }, count))
    }

    /// Binds an unbound unknown to each case, and runs the closure `then`.
    pub fn run(self, machine: &mut Machine, unknown: Value, then: Value) -> Value {
        from_case(machine, unknown, Value::count(self as usize), Value::count(0), then)
    }
}

/// Splits each in a list of unknowns [exhaustively](Split::exhaustive), and runs the closure `then`.
pub(super) fn split_each(machine: &mut Machine, mut unknowns: Value, then: Value) -> Value {
    while unknowns.is_node() {
        let unknown = unknowns.field(0).followed();
        unknowns = unknowns.field(1);
        // Splitting one may have bound another.
        if let Some((split, _)) = unknown.is_reference().then(|| Split::exhaustive(unknown)).flatten() {
            let next = if unknowns.is_node() { machine.closure(&EACH, [unknowns, then]).value() } else { then };
            return split.run(machine, unknown, next);
        }
    }
    machine.enter(then.closure(), Value::NONE)
}

fn bind_and_go_on(machine: &mut Machine, unknown: Value, value: Value, then: Value) -> Value {
    attempt!(machine, unify(machine, unknown, value), ENTER[then]);
    machine.enter(then.closure(), Value::NONE)
}

fn from_case(machine: &mut Machine, unknown: Value, split: Value, first: Value, then: Value) -> Value {
    let (unknown, kind) = (unknown.followed(), SPLITS[split.as_count()]);
    let ty = unknown.own_type();
    let constructors = ty.datatype().map_or(&[][..], |datatype| datatype.constructors);
    let count = match kind {
        Split::Constructors => constructors.len(),
        Split::Listed => listing(ty).values.len(),
        Split::Empty => return bind_and_go_on(machine, unknown, Value::constant(constructors[0]), then),
        Split::Subsets => {
            let elements = or_raise!(machine, all_listed(machine, &ty.arguments()[0]));
            let elements = attempt!(machine, normalize(machine, elements), WITH_ELEMENTS[unknown, then]);
            return with_elements(machine, elements, unknown, then);
        }
    };
    for index in first.as_count()..count {
        step!(machine, FROM_CASE[unknown, split, Value::count(index), then]);
        let run = |machine: &mut Machine| {
            let case = match kind {
                Split::Listed => Some(or_raise!(machine, listed(machine, unknown, index))),
                _ => constructed(machine, unknown, index),
            };
            case.map_or(Value::FAIL, |value| bind_and_go_on(machine, unknown, value, then))
        };
        if index + 1 == count {
            return run(machine);
        }
        alternative!(machine, run(machine), FROM_CASE[unknown, split, Value::count(index + 1), then]);
    }
    Value::FAIL
}

/// The constructor at `index` on new unknowns, unless a field has a type without values.
fn constructed(machine: &mut Machine, unknown: Value, index: usize) -> Option<Value> {
    let whole = unknown.own_type();
    let constructor = whole.datatype()?.constructors[index];
    let builds_any = constructor.fields.iter().all(|field| size(field.within(whole)) != Size::Exactly(0));
    builds_any.then(|| machine.most_general(unknown, constructor))
}

fn listed(machine: &mut Machine, unknown: Value, index: usize) -> Result<Value, Error> {
    let term = &listing(unknown.own_type()).values[index];
    machine.charge(term.symbols.len() / 4);
    let rest = load(machine, term, &mut Vec::new())?;
    let held = constraints_on(unknown).filter_map(|constraint| constraint.held_by(unknown));
    Ok(held.fold(rest, |rest, element| machine.cons(element, rest)))
}

fn all_listed(machine: &mut Machine, ty: &'static Type) -> Result<Value, Error> {
    let terms = &listing(ty).values;
    machine.charge(terms.len());
    let values: Vec<Value> = terms.iter().map(|term| load(machine, term, &mut Vec::new())).collect::<Result<_, _>>()?;
    Ok(machine.list(values.into_iter()))
}

/// `elements` is the ground list of all values that the unknown set could hold.
fn with_elements(machine: &mut Machine, elements: Value, unknown: Value, then: Value) -> Value {
    let lacked = ground_lacked(unknown.followed());
    let is_allowed = |element: &Value| lacked.binary_search_by(|&other| compare_uncounted(other, *element)).is_err();
    let last_first = items(elements).filter(is_allowed);
    let allowed = last_first.fold(Value::nil(), |list, element| machine.cons(element, list));
    subsets(machine, unknown, allowed, Value::constant(&builtin::EMPTY_SET), then)
}

/// Binds the unknown to `chosen` with each subset of the `elements` added.
fn subsets(machine: &mut Machine, unknown: Value, mut elements: Value, mut chosen: Value, then: Value) -> Value {
    while elements.is_node() {
        step!(machine, SUBSETS[unknown, elements, chosen, then]);
        let larger = machine.construct_algebraic(&builtin::SET, [elements.field(0), chosen]);
        elements = elements.field(1);
        alternative!(machine, subsets(machine, unknown, elements, chosen, then), SUBSETS[unknown, elements, larger, then]);
        chosen = larger;
    }
    bind_and_go_on(machine, unknown, chosen, then)
}
