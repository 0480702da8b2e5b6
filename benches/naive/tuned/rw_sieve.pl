lt(z, s(_)).
lt(s(X), s(Y)) :- lt(X, Y).

% minus(Y, X, R): R is X - Y.
minus(z, X, X).
minus(s(Y), X, R) :- ( X = s(U) -> minus(Y, U, R) ; R = z ).

remainder(X, Y, R) :- ( lt(X, Y) -> R = X ; minus(Y, X, D), remainder(D, Y, R) ).

range(Low, High, Xs) :- ( lt(High, Low) -> Xs = [] ; Xs = [Low|Rest], range(s(Low), High, Rest) ).

strike([], _, []).
strike([X|Xs], P, Ys) :- ( remainder(X, P, z) -> Ys = Rest ; Ys = [X|Rest] ), strike(Xs, P, Rest).

sieve([], []).
sieve([P|Xs], [P|Ps]) :- strike(Xs, P, Ys), sieve(Ys, Ps).

run(N, R) :- nat(N, High), range(s(s(z)), High, Xs), sieve(Xs, Ps), ints(Ps, Ns), sum_list(Ns, R).
