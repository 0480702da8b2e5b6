//! Two passes over where variables are forced.

use std::collections::HashSet;

use super::code::{Code, End, Init, Step, Var};

/// Moves in front of a choice the evaluation of what its first alternative starts with and all the others need too.
/// Backtracking then does not repeat it, and guards can see the value.
pub fn hoist(code: &mut Code) {
    code.each_inner(&mut hoist);
    let End::Or(alternatives) = &code.end else { return };
    for step in &alternatives[0].steps {
        match *step {
            Step::Trace(..) => {}
            Step::Force(var)
                if code.steps.contains(step) || alternatives[1..].iter().all(|other| needs(other, var)) =>
            {
                code.steps.push(Step::Force(var));
            }
            _ => break,
        }
    }
}

/// Whether code forces `var` on every way to a value.
fn needs(code: &Code, var: Var) -> bool {
    code.steps.contains(&Step::Force(var))
        || match &code.end {
            End::Fail => true,
            End::Force(forced) => *forced == var,
            End::Switch(_, arms) => arms.iter().all(|arm| needs(&arm.body, var)),
            End::If(_, branches) => branches.iter().all(|branch| needs(branch, var)),
            End::Or(alternatives) => alternatives.iter().all(|alternative| needs(alternative, var)),
            _ => false,
        }
}

/// Drops the forcing of variables that are evaluated already. One stays in front of each test of a case, since it also
/// follows an unknown that has been bound in the meantime.
pub fn drop_repeats(code: &mut Code) {
    drop_repeats_after(code, &mut HashSet::new());
}

fn drop_repeats_after(code: &mut Code, evaluated: &mut HashSet<Var>) {
    let mut added: Vec<Var> = Vec::new();
    let mut steps = std::mem::take(&mut code.steps).into_iter().peekable();
    while let Some(mut step) = steps.next() {
        if let Some(inner) = step.inner() {
            // A thunk captures the forced value, but forcing again is cheap and keeps it simple.
            drop_repeats_after(inner, &mut HashSet::new());
        }
        let var = match &step {
            Step::Force(var) => {
                let is_tested = match steps.peek() {
                    Some(next) => matches!(next, Step::Expect(tested, _) if tested == var),
                    None => matches!(&code.end, End::Switch(tested, _) if tested == var),
                };
                if evaluated.contains(var) && (!is_tested || code.steps.last() == Some(&step)) {
                    continue;
                }
                Some(*var)
            }
            Step::Arithmetic(var, _) | Step::Let(var, Init::Literal(_) | Init::Construct(..)) => Some(*var),
            _ => None,
        };
        added.extend(var.filter(|&var| evaluated.insert(var)));
        code.steps.push(step);
    }
    let steps = std::mem::take(&mut code.steps);
    code.each_inner(&mut |branch| drop_repeats_after(branch, evaluated));
    code.steps = steps;
    for var in added {
        evaluated.remove(&var);
    }
}
