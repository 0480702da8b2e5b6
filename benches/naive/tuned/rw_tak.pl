leq(z, _).
leq(s(X), s(Y)) :- leq(X, Y).

pred(z, z).
pred(s(X), X).

tak(X, Y, Z, R) :-
    (   leq(X, Y) -> R = Z
    ;   pred(X, U), tak(U, Y, Z, A), pred(Y, V), tak(V, Z, X, B), pred(Z, W), tak(W, X, Y, C), tak(A, B, C, R)
    ).

run(N, R) :- A is 3 * N, B is 2 * N, nat(A, X), nat(B, Y), nat(N, Z), tak(X, Y, Z, T), int(T, R).
