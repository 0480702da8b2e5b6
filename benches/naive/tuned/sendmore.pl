puzzle(B, Money) :-
    Top is B - 1, findall(X, between(0, Top, X), Digits),
    select(S, Digits, R1), S > 0, select(E, R1, R2), select(N, R2, R3), select(D, R3, R4),
    select(M, R4, R5), M > 0, select(O, R5, R6), select(R, R6, R7), select(Y, R7, _),
    Send is ((S * B + E) * B + N) * B + D,
    More is ((M * B + O) * B + R) * B + E,
    Money is (((M * B + O) * B + N) * B + E) * B + Y,
    Send + More =:= Money.

run(N, R) :- findall(Money, puzzle(N, Money), All), sort(All, Distinct), sum_list(Distinct, R).
