//! The sorts of the built-in types, and how their terms are read. `Option`, `Mset` and tuples are their own sorts.

use std::collections::BTreeSet;
use std::fmt::Debug;
use std::hash::Hash;
use std::marker::PhantomData;

use super::{Reader, Sort, for_each_tuple};
use crate::Mset;
use crate::term::Symbol;

/// The sort of `Int`.
pub enum Int {}

/// The sort of `Bool`.
pub enum Bool {}

/// The sort of `Char`.
pub enum Char {}

/// The sort of `Str`.
pub enum Str {}

/// The sort of a list.
pub struct List<S>(PhantomData<S>);

/// The sort of a set.
pub struct Set<S>(PhantomData<S>);

/// The sort of an opaque Rust type. `TAG` keeps the impls for two datatypes of one Rust type apart.
pub struct Opaque<T, const TAG: usize = 0>(PhantomData<T>);

/// A Rust type that may be an opaque datatype.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be a datatype",
    label = "this must be `Clone + Ord + Hash + Debug + Send + Sync + 'static`",
    note = "a query copies, compares, hashes and prints its values, and may move to another thread"
)]
pub trait OpaqueValue: Clone + Ord + Hash + Debug + Send + Sync + 'static {}

#[diagnostic::do_not_recommend]
impl<T: Clone + Ord + Hash + Debug + Send + Sync + 'static> OpaqueValue for T {}

/// Compiles only if `T` may be an opaque datatype.
pub const fn assert_opaque<T: OpaqueValue>() {}

impl Sort for Int {
    type Rust = i64;

    #[inline]
    fn read(reader: &mut Reader<'_>) -> Option<i64> {
        if let Symbol::Int(value) = reader.symbol()? { Some(*value) } else { None }
    }
}

impl Sort for Bool {
    type Rust = bool;

    fn read(reader: &mut Reader<'_>) -> Option<bool> {
        Some(reader.constructor()? == 1)
    }
}

impl Sort for Char {
    type Rust = char;

    fn read(reader: &mut Reader<'_>) -> Option<char> {
        if let Symbol::Char(letter) = reader.symbol()? { Some(*letter) } else { None }
    }
}

impl Sort for Str {
    type Rust = String;

    fn read(reader: &mut Reader<'_>) -> Option<String> {
        if let Symbol::Str(text) = reader.symbol()? { Some(String::clone(text)) } else { None }
    }
}

impl<T: OpaqueValue, const TAG: usize> Sort for Opaque<T, TAG> {
    type Rust = T;

    fn read(reader: &mut Reader<'_>) -> Option<T> {
        if let Symbol::Opaque(value) = reader.symbol()? { value.downcast_ref().cloned() } else { None }
    }
}

impl<S: Sort> Sort for List<S> {
    type Rust = Vec<S::Rust>;

    fn read(reader: &mut Reader<'_>) -> Option<Self::Rust> {
        reader.elements::<S>()
    }
}

impl<S: Sort> Sort for Set<S> {
    type Rust = BTreeSet<S::Rust>;

    fn read(reader: &mut Reader<'_>) -> Option<Self::Rust> {
        reader.elements::<S>().map(BTreeSet::from_iter)
    }
}

impl<S: Sort> Sort for Mset<S> {
    type Rust = Mset<S::Rust>;

    fn read(reader: &mut Reader<'_>) -> Option<Self::Rust> {
        reader.elements::<S>().map(Mset::from_iter)
    }
}

impl<S: Sort> Sort for Option<S> {
    type Rust = Option<S::Rust>;

    fn read(reader: &mut Reader<'_>) -> Option<Self::Rust> {
        if reader.constructor()? == 0 { Some(None) } else { reader.field::<S>().map(Some) }
    }
}

macro_rules! tuple {
    ($arity:tt: $($sort:ident $rust:ident $index:tt)*) => {
        impl<$($sort: Sort),*> Sort for ($($sort,)*) {
            type Rust = ($($sort::Rust,)*);

            fn read(reader: &mut Reader<'_>) -> Option<Self::Rust> {
                reader.constructor()?;
                let _fields: ($(Option<$sort::Rust>,)*) = ($(reader.field::<$sort>(),)*);
                Some(($(_fields.$index?,)*))
            }
        }
    };
}

for_each_tuple!(tuple);
