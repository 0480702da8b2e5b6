% Markings are sorted lists, and tabling remembers those seen.
:- table reach/2.

fire(_, S, [left(I)|R]) :- select(thinking(I), S, A), selectchk(fork(I), A, R).
fire(N, S, [right(I)|R]) :- select(thinking(I), S, A), J is (I + 1) mod N, selectchk(fork(J), A, R).
fire(N, S, [eating(I)|R]) :- select(left(I), S, A), J is (I + 1) mod N, selectchk(fork(J), A, R).
fire(_, S, [eating(I)|R]) :- select(right(I), S, A), selectchk(fork(I), A, R).
fire(N, S, [thinking(I),fork(I),fork(J)|R]) :- select(eating(I), S, R), J is (I + 1) mod N.

reach(N, S) :- Last is N - 1, findall(T, (between(0, Last, I), member(T, [thinking(I), fork(I)])), Ts), msort(Ts, S).
reach(N, T) :- reach(N, S), fire(N, S, U), msort(U, T).

run(N, R) :- count(reach(N, _), R).
