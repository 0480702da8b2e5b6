% An interpreter for a small imperative language. First-argument indexing and if-then-else leave no choice points.

lookup([Y-W|Rest], X, V) :- ( X == Y -> V = W ; lookup(Rest, X, V) ).

update([], X, V, [X-V]).
update([P|Rest], X, V, Env) :-
    P = Y-_,
    ( X == Y -> Env = [X-V|Rest] ; Env = [P|Rest1], update(Rest, X, V, Rest1) ).

eval(num(N), _, N).
eval(var(X), Env, V) :- lookup(Env, X, V).
eval(add(A, B), Env, V) :- eval(A, Env, X), eval(B, Env, Y), V is X + Y.
eval(mul(A, B), Env, V) :- eval(A, Env, X), eval(B, Env, Y), V is X * Y.
eval(div(A, B), Env, V) :- eval(A, Env, X), eval(B, Env, Y), V is X // Y.
eval(rem(A, B), Env, V) :- eval(A, Env, X), eval(B, Env, Y), V is X rem Y.

test(less(A, B), Env) :- eval(A, Env, X), eval(B, Env, Y), X < Y.
test(equal(A, B), Env) :- eval(A, Env, X), eval(B, Env, Y), X =:= Y.

exec(assign(X, E), Env0, Env) :- eval(E, Env0, V), update(Env0, X, V, Env).
exec(if(C, Yes, No), Env0, Env) :- ( test(C, Env0) -> exec(Yes, Env0, Env) ; exec(No, Env0, Env) ).
exec(while(C, Body), Env0, Env) :- loop(C, Body, Env0, Env).
exec(block(Ss), Env0, Env) :- exec_each(Ss, Env0, Env).

loop(C, Body, Env0, Env) :- ( test(C, Env0) -> exec(Body, Env0, Env1), loop(C, Body, Env1, Env) ; Env = Env0 ).

exec_each([], Env, Env).
exec_each([S|Ss], Env0, Env) :- exec(S, Env0, Env1), exec_each(Ss, Env1, Env).

collatz(block([
    assign(steps, num(0)),
    while(less(num(0), var(n)), block([
        assign(x, var(n)),
        while(less(num(1), var(x)), block([
            if(equal(rem(var(x), num(2)), num(0)),
               assign(x, div(var(x), num(2))),
               assign(x, add(mul(num(3), var(x)), num(1)))),
            assign(steps, add(var(steps), num(1)))])),
        assign(n, add(var(n), num(-1)))]))])).

collatz_steps(N, R) :- collatz(P), exec(P, [n-N], Env), lookup(Env, steps, R).
