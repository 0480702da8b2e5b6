% A marking counts the tokens in each place, and tabling remembers those seen.
:- table reach/2.

take(N, M) :- N > 0, M is N - 1.

fire(m(O, E, W, U, B, D, F, C, K), m(P, X, W, U, B, D, F, C, K)) :- take(O, P), succ(E, X).
fire(m(O, E, W, U, B, D, F, C, K), m(O, P, X, U, B, D, F, Q, K)) :- take(E, P), take(C, Q), succ(W, X).
fire(m(O, E, W, U, B, D, F, C, K), m(O, E, P, X, B, D, F, C, Q)) :- take(W, P), take(K, Q), succ(U, X).
fire(m(O, E, W, U, B, D, F, C, K), m(O, E, W, P, X, D, F, Y, K)) :- take(U, P), succ(B, X), succ(C, Y).
fire(m(O, E, W, U, B, D, F, C, K), m(O, E, W, U, P, X, F, Q, K)) :- take(B, P), take(C, Q), succ(D, X).
fire(m(O, E, W, U, B, D, F, C, K), m(O, E, W, U, B, P, X, C, Y)) :- take(D, P), succ(F, X), succ(K, Y).
fire(m(O, E, W, U, B, D, F, C, K), m(X, E, W, U, B, D, P, Y, K)) :- take(F, P), succ(O, X), succ(C, Y).

reach(N, m(O, 0, 0, 0, 0, 0, 0, C, K)) :- O is 4 * N, C is 2 * N, K is 3 * N.
reach(N, T) :- reach(N, S), fire(S, T).

run(N, R) :- count(reach(N, _), R).
