leq(z, _).
leq(s(X), s(Y)) :- leq(X, Y).

split([], _, [], []).
split([X|Xs], P, [X|Small], Large) :- leq(X, P), !, split(Xs, P, Small, Large).
split([X|Xs], P, Small, [X|Large]) :- split(Xs, P, Small, Large).

qsort([], []).
qsort([X|Xs], Sorted) :- split(Xs, X, Small, Large), qsort(Small, Front), qsort(Large, Back), append(Front, [X|Back], Sorted).

run(N, R) :- random_nats(N, Xs), qsort(Xs, Ys), nats_checksum(Ys, R).
