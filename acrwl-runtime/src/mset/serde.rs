//! A multiset is serialized as the sequence of its elements, with their repeats.

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::Mset;

impl<T: Serialize> Serialize for Mset<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self)
    }
}

impl<'de, T: Deserialize<'de> + Ord> Deserialize<'de> for Mset<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Vec::deserialize(deserializer).map(Self::from)
    }
}
