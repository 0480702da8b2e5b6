% Inputs and checksums that several programs share.
randoms(0, _, []) :- !.
randoms(N, Seed, [X|Xs]) :- X is Seed mod 1000000, M is N - 1, Next is Seed * 48271 mod 2147483647, randoms(M, Next, Xs).

checksum([], Sum, Sum).
checksum([X|Xs], Sum, R) :- Next is (Sum * 31 + X) mod 1000003, checksum(Xs, Next, R).

nat(0, z) :- !.
nat(N, s(X)) :- M is N - 1, nat(M, X).

int(X, N) :- int(X, 0, N).
int(z, N, N).
int(s(X), K, N) :- L is K + 1, int(X, L, N).

random_nats(N, Nats) :- randoms(N, 42, Xs), small_nats(Xs, Nats).
small_nats([], []).
small_nats([X|Xs], [Y|Ys]) :- N is X mod 100, nat(N, Y), small_nats(Xs, Ys).

nats_checksum(Nats, R) :- ints(Nats, Xs), checksum(Xs, 0, R).
ints([], []).
ints([X|Xs], [N|Ns]) :- int(X, N), ints(Xs, Ns).
