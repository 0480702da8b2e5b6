//! What a search was busy with when a limit stopped it.
//!
//! Samples of its rules show which functions recur. They cannot show a cycle: tail calls leave no trace of their callers,
//! and a wide search repeats calls too. So some of the sampled calls are run again, each alone. One that then meets
//! itself has come round.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use super::Solver;
use crate::Error;
use crate::exchange::cell_tail;
use crate::input::Inputs;
use crate::limits::Limits;
use crate::stack::guarded;
use crate::table::{Expr, Function, Notation, Theory, evaluated, may_call};
use crate::term::Symbol;
use crate::trace::{Call, Samples, Tally, Watch};

const STEPS_PER_CALL: u64 = 100_000;
const STEPS_IN_ALL: u64 = 400_000;
/// Each time that a call comes round, it is written out.
const MOST_SYMBOLS_COMPARED: usize = 1 << 20;
const MOST_BYTES: usize = 64 << 20;
/// How long it may hold up the report of a timeout or a cancellation.
const PATIENCE: Duration = Duration::from_millis(50);

/// What is known of a search that has stopped. It holds none of that search's memory.
pub struct Evidence {
    pub(super) samples: Samples,
    pub(super) facts: Inputs,
    pub(super) memory: usize,
}

pub struct Recurrence {
    pub function: &'static Function,
    /// A call of it, as it is written, that leads to itself.
    pub cycle: Option<String>,
}

impl Evidence {
    /// The function that was recurring, if `error` is that of a limit.
    pub fn recurrence(&self, error: &Error) -> Option<Recurrence> {
        let deadline = match error {
            Error::StepLimit | Error::MemoryLimit => None,
            Error::Timeout | Error::Cancelled => Instant::now().checked_add(PATIENCE),
            _ => return None,
        };
        let tallies = self.samples.tallies.iter().chain(&self.samples.earlier_tallies);
        let tallies: Vec<&Tally> = tallies.filter(|tally| tally.matches > 1).collect();
        let recursive: Vec<&Function> = tallies.iter().map(|it| it.function).filter(|it| leads_to(it, it)).collect();
        let mut limits = Limits { deadline, steps: STEPS_IN_ALL, memory: self.memory.min(MOST_BYTES), cancelled: None };
        let mut calls = self.samples.calls.iter().rev().filter(|call| recursive.contains(&call.function));
        if let Some(call) = calls.find(|call| self.comes_round(call, &mut limits)) {
            return Some(Recurrence { function: call.function, cycle: Some(written(call)) });
        }
        // A helper may take most of the steps, and yet end each time.
        let is_helper = |it: &Function| recursive.iter().any(|other| leads_to(other, it) && !leads_to(it, other));
        let rank = |tally: &&&Tally| {
            let is_own = tally.function.rules().first().is_some_and(|rule| rule.line > 0);
            (recursive.contains(&tally.function), !is_helper(tally.function), is_own, tally.matches)
        };
        tallies.iter().max_by_key(rank).map(|tally| Recurrence { function: tally.function, cycle: None })
    }

    /// Whether a call leads to itself within `limits`. The steps that it takes come off those.
    fn comes_round(&self, call: &Call, limits: &mut Limits) -> bool {
        let has_come_round = Arc::new(AtomicBool::new(false));
        // The engine may try a rule twice for one call.
        let times = ways_to_match(call).saturating_mul(2).saturating_add(1);
        if times.saturating_mul(call.size()) > MOST_SYMBOLS_COMPARED {
            return false;
        }
        let watch = Watch::counting(call.clone(), times, Arc::clone(&has_come_round));
        let steps = limits.steps.min(STEPS_PER_CALL);
        let own = Limits { steps, cancelled: Some(Arc::clone(&has_come_round)), ..limits.clone() };
        // An error only ends the attempt.
        let _ = guarded(|| {
            let mut solver = Solver::watching(call, watch, self.facts.clone(), own);
            while solver.advance() == Ok(true) {}
            limits.steps = limits.steps.saturating_sub(solver.statistics().steps);
            Ok(())
        });
        has_come_round.load(Ordering::Relaxed)
    }
}

/// Whether the rules of `caller` may call `callee`. A copy of a function has its name and file.
fn leads_to(caller: &Function, callee: &Function) -> bool {
    may_call(caller.rules().iter().flat_map(evaluated), |it| (it.name, it.file) == (callee.name, callee.file))
}

/// A bound on how often a call matches its rule by itself, since patterns with equations match in many ways.
fn ways_to_match(call: &Call) -> usize {
    let is_cell = |symbol: &&Symbol| matches!(symbol, Symbol::Apply(constructor) if cell_tail(constructor).is_some());
    let elements = call.arguments.iter().flat_map(|term| &term.symbols).filter(is_cell).count();
    let power = |base: usize, exponent: usize| base.saturating_pow(exponent.try_into().unwrap_or(u32::MAX));
    let (mut ways, mut pending) = (1_usize, Vec::from_iter(&call.function.rules()[call.rule].patterns));
    while let Some(pattern) = pending.pop() {
        ways = ways.saturating_mul(match pattern {
            Expr::Chain(cons, picked, tail) => {
                pending.extend(picked.iter().chain([&**tail]));
                if cons.notation == Notation::List { 1 } else { power(elements + 1, picked.len()) }
            }
            Expr::Construct(constructor, fields) => {
                pending.extend(fields);
                match constructor.theory {
                    Theory::Free => 1,
                    Theory::Commutative { .. } => 2,
                    Theory::Multiset { .. } | Theory::Set { .. } => elements + 1,
                    Theory::Associative => call.size(),
                    Theory::AssociativeCommutative | Theory::Ground | Theory::General => power(2, call.size()),
                }
            }
            _ => 1,
        });
    }
    ways
}

fn written(call: &Call) -> String {
    const MOST_CHARACTERS: usize = 60;
    let shortened = |text: String| match text.char_indices().nth(MOST_CHARACTERS) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text,
    };
    let arguments: Vec<String> = call.arguments.iter().map(|term| shortened(term.to_string())).collect();
    if arguments.is_empty() {
        call.function.name.to_owned()
    } else {
        format!("{}({})", call.function.name, arguments.join(", "))
    }
}
