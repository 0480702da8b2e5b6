//! The checker. It knows the program's rules, the goal's facts and the rules of the two calculi, and nothing of how proofs are found.

use std::fmt;

use super::assumed::Auditor;
use super::{Calculus, Inference, Proof, Step};
use crate::calculus::memory::Meter;
use crate::calculus::syntax::{Clause, Expression, Program, Statement, brief};

/// The first step of a [`Proof`] that does not follow, and why.
///
/// The [module](crate::proof) has an example.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct BadStep {
    /// Its position among [`Proof::steps`].
    pub position: usize,
    /// The step, and what is wrong with it.
    pub message: String,
}

impl fmt::Display for BadStep {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "step {}: {}", self.position, self.message)
    }
}

impl std::error::Error for BadStep {}

/// Nothing, or what is wrong.
type Finding = Result<(), String>;

fn require(holds: bool, complaint: &str) -> Finding {
    if holds { Ok(()) } else { Err(complaint.to_owned()) }
}

impl Proof {
    /// Checks that each step follows from its premises by a rule of the calculus, and that the conclusions are the
    /// goal under the answer.
    ///
    /// Arithmetic, Rust functions, `size`, `==`, `!=`, `in` and `!in` are worked out again, and a test on unknowns has
    /// to follow from the answer's constraints. [`unverified`](Self::unverified) says what is left to trust.
    ///
    /// # Errors
    ///
    /// The first step that does not follow.
    pub fn check(&self) -> Result<(), BadStep> {
        self.unverified().map(drop)
    }

    /// [Checks](Self::check) the proof, and gives the steps that had to be taken on trust: the values of search forms,
    /// and the rare tests that the checker can decide neither way. Such a step passes only if the proof had it when it
    /// was found.
    ///
    /// # Errors
    ///
    /// The first step that does not follow.
    ///
    /// ```
    /// # use acrwl_runtime::{self as acrwl, acrwl, solve};
    /// acrwl! {}
    /// let proof = solve!(|x| x != size(all(1 ? 2))).answers().next().unwrap()?.proof()?;
    /// assert_eq!(proof.assumptions().count(), 3);
    /// let [trusted] = proof.unverified()?[..] else { panic!() };
    /// assert_eq!(trusted.statement.to_string(), "all(1 ? 2) -> {1, 2}");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn unverified(&self) -> Result<Vec<&Step>, BadStep> {
        let (mut program, mut auditor) = (Program::of_goal(&self.claim.source), Auditor::new(self));
        for (position, step) in self.steps.iter().enumerate() {
            check_step(step, &self.steps[..position], self.calculus, &mut program, &mut auditor).map_err(|reason| {
                let message = format!("`{}` does not follow by {}: {reason}", brief(&step.statement), step.inference);
                BadStep { position, message }
            })?;
        }
        self.check_conclusions()?;
        Ok(auditor.unverified.iter().map(|&position| &self.steps[position]).collect())
    }

    /// That they are the conditions of the goal, under the answer and with one value for each other variable.
    fn check_conclusions(&self) -> Result<(), BadStep> {
        let mut instance = Instance::of(&self.claim.goal);
        let answered = instance.fit_patterns(&self.claim.arguments);
        for (condition, &position) in self.claim.goal.conditions.iter().zip(&self.conclusions) {
            let step = self.steps.get(position).ok_or("it is missing".to_owned());
            answered.clone().and(step).and_then(|step| instance.fit_condition(condition, &step.statement)).map_err(
                |reason| BadStep { position, message: format!("it does not prove the goal's `{condition}`: {reason}") },
            )?;
        }
        Ok(())
    }
}

