% A multiset is a sorted list.
ballots(0, _, []) :- !.
ballots(N, Seed, [B|Bs]) :-
    ( Seed mod 13 =:= 0 -> B = blank ; P is Seed mod 5, K is Seed mod 11, B = vote(P, K) ),
    M is N - 1, Next is Seed * 48271 mod 2147483647, ballots(M, Next, Bs).

points([], _, 0).
points([B|Bs], Party, T) :- points(Bs, Party, U), ( B = vote(Party, K) -> T is K + U ; T = U ).

blanks([], 0).
blanks([B|Bs], T) :- blanks(Bs, U), ( B == blank -> T is 1 + U ; T = U ).

report(I, R) :-
    ballots(150, I, Bs), msort(Bs, M), points(M, 0, A), points(M, 1, B), points(M, 2, C), blanks(M, D),
    R is 3 * A + 2 * B + C - D.

run(N, R) :- findall(Report, (between(1, N, I), report(I, Report)), Reports), sum_list(Reports, R).
