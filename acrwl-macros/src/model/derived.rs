//! Rust types that derive `Data`.

use proc_macro2::TokenStream;

use super::ids::DatatypeId;
use crate::diagnostics::Extent;

/// What a datatype that is such a type has besides. It is imported, as if from a program of its own.
#[derive(Debug)]
pub struct Derived {
    pub id: u64,
    /// Its name in Rust, which `use … as` does not change.
    pub name: String,
    pub is_struct: bool,
    /// The datatypes of the other derived types that its fields name, in written order, as far as they were found.
    pub held: Vec<Option<DatatypeId>>,
    /// Likewise of its opaque types.
    pub opaque: Vec<DatatypeId>,
    /// The `use`s of this very program that name it.
    pub uses: Vec<DerivedUse>,
}

#[derive(Debug)]
pub struct DerivedUse {
    /// What the program calls it.
    pub name: String,
    pub path: TokenStream,
    pub extent: Extent,
}
