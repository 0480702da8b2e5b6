//! Gives a solution its Rust types.

use super::Question;
use super::text::Text;
use crate::Error;
use crate::conversion::{Sort, Unreadable, Yields, read};
use crate::stack::guarded;
use crate::term::Solution;

/// How much of an answer an error message shows.
const LONGEST_TEXT: usize = 200;
/// A term of so few symbols cannot be deep enough to need much stack.
const SHALLOW_SYMBOLS: usize = 32;

/// What `solve!` emits to read the values of its variables, in the order listed.
pub type Decode<T> = fn(&mut Values<'_>) -> Result<T, Error>;

/// The values of a goal's variables.
pub struct Values<'s> {
    question: &'s Question,
    solution: &'s Solution,
    next: usize,
}

pub(super) fn decoded<T>(question: &Question, solution: &Solution, decode: Decode<T>) -> Result<T, Error> {
    let mut values = Values { question, solution, next: 0 };
    if !solution.constraints.is_empty() || !solution.values.iter().all(|value| value.is_ground()) {
        Err(values.error(Unreadable::NotGround))
    } else if solution.values.iter().all(|value| value.symbols.len() <= SHALLOW_SYMBOLS) {
        decode(&mut values)
    } else {
        // Rust recurses as it sorts the elements of a set, and as it drops what was built before an error.
        guarded(|| decode(&mut values))
    }
}

impl Values<'_> {
    /// The next value.
    pub fn take<S: Sort + Yields<S::Rust>>(&mut self) -> Result<S::Rust, Error> {
        let value = read::<S, S::Rust>(&self.solution.values[self.next], self.question.max_depth, 0)
            .map_err(|why| self.error(why))?;
        self.next += 1;
        Ok(value)
    }

    #[cold]
    fn error(&self, reason: Unreadable) -> Error {
        if reason != Unreadable::NotGround {
            return match reason.error(&format!("the value of `{}`", self.question.goal.variables[self.next].0)) {
                Error::TooDeep(text) => Error::TooDeep(text + "; raise `max_depth`, or read it with `answers()`"),
                error => error,
            };
        }
        let mut text = Text(self.question.goal, self.solution).to_string();
        if let Some((end, _)) = text.char_indices().nth(LONGEST_TEXT) {
            text.replace_range(end.., "…");
        }
        Error::NotGround(text)
    }
}
