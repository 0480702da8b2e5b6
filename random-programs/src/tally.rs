//! How much has been compared, and whether that is enough for a run to mean anything.

use std::fmt;
use std::iter::Sum;

/// The counts for some programs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Tally {
    /// The goals that were run.
    pub goals: usize,
    /// The answers with a proof that checks.
    pub proved: usize,
    /// Those of them whose proof assumes a test that the checker could decide neither way.
    pub trusted: usize,
    /// The answers of other runs that the default engine has too.
    pub covered: usize,
    /// Those that it had not come to when it was stopped, or that could not be compared.
    pub undecided: usize,
    /// The runs that ended with the same answers whether the optimizer was on or off.
    pub alike: usize,
    /// Those that did not end with it off, and were compared only as far as they came.
    pub unfinished: usize,
}

impl Tally {
    /// Whether the run has shown anything. An engine that stops at once disagrees with no other.
    ///
    /// # Errors
    ///
    /// What is lacking, unless most comparisons were decided, most proofs checked without trust and most runs ended.
    pub fn verdict(self) -> Result<(), String> {
        if self.covered <= self.undecided {
            Err(format!("too few comparisons were decided: {self}"))
        } else if self.proved <= 2 * self.trusted {
            Err(format!("too few proofs were verified: {self}"))
        } else if self.alike < self.unfinished {
            Err(format!("too few runs ended without the optimizer: {self}"))
        } else {
            Ok(())
        }
    }
}

impl Sum for Tally {
    fn sum<I: Iterator<Item = Self>>(tallies: I) -> Self {
        tallies.fold(Self::default(), |a, b| Self {
            goals: a.goals + b.goals,
            proved: a.proved + b.proved,
            trusted: a.trusted + b.trusted,
            covered: a.covered + b.covered,
            undecided: a.undecided + b.undecided,
            alike: a.alike + b.alike,
            unfinished: a.unfinished + b.unfinished,
        })
    }
}

/// The script `run` reads the numbers in this order.
impl fmt::Display for Tally {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { goals, proved, trusted, covered, undecided, alike, unfinished } = self;
        write!(f, "{goals} goals, {proved} proved, {trusted} with trust, {covered} covered, {undecided} undecided, ")?;
        write!(f, "{alike} alike, {unfinished} unfinished")
    }
}
