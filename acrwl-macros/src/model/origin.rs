//! Where the items of a program come from, and the Rust code that they carry.

use proc_macro2::{Span, TokenStream};

use super::ids::FunctionId;
use super::rule::Variable;
use super::types::Type;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    Builtin,
    Own,
    /// An index into [`super::Program::imports`].
    Imported(usize),
}

/// An item's program, and its position among that program's own items of its kind.
#[derive(Clone, Copy, Debug)]
pub struct Place {
    pub origin: Origin,
    pub index: usize,
}

impl Place {
    /// The items of one program stand together.
    pub(super) fn after(previous: Option<Self>, origin: Origin) -> Self {
        Self { origin, index: previous.filter(|place| place.origin == origin).map_or(0, |place| place.index + 1) }
    }
}

/// Another program, or a derived type.
#[derive(Debug)]
pub struct Import {
    /// Part of the names of its hidden items. Programs with the same id have the same signature, and are nearly always
    /// the same program; the generated code has rustc make sure.
    pub id: String,
    /// The path, with its last `::`, of a module that has those items.
    pub prefix: TokenStream,
    /// Whether that is the module that it stands in.
    pub direct: bool,
    pub is_derived: bool,
    /// Whether it has errors, and so no tables.
    pub faulty: bool,
    /// Its part of the signature that it came in.
    pub text: String,
}

/// A program that is reached by its own path.
#[derive(Debug)]
pub struct Use {
    /// Ends in `::`, or is empty for the program in scope.
    pub prefix: TokenStream,
    pub span: Span,
    /// Its own imports in its own order, and then itself, as indices into [`super::Program::imports`].
    pub programs: Vec<usize>,
}

/// What the source says of an item that the program declares.
#[derive(Debug)]
pub struct Declaration {
    pub span: Span,
    pub attributes: TokenStream,
    /// The names of the type variables of a datatype or function.
    pub parameters: Vec<String>,
    /// The type behind an opaque datatype, or the expression behind a host function.
    pub rust: Option<TokenStream>,
}

/// What a goal has besides its [`super::Program`]. A [`Type::Parameter`] in it is for rustc to infer from the inputs.
#[derive(Debug)]
pub struct Goal {
    pub function: FunctionId,
    /// The arguments of `function`, and then those after `where`.
    pub inputs: Vec<Input>,
    pub variables: Vec<Variable>,
}

/// A `#value`.
#[derive(Debug)]
pub struct Input {
    pub rust: TokenStream,
    pub span: Span,
    pub ty: Type,
    /// Whether it is the collection of an `in` or `!in`. Its type says list, but any collection will do.
    pub is_searched: bool,
    /// The `#[input]` function whose facts it gives. Its type is then that of one fact.
    pub facts_of: Option<FunctionId>,
}
