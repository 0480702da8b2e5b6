//! Type inference by unification, for n lambda terms of up to 50 nested compositions.

use acrwl::{Error, acrwl, solve};

acrwl! {
    datatypes Term; Type;
    constructors
        Var, Lit: Int -> Term;
        Lam: (Int, Term) -> Term;
        App, Pair, Plus: (Term, Term) -> Term;
        Fst, Snd: Term -> Term;
        Number: Type;
        Arrow, Product: (Type, Type) -> Type;
    functions
        lookup: (Int, List<(Int, Type)>, Type) -> Bool;
        lookup(x, [(x, t) | _], t);
        lookup(x, [(y, _) | env], t) :- x != y, lookup(x, env, t);

        typed: (List<(Int, Type)>, Term, Type) -> Bool;
        typed(env, Var(x), t) :- lookup(x, env, t);
        typed(_, Lit(_), Number);
        typed(env, Lam(x, body), Arrow(a, b)) :- typed([(x, a) | env], body, b);
        typed(env, App(f, x), b) :- typed(env, f, Arrow(a, b)), typed(env, x, a);
        typed(env, Pair(x, y), Product(a, b)) :- typed(env, x, a), typed(env, y, b);
        typed(env, Plus(x, y), Number) :- typed(env, x, Number), typed(env, y, Number);
        typed(env, Fst(p), a) :- typed(env, p, Product(a, _));
        typed(env, Snd(p), b) :- typed(env, p, Product(_, b));

        compose, swap: Term;
        compose -> Lam(1, Lam(2, Lam(3, App(Var(1), App(Var(2), Var(3))))));
        swap -> Lam(1, Pair(Snd(Var(1)), Fst(Var(1))));
        chain: Int -> Term;
        chain(0) -> Lam(1, Pair(Plus(Var(1), Lit(1)), Lam(2, Plus(Var(1), Var(2)))));
        chain(k) -> App(App(compose, swap), chain(k - 1)) :- k > 0;

        weight: Type -> Int;
        weight(Number) -> 1;
        weight(Arrow(a, b)) -> 2 * weight(a) + weight(b);
        weight(Product(a, b)) -> 3 * weight(a) + weight(b);

        rounds: Int -> Int;
        rounds(0) -> 0;
        rounds(n) -> weight(t) + rounds(n - 1) :- n > 0, typed([], chain(n % 50), t);
}

fn main() -> Result<(), Error> {
    acrwl_workloads::naive::sum(|n: i64| solve!(|r| rounds(#n) == r))
}
