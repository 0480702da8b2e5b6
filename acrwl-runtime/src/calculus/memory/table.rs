//! Hash tables. None can be iterated, so nothing depends on their order.

use std::hash::Hash;

use foldhash::{HashMap, HashSet};

use super::ledger::Held;
use super::meter::Meter;
use crate::Error;

/// A map that asks before it grows, since for a moment it then holds three times as much.
pub struct Table<K, V> {
    map: HashMap<K, V>,
    held: Held,
}

impl<K, V> Default for Table<K, V> {
    fn default() -> Self {
        Self { map: HashMap::default(), held: Held::default() }
    }
}

impl<K: Eq + Hash, V> Table<K, V> {
    pub fn len(&self) -> usize {
        self.map.len()
    }

    pub fn get(&self, key: &K) -> Option<&V> {
        self.map.get(key)
    }

    pub fn get_mut(&mut self, key: &K) -> Option<&mut V> {
        self.map.get_mut(key)
    }

    /// Gives whether the key is new.
    pub fn insert(&mut self, key: K, value: V, meter: &mut Meter) -> Result<bool, Error> {
        meter.poll()?;
        if self.map.len() == self.map.capacity() {
            meter.afford(self.bytes().saturating_mul(2))?;
            self.map.try_reserve(1).map_err(|_| Error::MemoryLimit)?;
            self.held = Held::new(self.bytes());
        }
        Ok(self.map.insert(key, value).is_none())
    }

    pub fn clear(&mut self) {
        *self = Self::default();
    }

    /// The number of buckets is a power of two, and each has a byte of its own beside it.
    fn bytes(&self) -> usize {
        self.map.capacity().next_power_of_two() * (size_of::<(K, V)>() + 1)
    }
}

/// A walk that meets no more branching nodes than this remembers none.
const UNRECORDED_VISITS: usize = 256;

/// Keeps a walk over shared parts from taking exponential time. It is small beside what is walked.
pub struct Visited<K> {
    visits: usize,
    seen: Option<HashSet<K>>,
}

impl<K: Eq + Hash> Visited<K> {
    pub const fn new() -> Self {
        Self { visits: 0, seen: None }
    }

    /// Whether to enter a node with `arity` arguments. It is `false` only for one that has been entered before.
    pub fn enter(&mut self, node: K, arity: usize) -> bool {
        if arity < 2 {
            true
        } else if self.visits < UNRECORDED_VISITS {
            self.visits += 1;
            true
        } else {
            self.seen.get_or_insert_default().insert(node)
        }
    }
}
