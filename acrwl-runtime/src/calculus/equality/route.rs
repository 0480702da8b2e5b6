//! How to get from a total term to an equal one, as the GORC rules DC and OMUT go: from the outside in.

use super::forms::Region;
use super::mutation::mutate;
use super::{Context, spine};
use crate::Error;
use crate::calculus::syntax::Expression;
use crate::table::Theory;

/// A way from a total term to an equal one.
#[derive(Clone)]
pub struct Route {
    start: Expression,
    /// The last comes first.
    legs: Vec<Leg>,
}

#[derive(Clone)]
enum Leg {
    /// To an equal term, by steps still to be found.
    Equal(Expression),
    /// To a term that is one use of an equation away.
    Rewrite(Expression),
}

/// What a route does at the outermost constructor.
pub struct Turn {
    /// Where each argument goes first.
    pub arguments: Vec<Route>,
    pub mutation: Option<Rewriting>,
}

/// A use of a linearized equation.
pub struct Rewriting {
    /// Its position among those of the constructor.
    pub number: usize,
    /// For each of its conditions, the term that stands on both sides.
    pub repeated: Vec<Expression>,
    /// The way on from its result.
    pub rest: Route,
}

impl Leg {
    fn end(&self) -> &Expression {
        match self {
            Self::Equal(term) | Self::Rewrite(term) => term,
        }
    }
}

impl Route {
    pub fn between(start: Expression, end: Expression) -> Self {
        Self { start, legs: vec![Leg::Equal(end)] }
    }

    pub fn start(&self) -> &Expression {
        &self.start
    }

    pub fn end(&self) -> &Expression {
        self.legs.first().map_or(&self.start, Leg::end)
    }
}

impl Context {
    /// The first turn of `route`, or nothing if its ends are not equal after all.
    pub fn turn(&mut self, route: Route) -> Result<Option<Turn>, Error> {
        let Route { start: mut here, mut legs } = route;
        let mut arguments: Vec<Route> =
            here.arguments().iter().map(|argument| Route { start: argument.clone(), legs: Vec::new() }).collect();
        let mut mutation: Option<Rewriting> = None;
        while let Some(leg) = legs.pop() {
            self.meter.tick()?;
            let next = leg.end().clone();
            let inner: fn(Expression) -> Leg = match leg {
                _ if next == here => continue,
                Leg::Equal(_) if self.arguments_equal(&here, &next)? => Leg::Equal,
                Leg::Equal(_) => {
                    let Some(plan) = self.plan(&here, &next)? else { return Ok(None) };
                    legs.extend(plan.into_iter().chain([leg]).rev());
                    continue;
                }
                Leg::Rewrite(_) => {
                    let clauses = self.program.clauses_for(&here);
                    let mut uses =
                        clauses.iter().enumerate().filter_map(|(n, clause)| Some((n, mutate(&here, clause)?)));
                    if let Some((number, (_, repeated))) = uses.find(|(_, (result, _))| *result == next) {
                        mutation = Some(Rewriting { number, repeated, rest: Route { start: next, legs } });
                        break;
                    }
                    Leg::Rewrite
                }
            };
            for ((route, old), new) in arguments.iter_mut().zip(here.arguments()).zip(next.arguments()) {
                if old != new {
                    route.legs.push(inner(new.clone()));
                }
            }
            here = next;
        }
        arguments.iter_mut().for_each(|route| route.legs.reverse());
        Ok(Some(Turn { arguments, mutation }))
    }

    fn arguments_equal(&mut self, a: &Expression, b: &Expression) -> Result<bool, Error> {
        if a.head() != b.head() || a.head().is_free() {
            return Ok(a.head() == b.head());
        }
        self.all_equal(a.arguments().iter().zip(b.arguments()))
    }

