//! Any Rust collection becomes whichever collection a goal needs.

use std::collections::{BTreeSet, HashSet, VecDeque};
use std::marker::PhantomData;

use super::{Accepts, List, Set, Shape, Writer};
use crate::Mset;
use crate::table::Constructor;
use crate::table::builtin::{CONS, EMPTY_MSET, EMPTY_SET, MSET, NIL, SET};

/// The sort of the right operand of `in`. A Rust set stays a set there, which lets the machine look an element up.
pub struct Collection<S>(PhantomData<S>);

type Links = [&'static Constructor; 2];

static LIST_LINKS: Links = [&CONS, &NIL];
static SET_LINKS: Links = [&SET, &EMPTY_SET];
static MSET_LINKS: Links = [&MSET, &EMPTY_MSET];

/// Takes a sort, whether it is `Collection`, and its constructors for a Rust sequence, set and multiset.
macro_rules! accept_collections {
    ($sort:ident, $any:literal, $sequence:ident, $set:ident, $mset:ident) => {
        impl<S: 'static> Shape for $sort<S> {}

        accept_collections!(@ $sort, $any, [V] => $sequence, Vec<V> => $sequence, VecDeque<V> => $sequence);
        accept_collections!(@ $sort, $any, BTreeSet<V> => $set, Mset<V> => $mset);

        impl<S: Accepts<V>, V, const N: usize> Accepts<[V; N]> for $sort<S> {
            fn write<'v>(value: &'v [V; N], writer: &mut Writer<'v>) {
                writer.elements::<S, V>(value, $sequence);
            }
        }

        impl<S: Accepts<V>, V: Ord, H> Accepts<HashSet<V, H>> for $sort<S> {
            const ANY_COLLECTION: bool = $any;

            /// Sorted, since the order of answers is the same in every run.
            fn write<'v>(value: &'v HashSet<V, H>, writer: &mut Writer<'v>) {
                writer.elements::<S, V>(BTreeSet::from_iter(value), $set);
            }
        }
    };
    (@ $sort:ident, $any:literal, $($rust:ty => $links:ident),*) => {$(
        impl<S: Accepts<V>, V> Accepts<$rust> for $sort<S> {
            const ANY_COLLECTION: bool = $any;

            fn write<'v>(value: &'v $rust, writer: &mut Writer<'v>) {
                writer.elements::<S, V>(value, $links);
            }
        }
    )*};
}

accept_collections!(List, false, LIST_LINKS, LIST_LINKS, LIST_LINKS);
accept_collections!(Set, false, SET_LINKS, SET_LINKS, SET_LINKS);
accept_collections!(Mset, false, MSET_LINKS, MSET_LINKS, MSET_LINKS);
accept_collections!(Collection, true, LIST_LINKS, SET_LINKS, MSET_LINKS);
