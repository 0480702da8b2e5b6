//! The variables of a clause, or of one search form, lambda or `match` in it.

use std::cell::OnceCell;
use std::collections::{BTreeMap, BTreeSet};

use proc_macro2::Span;

use crate::check::infer::Ty;
use crate::syntax;

pub(super) struct Local {
    pub name: String,
    pub ty: Ty,
    pub occurs: Occurs,
}

/// How often a variable has occurred so far.
#[derive(Clone, Copy)]
pub(super) enum Occurs {
    /// Only a variable that a goal lists can exist before it occurs.
    NotYet,
    OnceAsUnknown(Span),
    OnceInPattern,
    /// More than once, or it is not the user's to name.
    Enough,
}

pub(super) struct Frame<'a> {
    pub parts: [&'a [syntax::Expr]; 3],
    /// Whether it has no named unknowns of its own, so that a name which its patterns do not bind is from around it.
    pub is_transparent: bool,
    /// The names that stand in `parts` outside any search form.
    pub mentioned: OnceCell<BTreeSet<&'a str>>,
    pub named: BTreeMap<&'a str, usize>,
    pub locals: Vec<Local>,
    /// Each variable taken from the frame around, with the local that stands for it.
    pub captures: Vec<(usize, usize)>,
}

impl<'a> Frame<'a> {
    pub fn new(parts: [&'a [syntax::Expr]; 3]) -> Self {
        let (named, mentioned) = (BTreeMap::new(), OnceCell::new());
        Self { parts, is_transparent: false, mentioned, named, locals: Vec::new(), captures: Vec::new() }
    }

    pub fn transparent() -> Self {
        Self { is_transparent: true, ..Self::new([&[]; 3]) }
    }

    pub fn into_variables(self) -> Vec<(String, Ty)> {
        self.locals.into_iter().map(|local| (local.name, local.ty)).collect()
    }

    pub fn add(&mut self, name: &str, ty: Ty) -> usize {
        self.locals.push(Local { name: name.to_owned(), ty, occurs: Occurs::Enough });
        self.locals.len() - 1
    }

    pub fn add_named(&mut self, name: &'a str, ty: Ty, occurs: Occurs) -> usize {
        let index = self.add(name, ty);
        self.locals[index].occurs = occurs;
        self.named.insert(name, index);
        index
    }
}
