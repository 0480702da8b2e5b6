//! Types, once inference is over.

use std::collections::BTreeSet;

use super::ids::DatatypeId;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Type {
    Int,
    Char,
    Str,
    /// A type variable of the enclosing declaration. In a goal, a type that its Rust values fix.
    Parameter(usize),
    /// A declared, opaque or built-in datatype. `Bool`, lists, sets, multisets, options and tuples are among them.
    Data(DatatypeId, Vec<Type>),
}

impl Type {
    /// Stands where the user wrote a faulty type. No program that holds it is compiled.
    pub const FAULTY: Self = Self::Parameter(usize::MAX);
    /// Stands for a type argument that is too large to write out.
    pub const UNTRACKED: Self = Self::Parameter(usize::MAX - 1);

    /// Whether it is the type of a function, or has one in it.
    pub fn mentions_function(&self) -> bool {
        matches!(self, Self::Data(id, arguments) if *id == DatatypeId::FUNCTION || arguments.iter().any(Self::mentions_function))
    }

    /// The type variables in it.
    pub fn variables(&self) -> BTreeSet<usize> {
        match self {
            Self::Parameter(index) if ![Self::FAULTY, Self::UNTRACKED].contains(self) => BTreeSet::from([*index]),
            Self::Int | Self::Char | Self::Str | Self::Parameter(_) => BTreeSet::new(),
            Self::Data(_, arguments) => arguments.iter().flat_map(Self::variables).collect(),
        }
    }
}
