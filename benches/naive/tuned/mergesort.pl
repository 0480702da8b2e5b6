split([], [], []).
split([X|Rest], [X|Xs], Ys) :- split(Rest, Ys, Xs).

mrg([], Ys, Ys).
mrg([X|Xs], Ys, Zs) :- mrg(Ys, X, Xs, Zs).
mrg([], X, Xs, [X|Xs]).
mrg([Y|Ys], X, Xs, [Z|Zs]) :- ( X =< Y -> Z = X, mrg(Xs, [Y|Ys], Zs) ; Z = Y, mrg(Ys, X, Xs, Zs) ).

mergesort([], []).
mergesort([X], [X]) :- !.
mergesort([X,Y|Rest], Zs) :- split([X,Y|Rest], L, R), mergesort(L, Xs), mergesort(R, Ys), mrg(Xs, Ys, Zs).

run(N, R) :- randoms(N, 42, Xs), mergesort(Xs, Ys), checksum(Ys, 0, R).
