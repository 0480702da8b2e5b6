//! Unknowns and constraints in calls and answers.

use acrwl::acrwl;

use crate::goal::Goal;

acrwl! {
    datatypes
        Colour; Ty;
    constructors
        Red, Green: Colour;
        Number: Ty;
        Arrow: (Ty, Ty) -> Ty;
    functions
        #[table] same: (a, a) -> Bool;
        same(x, x);
        same(x, y) :- same(y, x);
        #[table] apart: (a, a) -> Bool;
        apart(x, y) :- x != y;
        apart(x, y) :- apart(y, x);
        #[table] any: a;
        any -> _;
        #[table] three_apart: a -> Bool;
        three_apart(x) :- x != y, y != z, x != z;
        #[table] holds_one: List<Int> -> Bool;
        holds_one(xs) :- 1 in xs, 2 !in xs;
        holds_one(xs) :- holds_one(xs);
        #[table] has_one: Mset<Int> -> Bool;
        has_one({|1 | _|});
        has_one(bag) :- has_one(bag);
        #[table] pair: Set<Int>;
        pair -> {_, _} ? pair;
        #[table] identity: Ty;
        identity -> Arrow(t, t) ? identity :- t == _;
        #[table] step: (Int, Int) -> Bool;
        step(1, 2); step(1, 3);
        #[table] avoids: Int -> Int;
        avoids(n) -> y :- y != n, step(1, y);
        #[table] cornered: Int -> Bool;
        cornered(n) :- c != Red, d != c, step(1, n), d != Red;
}

fn each_once<'a, T: 'a>(goal: Goal<'a, T>) -> Goal<'a, T> {
    goal.with(|query| query.with_duplicates())
}

#[test]
fn answers_keep_their_unknowns() {
    each_once(goal!(|x, y: List<Int>| same([1 | x], y))).gives(["x = _0, y = [1 | _0]"]);
    each_once(goal!(|x: Int, y| same(x, y))).gives(["x = _0, y = _0"]);
    each_once(goal!(|s, t| identity == s, identity == t)).gives(["s = Arrow(_0, _0), t = Arrow(_1, _1)"]);
    goal!(|t| identity == Arrow(Number, t)).gives(["t = Number"]);
}

#[test]
fn answers_keep_their_constraints() {
    each_once(goal!(|x: Int, y| apart(x, y))).gives(["x = _0, y = _1 where _0 != _1"]);
    goal!(|x| apart(x, 1), x in [1, 2]).gives(["x = 2"]);
    goal!(|x: Int| apart(x, x)).fails();
    goal!(|xs| holds_one(xs), xs in [[1], [1, 2], [3]]).gives(["xs = [1]"]);
    each_once(goal!(|xs| holds_one(xs))).counts(1);
}

#[test]
fn the_constraints_of_a_caller_hold_before_and_after_it_has_waited() {
    goal!(|y| y != 2, step(1, y)).gives(["y = 3"]);
    goal!(|y| avoids(2) == y).gives(["y = 3"]);
    goal!(|n| cornered(n)).fails();
}

#[test]
fn unknowns_keep_their_types() {
    goal!(|| three_apart(1)).holds();
    goal!(|| three_apart(Red)).fails();
    goal!(|| three_apart([Red]), fails(three_apart(Red))).holds();
    goal!(|c| any == c, c != Red).gives(["c = Green"]);
    goal!(|n: Int, c| any == n, any == c, c != Red, c != Green).fails();
}

#[test]
fn open_terms_are_the_same_modulo_the_equations() {
    each_once(goal!(|bag| has_one(bag))).gives(["bag = {|1 | _0|}"]);
    goal!(|x| has_one({|2, x|})).gives(["x = 1"]);
    each_once(goal!(|s| pair == s)).counts(1);
    goal!(|| pair == { 7 }).holds();
    let mut answers = acrwl::solve!(|x, y| has_one({|x, 1, 2|}), has_one({|2, y, 1|}), false).answers();
    assert_eq!((answers.by_ref().count(), answers.statistics().tables), (0, 1));
}