fn check_step(
    step: &Step,
    earlier: &[Step],
    calculus: Calculus,
    program: &mut Program,
    auditor: &mut Auditor,
) -> Finding {
    let premises: Option<Vec<&Statement>> = step.premises.iter().map(|&at| Some(&earlier.get(at)?.statement)).collect();
    let premises: &[&Statement] = &premises.ok_or("a premise is not an earlier step")?;
    let Statement { left, right, .. } = &step.statement;
    require(step.statement.is_join() == (step.inference == Inference::Join), "J, and only J, concludes `==`")?;
    if calculus == Calculus::Gorc && !step.statement.is_join() {
        require(right.is_data(), "its right side is not a data term")?;
    }
    let axiom = |holds: bool, complaint: &str| -> Finding {
        require(premises.is_empty(), "the rule has no premises").and(require(holds, complaint))
    };
    match (calculus, step.inference) {
        (_, Inference::Bottom) => axiom(right.is_bottom(), "its right side is not ⊥"),
        (_, Inference::Join) => join(left, right, premises),
        (_, Inference::Assumption) => axiom(true, "").and_then(|()| auditor.audit(earlier.len(), step)),

        (Calculus::Gorc, Inference::RestrictedReflexivity) => {
            axiom(left.as_variable().is_some() && left == right, "its sides are not one variable")
        }
        (Calculus::Gorc, Inference::Decomposition) => {
            require(left.head().is_constructor(), "its left side is not a constructor")?;
            congruence(left, right, premises)
        }
        (Calculus::Gorc, Inference::OuterReduction(number) | Inference::OuterMutation(number)) => {
            let clause = clause(left, step.inference, number, program)?;
            let Outer { arguments, conditions, result } = outer(left, right, premises)?;
            instance(clause.as_ref(), &arguments, conditions, result)
        }
        (Calculus::Gorc, Inference::OuterAssumption) => {
            let Outer { arguments, conditions, result } = outer(left, right, premises)?;
            let assumed = Statement::reduces(left.with_arguments(arguments), result.clone());
            let follows = left.head().is_call() && conditions == [&assumed];
            if follows { Ok(()) } else { Err(format!("`{}` is not its premise", brief(assumed))) }
        }

        (Calculus::Brc, Inference::Reflexivity) => axiom(left == right, "its sides differ"),
        (Calculus::Brc, Inference::Transitivity) => {
            let [first, second] = premises else { return Err("the rule has two premises".to_owned()) };
            require(reduct(second, reduct(first, left)?)? == right, "its second premise ends elsewhere")
        }
        (Calculus::Brc, Inference::Monotonicity) => congruence(left, right, premises),
        (Calculus::Brc, Inference::Reduction(number) | Inference::Mutation(number)) => {
            instance(clause(left, step.inference, number, program)?.as_ref(), left.arguments(), premises, right)
        }
        _ => Err("that is a rule of the other calculus".to_owned()),
    }
}

/// The `t` of a premise that has to be `e -> t`.
fn reduct<'s>(premise: &'s Statement, e: &Expression) -> Result<&'s Expression, String> {
    if premise.is_join() || premise.left != *e {
        return Err(format!("it needs a premise `{} -> …`, and has `{}`", brief(e.as_operand()), brief(premise)));
    }
    Ok(&premise.right)
}

/// The `t` of each premise, where the premises have to be `e -> t` for each argument `e` of `left`.
fn reducts(left: &Expression, premises: &[&Statement]) -> Result<Vec<Expression>, String> {
    require(premises.len() == left.arguments().len(), "it needs one premise for each argument")?;
    premises.iter().zip(left.arguments()).map(|(premise, e)| reduct(premise, e).cloned()).collect()
}

fn join(left: &Expression, right: &Expression, premises: &[&Statement]) -> Finding {
    let [first, second] = premises else { return Err("the rule has two premises".to_owned()) };
    let common = reduct(first, left)?;
    require(reduct(second, right)? == common, "its sides reduce to different terms")?;
    if common.is_total() { Ok(()) } else { Err(format!("`{}` is not a total data term", brief(common))) }
}

/// DC and MN.
fn congruence(left: &Expression, right: &Expression, premises: &[&Statement]) -> Finding {
    require(left.head() == right.head(), "its sides have different symbols outermost")?;
    require(reducts(left, premises)? == right.arguments(), "its premises do not end in the arguments on its right")
}

