//! Chooses the blocks that get a quick version besides their general one.
//!
//! The quick version takes values to be evaluated and integers to be small. Where one is not, it hands over to the
//! general version, which starts the block again. So it has no slow paths to come back from, and the native compiler
//! can keep its values in registers and merge its checks.

use super::blocks::{Block, Recursion};
use super::code::{Atom, Call, Code, Early, End, Init, Routine, Step};
use crate::model::FunctionId;

/// So many blocks of a program at most are compiled more than once, to keep its build time in bounds.
const MOST_COPIED: usize = 192;
/// In operations.
const LONG_CALCULATION: usize = 4;

/// Marks the blocks that compute with integers, in functions that call themselves. Only such functions have their
/// blocks merged, too. Elsewhere only long calculations are marked, which a search may well come back to often.
pub fn choose(blocks: &mut [Block]) {
    let mut left = MOST_COPIED;
    for function in blocks.chunk_by_mut(|a, b| a.function == b.function) {
        let id = function[0].function;
        let is_recursive = function.iter().any(|block| any(&block.code, &|code| calls(code, id)));
        let copies: usize =
            function.iter().map(|block| usize::from(block.is_inlined) + usize::from(any(&block.code, &computes))).sum();
        let fewer = left.checked_sub(copies).filter(|_| is_recursive);
        left = fewer.unwrap_or(left);
        // A general version could not go on with the sum.
        let sums = function.iter().any(|block| block.recursion == Recursion::Sums);
        for block in function {
            block.has_quick_version = fewer.is_some() && !sums && any(&block.code, &computes);
            block.is_inlined &= fewer.is_some();
        }
    }
    let is_long = |block: &Block| {
        block.code.steps.iter().filter(|it| matches!(it, Step::Arithmetic(..))).count() >= LONG_CALCULATION
    };
    let sums: Vec<FunctionId> =
        blocks.iter().filter(|it| it.recursion == Recursion::Sums).map(|it| it.function).collect();
    let is_wanted = |block: &&mut Block| !block.has_quick_version && is_long(block) && !sums.contains(&block.function);
    blocks.iter_mut().filter(is_wanted).take(left).for_each(|block| block.has_quick_version = true);
}

fn any(code: &Code, test: &impl Fn(&Code) -> bool) -> bool {
    test(code)
        || match &code.end {
            End::Switch(_, arms) => arms.iter().any(|arm| any(&arm.body, test)),
            End::If(_, branches) => branches.iter().any(|branch| any(branch, test)),
            End::Try(both) => both.iter().any(|guarded| any(&guarded.code, test)),
            _ => false,
        }
}

fn calls(code: &Code, function: FunctionId) -> bool {
    let is_it = |call: &Call| matches!(call, Call::Function(id, _) if *id == function);
    matches!(&code.end, End::Call(call) if is_it(call))
        || matches!(code.steps.last(), Some(Step::Call(_, call)) if is_it(call))
}

fn computes(code: &Code) -> bool {
    let is_arithmetic = |step: &Step| {
        matches!(
            step,
            Step::Arithmetic(..)
                | Step::Require(_)
                | Step::Let(_, Init::Lazily(_))
                | Step::Call(_, Call::IfKnown(Early { reorders: false, .. }, _))
        )
    };
    matches!(code.end, End::If(..)) || code.steps.iter().any(is_arithmetic) || compares_integers(code).is_some()
}

/// The equality that is the last step of `code`, if it is plainly one of integers.
pub fn compares_integers(code: &Code) -> Option<(Routine, &[Atom])> {
    let Some(Step::Call(
        _,
        Call::Routine(routine @ (Routine::Unify | Routine::Differ | Routine::Equals | Routine::Same(_)), operands),
    )) = code.steps.last()
    else {
        return None;
    };
    let is_computed = |operand: &Atom| {
        code.steps.iter().any(|step| matches!(step, Step::Arithmetic(var, _) if operand.var() == Some(*var)))
    };
    operands
        .iter()
        .any(|operand| matches!(operand, Atom::Int(_)) || is_computed(operand))
        .then_some((*routine, operands))
}
