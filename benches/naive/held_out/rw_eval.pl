seventeen(s(s(s(s(s(s(s(s(s(s(s(s(s(s(s(s(s(z)))))))))))))))))).

less(z, s(_)).
less(s(X), s(Y)) :- less(X, Y).

% The second operand comes first, for the index.
add(z, X, X).
add(s(Y), X, s(Z)) :- add(Y, X, Z).
times(z, _, z).
times(s(Y), X, R) :- times(Y, X, Z), add(X, Z, R).
minus(z, X, X).
minus(s(Y), s(X), R) :- minus(Y, X, R).

reduce(X, R) :- seventeen(M), reduce(X, M, R).
reduce(X, M, R) :- ( less(X, M) -> R = X ; minus(M, X, D), reduce(D, M, R) ).

eval(num(X), X).
eval(add(A, B), R) :- eval(A, X), eval(B, Y), add(Y, X, Z), reduce(Z, R).
eval(mul(A, B), R) :- eval(A, X), eval(B, Y), times(Y, X, Z), reduce(Z, R).
eval(max(A, B), R) :- eval(A, X), eval(B, Y), ( less(X, Y) -> R = Y ; R = X ).

tree(0, Seed, num(X)) :- !, N is Seed mod 17, nat(N, X).
tree(D, Seed, T) :-
    E is D - 1, L is Seed * 48271 mod 2147483647, R is (Seed * 16807 + 1) mod 2147483647, K is Seed mod 3,
    join(K, A, B, T), tree(E, L, A), tree(E, R, B).
join(0, A, B, add(A, B)).
join(1, A, B, mul(A, B)).
join(2, A, B, max(A, B)).

run(N, R) :- tree(N, 42, T), eval(T, X), int(X, R).
