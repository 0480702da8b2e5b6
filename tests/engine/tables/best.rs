//! `#[table(min)]` and `#[table(max)]`.

use acrwl::acrwl;

acrwl! {
    functions
        road: (Str, Str, Int) -> Bool;
        road("a", "c", 9); road("a", "b", 1); road("b", "a", 1); road("b", "c", 5); road("c", "a", 2);
        #[table(min)] route: (Str, Str) -> (Int, List<Str>);
        route(x, y) -> (d, [y, x]) :- road(x, y, d);
        route(x, z) -> (d + e, [z | back]) :- route(x, y) == (d, back), road(y, z, e);
        #[table(min)] distance: (Str, Str) -> Int;
        distance(x, x) -> 0;
        distance(x, z) -> distance(x, y) + d :- road(y, z, d);
        #[table] costly: Str -> Bool;
        costly(y) :- distance("a", y) > 6;

        #[table(max)] worth: (Int, Int) -> Int;
        worth(0, _) -> 0;
        worth(i, room) -> worth(i - 1, room) :- i > 0;
        worth(i, room) -> i + worth(i - 1, room - i * i) :- i > 0, room >= i * i;
        #[table(max)] widest: Int;
        widest -> 1 ? 9223372036854775807 ? -9223372036854775807 - 1;
        #[table(min)] tie: (Int, Str);
        tie -> (2, "c") ? (1, "a") ? (1, "b");

        #[table(min)] price: Int -> Int;
        price(_) -> 10;
        price(1) -> 5;
        price(2) -> 20;
        #[table(min)] grid: (Int, Int) -> Int;
        grid(1, _) -> 1;
        grid(_, 2) -> 2;
        #[table(min)] shape: List<Int> -> Int;
        shape([_]) -> 1;
        shape(_) -> 2;
        #[table(min)] witness: (Int, List<Int>);
        witness -> (2, []) ? (1, [_]);
        #[table(min)] vague: Int;
        vague -> _;
        #[table(min)] broken: Int;
        broken -> 3 ? 1 / 0;
}

#[test]
fn only_the_best_value_is_left_with_its_witness() {
    goal!(|y, r| route("a", y) == r).gives([
        r#"y = "a", r = (2, ["a", "b", "a"])"#,
        r#"y = "b", r = (1, ["b", "a"])"#,
        r#"y = "c", r = (6, ["c", "b", "a"])"#,
    ]);
    goal!(|n| worth(6, 30) == n).gives(["n = 10"]);
    goal!(|n| widest == n).gives(["n = 9223372036854775807"]);
    goal!(|t| tie == t).counts(1);
    goal!(|w| witness == w).gives(["w = (1, [_0])"]);
}

#[test]
fn no_caller_sees_a_value_that_is_not_the_best() {
    goal!(|| distance("a", "c") == 9).fails();
    goal!(|y| costly(y)).fails();
    goal!(|n| once(distance("a", "c")) == Some(n)).gives(["n = 6"]);
    goal!(|n| broken == n).stops_with("Arithmetic", ["broken"]);
}

#[test]
fn each_instance_of_an_answer_with_unknowns_has_its_best() {
    goal!(|x, y, d| distance(x, y) == d, x == "a", y == "a").gives([r#"x = "a", y = "a", d = 0"#]);
    goal!(|x, p| price(x) == p).gives(["x = 1, p = 5", "x = _0, p = 10 where _0 != 1"]);
    goal!(|x, y, n| grid(x, y) == n).gives(["x = 1, y = _0, n = 1", "x = _0, y = 2, n = 2 where _0 != 1"]);
}

#[test]
fn what_cannot_be_compared_or_said_is_an_error() {
    goal!(|n| vague == n).stops_with("Unbound", ["`vague`", "cost"]);
    goal!(|xs, n| shape(xs) == n).stops_with("Unsupported", ["`shape`"]);
}
