//! The types that every such program has.

use std::fmt;

/// The collections hold integers.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Type {
    Int,
    Bool,
    Item,
    Nat,
    List,
    Mset,
    Set,
}

/// A constructor's text, with `$` for each field, and the types of those.
pub type Constructor = (&'static str, &'static [Type]);

impl Type {
    /// The types without equations, each as often as it should come up.
    pub const FREE: [Self; 9] =
        [Self::Int, Self::Int, Self::Int, Self::Bool, Self::Item, Self::Item, Self::Nat, Self::List, Self::List];

    /// A recursive one comes last.
    pub fn constructors(self) -> &'static [Constructor] {
        match self {
            Self::Int => &[("0", &[]), ("1", &[]), ("2", &[]), ("3", &[]), ("-1", &[])],
            Self::Bool => &[("true", &[]), ("false", &[])],
            Self::Item => &[("A", &[]), ("B", &[]), ("C", &[])],
            Self::Nat => &[("Z", &[]), ("S($)", &[Self::Nat])],
            Self::List => &[("[]", &[]), ("[$ | $]", &[Self::Int, Self::List])],
            Self::Mset => &[("{||}", &[]), ("{|$ | $|}", &[Self::Int, Self::Mset])],
            Self::Set => &[("{}", &[]), ("{$ | $}", &[Self::Int, Self::Set])],
        }
    }
}

/// `text` with each `$` replaced by the next of `parts`.
pub fn filled(text: &str, parts: impl IntoIterator<Item = String>) -> String {
    parts.into_iter().fold(text.to_owned(), |text, part| text.replacen('$', &part, 1))
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Int => "Int",
            Self::Bool => "Bool",
            Self::Item => "Item",
            Self::Nat => "Nat",
            Self::List => "List<Int>",
            Self::Mset => "Mset<Int>",
            Self::Set => "Set<Int>",
        })
    }
}
