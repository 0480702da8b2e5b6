//! Shows that two terms differ, by solving their equation and seeing that each solution breaks a constraint.
//!
//! A hidden variable counts as a new constant here, chosen after the unknowns, so that none of those can hold it.

use foldhash::HashSet;

use super::cases::split;
use super::simplify::{Equation, Occurrence, clash, occurrence, simplify};
use super::test::{Fresh, Verdict, as_flexible, is_hidden};
use crate::Error;
use crate::calculus::equality::{Context, collection_elements};
use crate::calculus::memory::{Held, Stack};
use crate::calculus::syntax::{Expression, Head, Variable};
use crate::table::Primitive;

/// The nodes that one refutation may go through, beside some for each that it is given. They are not counted as steps,
/// whose number depends on the normal forms that happen to be known.
const NODES: usize = 200_000;
const NODES_FOR_EACH_GIVEN: usize = 8;

/// Some of the ways in which the two terms may be equal.
#[derive(Clone)]
struct Case {
    equations: Vec<Equation>,
    /// What has become of the constraints that concern the two terms.
    constraints: Vec<Expression>,
    /// What has become of the unknowns, if there are hidden variables to keep out of them.
    unknowns: Vec<Expression>,
    /// The equations that it was split from, unless a variable has been bound since.
    before: Vec<Equation>,
}

impl Case {
    fn expressions(&self) -> impl Iterator<Item = &Expression> {
        self.equations.iter().flatten().chain(&self.constraints).chain(&self.unknowns)
    }

    /// About the work of one step on it.
    fn nodes(&self) -> usize {
        let sides = self.equations.iter().flatten().map(Expression::spine_size);
        sides.chain(self.expressions().map(Expression::open_size)).fold(1, usize::saturating_add)
    }

    /// A variable that an equation gives a value, and that value.
    fn solved(&self) -> Option<(Variable, Expression)> {
        self.equations.iter().flat_map(|[a, b]| [(a, b), (b, a)]).find_map(|(side, value)| {
            Some((as_flexible(side).filter(|x| occurrence(*x, value) == Occurrence::Nowhere)?, value.clone()))
        })
    }

    fn bind(&mut self, x: Variable, value: &Expression) {
        let all = self.equations.iter_mut().flatten().chain(&mut self.constraints).chain(&mut self.unknowns);
        all.for_each(|expression| *expression = expression.bind(x, value));
        self.before.clear();
    }

