part([], _, [], []).
part([X|Xs], P, [X|Small], Large) :- X =< P, !, part(Xs, P, Small, Large).
part([X|Xs], P, Small, [X|Large]) :- part(Xs, P, Small, Large).

qsort([], []).
qsort([X|Xs], Sorted) :- part(Xs, X, Small, Large), qsort(Small, Front), qsort(Large, Back), append(Front, [X|Back], Sorted).

run(N, R) :- randoms(N, 42, Xs), qsort(Xs, Ys), checksum(Ys, 0, R).
