//! The facts that a goal gives, which are the rules of its inputs. There may be millions, so they are read one by one.

use std::fmt::Debug;
use std::ops::Range;

use crate::Error;
use crate::limits::Limits;
use crate::table::Function;
use crate::term::Term;

pub trait Facts: Debug + Send + Sync {
    /// The arguments and then the result of the fact with this number, if the input has so many.
    fn fact(&self, input: &Function, number: usize) -> Result<Option<Vec<Term>>, Error>;

    /// The numbers of the facts at some positions in a list of those that may match. `known` has the arguments and then the
    /// result, where an unknown or ⊥ stands for anything. The list is the same each time.
    fn candidates(
        &self,
        input: &Function,
        known: &[Term],
        positions: Range<usize>,
        limits: &Limits,
    ) -> Result<Vec<usize>, Error>;
}
