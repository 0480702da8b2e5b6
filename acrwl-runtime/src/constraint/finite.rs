//! Constraints can rule out every value of an unknown without any one of them failing. Before an answer counts, such
//! unknowns have their values tried.

use smallvec::SmallVec;

use super::few_values::in_answer;
use super::store::Pending;
use crate::machine::{Block, ENTER, Machine, Trial, Value, alternative, attempt, block, is_enumeration, items, step};
use crate::table::{Constructor, Datatype, Notation};
use crate::theory::unknowns_in;

/// Takes a goal and the list of its variables, or two `[]`.
pub(crate) static LABEL: Block = block!(label(goal, variables));
static SPLIT: Block = block!(split_cornered());
static TRY_VALUES: Block = block!(try_values(unknown, values, then));

/// The steps that may go into finding values for cornered unknowns. If they do not suffice, those get bound for good.
const SPLITTING_FUEL: u64 = 1 << 16;
/// So many of an unknown's newest constraints are looked at to see whether they corner it.
const CONSTRAINTS_SEEN: usize = 64;

/// The unknowns on the left of a disequality, each with the constructor that it faces.
fn facing(constraint: Pending) -> impl Iterator<Item = (Value, &'static Constructor)> {
    let pairs: Value = if let Pending::NotEqual(pairs) = constraint { pairs } else { Value::nil() };
    items(pairs).filter_map(|pair| {
        let unknown: Value = pair.field(0).followed();
        Some((unknown.is_reference().then_some(unknown)?, pair.field(1).settled().constructor()?))
    })
}

/// An unknown of a constraint, among its `unknowns`, whose type is seen to have only constants.
fn enumerable(constraint: Pending, unknowns: &[Value]) -> Option<(Value, &'static Datatype)> {
    let typed =
        unknowns.iter().map(|unknown| unknown.followed()).filter_map(|unknown| Some((unknown, unknown.domain()?)));
    typed
        .chain(facing(constraint).map(|(unknown, head)| (unknown, head.datatype)))
        .find(|(_, datatype)| is_enumeration(datatype))
}

/// The datatype of an unknown that has a constraint against each of its constructors. Any other can escape them all.
fn cornered(unknown: Value) -> Option<&'static Datatype> {
    let (mut heads, mut excluded): (SmallVec<[&Constructor; 8]>, SmallVec<[&Constructor; 8]>) = Default::default();
    for constraint in Pending::on(unknown).take(CONSTRAINTS_SEEN) {
        heads.extend(facing(constraint).filter(|faced| faced.0 == unknown).map(|faced| faced.1));
        if let Pending::NotIn(element, collection) = constraint
            && collection.followed() == unknown
        {
            excluded.extend(element.settled().constructor());
        }
    }
    let has_no_element: bool =
        excluded.first().is_some_and(|first| first.datatype.constructors.iter().all(|any| excluded.contains(any)));
    let is_ruled_out = |head: &&Constructor| {
        heads.contains(head) || has_no_element && head.notation != Notation::Prefix && head.arity() > 0
    };
    heads.first().map(|head| head.datatype).filter(|datatype| datatype.constructors.iter().all(is_ruled_out))
}

/// Whether [`label`] must get to see a constraint that has just been posted on these unknowns.
pub(super) fn may_exhaust(constraint: Pending, unknowns: &[Value]) -> bool {
    enumerable(constraint, unknowns).is_some() || unknowns.iter().any(|unknown| cornered(unknown.followed()).is_some())
}

/// The first result of `look` on a constraint for which [`may_exhaust`] held, and its unknowns.
fn find_suspect<T>(machine: &mut Machine, look: impl Fn(Pending, &[Value]) -> Option<T>) -> Option<T> {
    Pending::on(machine.finite_constraints.followed()).find_map(|constraint| {
        let [a, b]: [Value; 2] = constraint.terms();
        let both: Value = machine.pair(a, b);
        look(constraint, &unknowns_in(machine, both))
    })
}

/// Binds, in every way, each constrained unknown that has few values. Fails if the constraints left have no solution.
#[inline]
pub(crate) fn label(machine: &mut Machine, goal: Value, variables: Value) -> Value {
    if machine.has_watched { label_watched(machine, goal, variables) } else { Value::holds() }
}

fn label_watched(machine: &mut Machine, goal: Value, variables: Value) -> Value {
    step!(machine, LABEL[goal, variables]);
    let visible: Option<(Value, Value)> =
        variables.is_node().then(|| in_answer(machine, goal.as_static(), variables)).flatten();
    let found: Option<(Value, Value)> = visible.or_else(|| {
        let (unknown, datatype): (Value, &Datatype) = find_suspect(machine, enumerable)?;
        Some((unknown, machine.most_general_terms(unknown, datatype)))
    });
    let Some((unknown, values)) = found else {
        // A trial first, so that the answer keeps its constraints as they were written.
        return match machine.trial(SPLITTING_FUEL, split_cornered) {
            Trial::Undecided => split_cornered(machine),
            trial => Value::holds_if(trial == Trial::Solved),
        };
    };
    let again: Value = machine.closure(&LABEL, [goal, variables]).value();
    try_values(machine, unknown, values, again)
}

fn split_cornered(machine: &mut Machine) -> Value {
    step!(machine, SPLIT[]);
    let look = |constraint: Pending, unknowns: &[Value]| {
        enumerable(constraint, unknowns)
            .or_else(|| unknowns.iter().find_map(|&unknown| Some((unknown, cornered(unknown)?))))
    };
    let Some((unknown, datatype)) = find_suspect(machine, look) else {
        return Value::holds();
    };
    let (values, again): (Value, Value) =
        (machine.most_general_terms(unknown, datatype), machine.closure(&SPLIT, []).value());
    try_values(machine, unknown, values, again)
}

/// Binds an unknown to each of a list of values, and runs the closure `then`.
fn try_values(machine: &mut Machine, unknown: Value, mut values: Value, then: Value) -> Value {
    while values.is_node() {
        let value: Value = values.field(0);
        let tried = |machine: &mut Machine| {
            attempt!(machine, machine.bind(unknown, value), ENTER[then]);
            machine.enter(then.closure(), Value::NONE)
        };
        values = values.field(1);
        if !values.is_node() {
            return tried(machine);
        }
        alternative!(machine, tried(machine), TRY_VALUES[unknown, values, then]);
    }
    Value::FAIL
}
