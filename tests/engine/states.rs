//! `plan`, `reach` and `settle` on structured states.

use acrwl::acrwl;

acrwl! {
    datatypes Move; Edge;
    constructors
        Fill, Spill, Pour: Int -> Move;
        E: (Int, Int, Int) -> Edge;
    functions
        min: (Int, Int) -> Int;
        min(a, b) -> if a < b then a else b;
        jugs: (Move, (Int, Int)) -> (Int, Int);
        jugs(Fill(3), (_, b)) -> (3, b);
        jugs(Fill(5), (a, _)) -> (a, 5);
        jugs(Spill(3), (_, b)) -> (0, b);
        jugs(Spill(5), (a, _)) -> (a, 0);
        jugs(Pour(3), (a, b)) -> (a - n, b + n) :- min(a, 5 - b) == n;
        jugs(Pour(5), (a, b)) -> (a + n, b - n) :- min(b, 3 - a) == n;
        sieve, merge: Mset<Int> -> Mset<Int>;
        sieve({|x, y | rest|}) -> {|x | rest|} :- y % x == 0;
        merge({|x, y | rest|}) -> {|x + y | rest|};
        shorten: Mset<Edge> -> Mset<Edge>;
        shorten({|E(u, v, c), E(u, w, d), E(w, v, e) | rest|}) -> {|E(u, v, d + e), E(u, w, d), E(w, v, e) | rest|}
            :- c > d + e;
}

#[test]
fn plans_are_shortest() {
    goal!(|moves| plan(jugs, (0, 0)) == (moves, (3, 4)))
        .gives(["moves = [Fill(5), Pour(5), Spill(3), Pour(5), Fill(5), Pour(5)]"]);
    goal!(|moves| plan(jugs, (0, 0)) == (moves, (1, 1))).fails();
    goal!(|state| plan(jugs, (0, 0)) == (_, state)).counts(16);
}

#[test]
fn reactions_on_multisets() {
    goal!(|m| settle(sieve, {|2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12|}) == m).gives(["m = {|2, 3, 5, 7, 11|}"]);
    goal!(|m| settle(merge, {|1, 2, 3 ? 4|}) == m).gives(["m = {|6|}", "m = {|7|}"]);
    goal!(|m| reach(merge, {|1, 1, 1, 1, 1, 1, 1, 1|}) == m).counts(22);
    goal!(|g| settle(shorten, {|E(1, 2, 1), E(2, 3, 1), E(3, 4, 1), E(1, 3, 9), E(2, 4, 9), E(1, 4, 9)|}) == g)
        .gives(["g = {|E(1, 2, 1), E(1, 3, 2), E(1, 4, 3), E(2, 3, 1), E(2, 4, 2), E(3, 4, 1)|}"]);
}
