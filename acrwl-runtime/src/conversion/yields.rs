//! Which Rust values each sort can give, and how they are read.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet, VecDeque};
use std::hash::{BuildHasher, Hash};
use std::marker::PhantomData;

use super::{Bool, Char, List, Opaque, OpaqueValue, Reader, Set, Str, Unreadable, Yields, for_each_tuple};
use crate::Mset;
use crate::term::Symbol;

impl Yields<bool> for Bool {
    #[inline]
    fn read(reader: &mut Reader<'_>) -> Option<bool> {
        Some(reader.constructor()? == 1)
    }
}

impl Yields<char> for Char {
    #[inline]
    fn read(reader: &mut Reader<'_>) -> Option<char> {
        if let Symbol::Char(letter) = reader.symbol()? { Some(*letter) } else { None }
    }
}

impl Yields<String> for Str {
    fn read(reader: &mut Reader<'_>) -> Option<String> {
        if let Symbol::Str(text) = reader.symbol()? { Some(str::to_owned(text)) } else { None }
    }
}

impl<T: OpaqueValue, const TAG: usize> Yields<T> for Opaque<T, TAG> {
    fn read(reader: &mut Reader<'_>) -> Option<T> {
        reader.opaque().cloned()
    }
}

impl<S: Yields<V>, V: 'static> Yields<Vec<V>> for List<S> {
    fn read(reader: &mut Reader<'_>) -> Option<Vec<V>> {
        reader.elements::<S, V>()
    }
}

impl<S: Yields<V>, V: 'static> Yields<VecDeque<V>> for List<S> {
    fn read(reader: &mut Reader<'_>) -> Option<VecDeque<V>> {
        reader.elements::<S, V>().map(VecDeque::from)
    }
}

impl<S: Yields<V>, V: 'static, const N: usize> Yields<[V; N]> for List<S> {
    fn read(reader: &mut Reader<'_>) -> Option<[V; N]> {
        let elements = reader.elements::<S, V>()?;
        let found = elements.len();
        elements.try_into().ok().or_else(|| reader.fail(Unreadable::WrongLength { found, wanted: N }))
    }
}

impl<S: Yields<V>, V: Ord + 'static> Yields<BTreeSet<V>> for Set<S> {
    fn read(reader: &mut Reader<'_>) -> Option<BTreeSet<V>> {
        reader.elements::<S, V>().map(BTreeSet::from_iter)
    }
}

impl<S: Yields<V>, V: Eq + Hash + 'static, H: BuildHasher + Default + 'static> Yields<HashSet<V, H>> for Set<S> {
    fn read(reader: &mut Reader<'_>) -> Option<HashSet<V, H>> {
        reader.elements::<S, V>().map(HashSet::from_iter)
    }
}

impl<S: Yields<V>, V: Ord + 'static> Yields<Mset<V>> for Mset<S> {
    fn read(reader: &mut Reader<'_>) -> Option<Mset<V>> {
        reader.elements::<S, V>().map(Mset::from_iter)
    }
}

/// The map that holds all of a set of pairs.
fn map<S: Yields<P>, P: 'static, M: FromIterator<P>>(reader: &mut Reader<'_>, len: fn(&M) -> usize) -> Option<M> {
    let pairs = reader.elements::<S, P>()?;
    let count = pairs.len();
    Some(M::from_iter(pairs)).filter(|map| len(map) == count).or_else(|| reader.fail(Unreadable::RepeatedKey))
}

impl<S: Yields<(K, V)>, K: Ord + 'static, V: 'static> Yields<BTreeMap<K, V>> for Set<S> {
    fn read(reader: &mut Reader<'_>) -> Option<BTreeMap<K, V>> {
        map::<S, (K, V), _>(reader, BTreeMap::len)
    }
}

impl<S: Yields<(K, V)>, K: Eq + Hash + 'static, V: 'static, H: BuildHasher + Default + 'static> Yields<HashMap<K, V, H>>
    for Set<S>
{
    fn read(reader: &mut Reader<'_>) -> Option<HashMap<K, V, H>> {
        map::<S, (K, V), _>(reader, HashMap::len)
    }
}

impl<S: Yields<V>, V: 'static> Yields<Option<V>> for Option<S> {
    fn read(reader: &mut Reader<'_>) -> Option<Option<V>> {
        if reader.constructor()? == 0 { Some(None) } else { reader.field::<S, V>().map(Some) }
    }
}

impl<T: ?Sized + 'static> Yields<PhantomData<T>> for () {
    fn read(reader: &mut Reader<'_>) -> Option<PhantomData<T>> {
        reader.constructor().map(|_| PhantomData)
    }
}

macro_rules! tuple {
    ($arity:tt: $($sort:ident $rust:ident $index:tt)*) => {
        impl<$($sort: Yields<$rust>, $rust: 'static),*> Yields<($($rust,)*)> for ($($sort,)*) {
            fn read(reader: &mut Reader<'_>) -> Option<($($rust,)*)> {
                reader.constructor()?;
                let _fields: ($(Option<$rust>,)*) = ($(reader.field::<$sort, $rust>(),)*);
                Some(($(_fields.$index?,)*))
            }
        }
    };
}

for_each_tuple!(tuple);
