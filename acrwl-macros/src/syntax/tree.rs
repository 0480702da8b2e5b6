//! Programs and goals as they are written.

use proc_macro2::{Span, TokenStream};

use crate::diagnostics::Extent;

#[derive(Clone, Debug)]
pub struct Name {
    /// Without the `r#` of a raw identifier.
    pub text: String,
    pub span: Span,
}

impl Name {
    pub fn is_capitalized(&self) -> bool {
        self.text.starts_with(char::is_uppercase)
    }
}

/// The path of a module that holds a program, or after `use` also of a derived type.
#[derive(Clone, Debug)]
pub struct ModulePath {
    /// Ends in `::`, or is empty for the program in scope.
    pub prefix: TokenStream,
    pub extent: Extent,
    pub ty: Option<UsedType>,
}

#[derive(Clone, Debug)]
pub struct UsedType {
    /// What the program calls it.
    pub name: Name,
    /// Its path.
    pub rust: TokenStream,
}

/// In [`Program::skipped`], stands for whatever a faulty `use` would have brought in.
pub const ANY_NAME: &str = "*";

#[derive(Debug, Default)]
pub struct Program {
    pub datatypes: Vec<Datatype>,
    pub constructors: Vec<Signature>,
    pub equations: Vec<Equation>,
    pub functions: Vec<Signature>,
    pub rules: Vec<Rule>,
    /// The names in items that did not parse, any of which the user may have meant to declare.
    pub skipped: Vec<String>,
}

#[derive(Debug)]
pub struct Datatype {
    pub attributes: TokenStream,
    pub name: Name,
    pub parameters: Vec<Name>,
    /// The Rust type behind an opaque datatype.
    pub rust: Option<TokenStream>,
}

#[derive(Debug)]
pub struct Signature {
    pub attributes: TokenStream,
    pub names: Vec<Name>,
    pub arguments: Vec<Type>,
    pub result: Type,
    /// The Rust expression behind a host function.
    pub rust: Option<TokenStream>,
}

#[derive(Debug)]
pub struct Equation {
    pub left: Expr,
    pub right: Expr,
}

#[derive(Debug)]
pub struct Rule {
    pub attributes: TokenStream,
    pub name: Name,
    pub patterns: Vec<Expr>,
    pub result: Option<Expr>,
    pub conditions: Vec<Expr>,
}

#[derive(Debug)]
pub struct Goal {
    pub variables: Vec<(Name, Option<Type>)>,
    pub conditions: Vec<Expr>,
    pub given: Vec<Given>,
    pub span: Span,
}

/// `name = #value`, after a goal's `where`.
#[derive(Debug)]
pub struct Given {
    pub name: Name,
    pub rust: TokenStream,
    /// That of the value.
    pub span: Span,
}

#[derive(Debug)]
pub struct Type {
    /// `None` for a tuple.
    pub name: Option<Name>,
    pub arguments: Vec<Type>,
    /// If set, it has no name, and its arguments are the tuple of its parameters and its result.
    pub is_function: bool,
    pub extent: Extent,
}

/// An expression, pattern or condition. The checker knows which of them may stand where.
#[derive(Debug)]
pub struct Expr {
    pub kind: ExprKind,
    pub operands: Vec<Expr>,
    pub extent: Extent,
    pub depth: usize,
}

impl Expr {
    /// The patterns, the guard and the value of an arm.
    pub fn as_arm(&self) -> (&[Self], Option<&Self>, &Self) {
        match (&self.kind, &self.operands[..]) {
            (ExprKind::Arm { has_guard: true }, [patterns @ .., guard, value]) => (patterns, Some(guard), value),
            (ExprKind::Arm { has_guard: false }, [patterns @ .., value]) => (patterns, None, value),
            _ => unreachable!("the operands of a `match` after the first are arms"),
        }
    }
}

#[derive(Debug)]
pub enum ExprKind {
    Wildcard,
    Int(i64),
    Char(char),
    Str(String),
    Bool(bool),
    /// A name without parentheses. That of a constructor may be `Type::Constructor`, here and below.
    Bare(Name),
    /// `name(operands)`. With `:-`, `conditions` is the position of the first operand after it.
    Apply {
        name: Name,
        conditions: Option<usize>,
    },
    /// `e(arguments)`, where `e` is the first operand and no name.
    Call,
    /// The operands are the parameters, each with a type or none, and then the body.
    Lambda(Vec<Option<Type>>),
    /// The operands are the subject, and then the arms.
    Match,
    /// The operands are its patterns, then any guard, and then its value.
    Arm {
        has_guard: bool,
    },
    /// `name { field: operand, … }`
    Record {
        name: Name,
        fields: Vec<Name>,
        others: Others,
    },
    /// `..` among the operands of a constructor.
    Others,
    /// `operand.name`
    Field(Name),
    Tuple,
    /// With `tail`, the last operand stands after the `|`.
    Collection {
        kind: Collection,
        tail: bool,
    },
    Operator(Operator),
    /// `e -> pattern`
    Arrow,
    /// `#name` or `#(expression)`
    Rust(TokenStream),
}

/// What a record says of the fields that it does not name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Others {
    None,
    /// `..`
    Any,
    /// `..e`, where `e` is the last operand.
    FromLast,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Collection {
    List,
    Set,
    Multiset,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Negate,
    Not,
    Multiply,
    Divide,
    Remainder,
    Add,
    Subtract,
    Range,
    InclusiveRange,
    Append,
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    In,
    NotIn,
    And,
    Or,
    /// Takes two or more operands.
    Choice,
    If,
}
