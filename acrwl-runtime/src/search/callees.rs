//! What rules may call, as their tables say.

use foldhash::HashSet;

use crate::table::{Body, Condition, Expr, Function, Rule};

/// Whether evaluating the expressions may call a function that passes the test, directly or not.
pub(super) fn may_call<'a>(exprs: impl IntoIterator<Item = &'a Expr>, test: impl Fn(&Function) -> bool) -> bool {
    let mut pending: Vec<&Expr> = exprs.into_iter().collect();
    let mut seen: HashSet<&Function> = HashSet::default();
    while let Some(expr) = pending.pop() {
        match expr {
            Expr::Variable(_) | Expr::Int(_) | Expr::Char(_) | Expr::Str(_) => {}
            Expr::Construct(_, operands) | Expr::Primitive(_, operands) => pending.extend(operands),
            Expr::Chain(_, elements, tail) => pending.extend(elements.iter().chain([&**tail])),
            Expr::Call(function, arguments) => {
                pending.extend(arguments);
                let mut next: Option<&'static Function> = Some(function);
                while let Some(function) = next.take().filter(|function| seen.insert(function)) {
                    if test(function) {
                        return true;
                    }
                    match &function.body {
                        Body::Rules(rules) => pending.extend(rules.get().iter().flat_map(evaluated)),
                        Body::Search(_, inner) => next = Some(inner),
                        Body::Host(_) => {}
                    }
                }
            }
        }
    }
    false
}

/// The sides of a rule's conditions, and its result.
pub(super) fn evaluated(rule: &Rule) -> impl Iterator<Item = &Expr> {
    let sides = rule.conditions.iter().flat_map(|condition| match condition {
        Condition::Join(a, b) => [Some(a), Some(b)],
        Condition::Approximate(expr, _) | Condition::Holds(expr) => [Some(expr), None],
    });
    sides.flatten().chain([&rule.result])
}
