//! Whether some values of their hidden variables make several tests hold together.
//!
//! A variable with few values has them tried. Any other is taken to be far larger than all that was chosen before it,
//! or to hold an integer or string that nothing else does, and so differs from all but itself.

use std::collections::hash_map::Entry;

use foldhash::HashMap;

use super::decide::decide;
use super::sorts::Sorts;
use super::test::{Test, Verdict, is_hidden};
use super::values::{Range, range};
use crate::Error;
use crate::calculus::equality::Context;
use crate::calculus::syntax::{Expression, Variable};

/// How often the sorts of variables are passed on from test to test. One that is still unknown decides nothing.
const INFERENCE_ROUNDS: usize = 16;
/// The nodes of tests into which values may be put, for one group.
const NODES_TRIED: usize = 200_000;

pub fn satisfiable(
    tests: &[&Test],
    constraints: &[Expression],
    sorts: &mut Sorts,
    context: &mut Context,
) -> Result<Verdict, Error> {
    if infer(tests, sorts, context)?.is_none() {
        return Ok(Verdict::ILL_TYPED);
    }
    let mut search = Witnesses::default();
    // The best that can be said, even if values are found.
    let mut best = Verdict::Holds;
    let mut ranges = HashMap::default();
    for test in tests {
        let mut needed = 0;
        for x in test.variables().filter(|x| is_hidden(*x)) {
            let sort = sorts.of_variable(x);
            let range = match ranges.entry(sort) {
                Entry::Occupied(known) => known.into_mut(),
                Entry::Vacant(entry) => entry.insert(range(sort, sorts, context)?),
            };
            match range {
                Range::Finite(values) => needed = needed.max(search.position(x, values) + 1),
                Range::Atoms => {}
                // No size tells a value from `Suc(⊥)`.
                Range::Endless if test.operands.iter().all(Expression::is_total) => {}
                Range::Endless | Range::Unclear => best = Verdict::Undecided,
            }
        }
        search.due.resize(search.due.len().max(needed + 1), Vec::new());
        search.due[needed].push(test);
    }
    Ok(match search.run(constraints, context)? {
        // The right value may depend on those of the unknowns.
        Verdict::Fails(_) if tests.iter().flat_map(|test| test.variables()).any(Variable::is_unknown) => {
            Verdict::Undecided
        }
        verdict => verdict.min(best),
    })
}

/// Finds the sorts of the variables in `tests`, unless they have none.
fn infer(tests: &[&Test], sorts: &mut Sorts, context: &mut Context) -> Result<Option<()>, Error> {
    for _ in 0..INFERENCE_ROUNDS {
        let mut has_learnt = false;
        for test in tests {
            let Some(needed) = sorts.of_operands(test, &mut context.meter)? else { return Ok(None) };
            for (operand, sort) in test.operands.iter().zip(needed) {
                let Some(is_new) = sorts.learn(operand, sort, &mut context.meter)? else { return Ok(None) };
                has_learnt |= is_new;
            }
        }
        if !has_learnt {
            break;
        }
    }
    Ok(Some(()))
}

/// A backtracking search through the values of the variables that have few.
#[derive(Default)]
struct Witnesses<'t> {
    positions: HashMap<Variable, usize>,
    /// The values of the variable at each position.
    values: Vec<Vec<Expression>>,
    /// The tests that can be decided once so many variables have values.
    due: Vec<Vec<&'t Test>>,
}

impl Witnesses<'_> {
    fn position(&mut self, x: Variable, values: &[Expression]) -> usize {
        *self.positions.entry(x).or_insert_with(|| {
            self.values.push(values.to_vec());
            self.values.len() - 1
        })
    }

    fn run(&self, constraints: &[Expression], context: &mut Context) -> Result<Verdict, Error> {
        // The number of the value that each variable has so far, with the verdict on the tests before it.
        let mut chosen: Vec<(usize, Verdict)> = Vec::new();
        let mut allowance = NODES_TRIED;
        loop {
            let mut verdict = chosen.last().map_or(Verdict::Holds, |(_, before)| *before);
            let value = |x: Variable| self.positions.get(&x).map(|&at| self.values[at][chosen[at].0].clone());
            for &test in self.due.get(chosen.len()).into_iter().flatten() {
                let mut test = test.clone();
                if !chosen.is_empty() {
                    let nodes = test.operands.iter().map(Expression::open_size).fold(1, usize::saturating_add);
                    let Some(left) = allowance.checked_sub(nodes) else { return Ok(Verdict::Undecided) };
                    allowance = left;
                    test.operands = test.operands.map(|operand| operand.substitute(value));
                }
                verdict = verdict.min(decide(&test, constraints, context)?);
            }
            match (verdict, self.values.get(chosen.len())) {
                (Verdict::Holds | Verdict::Undecided, None) => return Ok(verdict),
                (Verdict::Holds | Verdict::Undecided, Some(values)) if !values.is_empty() => chosen.push((0, verdict)),
                _ => loop {
                    let Some((last, before)) = chosen.pop() else { return Ok(Verdict::NO_WITNESS) };
                    if last + 1 < self.values[chosen.len()].len() {
                        break chosen.push((last + 1, before));
                    }
                },
            }
            let Some(left) = allowance.checked_sub(1) else { return Ok(Verdict::Undecided) };
            allowance = left;
        }
    }
}
