//! The sorts of the built-in types, and the Rust types of their answers. `Option`, `Mset` and tuples are their own sorts.

use std::collections::BTreeSet;
use std::fmt::Debug;
use std::hash::Hash;
use std::marker::PhantomData;

use super::for_each_tuple;
use crate::Mset;

/// A type of the language.
pub trait Sort: 'static {
    /// The Rust type of an answer.
    type Rust: 'static;
}

/// The sort of `Int`, with answers of type `I`.
pub struct Int<I = i64>(PhantomData<I>);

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

impl<I: 'static> Sort for Int<I> {
    type Rust = I;
}

impl<T: 'static, const TAG: usize> Sort for Opaque<T, TAG> {
    type Rust = T;
}

macro_rules! answers {
    ($($sort:ident $(<$part:ident>)? => $rust:ident),*) => {$(
        impl$(<$part: Sort>)? Sort for $sort$(<$part>)? {
            type Rust = $rust$(<$part::Rust>)?;
        }
    )*};
}

answers!(Bool => bool, Char => char, Str => String);
answers!(List<S> => Vec, Set<S> => BTreeSet, Mset<S> => Mset, Option<S> => Option);

macro_rules! tuple {
    ($arity:tt: $($sort:ident $rust:ident $index:tt)*) => {
        impl<$($sort: Sort),*> Sort for ($($sort,)*) {
            type Rust = ($($sort::Rust,)*);
        }
    };
}

for_each_tuple!(tuple);
