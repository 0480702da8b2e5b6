//! An interpreter for a small imperative language, counting the Collatz steps of 1 to n.

use acrwl::{Error, acrwl, solve};

acrwl! {
    datatypes Expr; Test; Stmt;
    constructors
        Num: Int -> Expr;
        Var: Str -> Expr;
        Add, Mul, Div, Rem: (Expr, Expr) -> Expr;
        Less, Equal: (Expr, Expr) -> Test;
        Assign: (Str, Expr) -> Stmt;
        If: (Test, Stmt, Stmt) -> Stmt;
        While: (Test, Stmt) -> Stmt;
        Block: List<Stmt> -> Stmt;
    functions
        lookup: (Str, List<(Str, Int)>) -> Int;
        lookup(x, [(y, v) | rest]) -> if x == y then v else lookup(x, rest);

        update: (Str, Int, List<(Str, Int)>) -> List<(Str, Int)>;
        update(x, v, []) -> [(x, v)];
        update(x, v, [(y, w) | rest]) -> if x == y then [(x, v) | rest] else [(y, w) | update(x, v, rest)];

        eval: (Expr, List<(Str, Int)>) -> Int;
        eval(Num(n), _) -> n;
        eval(Var(x), env) -> lookup(x, env);
        eval(Add(a, b), env) -> eval(a, env) + eval(b, env);
        eval(Mul(a, b), env) -> eval(a, env) * eval(b, env);
        eval(Div(a, b), env) -> eval(a, env) / eval(b, env);
        eval(Rem(a, b), env) -> eval(a, env) % eval(b, env);

        test: (Test, List<(Str, Int)>) -> Bool;
        test(Less(a, b), env) -> eval(a, env) < eval(b, env);
        test(Equal(a, b), env) -> eval(a, env) == eval(b, env);

        exec: (Stmt, List<(Str, Int)>) -> List<(Str, Int)>;
        exec(Assign(x, e), env) -> update(x, eval(e, env), env);
        exec(If(c, yes, no), env) -> if test(c, env) then exec(yes, env) else exec(no, env);
        exec(While(c, body), env) -> if test(c, env) then exec(While(c, body), exec(body, env)) else env;
        exec(Block([]), env) -> env;
        exec(Block([s | rest]), env) -> exec(Block(rest), exec(s, env));

        collatz: Stmt;
        collatz -> Block([
            Assign("steps", Num(0)),
            While(Less(Num(0), Var("n")), Block([
                Assign("x", Var("n")),
                While(Less(Num(1), Var("x")), Block([
                    If(Equal(Rem(Var("x"), Num(2)), Num(0)),
                        Assign("x", Div(Var("x"), Num(2))),
                        Assign("x", Add(Mul(Num(3), Var("x")), Num(1)))),
                    Assign("steps", Add(Var("steps"), Num(1))),
                ])),
                Assign("n", Add(Var("n"), Num(-1))),
            ])),
        ]);
}

fn main() -> Result<(), Error> {
    acrwl_workloads::sum(|n: i64| solve!(|r| lookup("steps", exec(collatz, [("n", #n)])) == r))
}
