% A parser for arithmetic as a definite clause grammar, made deterministic by cuts.

expr(T) --> term(First), terms(First, T).
term(T) --> factor(First), factors(First, T).
factor(leaf(N)) --> [number(N)], !.
factor(T) --> [open], expr(T), [close].

terms(Left, T) --> [plus], !, term(Right), terms(sum(Left, Right), T).
terms(T, T) --> [].
factors(Left, T) --> [times], !, factor(Right), factors(product(Left, Right), T).
factors(T, T) --> [].

value(leaf(N), N).
value(sum(A, B), V) :- value(A, X), value(B, Y), V is (X + Y) rem 10007.
value(product(A, B), V) :- value(A, X), value(B, Y), V is X * Y rem 10007.

text(0, Seed) --> !, { N is Seed rem 100 }, [number(N)].
text(Depth, Seed) -->
    { D is Depth - 1, A is 3 * Seed, B is A + 1, C is A + 2 },
    [open], text(D, A), [plus], text(D, B), [times], text(D, C), [close].

sum_of_texts(N, R) :-
    findall(V, (between(1, N, Seed), text(6, Seed, Tokens, []), expr(T, Tokens, []), value(T, V)), Vs),
    sum_list(Vs, R).
