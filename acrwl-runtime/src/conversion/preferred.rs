//! What a goal takes a Rust value for, where it could be taken for more than one thing.
//!
//! `Int` accepts every integer type, so rustc by itself would make a literal an `i32`. And a `char` or a map may be a
//! built-in type or an opaque one of the program. So each value is first offered to a *preferred* sort, which takes
//! only `i64` for `Int` and infers only the [usual](super::Usual) types. If it may fit there, rustc holds it to that.

use std::marker::PhantomData;
use std::ops::Deref;

use super::suggests::Behind;
use super::{
    Accepts, Bool, Char, Collection, Inferred, Int, List, Opaque, Set, Shape, Str, Usual, Writer, for_each_tuple,
};
use crate::Mset;

/// A sort that a goal may need of a Rust value.
pub trait Prefers {
    /// Accepts only the types that it prefers.
    type Preferred;
}

/// What `Int` prefers.
pub enum OnlyI64 {}

impl Shape for OnlyI64 {}

impl Accepts<i64> for OnlyI64 {
    fn write<'v>(value: &'v i64, writer: &mut Writer<'v>) {
        <Int>::write(value, writer);
    }
}

impl<I> Prefers for Int<I> {
    type Preferred = OnlyI64;
}

impl<P, S, Mode> Prefers for Inferred<P, S, Mode> {
    type Preferred = Inferred<P, S, Usual>;
}

impl<T, const TAG: usize> Prefers for Opaque<T, TAG> {
    type Preferred = Self;
}

macro_rules! by_parts {
    ($($sort:ident $(<$part:ident>)?),*) => {$(
        impl$(<$part: Prefers>)? Prefers for $sort$(<$part>)? {
            type Preferred = $sort$(<$part::Preferred>)?;
        }
    )*};
}

by_parts!(Bool, Char, Str, Behind<S>, List<S>, Set<S>, Mset<S>, Collection<S>, Option<S>);

macro_rules! tuple {
    ($arity:tt: $($sort:ident $rust:ident $index:tt)*) => {
        impl<$($sort: Prefers),*> Prefers for ($($sort,)*) {
            type Preferred = ($($sort::Preferred,)*);
        }
    };
}

for_each_tuple!(tuple);

/// A Rust value for the sort `S`. Method look-up passes over an impl whose bounds cannot hold, and goes on to `Other`.
pub struct Offer<'v, S, V: ?Sized>(Other<'v, V>, PhantomData<S>);

/// A value of a type that its sort does not prefer.
pub struct Other<'v, V: ?Sized>(&'v V);

impl<'v, S, V: ?Sized> Offer<'v, S, V> {
    /// Offers `value` to `sort`.
    pub fn new(sort: PhantomData<S>, value: &'v V) -> Self {
        Self(Other(value), sort)
    }
}

impl<'v, S: Prefers<Preferred: Accepts<V>>, V: ?Sized> Offer<'v, S, V> {
    /// The value, whose type is now inferred to be a preferred one.
    pub fn __offered(self) -> &'v V {
        self.0.0
    }
}

impl<'v, V: ?Sized> Other<'v, V> {
    /// The value.
    pub fn __offered(&self) -> &'v V {
        self.0
    }
}

impl<'v, S, V: ?Sized> Deref for Offer<'v, S, V> {
    type Target = Other<'v, V>;

    fn deref(&self) -> &Other<'v, V> {
        &self.0
    }
}
