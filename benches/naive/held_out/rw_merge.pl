leq(z, _).
leq(s(X), s(Y)) :- leq(X, Y).

half(s(s(X)), s(H)) :- !, half(X, H).
half(_, z).

len([], z).
len([_|Xs], s(N)) :- len(Xs, N).

take(z, _, []).
take(s(K), [X|Xs], [X|Ys]) :- take(K, Xs, Ys).
drop(z, Xs, Xs).
drop(s(K), [_|Xs], Ys) :- drop(K, Xs, Ys).

mrg([], Ys, Ys).
mrg([X|Xs], Ys, Zs) :- mrg(Ys, X, Xs, Zs).
mrg([], X, Xs, [X|Xs]).
mrg([Y|Ys], X, Xs, [Z|Zs]) :- ( leq(X, Y) -> Z = X, mrg(Xs, [Y|Ys], Zs) ; Z = Y, mrg(Ys, X, Xs, Zs) ).

mergesort(Xs, Zs) :-
    len(Xs, N),
    (   leq(N, s(z)) -> Zs = Xs
    ;   half(N, H), take(H, Xs, L), drop(H, Xs, R), mergesort(L, A), mergesort(R, B), mrg(A, B, Zs)
    ).

run(N, R) :- random_nats(N, Xs), mergesort(Xs, Ys), nats_checksum(Ys, R).
