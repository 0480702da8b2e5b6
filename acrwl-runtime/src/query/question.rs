//! What a query asks, and on what terms.

use std::sync::Arc;
use std::time::{Duration, Instant};

use smallvec::SmallVec;

use crate::conversion::{DEFAULT_MAX_DEPTH, Supplied};
use crate::input::Inputs;
use crate::limits::Limits;
use crate::machine::Input;
use crate::search::Solver;
use crate::table::Goal;
use crate::{Error, Strategy, Term};

/// What runs a query.
///
/// ```
/// # use acrwl_runtime::{self as acrwl, acrwl, solve};
/// acrwl! {
///     functions
///         coin: Bool;
///         coin -> false;
///         coin -> true;
/// }
/// assert_eq!(solve!(|x| coin == x).engine(acrwl::Engine::Lncec).count()?, 2);
/// # Ok::<(), acrwl::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Engine {
    /// The program's native code.
    #[default]
    Compiled,
    /// The paper's narrowing calculus LNCEC, rule by rule. It is slow, always fair, and need not end.
    Lncec,
    /// Likewise its variant that binds variables at once, from the paper's appendix A.
    LncecBinding,
}

/// A goal with its Rust values and its settings. A query's answers share it.
#[derive(Clone)]
pub(crate) struct Question {
    pub goal: &'static Goal,
    pub inputs: SmallVec<[Supplied; 2]>,
    pub engine: Engine,
    pub strategy: Strategy,
    pub duplicates: bool,
    /// Without a deadline, since the timeout starts when a search does.
    pub bounds: Limits,
    pub timeout: Option<Duration>,
    pub max_depth: usize,
}

impl Question {
    pub fn new(goal: &'static Goal, inputs: SmallVec<[Supplied; 2]>) -> Self {
        Self {
            goal,
            inputs,
            engine: Engine::default(),
            strategy: Strategy::default(),
            duplicates: false,
            bounds: Limits::default(),
            timeout: None,
            max_depth: DEFAULT_MAX_DEPTH,
        }
    }

    /// The limits of a search that starts now. A timeout that the clock cannot reach is none.
    pub fn limits(&self) -> Limits {
        Limits { deadline: self.timeout.and_then(|timeout| Instant::now().checked_add(timeout)), ..self.bounds.clone() }
    }

    /// The Rust values that the goal's function takes.
    pub fn arguments(&self) -> &[Supplied] {
        &self.inputs[..self.inputs.len() - self.goal.inputs.len()]
    }

    /// The same, as terms.
    pub fn terms(&self) -> Result<Vec<Arc<Term>>, Error> {
        self.arguments().iter().map(Supplied::term).collect()
    }

    /// The default engine, about to search.
    pub fn solver(&self, limits: Limits) -> Result<Solver, Error> {
        let mut inputs: SmallVec<[Input; 4]> = SmallVec::new();
        for input in self.arguments() {
            inputs.push(input.input(&limits)?);
        }
        Ok(Solver::new(self.goal, &inputs, self.facts(&limits)?, self.strategy, self.duplicates, limits))
    }

    /// What the goal gives after `where`.
    pub fn facts(&self, limits: &Limits) -> Result<Inputs, Error> {
        let given = self.goal.inputs.iter().zip(&self.inputs[self.arguments().len()..]);
        given.map(|(function, value)| Ok((*function, value.facts(limits)?))).collect()
    }
}
