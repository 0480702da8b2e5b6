prove([F|L], R, Yes, No) :- left(F, L, R, Yes, No).
prove([], [F|R], Yes, No) :- right(F, R, Yes, No).

left(atom(A), L, R, Yes, No) :- ( memberchk(A, No) -> true ; prove(L, R, [A|Yes], No) ).
left(not(P), L, R, Yes, No) :- prove(L, [P|R], Yes, No).
left(and(P, Q), L, R, Yes, No) :- left(P, [Q|L], R, Yes, No).
left(or(P, Q), L, R, Yes, No) :- left(P, L, R, Yes, No), left(Q, L, R, Yes, No).
left(implies(P, Q), L, R, Yes, No) :- left(or(not(P), Q), L, R, Yes, No).
left(iff(P, Q), L, R, Yes, No) :- left(or(and(P, Q), and(not(P), not(Q))), L, R, Yes, No).

right(atom(A), R, Yes, No) :- ( memberchk(A, Yes) -> true ; prove([], R, Yes, [A|No]) ).
right(not(P), R, Yes, No) :- left(P, [], R, Yes, No).
right(and(P, Q), R, Yes, No) :- right(P, R, Yes, No), right(Q, R, Yes, No).
right(or(P, Q), R, Yes, No) :- right(P, [Q|R], Yes, No).
right(implies(P, Q), R, Yes, No) :- left(P, [], [Q|R], Yes, No).
right(iff(P, Q), R, Yes, No) :- right(and(implies(P, Q), implies(Q, P)), R, Yes, No).

chain(N, N, atom(N)) :- !.
chain(I, N, iff(atom(I), F)) :- J is I + 1, chain(J, N, F).

run(N, R) :- chain(1, N, F), count(prove([], [iff(F, F)], [], []), R).
