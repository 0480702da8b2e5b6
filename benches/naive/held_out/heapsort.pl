meld(empty, H, H).
meld(fork(X, L, R), H, Out) :- meld_fork(H, X, L, R, Out).

meld_fork(empty, X, L, R, fork(X, L, R)).
meld_fork(fork(Y, A, B), X, L, R, Out) :-
    ( X =< Y -> Out = fork(X, New, L), meld(R, fork(Y, A, B), New) ; Out = fork(Y, New, A), meld_fork(B, X, L, R, New) ).

fill([], H, H).
fill([X|Xs], H, Out) :- meld(fork(X, empty, empty), H, Next), fill(Xs, Next, Out).

drain(empty, []).
drain(fork(X, L, R), [X|Xs]) :- meld(L, R, H), drain(H, Xs).

run(N, R) :- randoms(N, 42, Xs), fill(Xs, empty, H), drain(H, Ys), checksum(Ys, 0, R).
