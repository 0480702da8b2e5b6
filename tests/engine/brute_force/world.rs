//! Small universes of values. Sort 0 is three constants, and each further sort is a theory over the sort before.

use std::collections::BTreeMap;

use fastrand::Rng;

use super::model::{LIST, MSET, SET, Tree, apply, node};
use super::program::PATTERNS;

/// A universe holds the smallest values of its sort, and so the parts of each as well.
const UNIVERSE: usize = 9;

/// Constructors, each with its fields: `e` for an element and `s` for the theory's own sort.
pub type Theory = &'static [(&'static str, &'static str)];

pub const THEORIES: [Theory; 13] = [
    &[(LIST[0], ""), (LIST[1], "es")],
    &[(SET[0], ""), (SET[1], "es")],
    &[(MSET[0], ""), (MSET[1], "es")],
    &[("Nil", ""), ("Add", "es")],
    &[("Nil", ""), ("Put", "ese")],
    &[("Nil", ""), ("Tip", "e"), ("With", "se")],
    &[("Tip", "e"), ("Fork", "ss")],
    &[("Bond", "eee")],
    &[("Tip", "e"), ("Cat", "ss")],
    &[("Tip", "e"), ("Plus", "ss")],
    &[("Noon", ""), ("Wrap", "e"), ("Tick", "s")],
    &[("Ring", "eee")],
    &[("Just", "e"), ("Both", "ee")],
];

const CONSTANTS: Theory = &[("A", ""), ("B", ""), ("C", "")];

/// The constructors whose unification need not end when both sides hold unknowns.
const INFINITARY: [&str; 5] = ["Cat", "Plus", "Tick", "Ring", "Both"];

pub struct World {
    theories: Vec<Theory>,
    pub universes: Vec<Vec<Tree>>,
}

fn field_sorts(fields: &str, sort: usize) -> impl Iterator<Item = usize> {
    fields.chars().map(move |field| if field == 's' { sort } else { sort - 1 })
}

impl World {
    pub fn new(theories: &[&Theory]) -> Self {
        let theories: Vec<Theory> = [CONSTANTS].into_iter().chain(theories.iter().map(|theory| **theory)).collect();
        let mut world = Self { universes: vec![Vec::new(); theories.len()], theories };
        for sort in 0..=world.top() {
            while world.grow(sort) {}
        }
        world
    }

    /// Applies each constructor to the values so far, and says whether that found a smaller one.
    fn grow(&mut self, sort: usize) -> bool {
        let mut values = Vec::new();
        for &(name, fields) in self.theories[sort] {
            let mut tuples = vec![Vec::new()];
            for field in field_sorts(fields, sort) {
                let longer = |tuple: Vec<Tree>| {
                    self.universes[field].iter().map(move |value| [&tuple[..], std::slice::from_ref(value)].concat())
                };
                tuples = tuples.into_iter().flat_map(longer).collect();
            }
            values.extend(tuples.into_iter().map(|tuple| apply(name, tuple)));
        }
        values.sort_by_cached_key(|value| (value.size(), value.clone()));
        values.dedup();
        values.truncate(UNIVERSE);
        std::mem::replace(&mut self.universes[sort], values) != self.universes[sort]
    }

    pub fn top(&self) -> usize {
        self.theories.len() - 1
    }

    /// The name of the first constructor of a sort.
    pub fn kind(&self, sort: usize) -> &'static str {
        self.theories[sort][0].0
    }

    pub fn has_members(&self) -> bool {
        [LIST[0], SET[0], MSET[0]].contains(&self.kind(self.top()))
    }

    pub fn is_finitary(&self) -> bool {
        !self.theories.concat().iter().any(|(name, _)| INFINITARY.contains(name))
    }

    /// Notes the sort of each unknown in a term, and says whether the term is of this sort.
    pub fn infer(&self, term: &Tree, sort: usize, sorts: &mut BTreeMap<usize, usize>) -> bool {
        if let Tree::Unknown(number) = term {
            return *sorts.entry(*number).or_insert(sort) == sort;
        }
        self.theories[sort].iter().any(|(name, _)| *name == term.name())
            && term.parts().iter().zip(self.field_sorts(term, sort)).all(|(part, sort)| self.infer(part, sort, sorts))
    }

    /// The sorts of the parts of a term of this sort.
    pub fn field_sorts(&self, term: &Tree, sort: usize) -> impl Iterator<Item = usize> {
        let constructor = self.theories[sort].iter().find(|(name, _)| *name == term.name());
        field_sorts(constructor.map_or("", |(_, fields)| fields), sort)
    }

    /// The program's patterns that fit the top sort, each with its number and the sorts of its variables.
    pub fn patterns(&self) -> Vec<(usize, Tree, Vec<usize>)> {
        let fitting = |(number, pattern): (usize, &Tree)| {
            let mut sorts = BTreeMap::new();
            self.infer(pattern, self.top(), &mut sorts)
                .then(|| (number, pattern.clone(), sorts.into_values().collect()))
        };
        PATTERNS.iter().enumerate().filter_map(fitting).collect()
    }

    /// Sorts for four unknowns.
    pub fn any_sorts(&self, rng: &mut Rng) -> Vec<usize> {
        vec![0, self.top() - 1, rng.usize(..=self.top()), self.top()]
    }

    pub fn any_value(&self, sort: usize, rng: &mut Rng) -> Tree {
        rng.choice(&self.universes[sort]).unwrap().clone()
    }

    /// A term whose unknowns are among the `choices`.
    pub fn any_term(&self, sort: usize, sorts: &[usize], choices: &[usize], rng: &mut Rng) -> Tree {
        let unknowns: Vec<(usize, usize)> = choices.iter().map(|&number| (number, sorts[number])).collect();
        self.term_within(rng.usize(1..=4), sort, &unknowns, rng)
    }

    fn term_within(&self, room: usize, sort: usize, unknowns: &[(usize, usize)], rng: &mut Rng) -> Tree {
        let fitting: Vec<usize> = unknowns.iter().filter(|(_, own)| *own == sort).map(|(number, _)| *number).collect();
        if !fitting.is_empty() && rng.u8(..10) < if room == 0 || sort == 0 { 6 } else { 1 } {
            return Tree::Unknown(rng.choice(fitting).unwrap());
        }
        let theory = self.theories[sort];
        let mut constructors: Vec<_> = theory.iter().filter(|(_, fields)| fields.contains('s') == (room > 0)).collect();
        if constructors.is_empty() {
            constructors.extend(theory);
        }
        let &(name, fields) = rng.choice(constructors).unwrap();
        if fields.is_empty() {
            return node(name, []);
        }
        let own_room = room.saturating_sub(1) / fields.matches('s').count().max(1);
        let part =
            |field| self.term_within(if field == sort { own_room } else { rng.usize(..2) }, field, unknowns, rng);
        Tree::Node(name, field_sorts(fields, sort).map(part).collect())
    }
}
