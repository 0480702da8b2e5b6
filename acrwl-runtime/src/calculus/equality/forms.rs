//! The equal forms of a term under any equations, found by rewriting, the smallest first.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use foldhash::HashSet;

use super::Context;
use super::mutation::mutate;
use crate::Error;
use crate::calculus::fold::{Visit, try_fold};
use crate::calculus::memory::{Held, Meter, Stack, Table};
use crate::calculus::syntax::{Clause, Expression, Head, Program};
use crate::table::Constructor;

/// Where to rewrite.
pub enum Region {
    Everywhere,
    /// Along these constructors, which are all that some equations mention. Those equations are regular, so they
    /// only move any other subterm about, and its normal form can stand for it.
    Within(HashSet<&'static Constructor>),
}

impl Region {
    /// The least region that holds the outermost constructor of `term`.
    pub fn of(term: &Expression, program: &mut Program) -> Self {
        let mut constructors: HashSet<&'static Constructor> = HashSet::default();
        let mut open = vec![term.head().clone()];
        while let Some(head) = open.pop() {
            if let Head::Constructor(constructor) = head
                && constructors.insert(constructor)
            {
                let clauses = program.clauses(&head, constructor.arity()).unwrap_or_default();
                let mentioned = clauses.iter().flat_map(Clause::expressions).flat_map(|e| e.parts(|_| true));
                open.extend(mentioned.map(|part| part.head().clone()));
            }
        }
        Self::Within(constructors)
    }

    fn holds(&self, term: &Expression) -> bool {
        match (self, term.head()) {
            (Self::Everywhere, _) => true,
            (Self::Within(constructors), Head::Constructor(constructor)) => constructors.contains(constructor),
            _ => false,
        }
    }
}

/// The forms found so far from one term.
#[derive(Default)]
struct Forms {
    /// Each with the position of the form that it was rewritten from.
    found: Stack<(Expression, usize)>,
    positions: Table<Expression, usize>,
    /// The size and position of each.
    unvisited: BinaryHeap<Reverse<(usize, usize)>>,
    unvisited_bytes: Held,
}

impl Forms {
    fn new(start: Expression, meter: &mut Meter) -> Result<Self, Error> {
        let mut forms = Self::default();
        forms.add(start, 0, meter)?;
        Ok(forms)
    }

    fn add(&mut self, form: Expression, origin: usize, meter: &mut Meter) -> Result<(), Error> {
        if self.positions.get(&form).is_none() {
            self.positions.insert(form.clone(), self.found.len(), meter)?;
            self.unvisited.push(Reverse((form.size(), self.found.len())));
            self.unvisited_bytes = Held::new(self.unvisited.capacity() * size_of::<(usize, usize)>());
            self.found.push((form, origin));
        }
        Ok(())
    }

    /// Rewrites the smallest form that has not been rewritten yet; `false` if there is none.
    fn grow(&mut self, region: &Region, context: &mut Context) -> Result<bool, Error> {
        let Some(Reverse((_, position))) = self.unvisited.pop() else { return Ok(false) };
        context.meter.tick()?;
        for form in context.rewrites(&self.found[position].0, region)? {
            self.add(form, position, &mut context.meter)?;
        }
        Ok(true)
    }

    /// The forms from `form` back to the first.
    fn trace(&self, form: &Expression) -> impl Iterator<Item = Expression> + use<'_> {
        std::iter::successors(self.positions.get(form).copied(), |&at| (at > 0).then(|| self.found[at].1))
            .map(|position| self.found[position].0.clone())
    }
}

impl Context {
    /// The least form of `term`, whose arguments are normal, among as many as there is patience for.
    pub(super) fn least_form(&mut self, term: &Expression) -> Result<Expression, Error> {
        let region = Region::of(term, &mut self.program);
        let mut forms = Forms::new(term.clone(), &mut self.meter)?;
        // An equation that can grow a term can do so for ever, so the way to a smaller form must not rise far.
        let largest = term.size().saturating_add(self.patience / 64);
        let is_promising = |forms: &Forms| forms.unvisited.peek().is_some_and(|Reverse((size, _))| *size <= largest);
        while forms.found.len() < self.patience && is_promising(&forms) {
            forms.grow(&region, self)?;
        }
        self.impatient |= !forms.unvisited.is_empty();
        Ok(forms.found.into_items().map(|(form, _)| form).min_by(Expression::order).unwrap_or_else(|| term.clone()))
    }

    /// Forms that lead from `from` to `to`, each one rewrite from the last, if there are any. The first and the last
    /// are those two with everything outside `region` in normal form.
    pub(super) fn connect(
        &mut self,
        from: &Expression,
        to: &Expression,
        region: &Region,
    ) -> Result<Option<Vec<Expression>>, Error> {
        let (from, to) = (self.purify(from, region)?, self.purify(to, region)?);
        let mut ends = [Forms::new(from, &mut self.meter)?, Forms::new(to, &mut self.meter)?];
        let mut compared = [0, 0];
        for side in [0, 1].into_iter().cycle() {
            let is_met = |(form, _): &&(Expression, usize)| ends[1 - side].positions.get(form).is_some();
            if let Some((meeting, _)) = ends[side].found.iter_from(compared[side]).find(is_met) {
                let mut path: Vec<Expression> = ends[0].trace(meeting).collect();
                path.reverse();
                path.extend(ends[1].trace(meeting).skip(1));
                return Ok(Some(path));
            }
            compared[side] = ends[side].found.len();
            if !ends[side].grow(region, self)? {
                break;
            }
        }
        Ok(None)
    }

    fn purify(&mut self, term: &Expression, region: &Region) -> Result<Expression, Error> {
        try_fold(
            self,
            term,
            |context, part| {
                context.meter.poll()?;
                Ok(if region.holds(part) {
                    Visit::Parts(part, part.arguments().iter().collect())
                } else {
                    Visit::Done(context.normal_form(part)?)
                })
            },
            |_, part, arguments| Ok(part.with_arguments(arguments)),
        )
    }

    /// Every term that one equation, applied once within `region`, makes of `term`.
    fn rewrites(&mut self, term: &Expression, region: &Region) -> Result<Vec<Expression>, Error> {
        try_fold(
            self,
            term,
            |context, part| {
                context.meter.poll()?;
                Ok(if region.holds(part) {
                    Visit::Parts(part, part.arguments().iter().collect())
                } else {
                    Visit::Done(Vec::new())
                })
            },
            |context, part, inside: Vec<Vec<Expression>>| {
                let clauses = context.program.clauses_for(part);
                let mut forms: Vec<Expression> =
                    clauses.iter().filter_map(|clause| Some(mutate(part, clause)?.0)).collect();
                for (position, arguments) in inside.into_iter().enumerate() {
                    for argument in arguments {
                        context.meter.tick()?;
                        forms.push(part.with_argument(position, argument));
                    }
                }
                Ok(forms)
            },
        )
    }
}