/// What the premises of OR, OMUT or OA make of the instance `h(arguments) -> result :- conditions`.
struct Outer<'s> {
    arguments: Vec<Expression>,
    conditions: &'s [&'s Statement],
    result: &'s Expression,
}

fn outer<'s>(left: &Expression, right: &Expression, premises: &'s [&'s Statement]) -> Result<Outer<'s>, String> {
    require(!right.is_bottom(), "only B concludes ⊥")?;
    let Some((arguments, [conditions @ .., last])) = premises.split_at_checked(left.arguments().len()) else {
        return Err("it has too few premises".to_owned());
    };
    require(!last.is_join() && last.right == *right, "its last premise ends elsewhere")?;
    Ok(Outer { arguments: reducts(left, arguments)?, conditions, result: &last.left })
}

fn clause(
    left: &Expression,
    inference: Inference,
    number: usize,
    program: &mut Program,
) -> Result<Option<Clause>, String> {
    match inference {
        Inference::Reduction(_) | Inference::OuterReduction(_) => require(left.head().is_call(), "it has no call"),
        _ => require(left.head().is_constructor(), "its left side is not a constructor"),
    }?;
    match left.head().input() {
        Some(input) => program.fact(input, number, &mut Meter::unlimited()).map_err(|error| error.to_string()),
        None => Ok(program.clauses_for(left).get(number).cloned()),
    }
}

/// That `h(arguments) -> result :- conditions` is an instance of `clause`.
fn instance(
    clause: Option<&Clause>,
    arguments: &[Expression],
    conditions: &[&Statement],
    result: &Expression,
) -> Finding {
    let clause = clause.ok_or("the program has no such rule")?;
    let mut instance = Instance::of(clause);
    instance.fit_patterns(arguments)?;
    instance.fit(&clause.result, result)?;
    require(conditions.len() == clause.conditions.len(), "it needs one premise for each condition of the rule")?;
    clause
        .conditions
        .iter()
        .zip(conditions)
        .try_for_each(|(condition, premise)| instance.fit_condition(condition, premise))
}

/// A substitution for the variables of a clause, as far as it has been read off.
struct Instance<'c> {
    clause: &'c Clause,
    values: Vec<Option<Expression>>,
}

impl<'c> Instance<'c> {
    fn of(clause: &'c Clause) -> Self {
        Self { clause, values: vec![None; clause.variables.len()] }
    }

    fn fit_patterns(&mut self, arguments: &[Expression]) -> Finding {
        self.clause.patterns.iter().zip(arguments).try_for_each(|(pattern, argument)| self.fit(pattern, argument))
    }

    fn fit_condition(&mut self, condition: &Statement, statement: &Statement) -> Finding {
        require(condition.relation == statement.relation, "a condition is proved as the wrong kind of statement")?;
        self.fit(&condition.left, &statement.left)?;
        self.fit(&condition.right, &statement.right)
    }

    /// Extends the substitution so that it takes `written` to `actual`.
    fn fit(&mut self, written: &Expression, actual: &Expression) -> Finding {
        let mut open = vec![(written, actual)];
        while let Some((written, actual)) = open.pop() {
            let Some(x) = written.as_variable() else {
                if written.head() != actual.head() || written.arguments().len() != actual.arguments().len() {
                    return Err(format!("`{}` is not an instance of `{written}`", brief(actual)));
                }
                open.extend(written.arguments().iter().zip(actual.arguments()).rev());
                continue;
            };
            // This is call-time choice: all uses of a variable share one value, with no call left in it.
            let value = self.values[x.number].get_or_insert_with(|| actual.clone());
            if value != actual {
                return Err(format!("`{written}` stands for both `{}` and `{}`", brief(value), brief(actual)));
            } else if !value.is_data() {
                return Err(format!("`{written}` stands for `{}`, which is not a data term", brief(value)));
            }
        }
        Ok(())
    }
}
