//! Ways to alter a proof.

use acrwl::proof::{BadStep, Expression, Inference, Proof, Relation, Statement, Step};

/// The proof of the first answer of a goal.
macro_rules! proof {
    ($($goal:tt)*) => {
        acrwl::solve!($($goal)*).max_steps(10_000_000).answers().next().unwrap().unwrap().proof().unwrap()
    };
}

pub(crate) use proof;

/// The position of the step with this statement.
pub fn step(proof: &Proof, statement: &str) -> usize {
    proof.steps().iter().position(|step| step.statement.to_string() == statement).unwrap_or_else(|| panic!("{proof:#}"))
}

/// An expression of the proof, by its text.
pub fn expression(proof: &Proof, text: &str) -> Expression {
    let mut open: Vec<&Expression> =
        proof.steps().iter().flat_map(|s| [&s.statement.left, &s.statement.right]).collect();
    loop {
        let candidate = open.pop().unwrap();
        if candidate.to_string() == text {
            return candidate.clone();
        }
        open.extend(candidate.arguments());
    }
}

/// Appends a step, and gives its position.
pub fn add(
    proof: &mut Proof,
    left: &Expression,
    right: &Expression,
    inference: Inference,
    premises: &[usize],
) -> usize {
    let relation = if inference == Inference::Join { Relation::Joins } else { Relation::Reduces };
    let statement = Statement { left: left.clone(), relation, right: right.clone() };
    proof.steps_mut().push(Step { statement, inference, premises: premises.to_vec() });
    proof.steps().len() - 1
}

#[track_caller]
pub fn assert_refused(proof: &Proof, position: usize, reason: &str) {
    let bad: BadStep = proof.check().unwrap_err();
    assert!(bad.position == position && bad.message.contains(reason), "{bad}");
    assert_eq!(proof.to_brc().unwrap_err(), bad);
}

/// The left side of the condition of the goal at `position`.
pub fn condition(proof: &Proof, position: usize) -> Expression {
    proof.steps()[proof.conclusions()[position]].statement.left.clone()
}

/// `template` with other arguments. None of its own may occur in an earlier one of them, or in a new one.
pub fn applied(template: &Expression, arguments: &[Expression]) -> Expression {
    template.arguments().iter().zip(arguments).rfold(template.clone(), |e, (old, new)| e.replace(old, new))
}

/// Replaces `old` throughout, so that the steps still fit together.
pub fn replace(proof: &mut Proof, old: &Expression, new: &Expression) {
    for Step { statement, .. } in proof.steps_mut() {
        (statement.left, statement.right) = (statement.left.replace(old, new), statement.right.replace(old, new));
    }
}

/// What the checker says if the proof also assumes `call -> value`.
pub fn assuming(proof: &Proof, call: &Expression, value: impl Into<Expression>) -> Result<(), String> {
    let mut proof = proof.clone();
    add(&mut proof, call, &value.into(), Inference::Assumption, &[]);
    proof.check().map_err(|bad| bad.message)
}
