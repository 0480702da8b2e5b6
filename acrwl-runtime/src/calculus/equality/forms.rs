//! The equal forms of a term under any equations, found by rewriting, the smallest first.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::collections::hash_map::Entry;
use std::sync::Arc;

use foldhash::{HashMap, HashSet};

use super::Context;
use crate::Error;
use crate::calculus::fold::{Visit, try_fold};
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
        let mut open: Vec<Head> = vec![term.head().clone()];
        while let Some(head) = open.pop() {
            if let Head::Constructor(constructor) = head
                && constructors.insert(constructor)
            {
                let clauses: Arc<[Clause]> = program.clauses(&head, constructor.arity()).unwrap_or_default();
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
struct Forms {
    /// Each with the position of the form that it was rewritten from.
    found: Vec<(Expression, usize)>,
    positions: HashMap<Expression, usize>,
    unvisited: BinaryHeap<Reverse<(usize, usize)>>,
    bytes: usize,
}

impl Forms {
    fn new(start: Expression) -> Self {
        let mut forms: Self =
            Self { found: Vec::new(), positions: HashMap::default(), unvisited: BinaryHeap::new(), bytes: 0 };
        forms.add(start, 0);
        forms
    }

    fn add(&mut self, form: Expression, origin: usize) {
        if let Entry::Vacant(entry) = self.positions.entry(form.clone()) {
            entry.insert(self.found.len());
            self.bytes = self.bytes.saturating_add(form.size().saturating_mul(Expression::NODE_BYTES / 4));
            self.unvisited.push(Reverse((form.size(), self.found.len())));
            self.found.push((form, origin));
        }
    }

    /// Rewrites the smallest form that has not been rewritten yet; `false` if there is none.
    fn grow(&mut self, region: &Region, context: &mut Context) -> Result<bool, Error> {
        let Some(Reverse((_, position))) = self.unvisited.pop() else { return Ok(false) };
        context.meter.tick_holding(self.bytes)?;
        for form in context.rewrites(&self.found[position].0, region)? {
            self.add(form, position);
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
        let region: Region = Region::of(term, &mut self.program);
        let mut forms: Forms = Forms::new(term.clone());
        // An equation that can grow a term can do so for ever, so the way to a smaller form must not rise far.
        let largest: usize = term.size() + self.patience / 64;
        let is_promising = |forms: &Forms| forms.unvisited.peek().is_some_and(|Reverse((size, _))| *size <= largest);
        while forms.found.len() < self.patience && is_promising(&forms) {
            forms.grow(&region, self)?;
        }
        self.impatient |= !forms.unvisited.is_empty();
        Ok(forms.found.into_iter().map(|(form, _)| form).min_by(Expression::order).unwrap_or_else(|| term.clone()))
    }

    /// Forms that lead from `from` to `to`, each one rewrite from the last, if there are any. The first and the last
    /// are those two with everything outside `region` in normal form.
    pub(super) fn connect(
        &mut self,
        from: &Expression,
        to: &Expression,
        region: &Region,
    ) -> Result<Option<Vec<Expression>>, Error> {
        let mut ends: [Forms; 2] = [Forms::new(self.purify(from, region)?), Forms::new(self.purify(to, region)?)];
        let mut compared: [usize; 2] = [0, 0];
        for side in [0, 1].into_iter().cycle() {
            let new: &[(Expression, usize)] = &ends[side].found[compared[side]..];
            if let Some((meeting, _)) = new.iter().find(|(form, _)| ends[1 - side].positions.contains_key(form)) {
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
            |_, part| {
                Ok(if region.holds(part) {
                    Visit::Parts(part, part.arguments().iter().collect())
                } else {
                    Visit::Done(Vec::new())
                })
            },
            |context, part, inside: Vec<Vec<Expression>>| {
                let clauses: Arc<[Clause]> = context.program.clauses_for(part);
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

/// What the linearized equation `clause` makes of `term`, if it applies to it as it stands, and the term on both
/// sides of each condition.
pub fn mutate(term: &Expression, clause: &Clause) -> Option<(Expression, Vec<Expression>)> {
    let mut values: Vec<Option<&Expression>> = vec![None; clause.variables.len()];
    let mut open: Vec<(&Expression, &Expression)> = clause.patterns.iter().zip(term.arguments()).collect();
    while let Some((pattern, part)) = open.pop() {
        match pattern.as_variable() {
            Some(x) => values[x.number] = Some(part),
            None if pattern.head() == part.head() => open.extend(pattern.arguments().iter().zip(part.arguments())),
            None => return None,
        }
    }
    let instance = |e: &Expression| -> Expression { e.substitute(|x| values[x.number].cloned()) };
    let repeated =
        clause.conditions.iter().map(|same| Some(instance(&same.left)).filter(|x| *x == instance(&same.right)));
    let repeated: Vec<Expression> = repeated.collect::<Option<_>>()?;
    Some((instance(&clause.result), repeated))
}
