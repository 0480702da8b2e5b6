expert(databases, john, 9). expert(databases, ada, 2). expert(databases, frances, 3). expert(databases, robin, 8).
expert(databases, margaret, 2). expert(design, donald, 1). expert(design, barbara, 2). expert(design, sophie, 6).
expert(design, ken, 8). expert(design, grace, 9). expert(design, alan, 9). expert(networks, frances, 9).
expert(networks, leslie, 6). expert(networks, niklaus, 2). expert(networks, ada, 1). expert(networks, grace, 2).
expert(networks, alan, 4). expert(networks, tony, 2). expert(proofs, robin, 3). expert(proofs, donald, 4).
expert(proofs, tony, 2). expert(proofs, ada, 9). expert(proofs, edsger, 1). expert(proofs, barbara, 4).
expert(proofs, sophie, 9). expert(proofs, niklaus, 5). expert(proofs, leslie, 8). expert(testing, donald, 2).
expert(testing, edsger, 1). expert(testing, robin, 6). expert(testing, margaret, 9). expert(testing, barbara, 2).
expert(testing, ken, 9). expert(testing, grace, 3). expert(testing, sophie, 6). expert(testing, john, 6).
expert(testing, frances, 7). expert(writing, john, 2). expert(writing, ken, 4). expert(writing, margaret, 5).
expert(writing, tony, 8). expert(writing, edsger, 4). expert(writing, niklaus, 2). expert(writing, alan, 1).
expert(writing, leslie, 5).

rate(ada, 65). rate(alan, 60). rate(barbara, 75). rate(donald, 145). rate(edsger, 75). rate(frances, 40).
rate(grace, 115). rate(john, 130). rate(ken, 65). rate(leslie, 80). rate(margaret, 85). rate(niklaus, 40).
rate(robin, 60). rate(sophie, 105). rate(tony, 125).

after(design, databases). after(databases, networks). after(networks, proofs). after(proofs, testing).
after(testing, writing). after(writing, design).

team(0, _, _, Wanted, []) :- !, Wanted =< 0.
team(N, Skill, Budget, Wanted, [Person|Others]) :-
    expert(Skill, Person, Years), rate(Person, Cost), Cost =< Budget, after(Skill, Next),
    M is N - 1, Left is Budget - Cost, Missing is Wanted - Years, team(M, Next, Left, Missing, Others).

run(N, R) :- Budget is 85 * N, Wanted is 7 * N, count(team(N, design, Budget, Wanted, _), R).
