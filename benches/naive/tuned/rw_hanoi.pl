other(a, b, c) :- !.
other(a, c, b).
other(b, a, c) :- !.
other(b, c, a).
other(c, a, b) :- !.
other(c, b, a).

solve(z, _, _, []).
solve(s(D), From, To, Moves) :-
    other(From, To, Via), solve(D, From, Via, Before), solve(D, Via, To, After),
    append(Before, [move(s(D), From, To)|After], Moves).

tower(a, 1). tower(b, 2). tower(c, 3).

moves_checksum([], Sum, Sum).
moves_checksum([move(Disk, From, To)|Rest], Sum, R) :-
    int(Disk, D), tower(From, F), tower(To, T), Next is (Sum * 31 + D + 3 * F + T) mod 1000003,
    moves_checksum(Rest, Next, R).

run(N, R) :- nat(N, Disk), solve(Disk, a, b, Moves), moves_checksum(Moves, 0, R).
