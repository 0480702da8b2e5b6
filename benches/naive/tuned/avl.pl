height(leaf, 0).
height(node(_, _, H, _), H).

slope(leaf, 0).
slope(node(L, _, _, R), S) :- height(L, A), height(R, B), S is A - B.

node(L, K, R, node(L, K, H, R)) :- height(L, A), height(R, B), H is 1 + max(A, B).

right(node(node(A, X, _, B), Y, _, C), T) :- node(B, Y, C, R), node(A, X, R, T).
left(node(A, X, _, node(B, Y, _, C)), T) :- node(A, X, B, L), node(L, Y, C, T).

balance(L, K, R, T) :-
    height(L, A), height(R, B),
    (   A > B + 1 -> slope(L, S), ( S >= 0 -> M = L ; left(L, M) ), node(M, K, R, U), right(U, T)
    ;   B > A + 1 -> slope(R, S), ( S =< 0 -> M = R ; right(R, M) ), node(L, K, M, U), left(U, T)
    ;   node(L, K, R, T)
    ).

insert(leaf, X, node(leaf, X, 1, leaf)).
insert(node(L, K, H, R), X, T) :-
    (   X < K -> insert(L, X, M), balance(M, K, R, T)
    ;   X > K -> insert(R, X, M), balance(L, K, M, T)
    ;   T = node(L, K, H, R)
    ).

build([], T, T).
build([X|Xs], T, R) :- insert(T, X, U), build(Xs, U, R).

keys(leaf, []).
keys(node(L, K, _, R), Ks) :- keys(L, Xs), keys(R, Ys), append(Xs, [K|Ys], Ks).

run(N, R) :- randoms(N, 42, Xs), build(Xs, leaf, T), keys(T, Ks), checksum(Ks, 0, R).
