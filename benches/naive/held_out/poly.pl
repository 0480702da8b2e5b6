add([], Q, Q).
add([T|P], Q, R) :- add(Q, T, P, R).
add([], T, P, [T|P]).
add([F-B|Q], E-A, P, [T|R]) :-
    (   E < F -> T = E-A, add(P, [F-B|Q], R)
    ;   F < E -> T = F-B, add(Q, E-A, P, R)
    ;   C is (A + B) mod 1000003, T = E-C, add(P, Q, R)
    ).

scale([], _, _, []).
scale([F-B|Q], E, A, [G-C|R]) :- G is E + F, C is A * B mod 1000003, scale(Q, E, A, R).

mul([], _, []).
mul([E-A|P], Q, R) :- scale(Q, E, A, S), mul(P, Q, T), add(S, T, R).

power(0, _, [0-1]) :- !.
power(N, P, R) :- M is N - 1, power(M, P, Q), mul(P, Q, R).

weigh([], 0).
weigh([E-A|P], W) :- weigh(P, V), W is (E * A + V) mod 1000003.

run(N, R) :- power(N, [0-1, 1-2, 50-3, 2500-4], P), weigh(P, R).
