insert([], X, [X]).
insert([Y|Ys], X, Zs) :- ( X =< Y -> Zs = [X,Y|Ys] ; Zs = [Y|Rest], insert(Ys, X, Rest) ).

isort([], []).
isort([X|Xs], Zs) :- isort(Xs, Ys), insert(Ys, X, Zs).

run(N, R) :- randoms(N, 42, Xs), isort(Xs, Ys), checksum(Ys, 0, R).
