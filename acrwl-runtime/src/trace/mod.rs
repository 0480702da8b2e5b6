//! Trace-level events for the rules that a search tries, and the watch that listens to those.
//!
//! A search must go the same way whether or not it is watched. So nothing here takes a step or allocates on the
//! machine's heap.

mod calls;
mod sample;
mod show;
mod watch;

pub(crate) use calls::Call;
pub(crate) use sample::{Samples, Tally};
pub(crate) use watch::Watch;

use crate::machine::{Machine, Value};
use crate::table::{Body, Function};
use calls::Match;

const TARGET: &str = "acrwl::rule";

pub(crate) fn is_tracing_rules() -> bool {
    tracing::enabled!(target: TARGET, tracing::Level::TRACE)
}

/// Reports that the patterns of a rule have matched. `is_early` says that its value has not been asked for yet.
#[inline(always)]
pub fn trace<const N: usize>(
    machine: &mut Machine,
    function: &'static Function,
    rule: usize,
    arguments: [Value; N],
    is_early: bool,
) {
    // One by one: a slice of the caller's own frame would keep the compiler from turning its tail calls into jumps.
    for argument in arguments {
        note_argument(machine, argument);
    }
    report(machine, function, rule, is_early);
}

/// [`trace`], for a row of a table of facts.
pub(crate) fn trace_fact(
    machine: &mut Machine,
    function: &'static Function,
    rule: usize,
    arguments: impl Iterator<Item = Value>,
) {
    arguments.for_each(|argument| note_argument(machine, argument));
    report(machine, function, rule, false);
}

/// Passes on a signal from a block that has reported a rule, and will come by that rule again when it is resumed.
#[cold]
#[inline(never)]
pub fn traced(machine: &mut Machine, signal: Value) -> Value {
    if signal == Value::SUSPEND {
        machine.skip_next_report();
    }
    signal
}

#[cold]
#[inline(never)]
fn note_argument(machine: &mut Machine, argument: Value) {
    machine.traced_arguments.push(argument);
}

#[cold]
#[inline(never)]
fn report(machine: &mut Machine, function: &'static Function, rule: usize, is_early: bool) {
    if let (Body::Rules(rules), false) = (&function.body, std::mem::take(&mut machine.is_rule_reported)) {
        let (arguments, is_speculative) = (&machine.traced_arguments[..], is_early || machine.is_speculating());
        // A call that is run again is no part of the user's search.
        if is_tracing_rules() && !machine.watch.as_ref().is_some_and(Watch::is_counting) {
            tracing::trace!(
                target: TARGET,
                function = function.name,
                file = function.file,
                line = rules.get()[rule].line,
                arguments = show::shown(arguments),
                speculative = is_speculative,
                "trying a rule",
            );
        }
        if let Some(watch) = &machine.watch
            && !watch.note(Match { function, rule, arguments, is_speculative })
        {
            machine.tracing = is_tracing_rules();
        }
    }
    machine.traced_arguments.clear();
}
