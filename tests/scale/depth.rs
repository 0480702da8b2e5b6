//! Nothing recurses natively on the depth of calls, data or forms. Each test runs on a small stack.

use acrwl::acrwl;

acrwl! {
    use crate::program;

    functions
        sum: List<Int> -> Int;
        sum([]) -> 0;
        sum([x | xs]) -> x + sum(xs);
        length: (List<a>, Int) -> Bool;
        length([], 0);
        length([_ | xs], n) :- length(xs, m), m + 1 == n;
        appended: Int -> Set<Int>;
        appended(n) -> if n == 0 then {} else appended(n - 1) ++ {n};
        avoids: (Int, Int) -> Bool;
        avoids(_, 0);
        avoids(x, n) :- n > 0, x != n, avoids(x, n - 1);

        in_once, in_all, in_fails, in_reach, in_settle, reach_step, settle_step: Int -> Int;
        in_once(n) -> if n == 0 then 0 else value(once(in_once(n - 1))) + 1;
        in_all(n) -> if n == 0 then 0 else select(all(in_all(n - 1))) + 1;
        in_fails(n) -> if n == 0 || fails(in_fails(n - 1) == 1) then 0 else 1;
        in_reach(n) -> if n == 0 then 0 else reach(reach_step, n);
        reach_step(n) -> 0 :- n > 0, in_reach(n - 1) == 0;
        in_settle(n) -> settle(settle_step, n);
        settle_step(n) -> 0 :- n > 0, in_settle(n - 1) == 0;
}

fn on_a_small_stack(test: fn()) {
    std::thread::Builder::new().stack_size(256 << 10).spawn(test).unwrap().join().unwrap();
}

#[test]
fn calls() {
    on_a_small_stack(|| {
        goal!(|x| sum(range(1, 300_000)) == x).gives(["x = 45000150000"]);
        goal!(|n| length(range(1, 100_000), n)).gives(["n = 100000"]);
        goal!(|n| size(appended(50_000)) == n).gives(["n = 50000"]);
    });
}

#[test]
fn free_terms() {
    on_a_small_stack(|| {
        goal!(|| nat(200_000, Zero) == nat(200_000, Zero)).holds();
        goal!(|x| nat(100_000, x) == nat(100_001, Zero)).gives(["x = Suc(Zero)"]);
        goal!(|x| x == nat(100_000, x)).fails();
        goal!(|x| nat(100_000, x) != nat(100_000, Zero)).gives(["x = _0 where _0 != Zero"]);
        goal!(|n| size(all(nat(50_000 ? 50_001 ? 50_000, Zero))) == n).gives(["n = 2"]);
        goal!(|x| nat(100_000, Zero ? _) == x).counts(2);
    });
}

#[test]
fn terms_with_equations() {
    on_a_small_stack(|| {
        goal!(|x| rose(30_000, Rose({})) == x).counts(1);
        goal!(|x| rose(20_000, x) == rose(20_000, Rose({}))).gives(["x = Rose({})"]);
        goal!(|x| comb(20_000, x) == comb(20_000, Leaf)).gives(["x = Leaf"]);
        goal!(|x| summands(50_000) == x).counts(1);
    });
}

#[test]
fn constraints() {
    on_a_small_stack(|| {
        goal!(|x| avoids(x, 30_000), x in [1, 0]).gives(["x = 0"]);
        goal!(|x| avoids(x, 30_000)).counts(1);
    });
}

#[test]
fn forms() {
    on_a_small_stack(|| {
        goal!(|x| in_once(100_000) == x).gives(["x = 100000"]);
        goal!(|x| in_all(20_000) == x).gives(["x = 20000"]);
        goal!(|x| in_fails(20_000) == x).gives(["x = 0"]);
        goal!(|x| in_settle(20_000) == x).gives(["x = 0"]);
        goal!(|| in_reach(20_000) == 0).gives_among(["true"]);
    });
}

#[test]
fn a_search_that_is_stopped_deep_down_is_dropped() {
    on_a_small_stack(|| {
        goal!(|x| in_once(-1) == x).within_steps(200_000).stops_with("StepLimit", []);
        goal!(|x| sum(from(0)) == x).within_steps(500_000).stops_with("StepLimit", []);
    });
}
