//! The variables of the rules at work, and how patterns and equations bind them.

use super::term::Term;
use super::world::{Reasoned, Stop, World};
use crate::lower::pattern::cells;
use crate::lower::terms;
use crate::model::{ConstructorId, Expr};

const LARGEST_TERM: usize = 128;

/// By the number in a [`Term::Unknown`].
#[derive(Clone, Default)]
pub struct Bindings(Vec<Option<Term>>);

impl Bindings {
    /// Adds so many variables, and gives the number of the first.
    pub fn add(&mut self, count: usize) -> usize {
        self.0.resize(self.0.len() + count, None);
        self.0.len() - count
    }

    pub fn unknown(&mut self) -> Term {
        Term::Unknown(self.add(1))
    }

    pub fn bind(&mut self, variable: usize, value: Term) {
        self.0[variable] = Some(value);
    }

    pub fn resolved(&self, world: &World<'_>, term: &Term) -> Reasoned<Term> {
        let mut room = LARGEST_TERM;
        let term = self.substituted(term, &mut room);
        world.spend(1 + (LARGEST_TERM - room) / 4)?;
        if room == 0 { Err(Stop::TooHard) } else { Ok(term) }
    }

    fn substituted(&self, term: &Term, room: &mut usize) -> Term {
        *room = room.saturating_sub(1);
        match term {
            _ if *room == 0 => Term::Undefined,
            Term::Unknown(variable) => self.0[*variable].as_ref().map_or(term.clone(), |it| self.substituted(it, room)),
            _ => term.with_children(&mut |child| self.substituted(child, room)),
        }
    }

    /// Whether a value matches a pattern, whose variables are numbered from `first`.
    pub fn matches(&mut self, world: &World<'_>, pattern: &Expr, first: usize, value: &Term) -> Reasoned<bool> {
        let value = self.resolved(world, value)?;
        let id = match pattern {
            Expr::Variable(variable) => {
                self.bind(first + variable, value);
                return Ok(true);
            }
            Expr::Int(number) => return self.unifies(world, &Term::Number(*number), &value),
            Expr::Char(letter) => return self.unifies(world, &Term::of_char(*letter), &value),
            Expr::Str(text) => return self.unifies(world, &Term::Text(text.clone()), &value),
            _ => terms::constructor(pattern).ok_or(Stop::TooHard)?,
        };
        if world.is_free(id) && !matches!(pattern, Expr::Chain(..)) {
            let Some(fields) = self.fields(world, &value, id)? else { return Ok(false) };
            return self.all_match(world, pattern.parts(), first, &fields);
        }
        let (elements, tail) = cells(world.program, id, pattern);
        let mut rest = value;
        for element in &elements {
            let fields = if id == ConstructorId::CONS { self.fields(world, &rest, id)? } else { self.cell(&rest, id)? };
            let Some([head, others]) = fields.as_deref() else { return Ok(false) };
            if !self.matches(world, element, first, head)? {
                return Ok(false);
            }
            rest = self.resolved(world, others)?;
        }
        if elements.is_empty() { Err(Stop::TooHard) } else { self.matches(world, tail, first, &rest) }
    }

    pub fn all_match<'e>(
        &mut self,
        world: &World<'_>,
        patterns: impl IntoIterator<Item = &'e Expr>,
        first: usize,
        values: &[Term],
    ) -> Reasoned<bool> {
        let mut pairs = patterns.into_iter().zip(values);
        pairs.try_fold(true, |all, (pattern, value)| Ok(all && self.matches(world, pattern, first, value)?))
    }

    /// Those of a resolved value, if it has this free constructor.
    fn fields(&mut self, world: &World<'_>, value: &Term, id: ConstructorId) -> Reasoned<Option<Vec<Term>>> {
        let constructor = world.program.constructor(id);
        if let Term::Unknown(variable) = value {
            let fields: Vec<Term> = constructor.fields.iter().map(|_| self.unknown()).collect();
            self.bind(*variable, Term::Data(id, fields.clone()));
            return Ok(Some(fields));
        }
        match world.constructed(value, constructor.datatype)? {
            Term::Data(own, fields) if own == id => Ok(Some(fields)),
            Term::Bag(bag) if bag.elements.is_empty() => Err(Stop::TooHard),
            _ => Ok(None),
        }
    }

    /// Only an unknown can be read as a set or multiset in one way.
    fn cell(&mut self, value: &Term, cons: ConstructorId) -> Reasoned<Option<Vec<Term>>> {
        let Term::Unknown(variable) = value else { return Err(Stop::TooHard) };
        let (element, rest) = (self.unknown(), self.unknown());
        self.bind(*variable, Term::bag(cons, vec![element.clone()], Vec::new(), rest.clone()));
        Ok(Some(vec![element, rest]))
    }

    /// The condition `a == b`.
    pub fn unifies(&mut self, world: &World<'_>, a: &Term, b: &Term) -> Reasoned<bool> {
        let (a, b) = (self.resolved(world, a)?, self.resolved(world, b)?);
        if !world.are_total([&a, &b])? {
            return Ok(false);
        }
        match (&a, &b) {
            _ if a == b => Ok(true),
            _ if !a.has_unknown() && !b.has_unknown() => world.are_equal(&a, &b),
            (unknown @ Term::Unknown(variable), other) | (other, unknown @ Term::Unknown(variable)) => {
                if other.contains(unknown) {
                    return Err(Stop::TooHard);
                }
                self.bind(*variable, other.clone());
                Ok(true)
            }
            (Term::Data(id, own), other) | (other, Term::Data(id, own)) if world.is_free(*id) => {
                let Some(others) = self.fields(world, other, *id)? else { return Ok(false) };
                own.iter().zip(&others).try_fold(true, |all, (a, b)| Ok(all && self.unifies(world, a, b)?))
            }
            _ => Err(Stop::TooHard),
        }
    }
}
