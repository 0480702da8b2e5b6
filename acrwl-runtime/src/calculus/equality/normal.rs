//! One normal form for all the equal forms of a term.

use std::cmp::Ordering;

use super::library::sort_order;
use super::{Context, spine};
use crate::Error;
use crate::calculus::fold::{Visit, try_fold};
use crate::calculus::memory::Meter;
use crate::calculus::syntax::{Clause, Expression, Head};
use crate::sorting::sort_by;
use crate::table::{Datatype, Theory};

/// The normal forms are forgotten beyond this many, so that a long search does not hoard them.
const REMEMBERED: usize = 1 << 20;
/// Or sooner, under a memory limit: there may be one for each so many bytes of that.
const BYTES_FOR_ONE_REMEMBERED: usize = 1 << 10;

type Order = fn(&Expression, &Expression) -> Ordering;

impl Context {
    pub fn normal_form(&mut self, term: &Expression) -> Result<Expression, Error> {
        if self.normal_forms.len() > REMEMBERED.min(self.meter.limits().memory / BYTES_FOR_ONE_REMEMBERED) {
            self.normal_forms.clear();
        }
        try_fold(
            self,
            term.clone(),
            |context, term| {
                context.meter.tick()?;
                Ok(match context.normal_forms.get(&term) {
                    Some(known) => Visit::Done(known.clone()),
                    None => {
                        context.afford_regrouping(&term)?;
                        Visit::Parts(term.clone(), operands(&term))
                    }
                })
            },
            |context, term, operands| {
                context.afford_regrouping(&term)?;
                let normal = context.assemble(&term, operands)?;
                context.normal_forms.insert(term, normal.clone(), &mut context.meter)?;
                Ok(normal)
            },
        )
    }

    fn afford_regrouping(&mut self, term: &Expression) -> Result<(), Error> {
        match term.head().theory() {
            Theory::Free | Theory::Commutative { .. } | Theory::Ground | Theory::General => Ok(()),
            Theory::Multiset { .. } | Theory::Set { .. } | Theory::Associative | Theory::AssociativeCommutative => {
                self.meter.afford(term.regrouping_bytes())
            }
        }
    }

    /// The normal form of `term`, from those of its [`operands`].
    fn assemble(&mut self, term: &Expression, operands: Vec<Expression>) -> Result<Expression, Error> {
        let arranged = self.arrange(term, operands, Expression::order)?;
        match term.head().theory() {
            Theory::Ground => self.shrink(arranged),
            Theory::General => self.least_form(&arranged),
            _ => Ok(arranged),
        }
    }

    /// The normal form, with whatever its equations can move in the order that the library sorts by.
    pub(super) fn sorted_form(&mut self, term: &Expression) -> Result<Expression, Error> {
        let normal = self.normal_form(term)?;
        try_fold(
            self,
            normal,
            |context, term| {
                context.meter.tick()?;
                context.afford_regrouping(&term)?;
                Ok(Visit::Parts(term.clone(), operands(&term)))
            },
            |context, term, operands| context.arrange(&term, operands, sort_order),
        )
    }

    /// `term` on other [`operands`], in the one arrangement that the shape of its equations and `order` give.
    fn arrange(&mut self, term: &Expression, mut operands: Vec<Expression>, order: Order) -> Result<Expression, Error> {
        Ok(match term.head().theory() {
            Theory::Free | Theory::Ground | Theory::General => term.with_arguments(operands),
            Theory::Multiset { tail } => sorted_collection(term, tail, &operands, false, order, &mut self.meter)?,
            Theory::Set { tail } => sorted_collection(term, tail, &operands, true, order, &mut self.meter)?,
            Theory::Commutative { left, right } => {
                if order(&operands[left], &operands[right]).is_gt() {
                    operands.swap(left, right);
                }
                term.with_arguments(operands)
            }
            Theory::Associative => spine::comb(&operands, term),
            Theory::AssociativeCommutative => {
                let mut sorted: Vec<_> = operands.iter().collect();
                self.meter.afford(2 * size_of_val(&sorted[..]))?;
                sort_by(&mut sorted, |a, b| self.meter.poll().map(|()| order(a, b)))?;
                spine::comb(&sorted.into_iter().cloned().collect::<Vec<_>>(), term)
            }
        })
    }

    /// Applies the equations without variables to a term whose arguments are normal.
    fn shrink(&mut self, term: Expression) -> Result<Expression, Error> {
        if let Head::Constructor(constructor) = term.head()
            && self.completed.insert(constructor.datatype)
        {
            self.complete(constructor.datatype)?;
        }
        match self.shrinking.get(&term).cloned() {
            // No larger than the side of an equation, and smaller each time, so this recursion is shallow.
            Some(smaller) => self.normal_form(&smaller),
            None => Ok(term),
        }
    }

    /// Ground completion: adds rules until both sides of every equation have the same normal form.
    fn complete(&mut self, datatype: &'static Datatype) -> Result<(), Error> {
        let mut equations: Vec<(Expression, Expression)> = Vec::new();
        for mutation in datatype.mutations.get() {
            let constructor = mutation.constructor;
            if constructor.theory == Theory::Ground {
                let Clause { patterns, result, .. } = Clause::new(&mutation.rule);
                equations.push((Expression::new(Head::Constructor(constructor), patterns), result));
            }
        }
        let mut next: usize = 0;
        while let Some((left, right)) = equations.get(next) {
            let (left, right) = (self.normal_form(left)?, self.normal_form(right)?);
            next += 1;
            if left != right {
                let (larger, smaller) = if left.order(&right).is_gt() { (left, right) } else { (right, left) };
                self.shrinking.insert(larger, smaller);
                self.normal_forms.clear();
                next = 0;
            }
        }
        Ok(())
    }
}

/// The parts of `term` that its own equations move about but never open.
fn operands(term: &Expression) -> Vec<Expression> {
    match term.head().theory() {
        Theory::Multiset { tail } | Theory::Set { tail } => {
            let end = spine::cells(term, tail).last().map(|cell| &cell.arguments()[tail]);
            spine::cells(term, tail).flat_map(|cell| spine::fields(cell, tail)).chain(end).cloned().collect()
        }
        Theory::Associative | Theory::AssociativeCommutative => spine::leaves(term, term),
        Theory::Free | Theory::Commutative { .. } | Theory::Ground | Theory::General => term.arguments().to_vec(),
    }
}

/// `operands` are the fields of each element in turn, then the end of the collection.
fn sorted_collection(
    like: &Expression,
    tail: usize,
    operands: &[Expression],
    distinct: bool,
    order: Order,
    meter: &mut Meter,
) -> Result<Expression, Error> {
    let (fields, end) = operands.split_at(operands.len() - 1);
    let mut elements: Vec<&[Expression]> = fields.chunks((like.arguments().len() - 1).max(1)).collect();
    meter.afford(2 * size_of_val(&elements[..]))?;
    sort_by(&mut elements, |a, b| {
        meter.poll().map(|()| a.iter().zip(b).fold(Ordering::Equal, |found, (x, y)| found.then_with(|| order(x, y))))
    })?;
    if distinct {
        elements.dedup();
    }
    elements.into_iter().try_rfold(end[0].clone(), |rest, element| {
        meter.poll()?;
        Ok(like.with_arguments([&element[..tail], &[rest], &element[tail..]].concat()))
    })
}
