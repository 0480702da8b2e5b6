jump(1, 2). jump(2, 1). jump(2, -1). jump(1, -2). jump(-1, -2). jump(-2, -1). jump(-2, 1). jump(-1, 2).

move(N, X-Y, U-V) :- jump(DX, DY), U is X + DX, V is Y + DY, U >= 1, U =< 5, V >= 1, V =< N.

tour(_, 0, Path, Path) :- !.
tour(N, Left, [Here|Path], R) :-
    move(N, Here, Next), \+ memberchk(Next, Path), Less is Left - 1, tour(N, Less, [Next,Here|Path], R).

run(N, R) :- Left is 5 * N - 1, count(tour(N, Left, [1-1], _), R).
