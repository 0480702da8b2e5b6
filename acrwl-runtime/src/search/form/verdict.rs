//! What a job tells the schedule.

use crate::machine::Value;

/// What to do after a machine has returned or run out of alternatives.
pub(in crate::search) enum Verdict {
    /// Let the machine go on as it now stands.
    Continue,
    /// As `Continue`, but the main machine has begun a new piece of work, which scouts need not hurry to help with.
    Restart,
    /// For a scout: this branch cannot go on yet.
    Postpone,
    /// The list of a goal's variables.
    Answer(Value),
    /// The parent gets this value, which is ground and lies in the machine that returned it.
    Deliver(Value),
    /// The parent gets what `Job::build_result` makes.
    Conclude,
    /// A table's task is over, and its level is free for another.
    NextTask,
}
