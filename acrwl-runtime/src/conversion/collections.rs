//! Any Rust collection becomes whichever collection a goal needs. A map is a set of pairs.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet, VecDeque};
use std::marker::PhantomData;

use super::{Accepts, List, Set, Shape, Writer};
use crate::Mset;
use crate::table::Constructor;
use crate::table::builtin::{CONS, EMPTY_MSET, EMPTY_SET, MSET, NIL, SET, TUPLES};

/// The sort of the right operand of `in`. A Rust set stays a set there, which lets the machine look an element up.
pub struct Collection<S>(PhantomData<S>);

/// The sort of a pair that a map's key and value can make.
pub trait Entry<K, V>: 'static {
    type Key: Accepts<K>;
    type Value: Accepts<V>;
}

impl<A: Accepts<K>, B: Accepts<V>, K, V> Entry<K, V> for (A, B) {
    type Key = A;
    type Value = B;
}

type Links = [&'static Constructor; 2];

pub(super) static LIST_LINKS: Links = [&CONS, &NIL];
pub(super) static SET_LINKS: Links = [&SET, &EMPTY_SET];
pub(super) static MSET_LINKS: Links = [&MSET, &EMPTY_MSET];

/// Takes a sort, whether it is `Collection`, and its constructors for a Rust sequence, set and multiset.
macro_rules! accept_collections {
    ($sort:ident, $any:literal, $sequence:ident, $set:ident, $mset:ident) => {
        impl<S: 'static> Shape for $sort<S> {}

        accept_collections!(@ $sort, $any, [V] => $sequence, Vec<V> => $sequence, VecDeque<V> => $sequence);
        accept_collections!(@ $sort, $any, BTreeSet<V> => $set, Mset<V> => $mset);

        impl<S: Accepts<V>, V, const N: usize> Accepts<[V; N]> for $sort<S> {
            fn write<'v>(value: &'v [V; N], writer: &mut Writer<'v>) {
                writer.chain(value, $sequence, S::write);
            }
        }

        impl<S: Accepts<V>, V, H> Accepts<HashSet<V, H>> for $sort<S> {
            const ANY_COLLECTION: bool = $any;

            fn write<'v>(value: &'v HashSet<V, H>, writer: &mut Writer<'v>) {
                let entries = value.iter().map(|element| (element, ()));
                writer.sorted_chain::<S, V, ()>(entries, $set, |(element, ()), writer| writer.symbols(element));
            }
        }

        impl<S: Entry<K, V>, K, V> Accepts<BTreeMap<K, V>> for $sort<S> {
            const ANY_COLLECTION: bool = $any;

            fn write<'v>(value: &'v BTreeMap<K, V>, writer: &mut Writer<'v>) {
                writer.chain(value, $set, |(key, value), writer| {
                    writer.constructor(&TUPLES[2]);
                    S::Key::write(key, writer);
                    S::Value::write(value, writer);
                });
            }
        }

        impl<S: Entry<K, V>, K, V, H> Accepts<HashMap<K, V, H>> for $sort<S> {
            const ANY_COLLECTION: bool = $any;

            fn write<'v>(value: &'v HashMap<K, V, H>, writer: &mut Writer<'v>) {
                writer.sorted_chain::<S::Key, K, &V>(value.iter(), $set, |(key, value), writer| {
                    writer.constructor(&TUPLES[2]);
                    writer.symbols(key);
                    S::Value::write(value, writer);
                });
            }
        }
    };
    (@ $sort:ident, $any:literal, $($rust:ty => $links:ident),*) => {$(
        impl<S: Accepts<V>, V> Accepts<$rust> for $sort<S> {
            const ANY_COLLECTION: bool = $any;

            fn write<'v>(value: &'v $rust, writer: &mut Writer<'v>) {
                writer.chain(value, $links, S::write);
            }
        }
    )*};
}

accept_collections!(List, false, LIST_LINKS, LIST_LINKS, LIST_LINKS);
accept_collections!(Set, false, SET_LINKS, SET_LINKS, SET_LINKS);
accept_collections!(Mset, false, MSET_LINKS, MSET_LINKS, MSET_LINKS);
accept_collections!(Collection, true, LIST_LINKS, SET_LINKS, MSET_LINKS);
