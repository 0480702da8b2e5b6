//! The numbers by which items refer to each other, and those of the built-in items.

/// An index into [`super::Program::datatypes`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct DatatypeId(pub usize);

/// An index into [`super::Program::constructors`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ConstructorId(pub usize);

/// An index into [`super::Program::functions`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct FunctionId(pub usize);

impl DatatypeId {
    pub const BOOL: Self = Self(0);
    pub const LIST: Self = Self(1);
    pub const SET: Self = Self(2);
    pub const MSET: Self = Self(3);
    pub const OPTION: Self = Self(4);
    pub const MAX_TUPLE: usize = 12;
    /// `fn(a, b) -> c`, whose arguments are `(a, b)` and `c`. A single parameter is a tuple of one.
    pub const FUNCTION: Self = Self::tuple(Self::MAX_TUPLE + 1);

    pub const fn tuple(arity: usize) -> Self {
        Self(5 + arity)
    }

    /// The number of fields, if this is a tuple type.
    pub fn tuple_arity(self) -> Option<usize> {
        self.0.checked_sub(Self::tuple(0).0).filter(|arity| *arity <= Self::MAX_TUPLE)
    }

    pub fn is_collection(self) -> bool {
        matches!(self, Self::LIST | Self::SET | Self::MSET)
    }
}

/// The constructors that every program starts with, at these positions.
impl ConstructorId {
    pub const FALSE: Self = Self(0);
    pub const TRUE: Self = Self(1);
    pub const NIL: Self = Self(2);
    pub const CONS: Self = Self(3);
    pub const EMPTY_SET: Self = Self(4);
    pub const SET: Self = Self(5);
    pub const EMPTY_MSET: Self = Self(6);
    pub const MSET: Self = Self(7);
    pub const NONE: Self = Self(8);
    pub const SOME: Self = Self(9);

    /// The tuple of `arity` fields, from 0 to 12.
    pub const fn tuple(arity: usize) -> Self {
        Self(10 + arity)
    }
}
