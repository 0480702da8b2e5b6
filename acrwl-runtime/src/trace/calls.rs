//! A rule that has matched, as a watcher sees it and as it can keep it.

use std::hash::{Hash, Hasher};

use smallvec::SmallVec;

use crate::exchange::Flattener;
use crate::limits::Limits;
use crate::machine::{Machine, Value};
use crate::table::{Function, Theory};
use crate::term::Term;

/// A fingerprint rests on so many nodes of each argument.
const NODES_HASHED: usize = 24;
/// A call is not kept if writing it out takes more.
const MOST_BYTES: usize = 4 << 20;

#[derive(Clone, Copy)]
pub(super) struct Match<'a> {
    pub function: &'static Function,
    pub rule: usize,
    pub arguments: &'a [Value],
    /// Whether its value has not been asked for, or may be thrown away.
    pub is_speculative: bool,
}

/// A call whose arguments are evaluated, and whose unknowns are free of constraints. Two are equal if they differ only
/// in the names of those.
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Call {
    pub function: &'static Function,
    /// One that it matches.
    pub rule: usize,
    pub arguments: Vec<Term>,
    pub(super) fingerprint: u64,
}

impl Match<'_> {
    /// The same for equal calls, and mostly different for others. `None` if it comes upon a thunk.
    pub fn fingerprint(self) -> Option<u64> {
        let mut hasher = std::hash::DefaultHasher::new();
        (self.function, self.rule).hash(&mut hasher);
        for &argument in self.arguments {
            let mut pending: SmallVec<[Value; 16]> = smallvec::smallvec![argument];
            for _ in 0..NODES_HASHED {
                let Some(value) = pending.pop().map(Value::resolved) else { break };
                match value.constructor() {
                    _ if value.is_thunk() => return None,
                    // Equal terms may have their fields in other orders, or no fields at all.
                    Some(constructor) if constructor.theory != Theory::Free => {}
                    Some(constructor) if value.is_node() => {
                        constructor.hash(&mut hasher);
                        pending.extend(value.fields().rev());
                    }
                    _ if value.is_immediate() => value.hash(&mut hasher),
                    None if value.is_ground() => value.atom().hash(&mut hasher),
                    _ => {}
                }
            }
        }
        Some(hasher.finish())
    }

    pub fn kept(self) -> Option<Call> {
        let fingerprint = self.fingerprint().filter(|_| self.arguments.len() == self.function.arity)?;
        // The machine that is watched must not be charged for it.
        let machine = Machine::acquire(&Limits { memory: MOST_BYTES, ..Limits::default() }, false);
        let mut flattener = Flattener::default();
        let arguments = self.arguments.iter().map(|&argument| flattener.flatten(&machine, argument).ok()).collect();
        machine.release();
        let is_plain = flattener.unknowns.iter().all(|it| it.is_unknown() && !it.is_watched());
        Some(Call {
            function: self.function,
            rule: self.rule,
            arguments: Option::filter(arguments, |_| is_plain)?,
            fingerprint,
        })
    }
}

impl Call {
    pub fn size(&self) -> usize {
        self.arguments.iter().map(|term| term.symbols.len()).sum()
    }
}
