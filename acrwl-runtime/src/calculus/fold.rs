//! Recursion without the native stack, since terms and proofs are of any depth.

use std::convert::Infallible;

use super::memory::{Held, Stack};

/// What a problem comes to.
pub enum Visit<Problem, Pending, Answer> {
    Done(Answer),
    /// Solve these first, then close `Pending` with their answers.
    Parts(Pending, Vec<Problem>),
}

/// A problem whose parts are being solved.
struct Frame<Problem, Pending, Answer> {
    pending: Pending,
    parts: std::vec::IntoIter<Problem>,
    answers: Vec<Answer>,
    _buffers: Held,
}

/// Solves `root` as a recursive function would that runs `open` before its recursive calls and `close` after them.
pub fn try_fold<State, Problem, Pending, Answer, Failure>(
    state: &mut State,
    root: Problem,
    mut open: impl FnMut(&mut State, Problem) -> Result<Visit<Problem, Pending, Answer>, Failure>,
    mut close: impl FnMut(&mut State, Pending, Vec<Answer>) -> Result<Answer, Failure>,
) -> Result<Answer, Failure> {
    let mut frames: Stack<Frame<Problem, Pending, Answer>> = Stack::default();
    let mut visit = open(state, root)?;
    loop {
        let mut frame = match visit {
            Visit::Parts(pending, parts) => {
                let answers = Vec::with_capacity(parts.len());
                let buffers = Held::buffer(&parts).and(Held::buffer(&answers));
                Frame { pending, parts: parts.into_iter(), answers, _buffers: buffers }
            }
            Visit::Done(answer) => match frames.pop() {
                None => return Ok(answer),
                Some(mut frame) => {
                    frame.answers.push(answer);
                    frame
                }
            },
        };
        visit = match frame.parts.next() {
            None => Visit::Done(close(state, frame.pending, frame.answers)?),
            Some(part) => {
                frames.push(frame);
                open(state, part)?
            }
        };
    }
}

/// [`try_fold`] for a function that cannot fail.
pub fn fold<State, Problem, Pending, Answer>(
    state: &mut State,
    root: Problem,
    mut open: impl FnMut(&mut State, Problem) -> Visit<Problem, Pending, Answer>,
    mut close: impl FnMut(&mut State, Pending, Vec<Answer>) -> Answer,
) -> Answer {
    let Ok(answer): Result<Answer, Infallible> = try_fold(
        state,
        root,
        |state, problem| Ok(open(state, problem)),
        |state, pending, answers| Ok(close(state, pending, answers)),
    );
    answer
}
