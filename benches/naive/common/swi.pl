% Loaded with a program that defines run(Size, Result).
:- include('inputs.pl').
:- initialization(main, main).

count(Goal, N) :- aggregate_all(count, Goal, N).

main([Size]) :- atom_number(Size, N), run(N, R), writeln(R).
