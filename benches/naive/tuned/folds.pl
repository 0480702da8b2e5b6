% A multiset is a sorted list.
items(0, _, []) :- !.
items(N, Seed, [X|Xs]) :- X is Seed mod 1000, M is N - 1, Next is Seed * 48271 mod 2147483647, items(M, Next, Xs).

total([], 0).
total([X|Xs], T) :- total(Xs, U), T is X + U.

greatest([], 0).
greatest([X|Xs], G) :- greatest(Xs, H), G is max(X, H).

evens([], []).
evens([X|Xs], Es) :- ( X mod 2 =:= 0 -> Es = [X|Rest] ; Es = Rest ), evens(Xs, Rest).

score(I, Score) :-
    items(200, I, Xs), msort(Xs, M), total(M, T), greatest(M, G), evens(M, Es), length(Es, C), Score is T + G * C.

run(N, R) :- findall(Score, (between(1, N, I), score(I, Score)), Scores), sum_list(Scores, R).