    /// Whether its simplified equations make one of its constraints false.
    fn is_broken(&self, context: &mut Context) -> Result<bool, Error> {
        if self.unknowns.iter().flat_map(Expression::variable_set).any(is_hidden) {
            return Ok(true);
        }
        let equations: HashSet<&Equation> = self.equations.iter().collect();
        let implies = |a: &Expression, b: &Expression, context: &mut Context| -> Result<bool, Error> {
            let needed = if clash(a, b) { None } else { simplify(&[[a.clone(), b.clone()]], context)? };
            Ok(needed.is_some_and(|needed| needed.iter().all(|equation| equations.contains(equation))))
        };
        for constraint in &self.constraints {
            context.meter.poll()?;
            let broken = match (constraint.head(), constraint.arguments()) {
                (Head::Primitive(Primitive::NotEqual), [a, b]) => implies(a, b, context)?,
                (Head::Primitive(Primitive::NotIn(_)), [element, collection]) => {
                    let mut members = collection_elements(collection).map(|member| implies(element, member, context));
                    members.find(|implied| *implied != Ok(false)).unwrap_or(Ok(false))?
                }
                (Head::Primitive(Primitive::In(_)), [element, list]) => {
                    constraint.is_ground() && !context.contains(list, element)? && !context.is_unsure()
                }
                _ => unreachable!("an answer has no other constraints"),
            };
            if broken {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

/// Whether `a` and `b` differ wherever `constraints` hold, whatever stands for each ⊥.
pub fn differ(
    a: &Expression,
    b: &Expression,
    constraints: &[Expression],
    context: &mut Context,
) -> Result<Verdict, Error> {
    if clash(a, b) {
        return Ok(Verdict::Holds);
    }
    let mut fresh = Fresh::default();
    let [Some(a), Some(b)] = [a, b].map(|side| without_bottom(side, &mut fresh)) else { return Ok(Verdict::Undecided) };
    let (mut unknowns, mut has_hidden, mut seen) = (Vec::new(), false, HashSet::default());
    for x in a.variable_set().chain(b.variable_set()).filter(|x| seen.insert(*x)) {
        has_hidden |= is_hidden(x);
        unknowns.extend(x.is_unknown().then(|| x.expression()));
    }
    let failure = match (unknowns.is_empty(), has_hidden) {
        (true, _) => Verdict::WRONG,
        (false, false) => Verdict::NOT_IMPLIED,
        // The answer may constrain a hidden variable under another name.
        (false, true) => Verdict::Undecided,
    };
    let concerns = |constraint: &&Expression| constraint.variable_set().any(|x| seen.contains(&x));
    let constraints =
        if unknowns.is_empty() { Vec::new() } else { constraints.iter().filter(concerns).cloned().collect() };
    unknowns.retain(|_| has_hidden);
    let first = Case { equations: vec![[a, b]], constraints, unknowns, before: Vec::new() };
    Ok(refute(first, &mut fresh, context)?.map_or(Verdict::Undecided, |all| if all { Verdict::Holds } else { failure }))
}

/// `term` with a new variable for each ⊥, unless it is too large to write out.
fn without_bottom(term: &Expression, fresh: &mut Fresh) -> Option<Expression> {
    (term.is_total() || term.size() <= NODES).then(|| {
        term.rewrite(
            |part| if part.is_total() { Some(part.clone()) } else { part.is_bottom().then(|| fresh.variable()) },
        )
    })
}

/// Whether `first` has no solution that keeps its constraints, if that can be told.
fn refute(first: Case, fresh: &mut Fresh, context: &mut Context) -> Result<Option<bool>, Error> {
    let mut allowance = first.nodes().saturating_mul(NODES_FOR_EACH_GIVEN).saturating_add(NODES);
    let mut cases = Stack::default();
    cases.push((first, Held::default()));
    while let Some((mut case, _)) = cases.pop() {
        let Some(left) = allowance.checked_sub(case.nodes()) else { return Ok(None) };
        allowance = left;
        context.meter.afford(case.expressions().map(Expression::substitution_bytes).fold(0, usize::saturating_add))?;
        let Some(equations) = simplify(&case.equations, context)? else { continue };
        case.equations = equations;
        if case.is_broken(context)? {
            continue;
        } else if case.equations.is_empty() {
            return Ok((!context.is_unsure()).then_some(false));
        } else if let Some((x, value)) = case.solved() {
            case.bind(x, &value);
            cases.push((case, Held::default()));
            continue;
        }
        // A split makes a case for each operand, and may copy them all for each.
        let cost = |[a, b]: &Equation| a.spine_size().saturating_add(b.spine_size()).saturating_pow(2);
        let mut affordable = case.equations.iter().enumerate().filter(|(_, equation)| cost(equation) <= allowance);
        let Some((position, alternatives)) = affordable.find_map(|(at, equation)| Some((at, split(equation, fresh)?)))
        else {
            return Ok(None);
        };
        // A split that has led back to the same equations would do so for ever.
        if case.before.len() == case.equations.len() && case.before.iter().all(|old| case.equations.contains(old)) {
            return Ok(None);
        }
        case.before = case.equations.clone();
        case.equations.remove(position);
        for alternative in alternatives.into_iter().rev() {
            context.meter.poll()?;
            let mut next = case.clone();
            next.equations.extend(alternative);
            let held =
                Held::buffer(&next.equations).and(Held::buffer(&next.before)).and(Held::buffer(&next.constraints));
            cases.push((next, held));
        }
    }
    Ok(Some(true))
}
