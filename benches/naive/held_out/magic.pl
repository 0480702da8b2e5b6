magic(N, [A, B, C, D, E, F, G, H, I]) :-
    findall(X, between(1, N, X), Numbers),
    select(A, Numbers, R1), select(B, R1, R2), select(C, R2, R3), Total is A + B + C,
    select(D, R3, R4), select(G, R4, R5), A + D + G =:= Total,
    select(E, R5, R6), C + E + G =:= Total,
    select(F, R6, R7), D + E + F =:= Total,
    select(H, R7, R8), B + E + H =:= Total,
    select(I, R8, _), G + H + I =:= Total, C + F + I =:= Total, A + E + I =:= Total.

run(N, R) :- count(magic(N, _), R).
