//! The sort of a Rust value where the goal does not fix one.

use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet, VecDeque};
use std::marker::PhantomData;
use std::rc::Rc;
use std::sync::Arc;

use super::collections::Entry;
use super::numbers::Integer;
use super::{
    Accepts, Bool, Char, Int, List, Prepared, Reader, Set, Sort, Str, Supplied, Typed, Writer, Yields, for_each_tuple,
};
use crate::Mset;
use crate::table::Type;

/// A Rust type that stands for the sort `S` in the goals of the program `P`, unless they need another.
pub trait Suggests<P, S, Mode> {}

/// The mode that is tried first. It has the program's opaque types, and none that such a type could be taken for.
pub enum Usual {}

/// The mode that also has the other integers, `char`, maps and derived types.
pub enum Wide {}

/// [`Wide`] for the argument of a derived type, where an integer keeps its type.
pub enum Exact {}

/// A mode with more than the usual types.
pub trait Wider {}

impl Wider for Wide {}
impl Wider for Exact {}

/// Stands in a sort where the Rust value is to choose `S`.
pub struct Inferred<P, S, Mode>(PhantomData<(P, S, Mode)>);

impl<P: 'static, S: Accepts<V>, M: 'static, V: Suggests<P, S, M> + ?Sized> Accepts<V> for Inferred<P, S, M> {
    fn write<'v>(value: &'v V, writer: &mut Writer<'v>) {
        S::write(value, writer);
    }

    fn supply(value: &V) -> Supplied {
        S::supply(value)
    }
}

impl<P: 'static, S: Entry<K, V>, M: 'static, K, V> Entry<K, V> for Inferred<P, S, M>
where
    (K, V): Suggests<P, S, M>,
{
    type Key = S::Key;
    type Value = S::Value;
}

/// The same as `S`. It only keeps the impls for references and boxes from overlapping with that for all integers.
pub struct Behind<S>(PhantomData<S>);

impl<S: Sort> Sort for Behind<S> {
    type Rust = S::Rust;
}

impl<S: Typed> Typed for Behind<S> {
    const TYPE: Type = S::TYPE;
}

impl<S: Accepts<V>, V: ?Sized> Accepts<V> for Behind<S> {
    fn write<'v>(value: &'v V, writer: &mut Writer<'v>) {
        S::write(value, writer);
    }

    fn supply(value: &V) -> Supplied {
        S::supply(value)
    }
}

impl<S: Yields<V>, V> Yields<V> for Behind<S> {
    const DECLARED: bool = S::DECLARED;

    fn read(reader: &mut Reader<'_>) -> Option<V> {
        S::read(reader)
    }
}

impl<S: Entry<K, V>, K, V> Entry<K, V> for Behind<S> {
    type Key = S::Key;
    type Value = S::Value;
}

impl<P> Suggests<P, Int, Usual> for i64 {}
// One impl for all, so that rustc knows the sort of a literal before it knows its type.
impl<P, I: Integer> Suggests<P, Int, Wide> for I {}
impl<P, I: Integer> Suggests<P, Int<I>, Exact> for I {}
impl<P, M> Suggests<P, Bool, M> for bool {}
impl<P, M: Wider> Suggests<P, Char, M> for char {}
impl<P, M> Suggests<P, Str, M> for str {}
impl<P, M> Suggests<P, Str, M> for String {}

macro_rules! holders {
    ($($rust:ty => $sort:ty),*) => {$(
        impl<P, S, M, V: Suggests<P, S, M>> Suggests<P, $sort, M> for $rust {}
    )*};
}

holders!(Option<V> => Option<S>, [V] => List<S>, Vec<V> => List<S>, VecDeque<V> => List<S>);
holders!(BTreeSet<V> => Set<S>, Mset<V> => Mset<S>, Prepared<V> => S);
impl<P, S, M, V: Suggests<P, S, M>, const N: usize> Suggests<P, List<S>, M> for [V; N] {}
impl<P, S, M, V: Suggests<P, S, M>, H> Suggests<P, Set<S>, M> for HashSet<V, H> {}
impl<P, S, M: Wider, K, V> Suggests<P, Set<S>, M> for BTreeMap<K, V> where (K, V): Suggests<P, S, M> {}
impl<P, S, M: Wider, K, V, H> Suggests<P, Set<S>, M> for HashMap<K, V, H> where (K, V): Suggests<P, S, M> {}

impl<P, S, M, V: Suggests<P, S, M> + ?Sized> Suggests<P, Behind<S>, M> for &V {}
impl<P, S, M, V: Suggests<P, S, M> + ?Sized> Suggests<P, Behind<S>, M> for &mut V {}
impl<P, S, M, V: Suggests<P, S, M> + ?Sized> Suggests<P, Behind<S>, M> for Box<V> {}
impl<P, S, M, V: Suggests<P, S, M> + ?Sized> Suggests<P, S, M> for Rc<V> {}
impl<P, S, M, V: Suggests<P, S, M> + ?Sized> Suggests<P, S, M> for Arc<V> {}
impl<P, S, M, V: Suggests<P, S, M> + ToOwned + ?Sized> Suggests<P, S, M> for Cow<'_, V> {}

macro_rules! tuple {
    // The language has no notation for it.
    (1: $($only:tt)*) => {};
    ($arity:tt: $($sort:ident $rust:ident $index:tt)*) => {
        impl<P, M, $($sort, $rust: Suggests<P, $sort, M>),*> Suggests<P, ($($sort,)*), M> for ($($rust,)*) {}
    };
}

for_each_tuple!(tuple);
