//! Builds the arrays of a program's tables at compile time, from less than it takes to spell them out.

use super::builtin::{BOOL_TYPE, FALSE};
use super::{Constructor, Datatype, Notation, Theory};

/// The free constants of a datatype that has no other constructors.
pub const fn constants<const N: usize>(datatype: &'static Datatype, names: [&'static str; N]) -> [Constructor; N] {
    const BLANK: Constructor = Constructor {
        name: "",
        datatype: &BOOL_TYPE,
        index: 0,
        fields: &[],
        theory: Theory::Free,
        notation: Notation::Prefix,
    };
    let mut constants = [BLANK; N];
    let mut index: usize = 0;
    while index < N {
        constants[index] = Constructor { name: names[index], datatype, index: index as u32, ..BLANK };
        index += 1;
    }
    constants
}

/// A reference to each of `constructors`.
pub const fn references<const N: usize>(constructors: &'static [Constructor; N]) -> [&'static Constructor; N] {
    let mut references = [&FALSE; N];
    let mut index: usize = 0;
    while index < N {
        references[index] = &constructors[index];
        index += 1;
    }
    references
}
