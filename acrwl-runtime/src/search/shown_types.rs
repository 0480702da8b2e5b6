//! Type arguments for a caller that has none, read off its ground arguments. What those do not show is untracked.

use crate::table::builtin::{FUNCTION_TYPE, TYPE_ARGUMENTS};
use crate::table::{Datatype, Type, UNTRACKED};
use crate::term::{Symbol, Term};

/// Types are followed so deep.
const DEEPEST: usize = 64;

/// What is known of one type.
#[derive(Default)]
struct Slot {
    /// Its outermost part, without any arguments.
    head: Option<Type>,
    arguments: Vec<usize>,
}

struct Slots(Vec<Slot>);

/// The type arguments under which `arguments` have the types of `parameters`.
pub(super) fn shown_types(parameters: &[Type], arguments: &[Term]) -> &'static Type {
    // With no argument at all, types in terms of these would pass for closed.
    let root = Slot { head: Some(Type::Data(&TYPE_ARGUMENTS, &[])), arguments: vec![1] };
    let mut slots = Slots(vec![root, Slot::default()]);
    for (parameter, argument) in parameters.iter().zip(arguments) {
        let mut expected = vec![slots.instance(parameter, 0)];
        for symbol in &argument.symbols {
            let slot = expected.pop().expect("a term has a symbol for each field");
            slots.0[slot].head = match symbol {
                Symbol::Int(_) => Some(Type::Int),
                Symbol::Char(_) => Some(Type::Char),
                Symbol::Str(_) => Some(Type::Str),
                Symbol::Opaque(_) => Some(Type::OPAQUE),
                Symbol::Apply(constructor) => {
                    let datatype = constructor.function_value().map_or(constructor.datatype, |_| &FUNCTION_TYPE);
                    expected.extend(constructor.fields.iter().rev().map(|field| slots.instance(field, slot)));
                    Some(Type::Data(datatype, &[]))
                }
                Symbol::Unknown(_) | Symbol::Bottom => continue,
            };
        }
    }
    slots.closed(0, DEEPEST)
}

impl Slots {
    fn add(&mut self, slot: Slot) -> usize {
        self.0.push(slot);
        self.0.len() - 1
    }

    /// The slot for a type whose parameters are the arguments of `whole`.
    fn instance(&mut self, ty: &Type, whole: usize) -> usize {
        if let Type::Parameter(index) = *ty {
            while self.0[whole].arguments.len() <= index {
                let argument = self.add(Slot::default());
                self.0[whole].arguments.push(argument);
            }
            return self.0[whole].arguments[index];
        }
        let arguments = ty.arguments().iter().map(|argument| self.instance(argument, whole)).collect();
        self.add(Slot { head: None, arguments })
    }

    fn closed(&self, slot: usize, depth: usize) -> &'static Type {
        match self.0[slot].head.filter(|_| depth > 0) {
            None => &UNTRACKED,
            Some(Type::Data(datatype, _)) => {
                let mut arguments: Vec<Type> =
                    self.0[slot].arguments.iter().map(|&argument| *self.closed(argument, depth - 1)).collect();
                arguments.resize(arguments.len().max(parameters_of(datatype)), UNTRACKED);
                Type::apply(datatype, &arguments)
            }
            Some(atomic) => atomic.interned(),
        }
    }
}

/// The number of its parameters, up to the last that a field mentions.
fn parameters_of(datatype: &Datatype) -> usize {
    fn mentioned(ty: &Type) -> usize {
        if let Type::Parameter(index) = ty {
            index + 1
        } else {
            ty.arguments().iter().map(mentioned).max().unwrap_or(0)
        }
    }
    datatype.constructors.iter().flat_map(|constructor| constructor.fields).map(mentioned).max().unwrap_or(0)
}
