//! Recursion without the native stack, since terms and proofs are of any depth.

use std::convert::Infallible;

/// What a problem comes to.
pub enum Visit<Problem, Pending, Answer> {
    Done(Answer),
    /// Solve these first, then close `Pending` with their answers.
    Parts(Pending, Vec<Problem>),
}

/// Solves `root` as a recursive function would that runs `open` before its recursive calls and `close` after them.
pub fn try_fold<State, Problem, Pending, Answer, Failure>(
    state: &mut State,
    root: Problem,
    mut open: impl FnMut(&mut State, Problem) -> Result<Visit<Problem, Pending, Answer>, Failure>,
    mut close: impl FnMut(&mut State, Pending, Vec<Answer>) -> Result<Answer, Failure>,
) -> Result<Answer, Failure> {
    let mut frames: Vec<(Pending, std::vec::IntoIter<Problem>, Vec<Answer>)> = Vec::new();
    let mut visit: Visit<Problem, Pending, Answer> = open(state, root)?;
    loop {
        let (pending, mut parts, answers): (Pending, std::vec::IntoIter<Problem>, Vec<Answer>) = match visit {
            Visit::Parts(pending, parts) => {
                let answers: Vec<Answer> = Vec::with_capacity(parts.len());
                (pending, parts.into_iter(), answers)
            }
            Visit::Done(answer) => match frames.pop() {
                None => return Ok(answer),
                Some((pending, parts, mut answers)) => {
                    answers.push(answer);
                    (pending, parts, answers)
                }
            },
        };
        visit = match parts.next() {
            None => Visit::Done(close(state, pending, answers)?),
            Some(part) => {
                frames.push((pending, parts, answers));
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
