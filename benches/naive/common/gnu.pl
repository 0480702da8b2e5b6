% Linked with a program that defines run(Size, Result).
:- include('inputs.pl').
:- initialization(main).

count(Goal, N) :- g_assign(n, 0), ( call(Goal), g_inc(n), fail ; g_read(n, N) ).

main :- argument_list([Size]), number_atom(N, Size), run(N, R), write(R), nl, halt.
