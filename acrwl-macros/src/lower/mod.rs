//! From checked rules to blocks of code for the machine, by small passes.

mod accumulators;
mod base_cases;
mod blocks;
mod claims;
pub mod code;
mod conditions;
mod determinism;
mod expressions;
mod folds;
mod forces;
mod forms;
mod guards;
mod joins;
mod listing;
mod loops;
mod merges;
mod operands;
mod outputs;
mod pattern;
mod producers;
mod ranges;
mod renaming;
mod shapes;
mod strictness;
mod systems;
mod terms;
#[cfg(test)]
mod tests;
mod thunks;
mod trees;
mod uses;
mod versions;

pub use blocks::{Block, Recursion};
use code::{Patterns, Procedure, Shortcut};
pub use determinism::{Determinism, Determinisms, Promise};
use expressions::Context;
use listing::Listing;
pub use loops::addend;
pub use producers::consumes;
use strictness::Summaries;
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
    /// By function: whether it is a relation, whose arguments are often unknowns.
    pub predicates: Vec<bool>,
}

/// The numbers of the blocks that a function and its focused variant start with.
#[derive(Clone, Copy)]
pub struct Entry {
    pub plain: usize,
    pub focused: Option<(usize, Patterns)>,
}

impl Lowered {
    /// The number of the block that a function starts with. A shortcut's function has one, since it has rules.
    pub fn entry_of(&self, shortcut: &Shortcut) -> usize {
        self.entries[shortcut.function.0].expect("a function with rules has an entry").plain
    }
}

#[derive(Clone, Copy)]
pub struct Options {
    /// Unset, only the passes that give rules their meaning run. Tests compare the others with that.
    pub optimizes: bool,
}

impl Options {
    pub const USUAL: Self = Self { optimizes: true };
}

/// The program must have no errors.
pub fn lower(program: &Program) -> Lowered {
    lower_with(program, Options::USUAL)
}

pub fn lower_with(program: &Program, options: Options) -> Lowered {
    into_blocks(program, procedures(program, options), options)
}

/// The code of the program's own functions of that name as text, before and after it is split into blocks. The
/// functions that its parts have become, and the copies made for them, count too.
pub fn listing(program: &Program, name: &str) -> String {
    let is_named = |id: FunctionId| program.function(id).belongs_to(name);
    let mut listing = Listing::new(program);
    program.own_functions().filter(|id| is_named(*id)).for_each(|id| listing.function_without_code(id));
    let procedures = procedures(program, Options::USUAL);
    procedures.iter().filter(|it| is_named(it.function)).for_each(|procedure| listing.procedure(procedure));
    let lowered = into_blocks(program, procedures, Options::USUAL);
    for (index, block) in lowered.blocks.iter().enumerate().rev().filter(|(_, it)| is_named(it.function)) {
        let entry = lowered.entries[block.function.0];
        let is_entry = entry.is_some_and(|it| it.plain == index || it.focused.is_some_and(|(at, _)| at == index));
        listing.block(index, block, is_entry);
    }
    lowered.producers.iter().filter(|it| is_named(it.function)).for_each(|it| listing.shortcut("producer", it));
    for base_case in lowered.base_cases.iter().flatten().filter(|it| is_named(it.function)) {
        listing.shortcut(if base_case.is_formula() { "formula" } else { "base case" }, base_case);
    }
    listing.finish()
}

fn into_blocks(program: &Program, mut procedures: Vec<Procedure>, options: Options) -> Lowered {
    let base_cases =
        base_cases::find(if options.optimizes { &mut procedures } else { &mut [] }, program.functions.len());
    let context = Context::new(program, options.optimizes);
    let entries = vec![None; program.functions.len()];
    let mut lowered = Lowered {
        blocks: Vec::new(),
        entries,
        producers: Vec::new(),
        base_cases,
        predicates: context.predicates.clone(),
    };
    for mut procedure in procedures {
        if options.optimizes {
            lowered.producers.extend(producers::find(&mut procedure, &lowered.base_cases));
        }
        let (entry, focus) = (&mut lowered.entries[procedure.function.0], procedure.focus);
        let block = blocks::split(procedure, &context, &lowered.base_cases, &mut lowered.blocks);
        if options.optimizes && focus.is_none() {
            // Where calls multiply, base cases and quick versions gain more than a sum does.
            let may_sum = lowered.base_cases[lowered.blocks[block].function.0].is_none();
            loops::find(block, may_sum, &mut lowered.blocks);
        }
        match entry {
            Some(entry) => entry.focused = focus.map(|patterns| (block, patterns)),
            None => *entry = Some(Entry { plain: block, focused: None }),
        }
    }
    if options.optimizes {
        versions::choose(&mut lowered.blocks);
    }
    lowered
}

/// A procedure for each function with rules, followed by its focused variant if it has one.
fn procedures(program: &Program, options: Options) -> Vec<Procedure> {
    let context = Context::new(program, options.optimizes);
    let mut budget = MOST_FOCUSED_RULES;
    let mut procedures: Vec<Procedure> = Vec::new();
    for id in
        (0..program.functions.len()).map(FunctionId).filter(|&id| matches!(program.function(id).body, Body::Rules(_)))
    {
        procedures.push(trees::procedure(&context, id));
        procedures.extend(trees::focused(&context, id, &mut budget));
    }
    procedures.iter_mut().for_each(|procedure| forces::hoist(&mut procedure.code));
    if !options.optimizes {
        return procedures;
    }
    // After `hoist`, which would put an argument's choices before the choice of a rule, and so change the order.
    folds::take_one_order(&context, &mut procedures);
    let summaries = Summaries::of(program, &procedures);
    procedures.iter_mut().for_each(|procedure| merges::merge(program, &summaries, procedure));
    let forced_first = strictness::evaluate_strict_arguments(program, &mut procedures);
    accumulators::speculate(program, &forced_first, &mut procedures);
    procedures.iter_mut().for_each(|procedure| forces::drop_repeats(&mut procedure.code));
    procedures.iter_mut().for_each(|procedure| outputs::offer(&mut procedure.code));
    procedures
}
