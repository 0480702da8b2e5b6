//! Trying the values of constrained unknowns that have few, since their constraints could rule out all of them.

use std::rc::Rc;

use foldhash::HashSet;

use super::store::Pending;
use crate::exchange::{cell_tail, written_fields};
use crate::machine::{Block, Machine, Value, alternative, attempt, block, is_enumeration, items, step};
use crate::table::{Datatype, Goal, Theory, Type};
use crate::theory::unknowns_in;

/// Takes a goal and the list of its variables, or two `[]`.
pub(crate) static LABEL: Block = block!(label(goal, variables));
static TRY_VALUES: Block = block!(try_values(unknown, datatype, index, goal, variables));

/// Types nested deeper than this count as endless.
const DEEPEST_FINITE: usize = 6;

/// An unknown of a constraint, among its `unknowns`, whose type is seen to have only constants.
pub(super) fn enumerable_in(constraint: Pending, unknowns: &[Value]) -> Option<(Value, &'static Datatype)> {
    let typed = unknowns.iter().filter_map(|&unknown| Some((unknown, unknown.domain()?)));
    let pairs: Value = if let Pending::NotEqual(pairs) = constraint { pairs } else { Value::nil() };
    let facing = items(pairs).filter_map(|pair| {
        let unknown: Value = pair.field(0).followed();
        Some((unknown.is_reference().then_some(unknown)?, pair.field(1).settled().constructor()?.datatype))
    });
    typed.chain(facing).find(|(_, datatype)| is_enumeration(datatype))
}

/// Binds, in every way, each constrained unknown that has few values.
pub(crate) fn label(machine: &mut Machine, goal: Value, variables: Value) -> Value {
    step!(machine, LABEL[goal, variables]);
    let mut found: Option<(Value, &'static Datatype)> = None;
    if machine.has_watched && variables.is_node() {
        found = in_answer(machine, goal.as_static(), variables);
    }
    for constraint in Pending::on(machine.finite_constraints.followed()) {
        if found.is_some() {
            break;
        }
        let [a, b]: [Value; 2] = constraint.terms();
        let both: Value = machine.pair(a, b);
        found = enumerable_in(constraint, &unknowns_in(machine, both));
    }
    found.map_or(Value::holds(), |(unknown, datatype)| {
        try_values(machine, unknown, Value::of_static(datatype), Value::count(0), goal, variables)
    })
}

fn try_values(
    machine: &mut Machine,
    unknown: Value,
    datatype: Value,
    index: Value,
    goal: Value,
    variables: Value,
) -> Value {
    for &constructor in &datatype.as_static::<Datatype>().constructors[index.as_count()..] {
        let tried = |machine: &mut Machine| {
            let value: Value = machine.most_general(constructor);
            attempt!(machine, machine.bind(unknown, value), LABEL[goal, variables]);
            label(machine, goal, variables)
        };
        let next: Value = Value::count(constructor.index as usize + 1);
        if next.as_count() == constructor.datatype.constructors.len() {
            return tried(machine);
        }
        alternative!(machine, tried(machine), TRY_VALUES[unknown, datatype, next, goal, variables]);
    }
    Value::FAIL
}

/// A datatype with its arguments; `None` stands for a type without constructors.
struct Instance {
    datatype: &'static Datatype,
    arguments: Vec<Option<Rc<Instance>>>,
}

fn instance(ty: &Type, arguments: &[Option<Rc<Instance>>]) -> Option<Rc<Instance>> {
    match ty {
        Type::Int | Type::Str => None,
        Type::Parameter(index) => arguments.get(*index)?.clone(),
        Type::Data(datatype, parts) => Some(Rc::new(Instance {
            datatype,
            arguments: parts.iter().map(|part| instance(part, arguments)).collect(),
        })),
    }
}

/// How many values a type has, if that is seen to be at most `most`.
fn cardinality(ty: &Instance, most: usize, depth: usize) -> Option<usize> {
    let mut total: usize = 0;
    for constructor in ty.datatype.constructors {
        let mut product: usize = 1;
        for field in constructor.fields {
            let field: Rc<Instance> = instance(field, &ty.arguments).filter(|_| depth < DEEPEST_FINITE)?;
            product = product.checked_mul(cardinality(&field, most, depth + 1)?)?;
        }
        // Equations may make all of these one value.
        total = total.checked_add(if constructor.theory == Theory::Free { product } else { 1 })?;
    }
    (1..=most).contains(&total).then_some(total)
}

/// A constrained unknown in an answer whose type has only constants, or no more values than it has constraints.
fn in_answer(machine: &mut Machine, goal: &Goal, variables: Value) -> Option<(Value, &'static Datatype)> {
    let mut pending: Vec<(Value, Option<Rc<Instance>>)> =
        items(variables).zip(goal.variables).map(|(value, (_, ty))| (value, instance(ty, &[]))).collect();
    pending.reverse();
    let mut seen: HashSet<Value> = HashSet::default();
    while let Some((value, ty)) = pending.pop() {
        let value: Value = value.settled();
        let Some(ty) = ty.filter(|_| !value.is_ground() && seen.insert(value)) else { continue };
        machine.charge(1);
        if value.is_reference() {
            let constraints: usize = Pending::on(value).count();
            if constraints > 0 && (is_enumeration(ty.datatype) || cardinality(&ty, constraints, 0).is_some()) {
                return Some((value, ty.datatype));
            }
            continue;
        }
        let constructor: &crate::table::Constructor = value.node_constructor();
        let mut fields: smallvec::SmallVec<[Value; 4]> = value.fields().collect();
        if let Some(tail) = cell_tail(constructor) {
            fields = written_fields(value.field(0), constructor);
            fields.insert(tail, value.field(1));
        }
        let types = constructor.fields.iter().map(|field| instance(field, &ty.arguments));
        pending.extend(fields.into_iter().zip(types).rev());
    }
    None
}
