//! Splits code into blocks, each a native function that the machine can enter.
//!
//! When forcing a variable suspends, its block is later run again from the start. So whatever a block does before such
//! a point must bear repeating: a call or a pick ends the block, and so does forcing something that the block built.

mod choices;

use std::collections::{HashMap, HashSet};

use super::base_cases;
use super::code::{Atom, Call, Code, End, Init, Procedure, Shortcut, Step, Var, for_known};
use super::expressions::Context;
use super::guards::Opening;
use crate::model::FunctionId;

/// rustc's time grows faster than the size of a function, and so does a native frame in unoptimized code.
const MOST_STEPS: usize = 48;
const MOST_BRANCH_WEIGHT: usize = 160;
/// A block this light, with all that it takes in, is merged into the one that goes on with it.
const MOST_INLINED_WEIGHT: usize = 32;
/// So many blocks in a row may call each other before one checks the native stack.
const MOST_UNCHECKED: usize = 8;

/// What the entry of a function does with a call of itself.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Recursion {
    Calls,
    Loops,
    Sums,
}

#[derive(Debug)]
pub struct Block {
    /// The function that it is part of.
    pub function: FunctionId,
    pub parameters: Vec<Var>,
    /// A call or a pick is its last step, and all inner code is a jump or a call of a function on atoms.
    pub code: Code,
    pub is_inlined: bool,
    /// Whether it starts by counting a step.
    pub ticks: bool,
    pub has_quick_version: bool,
    pub recursion: Recursion,
    /// Whether it is also written out in the loop of its function's entry.
    pub is_in_loop: bool,
    /// For a thunk: the same code as a formula, to be tried in place of making one.
    pub formula: Option<Shortcut>,
    weight: usize,
    unchecked: usize,
}

impl Block {
    /// The function and its arguments, if this block only passes its parameters on.
    pub fn only_call(&self) -> Option<(FunctionId, &[Atom])> {
        let End::Call(Call::Function(id, arguments)) = &self.code.end else { return None };
        (self.code.steps.is_empty() && !self.ticks).then_some((*id, arguments))
    }
}

/// Adds the blocks of a procedure, and gives the number of its entry.
pub fn split(
    procedure: Procedure,
    context: &Context<'_>,
    base_cases: &[Option<Shortcut>],
    blocks: &mut Vec<Block>,
) -> usize {
    let opening = Opening::of(&procedure);
    let mut splitter =
        Splitter { function: procedure.function, opening, context, base_cases, blocks, thunks: HashMap::new() };
    let code = splitter.code(procedure.code, HashSet::new(), false);
    let (function, parameters) = (procedure.function, procedure.parameters);
    blocks.push(Block {
        function,
        parameters,
        code,
        is_inlined: false,
        ticks: true,
        has_quick_version: false,
        recursion: Recursion::Calls,
        is_in_loop: false,
        formula: None,
        weight: 0,
        unchecked: 0,
    });
    blocks.len() - 1
}

struct Splitter<'a> {
    function: FunctionId,
    opening: Option<Opening>,
    context: &'a Context<'a>,
    base_cases: &'a [Option<Shortcut>],
    blocks: &'a mut Vec<Block>,
    /// By the [`Code::outline`] of each thunk so far: its block, and where the parameters are among its variables.
    thunks: HashMap<String, (usize, Vec<usize>)>,
}

