% A marking has a cell(Cards, Machine, Back, Out) for each cell, and tabling remembers those seen.
:- table reach/2.

take(N, M) :- N > 0, M is N - 1.
enter(cell(C, M, B, O), cell(D, N, B, O)) :- take(C, D), N is M + 1.
leave(cell(C, M, B, O), cell(D, M, B, P)) :- take(O, P), D is C + 1.
work(cell(C, M, B, O), cell(C, N, D, O)) :- take(M, N), D is B + 1.
work(cell(C, M, B, O), cell(C, N, D, O)) :- take(B, D), N is M + 1.
work(cell(C, M, B, O), cell(C, N, B, P)) :- take(M, N), P is O + 1.

fire([A,B,C,D], [E,B,C,D]) :- enter(A, E).
fire(S, T) :- select(Old, S, New, T), work(Old, New).
fire([A,B,C,D], [E,F,G,D]) :- leave(A, E), enter(B, F), enter(C, G).
fire([A,B,C,D], [A,F,G,H]) :- leave(B, F), leave(C, G), enter(D, H).
fire([A,B,C,D], [A,B,C,H]) :- leave(D, H).

reach(N, [C,C,C,C]) :- C = cell(N, 0, 0, 0).
reach(N, T) :- reach(N, S), fire(S, T).

run(N, R) :- count(reach(N, _), R).
