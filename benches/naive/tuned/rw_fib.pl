add(z, Y, Y).
add(s(X), Y, s(Z)) :- add(X, Y, Z).

times(z, _, z).
times(s(X), Y, R) :- times(X, Y, Z), add(Y, Z, R).

fib(z, z).
fib(s(z), s(z)) :- !.
fib(s(s(X)), R) :- fib(s(X), A), fib(X, B), add(A, B, R).

fact(z, s(z)).
fact(s(X), R) :- fact(X, F), times(s(X), F, R).

run(N, R) :- nat(N, X), fib(X, A), M is N // 3, nat(M, Y), fact(Y, B), add(A, B, C), int(C, R).