    fn all_equal<'e>(&mut self, pairs: impl Iterator<Item = (&'e Expression, &'e Expression)>) -> Result<bool, Error> {
        for (a, b) in pairs {
            if !self.equal(a, b)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Legs that bring `from` nearer to `to`, where mere decomposition will not do.
    fn plan(&mut self, from: &Expression, to: &Expression) -> Result<Option<Vec<Leg>>, Error> {
        let Some(constructor) = from.head().algebraic() else { return Ok(None) };
        // A plan may rebuild all that the outermost constructor joins.
        self.meter.afford(from.regrouping_bytes())?;
        let direct = match constructor.theory {
            _ if self.shapes(constructor).is_none() || !self.equal(from, to)? => None,
            Theory::Multiset { tail } | Theory::Set { tail } => self.rearrange_collection(from, to, tail)?,
            Theory::Commutative { left, right } => {
                let mut swapped = from.arguments().to_vec();
                swapped.swap(left, right);
                Some((from.clone(), from.with_arguments(swapped)))
            }
            Theory::Associative => Some(self.regroup(from, to, false)?),
            Theory::AssociativeCommutative => Some(self.regroup(from, to, true)?),
            Theory::Free | Theory::Ground | Theory::General => {
                unreachable!("`{}` has no usual equations", constructor.name)
            }
        };
        if let Some((before, after)) = direct {
            return Ok(Some(vec![Leg::Equal(before), Leg::Rewrite(after)]));
        }
        let region = if self.equal(from, to)? { Region::of(from, &mut self.program) } else { Region::Everywhere };
        Ok(self.connect(from, to, &region)?.map(|path| {
            let leg = |(position, form)| if position == 0 { Leg::Equal(form) } else { Leg::Rewrite(form) };
            path.into_iter().enumerate().map(leg).collect()
        }))
    }

    /// The tail of a set without the copies of its first element, if it has any.
    pub fn tail_without_copies(&mut self, set: &Expression, tail: usize) -> Result<Option<Expression>, Error> {
        let cells: Vec<&Expression> = spine::cells(set, tail).collect();
        let mut rest = cells[cells.len() - 1].arguments()[tail].clone();
        for cell in cells[1..].iter().rev() {
            if !self.all_equal(spine::fields(cell, tail).zip(spine::fields(set, tail)))? {
                rest = cell.with_argument(tail, rest);
            }
        }
        Ok((rest != set.arguments()[tail]).then_some(rest))
    }

    /// The instance of an equation that gives a set or multiset the first element of `to`, or as many of it.
    fn rearrange_collection(
        &mut self,
        from: &Expression,
        to: &Expression,
        tail: usize,
    ) -> Result<Option<(Expression, Expression)>, Error> {
        let cons = |cell: &Expression, rest: Expression| -> Expression { cell.with_argument(tail, rest) };
        let cells: Vec<&Expression> = spine::cells(from, tail).collect();
        let mut copies: Vec<usize> = Vec::new();
        for (position, cell) in cells.iter().enumerate() {
            if copies.len() < 2 && self.all_equal(spine::fields(cell, tail).zip(spine::fields(to, tail)))? {
                copies.push(position);
            }
        }
        let tail_without = |position: usize| -> Expression {
            cells[1..position].iter().rfold(cells[position].arguments()[tail].clone(), |rest, cell| cons(cell, rest))
        };
        Ok(match copies[..] {
            [] => None,
            [0] => Some((from.clone(), cons(from, from.clone()))),
            [0, second] => {
                let once = cons(from, tail_without(second));
                Some((cons(from, once.clone()), once))
            }
            [first, ..] => {
                let rest = tail_without(first);
                Some((cons(from, cons(cells[first], rest.clone())), cons(cells[first], cons(from, rest))))
            }
        })
    }

    /// The instance of an equation that brings the left operand of `from` nearer to that of `to`.
    fn regroup(
        &mut self,
        from: &Expression,
        to: &Expression,
        commutative: bool,
    ) -> Result<(Expression, Expression), Error> {
        let pair = |left: &Expression, right: &Expression| spine::pair(from, left.clone(), right.clone());
        let (left, right) = (&from.arguments()[0], &from.arguments()[1]);
        let mut wanted = spine::leaves(&to.arguments()[0], from);
        // Takes from `wanted` the leaves that `side` has, and gives those and the others.
        let mut divide = |side: &Expression| -> Result<[Vec<Expression>; 2], Error> {
            let mut parts = [Vec::new(), Vec::new()];
            for leaf in spine::leaves(side, from) {
                let mut found = (!commutative && !wanted.is_empty()).then_some(0);
                for (position, candidate) in wanted.iter().enumerate() {
                    if found.is_none() && self.equal(&leaf, candidate)? {
                        found = Some(position);
                    }
                }
                parts[usize::from(found.map(|position| wanted.remove(position)).is_none())].push(leaf);
            }
            Ok(parts)
        };
        let ([kept, surplus], [missing, others]) = (divide(left)?, divide(right)?);
        Ok(if kept.is_empty() {
            (from.clone(), pair(right, left))
        } else if surplus.is_empty() {
            let (missing, others) = (spine::comb(&missing, from), spine::comb(&others, from));
            (pair(left, &pair(&missing, &others)), pair(&pair(left, &missing), &others))
        } else {
            let (kept, surplus) = (spine::comb(&kept, from), spine::comb(&surplus, from));
            (pair(&pair(&kept, &surplus), right), pair(&kept, &pair(&surplus, right)))
        })
    }
}
