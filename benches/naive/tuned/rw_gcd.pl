inc(one, o(one)).
inc(o(X), i(X)).
inc(i(X), o(Y)) :- inc(X, Y).

dec(i(X), o(X)).
dec(o(X), R) :- ( X == one -> R = one ; R = i(Y), dec(X, Y) ).

unless_tied(same, Tie, Tie).
unless_tied(less, _, less).
unless_tied(more, _, more).

cmp(one, one, R) :- !, R = same.
cmp(one, _, less).
cmp(o(X), Y, R) :- cmp_o(Y, X, R).
cmp(i(X), Y, R) :- cmp_i(Y, X, R).
cmp_o(one, _, more).
cmp_o(o(Y), X, R) :- cmp(X, Y, R).
cmp_o(i(Y), X, R) :- cmp(X, Y, C), unless_tied(C, less, R).
cmp_i(one, _, more).
cmp_i(o(Y), X, R) :- cmp(X, Y, C), unless_tied(C, more, R).
cmp_i(i(Y), X, R) :- cmp(X, Y, R).

add(one, Y, R) :- inc(Y, R).
add(o(X), Y, R) :- add_o(Y, X, R).
add(i(X), Y, R) :- add_i(Y, X, R).
add_o(one, X, i(X)).
add_o(o(Y), X, o(R)) :- add(X, Y, R).
add_o(i(Y), X, i(R)) :- add(X, Y, R).
add_i(one, X, o(R)) :- inc(X, R).
add_i(o(Y), X, i(R)) :- add(X, Y, R).
add_i(i(Y), X, o(R)) :- add(X, Y, S), inc(S, R).

% sub(Y, X, R): R is X - Y.
sub(one, X, R) :- dec(X, R).
sub(o(Y), X, R) :- sub_o(X, Y, R).
sub(i(Y), X, R) :- sub_i(X, Y, R).
sub_o(o(X), Y, o(R)) :- sub(Y, X, R).
sub_o(i(X), Y, R) :- ( X == Y -> R = one ; R = i(S), sub(Y, X, S) ).
sub_i(i(X), Y, o(R)) :- sub(Y, X, R).
sub_i(o(X), Y, R) :- sub(Y, X, S), dec(o(S), R).

gcd(X, Y, R) :- cmp(X, Y, C), gcd(C, X, Y, R).
gcd(same, X, _, X).
gcd(more, X, Y, R) :- sub(Y, X, D), gcd(D, Y, R).
gcd(less, X, Y, R) :- sub(X, Y, D), gcd(X, D, R).

row(one, _, one) :- !.
row(Y, X, R) :- gcd(X, Y, G), dec(Y, Z), row(Z, X, S), add(G, S, R).
rows(one, N, N) :- !.
rows(X, N, R) :- row(N, X, A), dec(X, Y), rows(Y, N, B), add(A, B, R).

bin(1, one) :- !.
bin(N, R) :- H is N // 2, bin(H, X), ( N mod 2 =:= 0 -> R = o(X) ; R = i(X) ).
value(one, 1).
value(o(X), N) :- value(X, H), N is 2 * H.
value(i(X), N) :- value(X, H), N is 2 * H + 1.

run(N, R) :- bin(N, X), rows(X, X, S), value(S, R).
