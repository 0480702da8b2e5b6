% Pythagorean triples over Peano numbers. The known argument comes first, where it is indexed.

nat(0, z) :- !.
nat(N, s(X)) :- M is N - 1, nat(M, X).

add(z, Y, Y).
add(s(X), Y, s(Z)) :- add(X, Y, Z).
mul(z, _, z).
mul(s(X), Y, Z) :- add(Y, P, Z), mul(X, Y, P).

greater(s(_), z).
greater(s(Y), s(X)) :- greater(Y, X).

triple(Bound, A, B, C) :-
    greater(Bound, C), mul(C, C, CC),
    greater(C, B), mul(B, B, BB),
    greater(B, A), mul(A, A, AA), add(AA, BB, CC).
