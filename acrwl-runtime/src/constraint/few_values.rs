//! Finding, by the types of a goal's variables, the constrained unknowns in an answer that have few values.

use std::rc::Rc;

use foldhash::HashSet;

use super::store::Pending;
use crate::exchange::{cell_tail, written_fields};
use crate::machine::{Machine, Value, is_enumeration, items};
use crate::table::{Constructor, Datatype, Goal, Theory, Type, builtin};
use crate::theory::unknowns_in;

/// Types nested deeper than this count as endless.
const DEEPEST_FINITE: usize = 6;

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

/// The list of all subsets of an enumeration that an unknown set may still be, if it has as many constraints.
fn subsets(machine: &mut Machine, unknown: Value, ty: &Instance) -> Option<Value> {
    let elements: &Datatype = ty.arguments.first()?.as_ref()?.datatype;
    if *ty.datatype != builtin::SET_TYPE || !is_enumeration(elements) {
        return None;
    }
    let excluded = Pending::on(unknown).filter_map(|constraint| match constraint {
        Pending::NotIn(element, _) => element.settled().constructor(),
        _ => None,
    });
    let excluded: Vec<&Constructor> = excluded.collect();
    let free: Vec<&'static Constructor> =
        elements.constructors.iter().copied().filter(|constant| !excluded.contains(constant)).collect();
    let disequalities: usize =
        Pending::on(unknown).filter(|constraint| matches!(constraint, Pending::NotEqual(_))).count();
    if disequalities.checked_ilog2()? < free.len() as u32 {
        return None;
    }
    let mut sets: Vec<Value> = vec![Value::constant(&builtin::EMPTY_SET)];
    for constant in free {
        let element: Value = machine.apply(constant, &[]);
        for index in 0..sets.len() {
            sets.push(machine.construct_algebraic(&builtin::SET, [element, sets[index]]));
        }
    }
    Some(machine.list(sets.into_iter()))
}

/// A constrained unknown in an answer whose type has only constants, or no more values than it has constraints; and a
/// list of terms that cover its values.
pub(super) fn in_answer(machine: &mut Machine, goal: &Goal, variables: Value) -> Option<(Value, Value)> {
    unknowns_in(machine, variables).iter().find(|unknown| unknown.is_watched())?;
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
                return Some((value, machine.most_general_terms(value, ty.datatype)));
            }
            if let Some(sets) = subsets(machine, value, &ty) {
                return Some((value, sets));
            }
            continue;
        }
        let constructor: &Constructor = value.node_constructor();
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
