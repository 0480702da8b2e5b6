//! What the search still has to do. A task that has alternatives says which of them is next.

use super::graph::{Id, Mark};

#[derive(Clone, Copy)]
pub enum Task {
    /// Evaluate a node until it has a constructor or variable outermost.
    Force(Id),
    /// Evaluate a node fully.
    Normalize(Id),
    /// Note the value of a node whose arguments are fully evaluated.
    Seal(Id),
    /// Apply one of the rules of a call, from this one on.
    Reduce {
        call: Id,
        from: usize,
    },
    /// The same for the facts of an input that may match. Its value will have to be equal to any `result`.
    Fact {
        call: Id,
        result: Option<Id>,
        from: usize,
    },
    /// Give a call of a tabled function the value of a lemma, from this one on.
    Lemma {
        call: Id,
        from: usize,
    },
    /// Find the rules behind the uses of lemmas, from this one on.
    Justify(usize),
    /// Let `call` rest on the rule that was applied to `twin`.
    Adopt {
        call: Id,
        twin: Id,
    },
    /// Give a primitive or search form one of its values, from this one on.
    Assume {
        call: Id,
        from: usize,
    },

    /// `source -> pattern`
    Match(Fit),
    /// Make `source` fit by one of the ways that its theory has, from this one on.
    Rearrange(Fit, usize),
    /// Pair two sets, once the source has the chosen element in front.
    SetTail(Fit, Tail),
    /// Fail if a swap has put in front an element identical to the one that was there.
    Swapped {
        before: Id,
        after: Id,
    },
    /// Pair the arguments of `source` and `target`.
    Decompose(Fit),

    /// `a == b`
    Join(Id, Id),
    /// The same, once both are fully evaluated.
    Unify(Id, Id),
    /// Bind a variable to one of the constructors of the datatype of `like`, from this one on.
    Guess {
        variable: Id,
        like: Id,
        from: usize,
    },

    /// `a != b`, without evaluating the first `skipped` places where they might differ.
    Differ {
        a: Id,
        b: Id,
        skipped: usize,
    },
    /// `element in collection`, by one of the ways to be so, from this one on.
    Member {
        call: Id,
        collection: Id,
        from: usize,
    },
    /// `element !in collection`
    Absent {
        call: Id,
        collection: Id,
    },
    /// Decide the constraints that were put off, from this one on.
    DecidePostponed(usize),

    /// Evaluate a node to this depth, as far as it is defined.
    Observe(Id, usize),
    /// An evaluation that could have been left out has succeeded.
    Attempted(Attempt),
    Succeed,
    Fail,
}

/// A constraint that depends on variables, and is decided when the rest of the goal has been solved.
#[derive(Clone, Copy)]
pub enum Postponed {
    Differ(Id, Id),
    /// The element of this call of `in` or `!in` is not in the variable `tail`.
    Absent {
        call: Id,
        tail: Id,
    },
}

/// `Task::Force` or `Task::Normalize`.
pub type Evaluation = fn(Id) -> Task;

/// A value that has to take the shape of `target`.
#[derive(Clone, Copy)]
pub struct Fit {
    pub source: Id,
    pub target: Id,
    pub purpose: Purpose,
    /// The equation that gave `source`.
    pub via: Option<usize>,
    /// The general equations applied on the way here.
    pub detours: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    Match,
    /// A match that only has to bring one element or operand to the front.
    Pick,
    /// A match for `++` or `elements`, whose callers get the same whichever element it takes first.
    InOrder,
    /// `target` is no pattern but the other side of `==`, and both are fully evaluated.
    Join,
}

/// The stages of pairing two sets. Each after the first is an alternative to the one before.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Tail {
    /// The first elements are still to be paired.
    Start,
    AsItIs,
    /// With the first element again.
    Again,
    /// Without the first element's copies, which takes evaluating them.
    Without,
    /// The same, now that the source is fully evaluated.
    Filtered,
    /// With one copy less, for a source that cannot be evaluated fully or is not ground.
    Fewer,
    /// As it is after that, or with fewer still.
    Contracted,
}

#[derive(Clone, Copy)]
pub struct Attempt {
    /// The nodes that it evaluates.
    pub nodes: [Id; 2],
    /// The position of the choice point that leaves it out.
    pub fallback: usize,
    pub start: Mark,
    /// How many commitments, and how many constraints put off, there were before it.
    pub commitments: usize,
    pub postponed: usize,
}

impl Fit {
    pub const fn new(source: Id, target: Id, purpose: Purpose) -> Self {
        Self { source, target, purpose, via: None, detours: 0 }
    }
}
