//! Functions as data. A function with so many of its arguments is a free constructor applied to those.
//!
//! Any program may make a value of any other's function, and equal values must have one constructor. So these
//! constructors are no statics: each is made on first use, and kept for good. There are finitely many, as with types.

use std::cell::Cell;
use std::hash::{BuildHasher, Hash, Hasher};
use std::sync::{LazyLock, Mutex, PoisonError};
use std::{fmt, ptr};

use foldhash::quality::FixedState;
use foldhash::{HashMap, HashSet};

use super::builtin::FUNCTION_TYPE;
use super::{Constructor, Datatype, Encoded, Function, Notation, Theory, Type, UNTRACKED, Values};

const RECENT_INSTANCES: usize = 32;

/// An untyped constructor, type arguments, and the constructor that has them.
type Instance = (&'static Constructor, &'static Type, &'static Constructor);

thread_local! {
    /// Spares a loop the lock.
    static RECENT: [Cell<Option<Instance>>; RECENT_INSTANCES] = const { [const { Cell::new(None) }; RECENT_INSTANCES] };
}

/// What makes two functions the same. A program has its own copy of each that it did not write.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Identity {
    Own(&'static Function),
    /// The function that only applies this constructor.
    Constructor(&'static Constructor),
    /// A function of the library, by its name and type.
    Library(&'static str),
}

/// A function value as the rules write it.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Written {
    pub identity: Identity,
    /// The number of arguments that it holds.
    pub given: usize,
    /// The type variables that the function must be told.
    pub needed: Vec<usize>,
    /// Those in the types of the arguments that it holds, and not in its own type. Values that differ in them get
    /// different constructors, or `==` would unify terms of different types.
    pub hidden: Vec<usize>,
}

/// What the constructor of a function value stands for.
pub struct FunctionValue {
    pub(crate) function: &'static Function,
    written: Written,
    /// Its type arguments, and the constructor without them. Rule tables and the calculi know no types.
    typed: Option<(&'static Type, &'static Constructor)>,
}

impl FunctionValue {
    pub(crate) fn types(&self) -> &'static Type {
        self.typed.map_or(&UNTRACKED, |(types, _)| types)
    }
}

impl PartialEq for FunctionValue {
    fn eq(&self, other: &Self) -> bool {
        ptr::eq(self, other)
    }
}

impl Eq for FunctionValue {}

impl fmt::Debug for FunctionValue {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.function.fmt(f)
    }
}

impl Constructor {
    /// The untyped constructor of a function value.
    pub(super) fn of_function(function: &'static Function, written: Written) -> &'static Self {
        constructor(FunctionValue { function, written, typed: None })
    }

    #[inline]
    pub(crate) fn function_value(&self) -> Option<&'static FunctionValue> {
        if let Values::Function(value) = self.datatype.values { Some(value) } else { None }
    }

    pub(crate) fn untyped(&'static self) -> &'static Self {
        self.function_value().and_then(|value| value.typed).map_or(self, |(_, untyped)| untyped)
    }

    /// This untyped constructor of a function value with closed type arguments, unless a hidden one is untracked.
    pub(crate) fn with_types(&'static self, types: &'static Type) -> Option<&'static Self> {
        let slot = (self.index as usize).wrapping_add(ptr::from_ref(types).addr() / 8) % RECENT_INSTANCES;
        RECENT.with(|recent| match recent[slot].get() {
            Some((untyped, known, typed)) if untyped == self && ptr::eq(known, types) => Some(typed),
            _ => self.instantiate(types).inspect(|typed| recent[slot].set(Some((self, types, typed)))),
        })
    }

    fn instantiate(&'static self, types: &'static Type) -> Option<&'static Self> {
        let FunctionValue { function, written, .. } = self.function_value()?;
        let argument = |variable: usize| types.arguments().get(variable).unwrap_or(&UNTRACKED);
        if written.hidden.iter().any(|&variable| has_untracked(argument(variable))) {
            return None;
        }
        let relevant = || written.needed.iter().chain(&written.hidden).copied();
        let mut arguments = vec![Type::Int; relevant().max().map_or(0, |last| last + 1)];
        relevant().for_each(|variable| arguments[variable] = *argument(variable));
        let types = Type::apply(&super::builtin::TYPE_ARGUMENTS, &arguments);
        Some(constructor(FunctionValue { function, written: written.clone(), typed: Some((types, self)) }))
    }
}

/// Each type within `ty`, once.
fn parts(ty: &'static Type) -> impl Iterator<Item = &'static Type> {
    let (mut pending, mut seen) = (vec![ty], HashSet::default());
    std::iter::from_fn(move || {
        let ty = pending.pop()?;
        pending.extend(ty.arguments().iter().filter(|part| seen.insert(ptr::from_ref(part.interned()))));
        Some(ty)
    })
}

fn has_untracked(ty: &'static Type) -> bool {
    let is_function = |ty: &Type| matches!(ty, Type::Data(datatype, [_, _]) if **datatype == FUNCTION_TYPE);
    parts(ty).any(|part| part.untracked_size().is_some() && !is_function(part))
}

#[derive(Default)]
struct Registry {
    /// With the address of the interned type arguments.
    constructors: HashMap<(Written, Option<usize>), &'static Constructor>,
    indices: HashSet<u32>,
}

fn constructor(value: FunctionValue) -> &'static Constructor {
    static REGISTRY: LazyLock<Mutex<Registry>> = LazyLock::new(Mutex::default);
    let key = (value.written.clone(), value.typed.map(|(types, _)| ptr::from_ref(types).addr()));
    let mut index = preferred_index(&value);
    let Registry { constructors, indices } = &mut *REGISTRY.lock().unwrap_or_else(PoisonError::into_inner);
    constructors.entry(key).or_insert_with(|| {
        while !indices.insert(index) {
            index += 1;
        }
        let (name, fields) = (value.function.name, Vec::leak(vec![Type::UNTRACKED; value.written.given]));
        let values = Values::Function(Box::leak(Box::new(value)));
        let mutations = Encoded::built_by(Vec::new);
        let datatype = Box::leak(Box::new(Datatype { name: FUNCTION_TYPE.name, values, constructors: &[], mutations }));
        Box::leak(Box::new(Constructor {
            name,
            datatype,
            index,
            fields,
            theory: Theory::Free,
            notation: Notation::Prefix,
        }))
    })
}

/// The index orders the values of a type, so no two may share one. It comes from the names, so that the order does not
/// depend on which queries have run before, unless those are all the same.
fn preferred_index(value: &FunctionValue) -> u32 {
    let mut hasher = FixedState::default().build_hasher();
    (value.function.name, value.written.given).hash(&mut hasher);
    for part in value.typed.into_iter().flat_map(|(types, _)| parts(types)) {
        if let Type::Data(datatype, _) = part {
            datatype.name.hash(&mut hasher)
        } else {
            std::mem::discriminant(part).hash(&mut hasher)
        }
    }
    // The upper half of the indices is room to count up into.
    (hasher.finish() >> 33) as u32
}
