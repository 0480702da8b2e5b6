//! The symbols that expressions are made of.

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use crate::calculus::memory::{Held, block, payload_bytes};
use crate::table::{Body, Constructor, Function, Primitive, PrimitiveKind, Theory};
use crate::term::{Opaque, Symbol, Text};

/// The outermost symbol of an expression.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Head {
    Variable(Variable),
    Bottom,
    Int(i64),
    Char(char),
    Str(Payload<Text>),
    Opaque(Payload<Opaque>),
    Constructor(&'static Constructor),
    Function(&'static Function),
    Primitive(Primitive),
}

/// A constant of any size, which counts as memory once however often its symbol is copied.
#[derive(Clone, Debug)]
pub struct Payload<T> {
    pub value: T,
    _held: Arc<Held>,
}

impl<T> Payload<T> {
    fn new(value: T, bytes: usize) -> Self {
        Self { value, _held: Arc::new(Held::new(bytes.saturating_add(block(size_of::<(usize, usize, Held)>())))) }
    }
}

impl<T: PartialEq> PartialEq for Payload<T> {
    fn eq(&self, other: &Self) -> bool {
        self.value == other.value
    }
}

impl<T: Eq> Eq for Payload<T> {}

impl<T: Hash> Hash for Payload<T> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.value.hash(state);
    }
}

/// A data variable. No two in one goal, rule or proof have the same number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Variable {
    pub number: usize,
    pub name: &'static str,
    /// Whether it is one of many copies of a rule's variable, so that only its number tells it apart.
    pub fresh: bool,
}

impl Variable {
    /// An unknown of an answer.
    pub const fn unknown(number: usize) -> Self {
        Self { number, name: "", fresh: true }
    }

    pub const fn is_unknown(self) -> bool {
        self.name.is_empty()
    }
}

impl Head {
    pub fn is_call(&self) -> bool {
        matches!(self, Self::Function(_) | Self::Primitive(_))
    }

    /// The function, if it is an input.
    pub fn input(&self) -> Option<&'static Function> {
        match self {
            Self::Function(function) if matches!(function.body, Body::Input) => Some(function),
            _ => None,
        }
    }

    pub fn primitive_kind(&self) -> Option<PrimitiveKind> {
        if let Self::Primitive(primitive) = self { Some(primitive.facts().kind) } else { None }
    }

    /// Whether it is a data constructor. Integers, characters, strings and opaque values are free constants.
    pub fn is_constructor(&self) -> bool {
        matches!(self, Self::Int(_) | Self::Char(_) | Self::Str(_) | Self::Opaque(_) | Self::Constructor(_))
    }

    /// The constructor, if it stands outermost in some equation.
    pub fn algebraic(&self) -> Option<&'static Constructor> {
        match self {
            Self::Constructor(constructor) if constructor.theory != Theory::Free => Some(constructor),
            _ => None,
        }
    }

    pub fn theory(&self) -> Theory {
        self.algebraic().map_or(Theory::Free, |constructor| constructor.theory)
    }

    pub fn is_free(&self) -> bool {
        self.is_constructor() && self.algebraic().is_none()
    }

    /// The side condition of both Conflict rules: two different constructors, at least one of them free.
    pub fn conflicts_with(&self, other: &Self) -> bool {
        self.is_constructor() && other.is_constructor() && (self.is_free() || other.is_free()) && self != other
    }

    /// An order on the symbols of data terms of one type, the same in every run.
    pub fn order(&self, other: &Self) -> Ordering {
        match (self, other) {
            (Self::Variable(a), Self::Variable(b)) => (a.number, a.name).cmp(&(b.number, b.name)),
            (Self::Int(a), Self::Int(b)) => a.cmp(b),
            (Self::Char(a), Self::Char(b)) => a.cmp(b),
            (Self::Str(a), Self::Str(b)) => a.value.cmp(&b.value),
            (Self::Opaque(a), Self::Opaque(b)) => a.value.cmp(&b.value),
            (Self::Constructor(a), Self::Constructor(b)) => a.index.cmp(&b.index),
            _ => other.is_constructor().cmp(&self.is_constructor()),
        }
    }

    /// The symbol of a data term. A call has no value yet, so it is ⊥.
    pub fn to_symbol(&self) -> Symbol {
        match self {
            Self::Variable(variable) => Symbol::Unknown(variable.number),
            Self::Int(value) => Symbol::Int(*value),
            Self::Char(letter) => Symbol::Char(*letter),
            Self::Str(text) => Symbol::Str(text.value.clone()),
            Self::Opaque(opaque) => Symbol::Opaque(opaque.value.clone()),
            Self::Constructor(constructor) => Symbol::Apply(constructor),
            Self::Bottom | Self::Function(_) | Self::Primitive(_) => Symbol::Bottom,
        }
    }
}

impl From<&Symbol> for Head {
    fn from(symbol: &Symbol) -> Self {
        match symbol {
            Symbol::Int(value) => Self::Int(*value),
            Symbol::Char(letter) => Self::Char(*letter),
            Symbol::Str(text) => Self::Str(Payload::new(text.clone(), payload_bytes(symbol))),
            Symbol::Opaque(value) => Self::Opaque(Payload::new(value.clone(), payload_bytes(symbol))),
            Symbol::Apply(constructor) => Self::Constructor(constructor.untyped()),
            Symbol::Unknown(number) => Self::Variable(Variable::unknown(*number)),
            Symbol::Bottom => Self::Bottom,
        }
    }
}
