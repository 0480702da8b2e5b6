//! The smart pointers in the fields of derived types.

use std::marker::PhantomData;
use std::rc::Rc;
use std::sync::Arc;

use super::{Accepts, List, Reader, Str, Writer, Yields};

/// The sort of a field that has its `S` behind a pointer. `S` may be opaque, and so look through none itself.
pub struct Pointer<S>(PhantomData<S>);

macro_rules! pointers {
    ($($pointer:ident),*) => {$(
        impl<S: Accepts<V>, V: ?Sized> Accepts<$pointer<V>> for Pointer<S> {
            #[inline]
            fn write<'v>(value: &'v $pointer<V>, writer: &mut Writer<'v>) {
                S::write(value, writer);
            }
        }

        impl<S: Yields<V>, V> Yields<$pointer<V>> for Pointer<S> {
            const DECLARED: bool = S::DECLARED;

            #[inline]
            fn read(reader: &mut Reader<'_>) -> Option<$pointer<V>> {
                S::read(reader).map($pointer::new)
            }
        }

        impl Yields<$pointer<str>> for Pointer<Str> {
            fn read(reader: &mut Reader<'_>) -> Option<$pointer<str>> {
                Str::read(reader).map(Into::into)
            }
        }

        impl<S: Yields<V>, V: 'static> Yields<$pointer<[V]>> for Pointer<List<S>> {
            fn read(reader: &mut Reader<'_>) -> Option<$pointer<[V]>> {
                reader.elements::<S, V>().map(Into::into)
            }
        }
    )*};
}

pointers!(Box, Rc, Arc);
