//! Whether an assumed value of `size`, `==`, `!=`, `in` or `!in` is true.
//!
//! Nothing here uses an engine or the proof search. Operands may hold three kinds of open part:
//!
//! - the *unknowns* of the answer, for which a test has to hold wherever the answer's constraints do;
//! - ⊥, for which it has to hold whatever the value;
//! - *hidden* variables, which are all others. It is enough that some values of theirs make all tests hold together.

mod cases;
mod decide;
mod refutation;
mod simplify;
mod sorts;
mod test;
mod values;
mod verdicts;
mod witnesses;

pub use decide::is_member;
pub use test::{Given, Verdict, is_test};
pub use verdicts::verdicts;
