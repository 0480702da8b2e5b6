% A multiset is a sorted list.
lines(0, _, []) :- !.
lines(N, Seed, [line(P, Q)|Ls]) :-
    P is Seed mod 97, Q is Seed mod 211, M is N - 1, Next is Seed * 48271 mod 2147483647, lines(M, Next, Ls).

cost([], Sum, Sum).
cost([line(P, Q)|Ls], Sum, R) :- Next is Sum + P * Q, cost(Ls, Next, R).

in_stock([]).
in_stock([line(_, Q)|Ls]) :- Q < 210, in_stock(Ls).

acceptable(I) :- lines(100, I, Ls), msort(Ls, Order), in_stock(Order), cost(Order, 0, C), C =< 500000.

run(N, R) :- findall(I, (between(1, N, I), acceptable(I)), Is), sum_list(Is, R).
