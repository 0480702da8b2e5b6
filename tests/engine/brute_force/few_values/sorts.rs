//! Types, with their values and the types of the unknowns in a term.

use std::collections::BTreeMap;

use super::super::model::{LIST, MSET, SET, Tree, apply};

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Sort {
    Bool,
    Letter,
    Clock,
    Never,
    Option(Box<Sort>),
    Tuple(Vec<Sort>),
    Fork(Box<Sort>),
    /// The names of the empty collection and of a cell.
    Collection([&'static str; 2], Box<Sort>),
}

/// What a problem's unknown is, in terms of the element type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Element,
    Option,
    Tuple,
    Fork,
    Set,
    List,
    Mset,
}

pub const COMPOUND_KINDS: [Kind; 6] = [Kind::Option, Kind::Tuple, Kind::Fork, Kind::Set, Kind::List, Kind::Mset];

impl Kind {
    pub fn of(self, element: &Sort) -> Sort {
        let boxed = Box::new(element.clone());
        match self {
            Self::Element => *boxed,
            Self::Option => Sort::Option(boxed),
            Self::Tuple => Sort::Tuple(vec![element.clone(); 2]),
            Self::Fork => Sort::Fork(boxed),
            Self::Set => Sort::Collection(SET, boxed),
            Self::List => Sort::Collection(LIST, boxed),
            Self::Mset => Sort::Collection(MSET, boxed),
        }
    }
}

impl Sort {
    pub fn constructors(&self) -> Vec<(&'static str, Vec<Sort>)> {
        match self {
            Self::Bool => vec![("false", vec![]), ("true", vec![])],
            Self::Letter => vec![("A", vec![]), ("B", vec![]), ("C", vec![])],
            Self::Clock => vec![("Noon", vec![]), ("Tick", vec![Self::Clock])],
            Self::Never => vec![],
            Self::Option(inner) => vec![("None", vec![]), ("Some", vec![*inner.clone()])],
            Self::Tuple(fields) => vec![("", fields.clone())],
            Self::Fork(inner) => vec![("Fork", vec![*inner.clone(); 2])],
            Self::Collection([empty, cell], element) => {
                vec![(empty, vec![]), (cell, vec![*element.clone(), self.clone()])]
            }
        }
    }

    /// All its values, the smallest first; for lists and multisets, those of at most `longest` elements.
    pub fn values(&self, longest: usize) -> Vec<Tree> {
        let is_endless = matches!(self, Self::Collection(LIST | MSET, _));
        let mut values: Vec<Tree> = Vec::new();
        for _ in 0..=if is_endless { longest } else { 3 } {
            let mut larger = Vec::new();
            for (name, fields) in self.constructors() {
                let mut tuples = vec![Vec::new()];
                for field in fields {
                    let choices = if field == *self { values.clone() } else { field.values(longest) };
                    let longer =
                        |tuple: Vec<Tree>| choices.iter().map(move |it| [tuple.clone(), vec![it.clone()]].concat());
                    tuples = tuples.into_iter().flat_map(longer).collect();
                }
                larger.extend(tuples.into_iter().map(|tuple| apply(name, tuple)));
            }
            larger.sort_by_cached_key(|value| (value.size(), value.clone()));
            larger.dedup();
            values = larger;
        }
        values
    }

    /// Notes the sort of each unknown in a term, and says whether the term is of this sort.
    pub fn fits(&self, term: &Tree, sorts: &mut BTreeMap<usize, Sort>) -> bool {
        if let Tree::Unknown(number) = term {
            return sorts.entry(*number).or_insert_with(|| self.clone()) == self;
        }
        self.constructors().into_iter().any(|(name, fields)| {
            (name, fields.len()) == (term.name(), term.parts().len())
                && fields.iter().zip(term.parts()).all(|(field, part)| field.fits(part, sorts))
        })
    }

    /// This sort and all inside it.
    pub fn add_parts(&self, parts: &mut Vec<Sort>) {
        if !parts.contains(self) {
            parts.push(self.clone());
            self.constructors().iter().flat_map(|(_, fields)| fields).for_each(|field| field.add_parts(parts));
        }
    }
}
