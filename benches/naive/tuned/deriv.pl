d(x, num(1)).
d(num(_), num(0)).
d(U + V, DU + DV) :- d(U, DU), d(V, DV).
d(U - V, DU - DV) :- d(U, DU), d(V, DV).
d(U * V, DU * V + U * DV) :- d(U, DU), d(V, DV).
d(U / V, (DU * V - U * DV) / V ^ 2) :- d(U, DU), d(V, DV).
d(U ^ K, num(K) * U ^ L * DU) :- L is K - 1, d(U, DU).
d(exp(U), exp(U) * DU) :- d(U, DU).
d(log(U), DU / U) :- d(U, DU).

derivative(0, E, E) :- !.
derivative(K, E, R) :- d(E, D), L is K - 1, derivative(L, D, R).

nodes(x, 1).
nodes(num(_), 1).
nodes(U + V, N) :- nodes(U, A), nodes(V, B), N is 1 + A + B.
nodes(U - V, N) :- nodes(U, A), nodes(V, B), N is 1 + A + B.
nodes(U * V, N) :- nodes(U, A), nodes(V, B), N is 1 + A + B.
nodes(U / V, N) :- nodes(U, A), nodes(V, B), N is 1 + A + B.
nodes(U ^ _, N) :- nodes(U, A), N is 1 + A.
nodes(exp(U), N) :- nodes(U, A), N is 1 + A.
nodes(log(U), N) :- nodes(U, A), N is 1 + A.

size(I, Size) :- derivative(5, (x + num(I)) * log(x) / (exp(x) - x ^ I), D), nodes(D, Size).

run(N, R) :- findall(Size, (between(1, N, I), size(I, Size)), Sizes), sum_list(Sizes, R).
