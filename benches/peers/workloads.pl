% The workloads in ISO Prolog, for GNU Prolog (native code) and SWI-Prolog.
% Each system's own file supplies count/2 and the entry point.

:- include('interpreter.pl').
:- include('parser.pl').
:- include('peano.pl').

range(A, B, []) :- A > B, !.
range(A, B, [A|T]) :- A1 is A + 1, range(A1, B, T).

pick(X, [X|T], T).
pick(X, [H|T], [H|R]) :- pick(X, T, R).

elem(X, [X|_]).
elem(X, [_|T]) :- elem(X, T).

app([], Ys, Ys).
app([X|Xs], Ys, [X|Zs]) :- app(Xs, Ys, Zs).
rev([], []).
rev([X|Xs], R) :- rev(Xs, T), app(T, [X], R).
weigh([], _, S, S).
weigh([X|Xs], I, S0, S) :- I1 is I + 1, S1 is S0 + I * X, weigh(Xs, I1, S1, S).

tak(X, Y, Z, R) :- X =< Y, !, R = Z.
tak(X, Y, Z, R) :-
    X1 is X - 1, Y1 is Y - 1, Z1 is Z - 1,
    tak(X1, Y, Z, A), tak(Y1, Z, X, B), tak(Z1, X, Y, C), tak(A, B, C, R).

place([], Qs, Qs).
place(Free, Qs, R) :- pick(Q, Free, Rest), safe(Qs, Q, 1), place(Rest, [Q|Qs], R).
safe([], _, _).
safe([P|Ps], Q, D) :- Q =\= P + D, Q =\= P - D, D1 is D + 1, safe(Ps, Q, D1).

% Generator and test fused by hand: the pruning that laziness gives for free.
ascending([], _, []).
ascending(Xs, Last, [X|Ys]) :- pick(X, Xs, Rest), Last =< X, ascending(Rest, X, Ys).

right(A, B, [B,A|_]).
right(A, B, [_|T]) :- right(A, B, T).
beside(A, B, Hs) :- right(A, B, Hs).
beside(A, B, Hs) :- right(B, A, Hs).
zebra(Owner) :-
    Hs = [h(_,norway,_,_,_), _, h(_,_,_,milk,_), _, _],
    elem(h(red,england,_,_,_), Hs), elem(h(_,spain,dog,_,_), Hs),
    elem(h(green,_,_,coffee,_), Hs), elem(h(_,ukraine,_,tea,_), Hs),
    right(h(green,_,_,_,_), h(ivory,_,_,_,_), Hs),
    elem(h(_,_,snails,_,chess), Hs), elem(h(yellow,_,_,_,golf), Hs),
    beside(h(_,_,_,_,darts), h(_,_,fox,_,_), Hs),
    beside(h(_,_,_,_,golf), h(_,_,horse,_,_), Hs),
    elem(h(_,_,_,juice,polo), Hs), elem(h(_,japan,_,_,judo), Hs),
    beside(h(_,norway,_,_,_), h(blue,_,_,_,_), Hs),
    elem(h(_,Owner,zebra,_,_), Hs).

each_in([], _).
each_in([X|Xs], S) :- elem(X, S), each_in(Xs, S).
covers(N, Xs) :- length(Xs, N), range(1, 5, S), each_in(Xs, S), sort(Xs, S).

run(nrev, N, R) :- range(1, N, Xs), rev(Xs, Ys), weigh(Ys, 1, 0, R).
run(tak, N, R) :- X is 3 * N, Y is 2 * N, tak(X, Y, N, R).
run(queens, N, R) :- range(1, N, Xs), count(place(Xs, [], _), R).
run(permsort, N, R) :- range(1, N, Xs), count(ascending(Xs, 0, _), R).
run(zebra, N, R) :- count((between(1, N, _), zebra(_)), R).
run(setunify, N, R) :- count(covers(N, _), R).
run(interpreter, N, R) :- collatz_steps(N, R).
run(parser, N, R) :- sum_of_texts(N, R).
run(peano, N, R) :- nat(N, Bound), count(triple(Bound, _, _, _), R).
