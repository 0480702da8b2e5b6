insert(leaf, X, node(leaf, X, leaf)).
insert(node(L, K, R), X, T) :- ( X < K -> T = node(New, K, R), insert(L, X, New) ; T = node(L, K, New), insert(R, X, New) ).

build([], T, T).
build([X|Xs], T, Out) :- insert(T, X, Next), build(Xs, Next, Out).

keys(leaf, Tail, Tail).
keys(node(L, K, R), Tail, Out) :- keys(R, Tail, Rest), keys(L, [K|Rest], Out).

run(N, R) :- randoms(N, 42, Xs), build(Xs, leaf, T), keys(T, [], Ys), checksum(Ys, 0, R).
