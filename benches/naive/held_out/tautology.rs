//! Wang's tautology checker, on the equivalence of a chain of n equivalences with itself.

use acrwl::{Error, acrwl, solve};

acrwl! {
    datatypes Formula;
    constructors
        Atom: Int -> Formula;
        Not: Formula -> Formula;
        And, Or, Implies, Iff: (Formula, Formula) -> Formula;
    functions
        // The formulas on the left and on the right of a sequent, and the atoms of each side.
        prove: (List<Formula>, List<Formula>, List<Int>, List<Int>) -> Bool;
        prove([Atom(a) | _], _, _, no) :- a in no;
        prove([Atom(a) | l], r, yes, no) :- a !in no, prove(l, r, [a | yes], no);
        prove([Not(p) | l], r, yes, no) :- prove(l, [p | r], yes, no);
        prove([And(p, q) | l], r, yes, no) :- prove([p, q | l], r, yes, no);
        prove([Or(p, q) | l], r, yes, no) :- prove([p | l], r, yes, no), prove([q | l], r, yes, no);
        prove([Implies(p, q) | l], r, yes, no) :- prove([Or(Not(p), q) | l], r, yes, no);
        prove([Iff(p, q) | l], r, yes, no) :- prove([Or(And(p, q), And(Not(p), Not(q))) | l], r, yes, no);
        prove([], [Atom(a) | _], yes, _) :- a in yes;
        prove([], [Atom(a) | r], yes, no) :- a !in yes, prove([], r, yes, [a | no]);
        prove([], [Not(p) | r], yes, no) :- prove([p], r, yes, no);
        prove([], [And(p, q) | r], yes, no) :- prove([], [p | r], yes, no), prove([], [q | r], yes, no);
        prove([], [Or(p, q) | r], yes, no) :- prove([], [p, q | r], yes, no);
        prove([], [Implies(p, q) | r], yes, no) :- prove([p], [q | r], yes, no);
        prove([], [Iff(p, q) | r], yes, no) :- prove([], [And(Implies(p, q), Implies(q, p)) | r], yes, no);

        chain: (Int, Int) -> Formula;
        chain(i, n) -> if i == n then Atom(n) else Iff(Atom(i), chain(i + 1, n));
}

fn main() -> Result<(), Error> {
    acrwl_workloads::naive::count(|n: i64| solve!(|| prove([], [Iff(chain(1, #n), chain(1, #n))], [], [])))
}
