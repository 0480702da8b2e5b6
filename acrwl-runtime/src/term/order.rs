//! The order of terms: that of their Rust values, with unknowns last.

use std::cmp::Ordering;

use super::{Symbol, Term};
use crate::table::Datatype;

impl Symbol {
    fn rank(&self) -> u8 {
        match self {
            Self::Int(_) => 0,
            Self::Char(_) => 1,
            Self::Str(_) => 2,
            Self::Opaque(_) => 3,
            Self::Apply(_) => 4,
            Self::Unknown(_) => 5,
            Self::Bottom => 6,
        }
    }
}

impl Ord for Symbol {
    fn cmp(&self, other: &Self) -> Ordering {
        match (self, other) {
            (Self::Int(left), Self::Int(right)) => left.cmp(right),
            (Self::Char(left), Self::Char(right)) => left.cmp(right),
            (Self::Str(left), Self::Str(right)) => left.cmp(right),
            (Self::Opaque(left), Self::Opaque(right)) => left.cmp(right),
            (Self::Unknown(left), Self::Unknown(right)) => left.cmp(right),
            // The address only keeps terms of different types apart.
            (Self::Apply(left), Self::Apply(right)) => {
                (left.index, left.datatype as *const Datatype).cmp(&(right.index, right.datatype as *const Datatype))
            }
            _ => self.rank().cmp(&other.rank()),
        }
    }
}

impl PartialOrd for Symbol {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for Term {
    /// A derived `Ord` compares constructors, then fields from left to right, which is prefix order.
    fn cmp(&self, other: &Self) -> Ordering {
        self.symbols.cmp(&other.symbols)
    }
}

impl PartialOrd for Term {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
