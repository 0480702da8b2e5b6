//! The sort of a Rust value where the goal does not fix one.

use std::borrow::Cow;
use std::collections::{BTreeSet, HashSet, VecDeque};
use std::marker::PhantomData;
use std::rc::Rc;
use std::sync::Arc;

use super::{Accepts, Bool, Char, Int, List, Prepared, Set, Str, Supplied, Writer, for_each_tuple};
use crate::Mset;

/// A Rust type that stands for the sort `S` in the goals of the program `P`, unless they need another.
pub trait Suggests<P, S> {}

/// A program none of whose opaque datatypes is inferred from a Rust value. Any such could be `char`, or hold one.
pub trait InfersChar {}

/// Stands in a sort where the Rust value is to choose `S`.
pub struct Inferred<P, S>(PhantomData<(P, S)>);

impl<P: 'static, S: Accepts<V>, V: Suggests<P, S> + ?Sized> Accepts<V> for Inferred<P, S> {
    fn write<'v>(value: &'v V, writer: &mut Writer<'v>) {
        S::write(value, writer);
    }

    fn supply(value: &V) -> Supplied {
        S::supply(value)
    }
}

impl<P> Suggests<P, Int> for i64 {}
impl<P> Suggests<P, Bool> for bool {}
impl<P: InfersChar> Suggests<P, Char> for char {}
impl<P> Suggests<P, Str> for str {}
impl<P> Suggests<P, Str> for String {}

impl<P, S, V: Suggests<P, S>> Suggests<P, Option<S>> for Option<V> {}
impl<P, S, V: Suggests<P, S>> Suggests<P, List<S>> for [V] {}
impl<P, S, V: Suggests<P, S>, const N: usize> Suggests<P, List<S>> for [V; N] {}
impl<P, S, V: Suggests<P, S>> Suggests<P, List<S>> for Vec<V> {}
impl<P, S, V: Suggests<P, S>> Suggests<P, List<S>> for VecDeque<V> {}
impl<P, S, V: Suggests<P, S>> Suggests<P, Set<S>> for BTreeSet<V> {}
impl<P, S, V: Suggests<P, S>, H> Suggests<P, Set<S>> for HashSet<V, H> {}
impl<P, S, V: Suggests<P, S>> Suggests<P, Mset<S>> for Mset<V> {}

impl<P, S, V: Suggests<P, S> + ?Sized> Suggests<P, S> for &V {}
impl<P, S, V: Suggests<P, S> + ?Sized> Suggests<P, S> for &mut V {}
impl<P, S, V: Suggests<P, S> + ?Sized> Suggests<P, S> for Box<V> {}
impl<P, S, V: Suggests<P, S> + ?Sized> Suggests<P, S> for Rc<V> {}
impl<P, S, V: Suggests<P, S> + ?Sized> Suggests<P, S> for Arc<V> {}
impl<P, S, V: Suggests<P, S> + ToOwned + ?Sized> Suggests<P, S> for Cow<'_, V> {}
impl<P, S, V: Suggests<P, S>> Suggests<P, S> for Prepared<V> {}

macro_rules! tuple {
    ($arity:tt: $($sort:ident $rust:ident $index:tt)*) => {
        impl<P, $($sort, $rust: Suggests<P, $sort>),*> Suggests<P, ($($sort,)*)> for ($($rust,)*) {}
    };
}

for_each_tuple!(tuple);