impl Splitter<'_> {
    /// `built` has the variables whose values a second run of the current block would make anew.
    fn code(&mut self, code: Code, mut built: HashSet<Var>, mut has_traced: bool) -> Code {
        let mut segments: Vec<Vec<Step>> = Vec::new();
        let mut current: Vec<Step> = Vec::new();
        for mut step in code.steps {
            // A test of a case stays with the forcing in front of it.
            let is_full = current.len() >= MOST_STEPS && !matches!(step, Step::Expect(..) | Step::Offer(..));
            // A block that runs again can skip only one report.
            let is_second_report = matches!(step, Step::Trace(..)) && std::mem::replace(&mut has_traced, true);
            if is_full || is_second_report || matches!(&step, Step::Force(var) if built.contains(var)) {
                segments.push(std::mem::take(&mut current));
                built.clear();
                has_traced = matches!(step, Step::Trace(..));
            }
            match &mut step {
                Step::Let(_, Init::Thunk(code) | Init::Argument(code)) => self.make_thunk(code),
                _ => step.inner().into_iter().for_each(|inner| self.make_target(inner)),
            }
            match &step {
                Step::Let(_, Init::Literal(_)) => {}
                Step::Let(_, Init::Field(source, _) | Init::Tested(source) | Init::Admitted(source))
                    if !built.contains(source) => {}
                Step::Let(_, Init::Atom(atom)) if atom.var().is_none_or(|source| !built.contains(&source)) => {}
                Step::Let(var, _) => built.extend([var]),
                _ => {}
            }
            let is_last = matches!(step, Step::Call(..) | Step::Pick(_));
            current.push(step);
            if is_last {
                segments.push(std::mem::take(&mut current));
                built.clear();
                has_traced = false;
            }
        }
        let last = Code::new(current, self.end(code.end, &built, has_traced));
        segments.into_iter().rfold(last, |next, steps| Code::new(steps, self.jump_to(next)))
    }

    fn end(&mut self, mut end: End, built: &HashSet<Var>, has_traced: bool) -> End {
        let branches: Vec<&mut Code> = match &mut end {
            End::Or(alternatives) => return self.alternatives(std::mem::take(alternatives)),
            End::Call(call) => {
                call.inner().into_iter().for_each(|code| self.make_target(code));
                return end;
            }
            End::Switch(var, arms) if self.may_be_output(arms) => {
                self.add_guarded_cases(*var, arms);
                return end;
            }
            End::Switch(_, arms) => {
                let known = for_known(arms).len();
                let (arms, for_unknown) = arms.split_at_mut(known);
                for_unknown.iter_mut().for_each(|arm| self.set_apart(&mut arm.body));
                arms.iter_mut().map(|arm| &mut arm.body).collect()
            }
            End::If(_, branches) => branches.iter_mut().collect(),
            _ => return end,
        };
        let mut room: usize = MOST_BRANCH_WEIGHT;
        for branch in branches {
            *branch = self.code(std::mem::replace(branch, Code::ending(End::Fail)), built.clone(), has_traced);
            match room.checked_sub(self.weight(branch)) {
                Some(left) => room = left,
                None => *branch = Code::ending(self.jump_to(std::mem::replace(branch, Code::ending(End::Fail)))),
            }
        }
        end
    }

    fn make_target(&mut self, code: &mut Code) {
        *code = self.target(std::mem::replace(code, Code::ending(End::Fail)));
    }

    /// Thunks that differ only in their variables share a block.
    fn make_thunk(&mut self, code: &mut Code) {
        if code.is_plain_call() || !self.context.optimizes {
            return self.make_target(code);
        }
        let (outline, variables) = code.outline();
        if let Some((index, positions)) = self.thunks.get(&outline) {
            *code = Code::ending(End::Jump(*index, positions.iter().map(|&position| variables[position]).collect()));
            return;
        }
        let formula = base_cases::formula(code, self.base_cases);
        self.make_target(code);
        if let End::Jump(index, parameters) = &code.end {
            self.blocks[*index].formula = formula.map(|(code, size)| Shortcut {
                function: self.function,
                parameters: parameters.clone(),
                code,
                formula_size: Some(size),
            });
            let position = |parameter: &Var| variables.iter().position(|var| var == parameter).expect("it is used");
            self.thunks.insert(outline, (*index, parameters.iter().map(position).collect()));
        }
    }

    /// Gives code that seldom runs a block of its own.
    fn set_apart(&mut self, code: &mut Code) {
        self.make_target(code);
        if let End::Jump(index, _) = code.end {
            self.blocks[index].is_inlined = false;
        }
    }

    /// Code that a closure can stand for.
    fn target(&mut self, code: Code) -> Code {
        if code.is_plain_call() {
            return code;
        }
        let code = self.code(code, HashSet::new(), false);
        Code::ending(self.jump_to(code))
    }

    fn jump_to(&mut self, code: Code) -> End {
        let parameters: Vec<Var> = code.free_variables().into_iter().collect();
        let weight = self.weight(&code);
        let unchecked = 1 + self.fold_jumps(&code, usize::max, |block| block.unchecked);
        let ticks = unchecked > MOST_UNCHECKED;
        let is_inlined = self.context.optimizes && weight <= MOST_INLINED_WEIGHT && !ticks;
        let (function, unchecked) = (self.function, if ticks { 0 } else { unchecked });
        self.blocks.push(Block {
            function,
            parameters: parameters.clone(),
            code,
            is_inlined,
            ticks,
            has_quick_version: false,
            recursion: Recursion::Calls,
            is_in_loop: false,
            formula: None,
            weight,
            unchecked,
        });
        End::Jump(self.blocks.len() - 1, parameters)
    }

    /// About how much native code this is, with the blocks that are merged into it.
    fn weight(&self, code: &Code) -> usize {
        own_weight(code) + self.fold_jumps(code, |a, b| a + b, |block| if block.is_inlined { block.weight } else { 1 })
    }

    /// Combines a measure of the blocks that code calls directly.
    fn fold_jumps(&self, code: &Code, combine: fn(usize, usize) -> usize, measure: fn(&Block) -> usize) -> usize {
        let mut inner = branches(&code.end);
        if let Some(Step::Call(_, Call::Local(called) | Call::IfKnown(_, called) | Call::Shared(_, called))) =
            code.steps.last()
        {
            inner.push(called);
        }
        let own = if let End::Jump(index, _) = code.end { measure(&self.blocks[index]) } else { 0 };
        inner.into_iter().map(|inner| self.fold_jumps(inner, combine, measure)).fold(own, combine)
    }
}

fn branches(end: &End) -> Vec<&Code> {
    match end {
        End::Call(Call::Local(code) | Call::IfKnown(_, code)) => vec![code],
        End::Switch(_, arms) => arms.iter().map(|arm| &arm.body).collect(),
        End::If(_, branches) => branches.iter().collect(),
        End::Try(both) => vec![&both[0].code, &both[0].code, &both[1].code],
        _ => Vec::new(),
    }
}

fn own_weight(code: &Code) -> usize {
    let choice = if matches!(code.end, End::Try(_)) { 8 } else { 1 };
    code.steps.len() + choice + branches(&code.end).into_iter().map(own_weight).sum::<usize>()
}
