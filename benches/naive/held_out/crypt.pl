from(Low, Base, D) :- Low < Base, ( D = Low ; Next is Low + 2, from(Next, Base, D) ).

mult([], _, _, Carry, Out) :- ( Carry =:= 0 -> Out = [] ; Out = [Carry] ).
mult([A|Rest], Base, D, Carry, [B|Out]) :- X is A * D + Carry, B is X mod Base, C is X // Base, mult(Rest, Base, D, C, Out).

odd(D) :- D mod 2 =:= 1.
even(D) :- D mod 2 =:= 0.

puzzle(Base, [C,B,A], [E,D]) :-
    from(1, Base, A), from(0, Base, B), from(0, Base, C), from(0, Base, E),
    mult([C,B,A], Base, E, 0, [I,H,G,F]), even(F), odd(G), even(H), even(I),
    from(2, Base, D),
    mult([C,B,A], Base, D, 0, [L,K,J]), even(J), odd(K), even(L).

run(N, R) :- count(puzzle(N, _, _), R).
