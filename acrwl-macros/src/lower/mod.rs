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
mod inputs;
mod joins;
mod listing;
mod loops;
mod membership;
mod merges;
mod operands;
mod outputs;
mod pattern;
mod producers;
mod rebuilds;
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
pub use guards::equated_lists;
use listing::Listing;
pub use loops::addend;
pub use producers::consumed;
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
    let context = Context::new(program, options.optimizes);
    into_blocks(procedures(&context), context)
}

/// The code of the program's own functions of that name as text, before and after it is split into blocks. The
/// functions that its parts have become, and the copies made for them, count too.
pub fn listing(program: &Program, name: &str) -> String {
    let is_named = |id: FunctionId| program.function(id).belongs_to(name);
    let mut listing = Listing::new(program);
    program.own_functions().filter(|id| is_named(*id)).for_each(|id| listing.function_without_code(id));
    let context = Context::new(program, Options::USUAL.optimizes);
    let procedures = procedures(&context);
    procedures.iter().filter(|it| is_named(it.function)).for_each(|procedure| listing.procedure(procedure));
    let lowered = into_blocks(procedures, context);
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

fn into_blocks(mut procedures: Vec<Procedure>, context: Context<'_>) -> Lowered {
    let functions = context.program.functions.len();
    let base_cases = base_cases::find(if context.optimizes { &mut procedures } else { &mut [] }, functions);
    let (mut blocks, mut producers) = (Vec::new(), Vec::new());
    let mut entries: Vec<Option<Entry>> = vec![None; functions];
    for mut procedure in procedures {
        if context.optimizes {
            producers.extend(producers::find(&mut procedure, &base_cases));
        }
        let (function, focus) = (procedure.function, procedure.focus);
        let block = blocks::split(procedure, &context, &base_cases, &mut blocks);
        // Where calls multiply, testing for the base case in line gains more than a loop does.
        if context.optimizes && focus.is_none() && base_cases[function.0].is_none() {
            loops::find(block, &mut blocks);
        }
        match &mut entries[function.0] {
            Some(entry) => entry.focused = focus.map(|patterns| (block, patterns)),
            entry => *entry = Some(Entry { plain: block, focused: None }),
        }
    }
    if context.optimizes {
        versions::choose(&mut blocks);
    }
    Lowered { blocks, entries, producers, base_cases, predicates: context.predicates }
}

/// A procedure for each function with rules, followed by its focused variant if it has one.
fn procedures(context: &Context<'_>) -> Vec<Procedure> {
    let program = context.program;
    let mut budget = MOST_FOCUSED_RULES;
    let mut procedures: Vec<Procedure> = Vec::new();
    for id in
        (0..program.functions.len()).map(FunctionId).filter(|&id| matches!(program.function(id).body, Body::Rules(_)))
    {
        procedures.push(trees::procedure(context, id));
        procedures.extend(trees::focused(context, id, &mut budget));
    }
    procedures.iter_mut().for_each(|procedure| forces::hoist(&mut procedure.code));
    if !context.optimizes {
        return procedures;
    }
    // After `hoist`, which would put an argument's choices before the choice of a rule, and so change the order.
    folds::take_one_order(context, &mut procedures);
    let summaries = Summaries::of(program, &procedures);
    procedures.iter_mut().for_each(|procedure| merges::merge(program, &summaries, procedure));
    let forced_first = strictness::evaluate_strict_arguments(program, &mut procedures);
    accumulators::speculate(program, &forced_first, &mut procedures);
    procedures.iter_mut().for_each(|procedure| forces::drop_repeats(&mut procedure.code));
    procedures.iter_mut().for_each(|procedure| rebuilds::reuse(&mut procedure.code));
    procedures.iter_mut().for_each(|procedure| outputs::offer(&mut procedure.code));
    procedures
}
