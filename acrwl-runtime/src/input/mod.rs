//! The facts that a goal gives for its `#[input]` functions.
//!
//! | file | has |
//! |---|---|
//! | `chunk` | facts as rows of frozen values |
//! | `shape` | what a call knows of its arguments, and the key that this gives |
//! | `index`, `groups` | rows by their keys for one shape |
//! | `base` | all the facts of one input, with an index for each shape that has been needed |
//! | `call`, `plain`, `source` | the look-up, as code on the machine |
//! | `terms` | the look-up, for the calculi |

mod base;
mod call;
mod chunk;
mod groups;
mod index;
mod plain;
mod shape;
mod source;
mod terms;

use std::fmt;
use std::sync::Arc;

pub(crate) use base::FactBase;
pub use call::{call_input, call_input_expecting, enter_input};
pub(crate) use chunk::{Chunk, Layout};

use crate::table::Function;

type Given = (&'static Function, Arc<FactBase>);

/// The facts of a query, by function. All its machines share them.
#[derive(Clone, Default)]
pub(crate) struct Inputs(Option<Arc<[Given]>>);

impl Inputs {
    #[inline(always)]
    fn all(&self) -> &[Given] {
        self.0.as_deref().unwrap_or_default()
    }

    /// The position of a function's facts, and those.
    #[inline(always)]
    fn of(&self, function: &Function) -> Option<(usize, &FactBase)> {
        self.all().iter().enumerate().find(|(_, input)| input.0 == function).map(|(at, input)| (at, &*input.1))
    }
}

impl fmt::Debug for Inputs {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.all().iter().map(|input| input.0)).finish()
    }
}

impl FromIterator<Given> for Inputs {
    fn from_iter<I: IntoIterator<Item = Given>>(inputs: I) -> Self {
        let mut inputs = inputs.into_iter().peekable();
        Self(inputs.peek().is_some().then(|| inputs.collect()))
    }
}
