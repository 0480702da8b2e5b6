//! Finds the functions that end by calling themselves, so that their native code can be a loop.
//!
//! The native compiler often turns such a call into a jump, but not across large blocks. So the blocks on the way to it
//! are written out once more inside the entry. A call whose value only has a number added, as in `1 + length(rest)`,
//! goes round the loop too, which keeps the sum of those numbers.

use super::blocks::{Block, Recursion};
use super::code::{Atom, Call, Code, End, Order, Step, for_known};
use crate::model::{FunctionId, Primitive};

/// So many steps at most are written out again for one function.
const MOST_STEPS: usize = 160;

/// Marks the entry of a function, and the blocks of its loop.
pub fn find(entry: usize, blocks: &mut [Block]) {
    let mut finder = Finder { blocks, entry, sums: false, room: MOST_STEPS, members: Vec::new() };
    if !finder.loops(&blocks[entry].code) {
        return;
    }
    let Finder { sums, members, .. } = finder;
    blocks[entry].recursion = if sums { Recursion::Sums } else { Recursion::Loops };
    members.into_iter().for_each(|index| blocks[index].is_in_loop = true);
}

struct Finder<'a> {
    blocks: &'a [Block],
    entry: usize,
    sums: bool,
    room: usize,
    members: Vec<usize>,
}

impl Finder<'_> {
    fn loops(&mut self, code: &Code) -> bool {
        let function = self.blocks[self.entry].function;
        if addend(code, function, self.blocks).is_some() {
            self.sums = true;
            return true;
        }
        let branches: Vec<&Code> = match &code.end {
            _ if matches!(code.steps.last(), Some(Step::Pick(pick)) if !matches!(pick.order, Order::First(_))) => {
                return false;
            }
            End::Call(Call::Function(id, _)) => return *id == function,
            End::Jump(index, _) => return self.goes_through(*index),
            End::Switch(_, arms) => for_known(arms).iter().map(|arm| &arm.body).collect(),
            End::If(_, branches) => branches.iter().collect(),
            End::Try(both) => both.iter().filter(|it| it.may_run_alone(both)).map(|it| &it.code).collect(),
            End::Return(_) | End::Force(_) | End::Fail | End::Call(_) | End::Or(_) => return false,
        };
        branches.into_iter().filter(|branch| self.loops(branch)).count() > 0
    }

    fn goes_through(&mut self, index: usize) -> bool {
        let block = &self.blocks[index];
        let size = block.code.steps.len() + 1;
        if block.ticks || size > self.room {
            return false;
        }
        self.room -= size;
        let loops = self.loops(&block.code);
        if loops {
            self.members.push(index);
        } else {
            self.room += size;
        }
        loops
    }
}

/// If the last step of `code` calls `function`, and all that is left is to add something to the value: that, and the
/// arguments.
pub fn addend<'c>(code: &'c Code, function: FunctionId, blocks: &[Block]) -> Option<(Atom, &'c [Atom])> {
    let (Some(Step::Call(value, Call::Function(id, arguments))), End::Jump(next, _)) = (code.steps.last(), &code.end)
    else {
        return None;
    };
    let next = &blocks[*next].code;
    let (Step::Arithmetic(sum, operation), before) = next.steps.split_last()? else { return None };
    let addend = match operation.operands {
        [a, b] | [b, a] if a == Atom::Var(*value) && b != a => b,
        _ => return None,
    };
    let is_only_sum = operation.operator == Primitive::Add
        && next.end == End::Return(Atom::Var(*sum))
        && before.iter().all(|step| addend.var().is_some_and(|var| *step == Step::Force(var)));
    (*id == function && is_only_sum).then_some((addend, arguments))
}
