//! Symbolic differentiation: the sizes of the fifth derivatives of n expressions.

use acrwl::{Error, acrwl, solve};

acrwl! {
    datatypes Expr;
    constructors
        X: Expr;
        Num: Int -> Expr;
        Add, Sub, Mul, Div: (Expr, Expr) -> Expr;
        Pow: (Expr, Int) -> Expr;
        Exp, Log: Expr -> Expr;
    functions
        d: Expr -> Expr;
        d(X) -> Num(1);
        d(Num(_)) -> Num(0);
        d(Add(u, v)) -> Add(d(u), d(v));
        d(Sub(u, v)) -> Sub(d(u), d(v));
        d(Mul(u, v)) -> Add(Mul(d(u), v), Mul(u, d(v)));
        d(Div(u, v)) -> Div(Sub(Mul(d(u), v), Mul(u, d(v))), Pow(v, 2));
        d(Pow(u, k)) -> Mul(Mul(Num(k), Pow(u, k - 1)), d(u));
        d(Exp(u)) -> Mul(Exp(u), d(u));
        d(Log(u)) -> Div(d(u), u);

        nth: (Int, Expr) -> Expr;
        nth(0, e) -> e;
        nth(k, e) -> nth(k - 1, d(e)) :- k > 0;

        nodes: Expr -> Int;
        nodes(X) -> 1;
        nodes(Num(_)) -> 1;
        nodes(Add(u, v)) -> 1 + nodes(u) + nodes(v);
        nodes(Sub(u, v)) -> 1 + nodes(u) + nodes(v);
        nodes(Mul(u, v)) -> 1 + nodes(u) + nodes(v);
        nodes(Div(u, v)) -> 1 + nodes(u) + nodes(v);
        nodes(Pow(u, _)) -> 1 + nodes(u);
        nodes(Exp(u)) -> 1 + nodes(u);
        nodes(Log(u)) -> 1 + nodes(u);

        total: Int -> Int;
        total(0) -> 0;
        total(n) -> nodes(nth(5, Div(Mul(Add(X, Num(n)), Log(X)), Sub(Exp(X), Pow(X, n))))) + total(n - 1) :- n > 0;
}

fn main() -> Result<(), Error> {
    acrwl_workloads::naive::sum(|n: i64| solve!(|r| total(#n) == r))
}
