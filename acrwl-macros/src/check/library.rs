//! The library, which is rules in the language itself. Only what a program uses is ever parsed.
//!
//! `library.acrwl` has a paragraph for each function, whose first line is its signature.
//!
//! - The types `Collection` and `Bag` stand for one *kind* of collection throughout a signature. A bag is no list.
//! - Such a function has a variant for each kind. A rule marked `#[list]`, `#[set]` or `#[mset]` belongs only to those.
//! - A variant without rules is the primitive of that name.
//! - Only the library can call a function marked `#[private]`.
//!
//! A call holds a [`Reference`] in place of a function until [`supply`](super::supply) has run.

use std::sync::LazyLock;

use super::infer::Class;
use super::scope::Scope;
use crate::diagnostics::Diagnostics;
use crate::model::{DatatypeId, FunctionId, Origin, Type};
use crate::syntax;

const PRIVATE: &str = "#[private] ";

static PARAGRAPHS: LazyLock<Vec<Paragraph>> =
    LazyLock::new(|| include_str!("library.acrwl").split("\n\n").filter_map(Paragraph::new).collect());

struct Paragraph {
    name: &'static str,
    is_private: bool,
    signature: &'static str,
    rules: &'static str,
}

impl Paragraph {
    /// `None` if it is all comments.
    fn new(mut text: &'static str) -> Option<Self> {
        while text.starts_with("//") {
            text = text.split_once('\n')?.1;
        }
        let (first, rules) = text.split_once('\n').unwrap_or((text, ""));
        let signature = first.trim_start_matches(PRIVATE);
        Some(Self { name: signature.split_once(':')?.0, is_private: signature != first, signature, rules })
    }
}

/// The names that a program can use.
pub fn names() -> impl Iterator<Item = &'static str> {
    PARAGRAPHS.iter().filter(|paragraph| !paragraph.is_private).map(|paragraph| paragraph.name)
}

/// A function of the library.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Entry(usize);

pub struct Signature {
    pub parameters: Vec<Type>,
    pub result: Type,
    /// The datatype that stands in those for the kind of collection, and the kinds that it may be.
    pub generic: Option<(DatatypeId, Class)>,
}

impl Entry {
    /// The one of that name, unless something in `scope` hides it.
    pub fn named(name: &str, scope: &Scope) -> Option<Self> {
        let is_it = |paragraph: &Paragraph| paragraph.name == name && (scope.is_library || !paragraph.is_private);
        let entry = Self(PARAGRAPHS.iter().position(is_it)?);
        (!scope.functions.contains_key(name) && !scope.is_excused(name)).then_some(entry)
    }

    pub fn name(self) -> &'static str {
        PARAGRAPHS[self.0].name
    }

    pub fn signature(self) -> Signature {
        let text = PARAGRAPHS[self.0].signature;
        let mut scope = Scope::new();
        let generic = [("Collection", Class::Any), ("Bag", Class::Bag)].into_iter().find(|it| text.contains(it.0));
        let generic = generic.map(|(name, class)| {
            let id = scope.program.add_datatype(name, 1, false, Origin::Builtin, None);
            scope.datatypes.insert(name.to_owned(), id);
            (id, class)
        });
        let source = parse(text).functions.remove(0);
        let (mut variables, mut errors) = (Vec::new(), Diagnostics::default());
        let mut resolve = |ty| scope.resolve_open(ty, &mut variables, &mut errors);
        let parameters = source.arguments.iter().map(&mut resolve).collect();
        Signature { parameters, result: resolve(&source.result), generic }
    }

    /// The rules of the variant for a kind of collection.
    pub fn rules(self, kind: DatatypeId) -> Vec<syntax::Rule> {
        let mark = match kind {
            DatatypeId::SET => "set",
            DatatypeId::MSET => "mset",
            _ => "list",
        };
        let is_meant = |rule: &syntax::Rule| {
            rule.attributes.is_empty() || rule.attributes.to_string().split(['[', ']', ' ']).any(|it| it == mark)
        };
        parse(PARAGRAPHS[self.0].rules).rules.into_iter().filter(is_meant).collect()
    }
}

fn parse(items: &str) -> syntax::Program {
    let mut errors = Diagnostics::default();
    let program = syntax::program(format!("functions {items}").parse().expect("the library is tokens"), &mut errors);
    assert_eq!(errors.count(), 0, "in the library: {errors:?}");
    program
}

impl Signature {
    /// The parameters and the result of the variant for a kind of collection.
    pub fn of_variant(&self, kind: DatatypeId) -> (Vec<Type>, Type) {
        (self.parameters.iter().map(|ty| self.with_kind(ty, kind)).collect(), self.with_kind(&self.result, kind))
    }

    fn with_kind(&self, ty: &Type, kind: DatatypeId) -> Type {
        let Type::Data(id, arguments) = ty else { return ty.clone() };
        let id = if self.generic.is_some_and(|(generic, _)| generic == *id) { kind } else { *id };
        Type::Data(id, arguments.iter().map(|argument| self.with_kind(argument, kind)).collect())
    }
}

/// A variant of a library function, in the form of an id that no function has.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Reference {
    pub entry: Entry,
    /// The number of the kind's datatype. Until inference is over, it is that of the kind's `Ty`.
    pub kind: usize,
}

impl Reference {
    const FIRST_ID: usize = usize::MAX / 2;

    pub fn of(id: FunctionId) -> Option<Self> {
        let number = id.0.checked_sub(Self::FIRST_ID)?;
        Some(Self { entry: Entry(number % PARAGRAPHS.len()), kind: number / PARAGRAPHS.len() })
    }

    pub fn id(self) -> FunctionId {
        FunctionId(Self::FIRST_ID + self.kind * PARAGRAPHS.len() + self.entry.0)
    }
}
