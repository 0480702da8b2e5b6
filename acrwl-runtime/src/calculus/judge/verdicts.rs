//! The verdicts on all the tests that one proof assumes.

use std::collections::BTreeMap;

use super::decide::decide;
use super::sorts::{ANY, Sorts};
use super::test::{Given, Test, Verdict, is_hidden};
use super::witnesses::satisfiable;
use crate::Error;
use crate::calculus::equality::Context;
use crate::calculus::memory::Table;
use crate::calculus::syntax::Statement;
use crate::limits::Limits;
use crate::union_find::UnionFind;

/// The verdict on each of `statements`, which give values to tests. Where some fail only together, the last is blamed.
///
/// The limits decide whether there is an error, and never what a verdict is.
pub fn verdicts(statements: &[&Statement], given: &Given, limits: Limits) -> Result<Vec<Verdict>, Error> {
    let context = &mut Context::new(Limits { steps: u64::MAX, ..limits });
    let mut sorts = Sorts::new();
    let mut verdicts = vec![Verdict::ILL_TYPED; statements.len()];
    // The tests with hidden variables, and which of them share one.
    let (mut open, mut classes, mut first_use) = (Vec::new(), UnionFind::default(), Table::default());
    for (position, statement) in statements.iter().enumerate() {
        let Some(test) = Test::of(statement) else { continue };
        if sorts.of_operands(&test, &mut context.meter)?.is_none() {
            continue;
        } else if !test.operands.iter().any(|operand| operand.has_named_variable()) {
            verdicts[position] = decide(&test, &given.constraints, context)?;
            continue;
        }
        for x in test.variables().filter(|x| is_hidden(*x)) {
            let first = first_use.get(&x).copied().unwrap_or(open.len());
            first_use.insert(x, first, &mut context.meter)?;
            classes.union(first, open.len());
        }
        open.push((position, test));
    }
    let mut groups: BTreeMap<usize, Vec<&(usize, Test)>> = BTreeMap::new();
    open.iter().enumerate().for_each(|(number, member)| groups.entry(classes.find(number)).or_default().push(member));
    for (value, written) in given.values.iter().filter(|_| !groups.is_empty()) {
        let sort = sorts.instance(written, ANY);
        sorts.learn(value, sort, &mut context.meter)?;
    }
    for group in groups.values() {
        let tests: Vec<&Test> = group.iter().map(|(_, test)| test).collect();
        let verdict = satisfiable(&tests, &given.constraints, &mut sorts, context)?;
        for (number, (position, _)) in group.iter().enumerate() {
            let is_blameless = matches!(verdict, Verdict::Fails(_)) && number + 1 < group.len();
            verdicts[*position] = if is_blameless { Verdict::Holds } else { verdict };
        }
    }
    Ok(verdicts)
}
