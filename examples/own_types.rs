//! A type checker and a simplifier for a syntax tree that is plain Rust.

use std::collections::HashMap;

use acrwl::{Data, Error, acrwl, solve};

#[derive(Clone, Debug, PartialEq, Data)]
enum Expr {
    Num(i32),
    Bool(bool),
    Var(String),
    Add(Box<Expr>, Box<Expr>),
    Less(Box<Expr>, Box<Expr>),
    If { test: Box<Expr>, yes: Box<Expr>, no: Box<Expr> },
}

#[derive(Clone, Copy, Debug, PartialEq, Data)]
enum Type {
    Num,
    Bool,
}

acrwl! {
    use self::{Expr, Type};
    functions
        // An ill-typed expression has no value here.
        type_of: (Set<(Str, Type)>, Expr) -> Type;
        type_of(_, Expr::Num(_)) -> Type::Num;
        type_of(_, Expr::Bool(_)) -> Type::Bool;
        type_of({(name, ty) | _}, Var(name)) -> ty;
        type_of(scope, Add(a, b)) -> Type::Num :- type_of(scope, a) == Type::Num, type_of(scope, b) == Type::Num;
        type_of(scope, Less(a, b)) -> Type::Bool :- type_of(scope, a) == Type::Num, type_of(scope, b) == Type::Num;
        type_of(scope, If { test, yes, no }) -> ty :-
            type_of(scope, test) == Type::Bool, type_of(scope, yes) == ty, type_of(scope, no) == ty;

        simplify: Expr -> Expr;
        simplify(e) -> match e {
            Add(a, b) => match (simplify(a), simplify(b)) {
                (Expr::Num(m), Expr::Num(n)) => Expr::Num(m + n),
                (Expr::Num(0), x) | (x, Expr::Num(0)) => x,
                (x, y) => Add(x, y),
            },
            Less(a, b) => match (simplify(a), simplify(b)) {
                (Expr::Num(m), Expr::Num(n)) => Expr::Bool(m < n),
                (x, y) => Less(x, y),
            },
            If { test, yes, no } => match simplify(test) {
                Expr::Bool(truth) => simplify(if truth then yes else no),
                test => If { test, yes: simplify(yes), no: simplify(no) },
            },
            _ => e,
        };
}

fn add(a: Expr, b: Expr) -> Expr {
    Expr::Add(Box::new(a), Box::new(b))
}

fn main() -> Result<(), Error> {
    // if 1 < 2 { x + (2 + -2) } else { 7 }
    let x = Expr::Var("x".to_owned());
    let program = Expr::If {
        test: Box::new(Expr::Less(Box::new(Expr::Num(1)), Box::new(Expr::Num(2)))),
        yes: Box::new(add(x.clone(), add(Expr::Num(2), Expr::Num(-2)))),
        no: Box::new(Expr::Num(7)),
    };

    let scope = HashMap::from([("x", Type::Num)]);
    let (ty, simpler) = solve!(|ty, e| type_of(#scope, #program) == ty, simplify(#program) == e).all()?.remove(0);
    println!("{simpler:?}: {ty:?}");
    assert_eq!((ty, simpler), (Type::Num, x));

    let ill_typed = add(Expr::Num(1), Expr::Bool(true));
    assert!(!solve!(|| type_of(#scope, #ill_typed) == _).holds()?);

    // The same rules run backwards: which type must `x` have?
    let needed = solve!(|ty| type_of({("x", ty)}, #program) == _).all()?;
    println!("x must be {needed:?}");
    assert_eq!(needed, [Type::Num]);

    // A sum that does not fit its `i32` is an error, and never wraps.
    let too_large = add(Expr::Num(i32::MAX), Expr::Num(1));
    let error = solve!(|e| simplify(#too_large) == e).first().unwrap_err();
    println!("{error}");
    assert!(matches!(error, Error::Arithmetic(_)));
    Ok(())
}
