//! A rewrite system: evaluates an expression of depth n on Peano numbers modulo 17.

use acrwl::{Error, acrwl, solve};

acrwl! {
    datatypes Nat; Expr;
    constructors
        Z: Nat;
        S: Nat -> Nat;
        Num: Nat -> Expr;
        Add, Mul, Max: (Expr, Expr) -> Expr;
    functions
        seventeen: Nat;
        seventeen -> S(S(S(S(S(S(S(S(S(S(S(S(S(S(S(S(S(Z)))))))))))))))));

        less: (Nat, Nat) -> Bool;
        less(S(x), S(y)) -> less(x, y);
        less(Z, S(_)) -> true;
        less(S(_), Z) -> false;
        less(Z, Z) -> false;

        plus, times, minus, max: (Nat, Nat) -> Nat;
        plus(x, Z) -> x;
        plus(x, S(y)) -> S(plus(x, y));
        times(_, Z) -> Z;
        times(x, S(y)) -> plus(times(x, y), x);
        minus(x, Z) -> x;
        minus(S(x), S(y)) -> minus(x, y);
        max(x, y) -> y :- less(x, y);
        max(x, y) -> x :- !less(x, y);

        reduce: Nat -> Nat;
        reduce(x) -> reduce(minus(x, seventeen)) :- !less(x, seventeen);
        reduce(x) -> x :- less(x, seventeen);

        eval: Expr -> Nat;
        eval(Num(x)) -> x;
        eval(Add(a, b)) -> reduce(plus(eval(a), eval(b)));
        eval(Mul(a, b)) -> reduce(times(eval(a), eval(b)));
        eval(Max(a, b)) -> max(eval(a), eval(b));

        tree: (Int, Int) -> Expr;
        tree(0, seed) -> Num(nat(seed % 17));
        tree(d, seed) -> join(seed % 3, tree(d - 1, seed * 48271 % 2147483647), tree(d - 1, (seed * 16807 + 1) % 2147483647)) :-
            d > 0;
        join: (Int, Expr, Expr) -> Expr;
        join(0, a, b) -> Add(a, b);
        join(1, a, b) -> Mul(a, b);
        join(2, a, b) -> Max(a, b);

        nat: Int -> Nat;
        nat(n) -> if n == 0 then Z else S(nat(n - 1));
        int: Nat -> Int;
        int(Z) -> 0;
        int(S(x)) -> 1 + int(x);
}

fn main() -> Result<(), Error> {
    acrwl_workloads::naive::sum(|n: i64| solve!(|r| int(eval(tree(#n, 42))) == r))
}
