//! Tables inside and around the search forms.

use acrwl::acrwl;

acrwl! {
    functions
        edge: (Int, Int) -> Bool;
        edge(1, 2); edge(2, 1); edge(2, 3); edge(4, 4);
        #[table] path: (Int, Int) -> Bool;
        path(x, z) :- edge(x, y), path(y, z);
        path(x, y) :- edge(x, y);
        #[table] fan: Int -> Int;
        fan(x) -> size(all(y :- path(x, y)));
        #[table] wins: Int -> Bool;
        wins(n) :- k in [1, 3, 4], k <= n, fails(wins(n - k));

        #[table] hop: Int -> Int;
        hop(x) -> (2 * x) % 7 ? hop(x);
        #[table] tick: Int -> Int;
        tick(n) -> n - 1 :- n > 0;
        #[table] visited: Int -> Int;
        visited(x) -> hop(reach(hop, x));
        #[table] count_up: (Str, Int) -> Int;
        count_up("up", n) -> n + 1 :- n < 40;
        #[table] steps_to: Int -> Int;
        steps_to(n) -> tick(n) + size(actions) :- plan(count_up, 0) == (actions, state), state == n, tick(n + 1) == _;

        #[table] liar, chicken, egg, census: Bool;
        liar :- fails(liar);
        chicken :- egg;
        egg :- fails(chicken);
        census :- size(all(census)) == 0;
}

#[test]
fn a_form_sees_the_whole_table_whoever_began_it() {
    goal!(|y, s| path(1, y), all(z :- path(2, z)) == s).counts(3);
    goal!(|s| once(y :- path(1, y)) == _, all(z :- path(1, z)) == s).gives(["s = {1, 2, 3}"]);
    goal!(|x| x in [1, 3, 4], fails(path(x, 1))).gives(["x = 3", "x = 4"]);
    goal!(|y, n| path(1, y), fan(y) == n).gives(["y = 1, n = 3", "y = 2, n = 3", "y = 3, n = 0"]);
}

#[test]
fn recursion_may_go_through_a_form_to_other_calls() {
    goal!(|n| n in 0..10, fails(wins(n))).gives(["n = 0", "n = 2", "n = 7", "n = 9"]);
    goal!(|| wins(300)).holds();
}

#[test]
fn steps_may_be_tabled_and_streams_may_feed_tables() {
    goal!(|n| reach(hop, 1) == n).gives(["n = 1", "n = 2", "n = 4"]);
    goal!(|n| settle(tick, 9) == n).gives(["n = 0"]);
    goal!(|n| visited(3) == n).gives(["n = 3", "n = 5", "n = 6"]);
    goal!(|n| steps_to(39) == n).gives(["n = 77"]);
}

#[test]
fn a_call_that_needs_its_own_result_through_a_form_is_an_error() {
    goal!(|| liar).stops_with("Unsupported", ["`liar`"]);
    goal!(|| census).stops_with("Unsupported", ["`census`"]);
    goal!(|| chicken).stops_with("Unsupported", ["`chicken`"]);
    goal!(|| fails(egg)).stops_with("Unsupported", ["`egg`"]);
}
