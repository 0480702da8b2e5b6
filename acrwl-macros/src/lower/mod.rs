//! From checked rules to blocks of code for the machine, by small passes.

mod accumulators;
mod base_cases;
mod blocks;
pub mod code;
mod conditions;
mod expressions;
mod forces;
mod guards;
mod joins;
mod pattern;
mod producers;
mod strictness;
mod systems;
mod terms;
#[cfg(test)]
mod tests;
mod thunks;
mod trees;
mod versions;

pub use blocks::Block;
use code::{Patterns, Procedure, Shortcut};
use expressions::Context;
pub use versions::compares_integers;

use crate::model::{Body, FunctionId, Program};

/// Each element that a rule of `settle`'s kind matches adds a copy of that rule. A program gets so many copies, and its
/// other functions do without.
const MOST_FOCUSED_RULES: usize = 160;

pub struct Lowered {
    pub blocks: Vec<Block>,
    /// For each function with rules.
    pub entries: Vec<Option<Entry>>,
    pub producers: Vec<Shortcut>,
    /// By function.
    pub base_cases: Vec<Option<Shortcut>>,
}

/// The numbers of the blocks that a function and its focused variant start with.
#[derive(Clone, Copy)]
pub struct Entry {
    pub plain: usize,
    pub focused: Option<(usize, Patterns)>,
}

pub fn lower(program: &Program) -> Lowered {
    let mut procedures = optimized(program);
    let mut base_cases: Vec<Option<Shortcut>> = program.functions.iter().map(|_| None).collect();
    for base_case in procedures.iter_mut().filter_map(base_cases::find) {
        let function = base_case.function;
        base_cases[function.0] = Some(base_case);
    }
    let entries: Vec<Option<Entry>> = vec![None; program.functions.len()];
    let mut lowered = Lowered { blocks: Vec::new(), entries, producers: Vec::new(), base_cases };
    for mut procedure in procedures {
        lowered.producers.extend(producers::find(&mut procedure, &lowered.base_cases));
        let (entry, focus) = (&mut lowered.entries[procedure.function.0], procedure.focus);
        let block = blocks::split(procedure, &mut lowered.blocks);
        match entry {
            Some(entry) => entry.focused = focus.map(|patterns| (block, patterns)),
            None => *entry = Some(Entry { plain: block, focused: None }),
        }
    }
    versions::choose(&mut lowered.blocks);
    lowered
}

fn optimized(program: &Program) -> Vec<Procedure> {
    let context = Context { program, predicates: terms::predicates(program) };
    let mut budget = MOST_FOCUSED_RULES;
    let mut procedures: Vec<Procedure> = Vec::new();
    for id in
        (0..program.functions.len()).map(FunctionId).filter(|&id| matches!(program.function(id).body, Body::Rules(_)))
    {
        procedures.push(trees::procedure(&context, id));
        procedures.extend(trees::focused(&context, id, &mut budget));
    }
    procedures.iter_mut().for_each(|procedure| forces::hoist(&mut procedure.code));
    let forced_first = strictness::evaluate_strict_arguments(program, &mut procedures);
    accumulators::speculate(program, &forced_first, &mut procedures);
    procedures.iter_mut().for_each(|procedure| forces::drop_repeats(&mut procedure.code));
    procedures
}
