//! Which Rust values each sort takes, and how they are written.

use std::borrow::Cow;
use std::fmt::{self, Debug};
use std::marker::PhantomData;
use std::rc::Rc;
use std::sync::Arc;

use super::writer::write;
use super::{Accepts, Bool, Char, Int, Opaque, OpaqueValue, Str, Supplied, Writer, for_each_tuple};
use crate::table::builtin::{FALSE, NONE, SOME, TRUE, TUPLES};
use crate::term::{self, Symbol};

/// A sort that looks through references and smart pointers. An opaque one cannot, since it may be one itself.
pub trait Shape: 'static {}

impl<I: 'static> Shape for Int<I> {}
impl Shape for Bool {}
impl Shape for Char {}
impl Shape for Str {}
impl<S: 'static> Shape for Option<S> {}

macro_rules! pointers {
    ($($pointer:ty $(where $bound:ident)?),*) => {$(
        impl<S: Shape + Accepts<V>, V: ?Sized $(+ $bound)?> Accepts<$pointer> for S {
            fn write<'v>(value: &'v $pointer, writer: &mut Writer<'v>) {
                <S as Accepts<V>>::write(value, writer);
            }

            fn supply(value: &$pointer) -> Supplied {
                <S as Accepts<V>>::supply(value)
            }
        }
    )*};
}

pointers!(&V, &mut V, Box<V>, Rc<V>, Arc<V>, Cow<'_, V> where ToOwned);

impl Accepts<bool> for Bool {
    fn write(value: &bool, writer: &mut Writer<'_>) {
        writer.constructor(if *value { &TRUE } else { &FALSE });
    }
}

impl Accepts<char> for Char {
    #[inline]
    fn write(value: &char, writer: &mut Writer<'_>) {
        writer.symbol(Symbol::Char(*value));
    }
}

impl Accepts<str> for Str {
    fn write(value: &str, writer: &mut Writer<'_>) {
        writer.symbol(Symbol::Str(value.into()));
    }
}

impl Accepts<String> for Str {
    fn write(value: &String, writer: &mut Writer<'_>) {
        writer.symbol(Symbol::Str(value.as_str().into()));
    }
}

impl<T: OpaqueValue, const TAG: usize> Accepts<T> for Opaque<T, TAG> {
    fn write(value: &T, writer: &mut Writer<'_>) {
        writer.symbol(Symbol::Opaque(term::Opaque::new(value.clone())));
    }
}

impl<T: OpaqueValue, const TAG: usize> Accepts<&T> for Opaque<T, TAG> {
    fn write<'v>(value: &'v &T, writer: &mut Writer<'v>) {
        <Self as Accepts<T>>::write(value, writer);
    }
}

impl<S: Accepts<V>, V> Accepts<Option<V>> for Option<S> {
    fn write<'v>(value: &'v Option<V>, writer: &mut Writer<'v>) {
        writer.constructor(if value.is_some() { &SOME } else { &NONE });
        value.iter().for_each(|value| S::write(value, writer));
    }
}

impl<T: ?Sized> Accepts<PhantomData<T>> for () {
    fn write(_: &PhantomData<T>, writer: &mut Writer<'_>) {
        writer.constructor(&TUPLES[0]);
    }
}

macro_rules! tuple {
    ($arity:tt: $($sort:ident $rust:ident $index:tt)*) => {
        impl<$($sort: 'static),*> Shape for ($($sort,)*) {}

        impl<$($sort: Accepts<$rust>, $rust),*> Accepts<($($rust,)*)> for ($($sort,)*) {
            fn write<'v>(_value: &'v ($($rust,)*), writer: &mut Writer<'v>) {
                writer.constructor(&TUPLES[$arity]);
                $($sort::write(&_value.$index, writer);)*
            }
        }
    };
}

for_each_tuple!(tuple);

/// The sort of a type parameter, for printing only. `Debug` gives the language's notation for every type it may be.
pub enum Printed {}

impl<V: Debug> Accepts<V> for Printed {
    fn write(value: &V, writer: &mut Writer<'_>) {
        writer.verbatim(format!("{value:?}"));
    }
}

/// Prints a value as it is written in the language.
pub fn display<S: Accepts<V>, V>(value: &V, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    fmt::Display::fmt(&write::<S, V>(value).term, f)
}
