//! Compares the engine's answers with the solutions that trying every value finds.

use std::collections::{BTreeMap, BTreeSet};

use acrwl::{Answer, Error, Strategy};
use fastrand::Rng;

use super::model::{Tree, node};
use super::program::{self, T};
use super::world::World;

/// A search that has to end, or to find the remaining solutions, gets so many steps.
const ENOUGH_STEPS: u64 = 3_000_000;
/// One that need not end and has nothing to find is watched for so many.
const STEPS_WATCHED: u64 = 5_000;

/// Conditions on unknowns of the given sorts.
pub struct Problem {
    pub sorts: Vec<usize>,
    pub conditions: Vec<Tree>,
}

/// Calls `visit` on each way to give the `unknowns`, each with its sort, a value of the universe.
fn assign(world: &World, unknowns: &[(usize, usize)], values: &mut [Tree], visit: &mut dyn FnMut(&mut [Tree])) {
    let Some((&(number, sort), others)) = unknowns.split_first() else { return visit(values) };
    for value in &world.universes[sort] {
        values[number] = value.clone();
        assign(world, others, values, visit);
    }
}

impl Problem {
    /// The number of solutions, or what the engine got wrong.
    pub fn check(&self, world: &World, rng: &mut Rng) -> Result<usize, String> {
        let operands = self.conditions.iter().flat_map(|condition| &condition.parts()[..2]);
        let used: BTreeSet<usize> = operands.flat_map(Tree::unknowns).collect();
        let used: Vec<(usize, usize)> = used.into_iter().map(|number| (number, self.sorts[number])).collect();
        let mut solutions = BTreeSet::new();
        assign(world, &used, &mut vec![node("", []); self.sorts.len()], &mut |values| {
            if self.holds(values) {
                solutions.insert(used.iter().map(|&(number, _)| values[number].clone()).collect::<Vec<_>>());
            }
        });
        self.compare(world, &used, &solutions, rng).map_err(|fault| format!("{:?}: {fault}", self.conditions))?;
        Ok(solutions.len())
    }

    fn holds(&self, values: &[Tree]) -> bool {
        self.conditions.iter().all(|condition| condition.holds(values))
    }

    fn must_end(&self, world: &World) -> bool {
        let is_ground = |condition: &Tree, side: usize| condition.parts()[side].unknowns().is_empty();
        world.is_finitary()
            || self.conditions.iter().all(|condition| match condition.name() {
                "!=" | "!in" => true,
                "gives parts" | "joins parts" => is_ground(condition, 1),
                _ => is_ground(condition, 0) || is_ground(condition, 1),
            })
    }

    fn compare(
        &self,
        world: &World,
        used: &[(usize, usize)],
        solutions: &BTreeSet<Vec<Tree>>,
        rng: &mut Rng,
    ) -> Result<(), String> {
        let must_end = self.must_end(world);
        let strategy = if must_end && rng.bool() { Strategy::DepthFirst } else { Strategy::Fair };
        let steps = if must_end || !solutions.is_empty() { ENOUGH_STEPS } else { STEPS_WATCHED };
        let kinds: Vec<&str> = self.sorts.iter().map(|&sort| world.kind(sort)).collect();
        let (mut missing, mut seen) = (solutions.clone(), BTreeSet::new());
        for answer in program::query(&kinds, &self.conditions, rng).strategy(strategy).max_steps(steps).answers() {
            let answer = match answer {
                Err(Error::StepLimit) if !must_end => break,
                answer => answer.map_err(|error| format!("{error} under {strategy:?}"))?,
            };
            let all = Tree::of(answer.terms()[0].view()).items();
            let terms: Vec<Tree> = used.iter().map(|&(number, _)| all[number].clone()).collect();
            if terms.iter().all(|term| term.unknowns().is_empty())
                && !seen.insert(terms.iter().map(|term| term.value(&[])).collect::<Vec<_>>())
            {
                return Err(format!("`{answer}` comes twice"));
            }
            if answer.constraints().is_empty() && !self.holds(&with_new_constants(&all)) {
                return Err(format!("`{answer}` is wrong"));
            }
            for instance in instances(world, used, &terms, &answer) {
                if !solutions.contains(&instance) {
                    return Err(format!("`{answer}` allows {instance:?}"));
                }
                missing.remove(&instance);
            }
            if !must_end && missing.is_empty() {
                break;
            }
        }
        missing.first().map_or(Ok(()), |solution| Err(format!("no answer under {strategy:?} allows {solution:?}")))
    }
}

/// The most general instance of some terms: each unknown becomes a value of its own, which no equation mentions.
fn with_new_constants(terms: &[Tree]) -> Vec<Tree> {
    let count = terms.iter().flat_map(Tree::unknowns).max().map_or(0, |last| last + 1);
    let constants: Vec<Tree> = (0..count).map(|number| node("New", [Tree::Unknown(number)])).collect();
    terms.iter().map(|term| term.value(&constants)).collect()
}

/// The instances of an answer's `terms` that lie in the universe and meet its constraints.
fn instances(world: &World, used: &[(usize, usize)], terms: &[Tree], answer: &Answer<Vec<T>>) -> Vec<Vec<Tree>> {
    let count = terms.iter().flat_map(Tree::unknowns).max().map_or(0, |last| last + 1);
    let (mut sorts, mut assignments) = (BTreeMap::new(), vec![vec![node("", []); count]]);
    for (term, &(_, sort)) in terms.iter().zip(used) {
        let known: Vec<usize> = sorts.keys().copied().collect();
        if !world.infer(term, sort, &mut sorts) {
            return Vec::new();
        }
        let new: Vec<(usize, usize)> =
            sorts.clone().into_iter().filter(|(number, _)| !known.contains(number)).collect();
        for mut values in std::mem::take(&mut assignments) {
            fit(world, term, sort, &new, &mut values, &mut assignments);
        }
    }
    let constraints: Vec<Tree> = answer.constraints().iter().map(Tree::of_constraint).collect();
    assignments.retain(|values| constraints.iter().all(|constraint| constraint.holds(values)));
    assignments.iter().map(|values| terms.iter().map(|term| term.value(values)).collect()).collect()
}

/// Adds to `found` each way to give the `new` unknowns values that keep `term` in the universe.
fn fit(
    world: &World,
    term: &Tree,
    sort: usize,
    new: &[(usize, usize)],
    values: &mut [Tree],
    found: &mut Vec<Vec<Tree>>,
) {
    if !may_fit(world, term, sort, new, values) {
        return;
    }
    if new.is_empty() {
        return found.push(values.to_vec());
    }
    let (others, last) = new.split_at(new.len() - 1);
    assign(world, last, values, &mut |values| fit(world, term, sort, others, values, found));
}

/// Whether the parts of a term that hold none of the `open` unknowns are in the universe.
fn may_fit(world: &World, term: &Tree, sort: usize, open: &[(usize, usize)], values: &[Tree]) -> bool {
    let unknowns = term.unknowns();
    if open.iter().all(|(number, _)| !unknowns.contains(number)) {
        return world.universes[sort].contains(&term.value(values));
    }
    term.parts().iter().zip(world.field_sorts(term, sort)).all(|(part, sort)| may_fit(world, part, sort, open, values))
}
