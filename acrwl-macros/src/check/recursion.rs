//! Refuses datatypes whose values hold ever larger types, such as `Nest<a>` with a field `Nest<(a, a)>`.

use std::collections::{BTreeMap, BTreeSet};

use proc_macro2::Span;

use crate::diagnostics::Diagnostics;
use crate::model::{Constructor, DatatypeId, Program, Type};

/// A parameter of a datatype.
type Slot = (DatatypeId, usize);

/// A parameter goes into an argument of a field's type, perhaps wrapped in a larger type.
struct Flow {
    from: Slot,
    to: Slot,
    grows: bool,
    constructor: usize,
}

pub fn check(program: &mut Program, errors: &mut Diagnostics) {
    let mut flows: Vec<Flow> = Vec::new();
    for (index, constructor) in program.constructors.iter().enumerate().filter(|(_, it)| span_of(program, it).is_some())
    {
        for field in &constructor.fields {
            parameters(field, &mut |parameter, to, grows| {
                flows.push(Flow { from: (constructor.datatype, parameter), to, grows, constructor: index });
            });
        }
    }
    let mut successors: BTreeMap<Slot, Vec<Slot>> = BTreeMap::new();
    flows.iter().for_each(|flow| successors.entry(flow.from).or_default().push(flow.to));
    let growing = flows.iter().filter(|flow| flow.grows && leads(&successors, flow.to, flow.from));
    for index in growing.map(|flow| flow.constructor).collect::<BTreeSet<usize>>() {
        program.constructors[index].fields.fill(Type::FAULTY);
        let constructor @ Constructor { name, datatype, .. } = &program.constructors[index];
        let Some(span) = span_of(program, constructor) else { continue };
        let datatype = &program.datatype(*datatype).name;
        let message = format!(
            "through `{name}`, a `{datatype}` holds a `{datatype}` of a larger type, and so on without end; Rust has no \
             such type, so let the recursion keep the type arguments as they are"
        );
        errors.report(span, message);
    }
}

/// Where the program declares a constructor, or uses its derived type.
fn span_of(program: &Program, constructor: &Constructor) -> Option<Span> {
    let used = || Some(program.datatype(constructor.datatype).derived.as_ref()?.uses.first()?.extent.last);
    constructor.declaration.as_ref().map(|declaration| declaration.span).or_else(used)
}

/// The parameters in `ty`. Each time that one stands in the argument of a datatype, `flow` hears of it.
fn parameters(ty: &Type, flow: &mut dyn FnMut(usize, Slot, bool)) -> BTreeSet<usize> {
    match ty {
        Type::Parameter(index) if *ty != Type::FAULTY => BTreeSet::from([*index]),
        Type::Data(id, arguments) => {
            let mut all: BTreeSet<usize> = BTreeSet::new();
            for (position, argument) in arguments.iter().enumerate() {
                for parameter in parameters(argument, flow) {
                    flow(parameter, (*id, position), matches!(argument, Type::Data(..)));
                    all.insert(parameter);
                }
            }
            all
        }
        _ => BTreeSet::new(),
    }
}

/// Whether a graph has a path between two vertices, perhaps an empty one.
pub fn leads<V: Copy + Ord>(successors: &BTreeMap<V, Vec<V>>, from: V, to: V) -> bool {
    let (mut pending, mut seen) = (vec![from], BTreeSet::new());
    while let Some(slot) = pending.pop() {
        if seen.insert(slot) {
            pending.extend(successors.get(&slot).into_iter().flatten());
        }
    }
    seen.contains(&to)
}
