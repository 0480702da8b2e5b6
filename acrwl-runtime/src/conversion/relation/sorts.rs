//! What a goal can take a relation for: the facts of an input, or whatever it can take a set for.

use std::any::TypeId;
use std::marker::PhantomData;

use super::Relation;
use crate::Mset;
use crate::conversion::collections::{LIST_LINKS, MSET_LINKS, SET_LINKS};
use crate::conversion::writer::write;
use crate::conversion::{Accepts, Collection, List, Rows, Set, Suggests, Supplied, Writer};
use crate::input::Chunk;
use crate::limits::Limits;

impl<P, S, M, V: Suggests<P, S, M>> Suggests<P, Set<S>, M> for Relation<V> {}

macro_rules! accept_as_collections {
    ($($sort:ident, $any:literal, $links:ident;)*) => {$(
        impl<S: Accepts<V>, V> Accepts<Relation<V>> for $sort<S> {
            fn write<'v>(value: &'v Relation<V>, writer: &mut Writer<'v>) {
                writer.chain(value, $links, S::write);
            }

            fn supply(value: &Relation<V>) -> Supplied {
                let convert = || Supplied::new(write::<Self, _>(value).checked(), $any).shared();
                value.family.collection(&value.members, TypeId::of::<Self>(), convert)
            }
        }
    )*};
}

accept_as_collections! {
    List, false, LIST_LINKS;
    Set, false, SET_LINKS;
    Mset, false, MSET_LINKS;
    Collection, true, SET_LINKS;
}

/// The sort of some of a relation's elements.
struct Borrowed<S>(PhantomData<S>);

impl<S: Accepts<V>, V> Accepts<[&V]> for Borrowed<S> {
    fn write<'v>(elements: &'v [&V], writer: &mut Writer<'v>) {
        writer.chain(elements, LIST_LINKS, |element, writer| S::write(element, writer));
    }
}

impl<S: Accepts<V>, V: Ord, const ARITY: usize, const HAS_RESULT: bool> Accepts<Relation<V>>
    for Rows<S, ARITY, HAS_RESULT>
{
    fn write<'v>(value: &'v Relation<V>, writer: &mut Writer<'v>) {
        List::<S>::write(value, writer);
    }

    fn supply(value: &Relation<V>) -> Supplied {
        let convert = |elements: &[&V]| {
            Chunk::load(&write::<Borrowed<S>, _>(elements).checked()?, Self::LAYOUT, &Limits::default())
        };
        Supplied::ready(value.family.facts(&value.members, TypeId::of::<Self>(), Self::LAYOUT, &convert))
    }
}
