//! The counters of a query.

/// What a query has done so far.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Statistics {
    /// The steps taken, as `max_steps` counts them.
    pub steps: u64,
    /// The answers found.
    pub answers: u64,
    /// The states that `reach` and `plan` have stored.
    pub states: u64,
    /// The greatest distance from its start at which `reach` or `plan` has stored a state.
    pub depth: u64,
    /// The different calls of `#[table]` functions.
    pub tables: u64,
    /// The answers stored for those calls, with any that a better one has superseded.
    pub table_answers: u64,
    /// The bytes held now.
    pub memory: usize,
}
