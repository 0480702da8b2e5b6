//! The ways to run a goal.

use std::time::Duration;

use acrwl::{Answer, Engine, Error, Query, Strategy};

/// Steps bound each run, so that it repeats exactly. The clock only stops a search for a proof that is not there.
const PATIENCE: Duration = Duration::from_secs(10);
const MEMORY: usize = 1 << 30;

/// A way to run a goal.
#[derive(Clone, Copy, Debug)]
pub enum Way {
    /// The default engine with a strategy, and whether it may repeat answers, for some steps.
    Compiled(Strategy, bool, u64),
    /// One of the paper's narrowing calculi, for some steps.
    Literal(Engine, u64),
    /// The term model, to a depth and for some steps.
    Model(usize, u64),
}

impl Way {
    /// Runs `query` this way.
    pub fn run(self, query: Query<()>) -> Box<dyn Iterator<Item = Result<Answer<()>, Error>>> {
        let (Self::Compiled(_, _, steps) | Self::Literal(_, steps) | Self::Model(_, steps)) = self;
        let query = query.max_steps(steps).timeout(PATIENCE).max_memory(MEMORY);
        match self {
            Self::Compiled(strategy, true, _) => Box::new(query.strategy(strategy).with_duplicates().answers()),
            Self::Compiled(strategy, false, _) => Box::new(query.strategy(strategy).answers()),
            Self::Literal(engine, _) => Box::new(query.engine(engine).answers()),
            Self::Model(depth, _) => match query.partial_values(depth) {
                Ok(values) => Box::new(values.into_iter().map(Ok)),
                Err(error) => Box::new(std::iter::once(Err(error))),
            },
        }
    }
}
