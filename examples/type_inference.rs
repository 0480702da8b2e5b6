//! Type inference for the simply typed lambda calculus. The typing rules are the whole algorithm: unknowns stand for
//! type variables, and `==` unifies them.

use acrwl::{Error, Query, acrwl, solve};

acrwl! {
    datatypes Expr; Type;
    constructors
        Number: Int -> Expr;
        Var: Str -> Expr;
        Lambda: (Str, Expr) -> Expr;
        Apply: (Expr, Expr) -> Expr;
        Integer: Type;
        Arrow: (Type, Type) -> Type;
    functions
        infer: (List<(Str, Type)>, Expr) -> Type;
        infer(_, Number(_)) -> Integer;
        infer([(x, t) | _], Var(x)) -> t;
        infer([(y, _) | outer], Var(x)) -> infer(outer, Var(x)) :- x != y;
        infer(scope, Lambda(x, body)) -> Arrow(from, to) :- infer([(x, from) | scope], body) == to;
        infer(scope, Apply(f, x)) -> to :- infer(scope, f) == Arrow(from, to), infer(scope, x) == from;

        twice, constant, self_application: Expr;
        twice -> Lambda("f", Lambda("x", Apply(Var("f"), Apply(Var("f"), Var("x")))));
        constant -> Lambda("x", Lambda("y", Var("x")));
        self_application -> Lambda("x", Apply(Var("x"), Var("x")));
}

/// Prints the answers, which may hold unknowns, and checks them.
fn show<T>(title: &str, query: Query<T>, expected: &[&str]) -> Result<(), Error> {
    let answers: Vec<String> = query.answers().map(|answer| Ok(answer?.to_string())).collect::<Result<_, Error>>()?;
    println!("{title}: {}", if answers.is_empty() { "no type".to_owned() } else { answers.join("; ") });
    assert_eq!(answers, expected);
    Ok(())
}

fn main() -> Result<(), Error> {
    show("λf. λx. f (f x)", solve!(|t| infer([], twice) == t), &["t = Arrow(Arrow(_0, _0), Arrow(_0, _0))"])?;
    show("(λx. λy. x) 1", solve!(|t| infer([], Apply(constant, Number(1))) == t), &["t = Arrow(_0, Integer)"])?;

    // The occurs check refuses a type that holds itself.
    show("λx. x x", solve!(|t| infer([], self_application) == t), &[])?;

    // With the name unknown too, the answer is a constraint: `y` must not hide `x`.
    show(
        "λx. λ?. x, returning its first argument",
        solve!(|y| infer([], Lambda("x", Lambda(y, Var("x")))) == Arrow(Integer, Arrow(Arrow(_, _), Integer))),
        &[r#"y = _0 where _0 != "x""#],
    )
}
