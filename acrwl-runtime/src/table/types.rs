//! Types at run time, and how their parameters are filled in.
//!
//! A type without parameters is *closed*. Every unknown has a closed type. Those that no static spells out are made
//! here and kept for good. A program can ask for only finitely many: a datatype never grows its arguments, and a
//! function that does so cuts them off at a fixed depth.

use std::cell::Cell;
use std::ptr;
use std::sync::{LazyLock, Mutex, MutexGuard, PoisonError};

use foldhash::HashMap;

use super::builtin::{OPAQUE_TYPE, UNTRACKED_EMPTY, UNTRACKED_ENDLESS, UNTRACKED_TYPES};
use super::{Datatype, Size, Type, Values};

/// [`Type::UNTRACKED`], with an address.
pub(crate) static UNTRACKED: Type = Type::UNTRACKED;

const RECENT_INSTANCES: usize = 64;

/// A type with parameters, the type whose arguments fill them, and the outcome.
type Instance = [&'static Type; 3];

thread_local! {
    /// Spares a loop the lock.
    static RECENT: [Cell<Option<Instance>>; RECENT_INSTANCES] = const { [const { Cell::new(None) }; RECENT_INSTANCES] };
}

impl Type {
    /// Stands for a type about which nothing is known.
    pub const UNTRACKED: Self = Self::Data(&UNTRACKED_TYPES[0], &[]);
    /// Stands for any opaque type.
    pub(crate) const OPAQUE: Self = Self::Data(&OPAQUE_TYPE, &[]);

    /// Stands for any type of this size. There are finitely many such, so a number is kept only as a small lower bound.
    pub(crate) fn untracked(size: Size) -> Self {
        let datatype = match size {
            Size::Exactly(0) => &UNTRACKED_EMPTY,
            Size::Exactly(count) | Size::AtLeast(count) => &UNTRACKED_TYPES[count.min(UNTRACKED_TYPES.len() - 1)],
            Size::Endless => &UNTRACKED_ENDLESS,
        };
        Self::Data(datatype, &[])
    }

    /// What is known of its size, if it is untracked.
    pub(crate) fn untracked_size(&self) -> Option<Size> {
        if let Self::Data(Datatype { values: Values::Untracked(size), .. }, _) = self { Some(*size) } else { None }
    }

    /// The datatype, if constructors build its values.
    pub(crate) fn datatype(&self) -> Option<&'static Datatype> {
        if let Self::Data(datatype @ Datatype { values: Values::Constructed, .. }, _) = self {
            Some(datatype)
        } else {
            None
        }
    }

    /// Whether it is taken to have endlessly many values, none of which has parts.
    #[inline]
    pub(crate) fn is_atomic(&self) -> bool {
        matches!(self, Self::Int | Self::Char | Self::Str | Self::Data(Datatype { values: Values::Opaque, .. }, _))
    }

    #[inline(always)]
    pub(crate) const fn arguments(&self) -> &'static [Self] {
        if let Self::Data(_, arguments) = self { arguments } else { &[] }
    }

    /// This type with the arguments of the closed type `whole` for its parameters. Those of an untracked type are
    /// untracked.
    #[inline(always)]
    pub(crate) fn within(&'static self, whole: &'static Self) -> &'static Self {
        let is_in_place = |(index, argument): (usize, &Self)| matches!(argument, Self::Parameter(own) if *own == index);
        match (self, whole) {
            (Self::Parameter(index), _) => whole.arguments().get(*index).unwrap_or(&UNTRACKED),
            (Self::Int | Self::Char | Self::Str | Self::Data(_, []), _) => self,
            (_, Self::Data(Datatype { values: Values::Constructed, .. }, [])) => self,
            (Self::Data(own, arguments), Self::Data(datatype, _))
                if own == datatype && arguments.iter().enumerate().all(is_in_place) =>
            {
                whole
            }
            (Self::Data(..), _) => instantiate(self, whole),
        }
    }

    /// The one copy of a closed type that all equal types share, so that its address identifies it.
    pub(crate) fn interned(&self) -> &'static Self {
        Interner::lock().intern(self, &[])
    }

    /// A datatype applied to closed types.
    pub(crate) fn apply(datatype: &'static Datatype, arguments: &[Self]) -> &'static Self {
        Interner::lock().apply(datatype, arguments, &[])
    }
}

#[inline(never)]
fn instantiate(open: &'static Type, whole: &'static Type) -> &'static Type {
    let slot = (address(open) / 8 + address(whole) / 8 * 5) % RECENT_INSTANCES;
    RECENT.with(|recent| match recent[slot].get() {
        Some([known, known_whole, closed]) if ptr::eq(known, open) && ptr::eq(known_whole, whole) => closed,
        _ => {
            let closed = Interner::lock().intern(open, whole.arguments());
            recent[slot].set(Some([open, whole, closed]));
            closed
        }
    })
}

fn address<T>(item: &T) -> usize {
    ptr::from_ref(item).addr()
}

/// Tells closed types apart without looking into their arguments. Equal types may have different keys.
#[derive(PartialEq, Eq, Hash)]
enum Key {
    Int,
    Char,
    Str,
    Data { datatype: usize, arguments: usize, count: usize },
}

#[derive(Default)]
struct Interner {
    by_key: HashMap<Key, &'static Type>,
    /// By the addresses of the datatype and of the interned arguments.
    by_parts: HashMap<Vec<usize>, &'static Type>,
}

impl Interner {
    fn lock() -> MutexGuard<'static, Self> {
        static INTERNER: LazyLock<Mutex<Interner>> = LazyLock::new(Mutex::default);
        INTERNER.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// It recurses only as deep as a static is nested, since any other type is found by its key.
    fn intern(&mut self, ty: &Type, parameters: &[Type]) -> &'static Type {
        let key = match *ty {
            Type::Parameter(index) => return self.intern(parameters.get(index).unwrap_or(&UNTRACKED), &[]),
            Type::Data(datatype, arguments) => {
                let known = self.by_key.get(&data_key(datatype, arguments)).copied();
                return known.unwrap_or_else(|| self.apply(datatype, arguments, parameters));
            }
            Type::Int => Key::Int,
            Type::Char => Key::Char,
            Type::Str => Key::Str,
        };
        self.by_key.entry(key).or_insert_with(|| Box::leak(Box::new(*ty)))
    }

    fn apply(&mut self, datatype: &'static Datatype, arguments: &[Type], parameters: &[Type]) -> &'static Type {
        let arguments: Vec<&Type> = arguments.iter().map(|argument| self.intern(argument, parameters)).collect();
        let parts = arguments.iter().map(|argument| address(*argument)).chain([address(datatype)]).collect();
        self.by_parts.entry(parts).or_insert_with(|| {
            let arguments = Vec::leak(arguments.into_iter().copied().collect());
            let ty = Box::leak(Box::new(Type::Data(datatype, arguments)));
            self.by_key.insert(data_key(datatype, arguments), ty);
            ty
        })
    }
}

fn data_key(datatype: &Datatype, arguments: &[Type]) -> Key {
    Key::Data { datatype: address(datatype), arguments: arguments.as_ptr().addr(), count: arguments.len() }
}
