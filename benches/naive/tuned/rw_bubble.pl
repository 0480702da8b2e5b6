lt(z, s(_)).
lt(s(X), s(Y)) :- lt(X, Y).

bubble([], X, [X]).
bubble([Y|Ys], X, [Z|Zs]) :- ( lt(Y, X) -> Z = Y, bubble(Ys, X, Zs) ; Z = X, bubble(Ys, Y, Zs) ).

bsort([], []).
bsort([X|Xs], Zs) :- bsort(Xs, Ys), bubble(Ys, X, Zs).

run(N, R) :- random_nats(N, Xs), bsort(Xs, Ys), nats_checksum(Ys, R).
