//! What rules may call, as their tables say.

use foldhash::HashSet;

use super::{Body, Condition, Expr, Function, Primitive, Rule};

/// The expressions, their parts, and those in the rules of each function that they call or make a value of.
pub(crate) fn reachable<'a>(exprs: impl IntoIterator<Item = &'a Expr>) -> impl Iterator<Item = &'a Expr> {
    let mut pending: Vec<&Expr> = exprs.into_iter().collect();
    let mut seen: HashSet<&Function> = HashSet::default();
    std::iter::from_fn(move || {
        let expr = pending.pop()?;
        match expr {
            Expr::Variable(_) | Expr::Int(_) | Expr::Char(_) | Expr::Str(_) => {}
            Expr::Construct(_, operands) | Expr::Call(_, operands) | Expr::Primitive(_, operands) => {
                pending.extend(operands)
            }
            Expr::Chain(_, elements, tail) => pending.extend(elements.iter().chain([&**tail])),
        }
        for function in named(expr).filter(|function| seen.insert(function)) {
            if let Body::Rules(rules) = &function.body {
                pending.extend(rules.get().iter().flat_map(evaluated));
            }
        }
        Some(expr)
    })
}

/// The function that an expression calls or makes a value of, and for a search form what that searches.
fn named(expr: &Expr) -> impl Iterator<Item = &'static Function> + use<> {
    let first = match expr {
        Expr::Call(function, _) => Some(*function),
        Expr::Construct(constructor, _) => constructor.function_value().map(|value| value.function),
        _ => None,
    };
    std::iter::successors(first, |function| if let Body::Search(_, inner) = function.body { Some(inner) } else { None })
}

/// Whether the expressions or the rules that they lead to name a function that passes the test.
pub(crate) fn reaches<'a>(exprs: impl IntoIterator<Item = &'a Expr>, test: impl Fn(&Function) -> bool) -> bool {
    reachable(exprs).any(|expr| named(expr).any(&test))
}

/// Whether evaluating the expressions may call a function that passes the test, directly or not. A function value that
/// they apply may have come from anywhere.
pub(crate) fn may_call<'a>(exprs: impl IntoIterator<Item = &'a Expr>, test: impl Fn(&Function) -> bool) -> bool {
    reachable(exprs).any(|expr| matches!(expr, Expr::Primitive(Primitive::Apply, _)) || named(expr).any(&test))
}

/// The sides of a rule's conditions, and its result.
pub(crate) fn evaluated(rule: &Rule) -> impl Iterator<Item = &Expr> {
    let sides = rule.conditions.iter().flat_map(|condition| match condition {
        Condition::Join(a, b) => [Some(a), Some(b)],
        Condition::Approximate(expr, _) | Condition::Holds(expr) => [Some(expr), None],
    });
    sides.flatten().chain([&rule.result])
}
