lookup([Y-U|Env], X, T) :- ( X =:= Y -> unify_with_occurs_check(T, U) ; lookup(Env, X, T) ).

typed(var(X), Env, T) :- lookup(Env, X, T).
typed(lit(_), _, number).
typed(lam(X, Body), Env, arrow(A, B)) :- typed(Body, [X-A|Env], B).
typed(app(F, X), Env, B) :- typed(F, Env, arrow(A, B)), typed(X, Env, A).
typed(pair(X, Y), Env, product(A, B)) :- typed(X, Env, A), typed(Y, Env, B).
typed(plus(X, Y), Env, number) :- typed(X, Env, number), typed(Y, Env, number).
typed(fst(P), Env, A) :- typed(P, Env, product(A, _)).
typed(snd(P), Env, B) :- typed(P, Env, product(_, B)).

compose(lam(1, lam(2, lam(3, app(var(1), app(var(2), var(3))))))).
swap(lam(1, pair(snd(var(1)), fst(var(1))))).
chain(0, lam(1, pair(plus(var(1), lit(1)), lam(2, plus(var(1), var(2)))))) :- !.
chain(K, app(app(C, S), T)) :- compose(C), swap(S), L is K - 1, chain(L, T).

weight(number, 1).
weight(arrow(A, B), W) :- weight(A, U), weight(B, V), W is 2 * U + V.
weight(product(A, B), W) :- weight(A, U), weight(B, V), W is 3 * U + V.

round(I, W) :- K is I mod 50, chain(K, Term), typed(Term, [], T), weight(T, W).

run(N, R) :- findall(W, (between(1, N, I), round(I, W)), Ws), sum_list(Ws, R).
