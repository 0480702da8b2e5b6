bit_not(0, 1). bit_not(1, 0).
bit_xor(0, B, B).
bit_xor(1, B, R) :- bit_not(B, R).
bit_and(0, _, 0). bit_and(1, B, B).
bit_or(0, B, B). bit_or(1, _, 1).

carry(0, X, X).
carry(1, X, R) :- inc(X, R).
inc([], [1]).
inc([B|X], [C|Y]) :- bit_not(B, C), carry(B, X, Y).

add([], Y, C, R) :- carry(C, Y, R).
add([A|X], Y, C, R) :- add(Y, A, X, C, R).
add([], A, X, C, R) :- carry(C, [A|X], R).
add([B|Y], A, X, C, [S|R]) :-
    bit_xor(A, B, H), bit_xor(H, C, S), bit_and(A, B, P), bit_and(H, C, Q), bit_or(P, Q, D), add(X, Y, D, R).

steps([1], N, N) :- !.
steps([0|X], K, N) :- !, L is K + 1, steps(X, L, N).
steps(X, K, N) :- add([0|X], X, 1, Y), L is K + 1, steps(Y, L, N).

bin(0, []) :- !.
bin(N, [B|X]) :- B is N mod 2, H is N // 2, bin(H, X).

run(N, R) :- findall(K, (between(1, N, I), bin(I, X), steps(X, 0, K)), Ks), sum_list(Ks, R).
