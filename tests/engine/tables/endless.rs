//! With endlessly many calls or answers, each answer still comes.

use acrwl::acrwl;

acrwl! {
    functions
        #[table] natural, even, late: Int;
        natural -> natural + 1 ? 0;
        even -> n :- natural == n, n % 2 == 0;
        late -> natural ? named(-1);
        #[table] named: Int -> Int;
        named(n) -> n;
        #[table] from, behind: Int -> Int;
        from(n) -> from(n + 1) ? n;
        behind(n) -> behind(n + 1) ? least(n);
        #[table(min)] least: Int -> Int;
        least(n) -> n + 1 ? named(n);
        #[table] deeper: Int -> Int;
        deeper(n) -> deeper(n + 1);
        #[table] denies: Int -> Bool;
        denies(n) :- fails(denies(n + 1));
        forever: Int;
        forever -> forever;
        #[table] stuck, refuted: Int;
        stuck -> forever ? named(1) ? stuck + 1;
        refuted -> 7 :- fails(behind(0) == 5) == false;
        #[table] pairs: (Int, Int);
        pairs -> (natural, natural);
}

#[test]
fn endless_answers() {
    goal!(|n| natural == n).gives_among(["n = 0", "n = 300"]);
    goal!(|n| even == n).gives_among(["n = 0", "n = 300"]);
    goal!(|n| late == n).gives_among(["n = -1", "n = 5"]);
    goal!(|p| pairs == p).gives_among(["p = (3, 0)", "p = (0, 3)", "p = (2, 2)"]);
    assert_eq!(acrwl::solve!(|n| natural == n).max_steps(500).first(), Ok(Some(0)));
}

#[test]
fn endless_calls() {
    goal!(|n| from(0) == n).gives_among(["n = 0", "n = 20"]);
    goal!(|n| behind(0) == n).gives_among(["n = 0", "n = 6"]);
    goal!(|n| refuted == n).gives_among(["n = 7"]);
}

#[test]
fn an_endless_task_holds_up_neither_its_own_alternatives_nor_its_caller() {
    goal!(|n| stuck == n).gives_among(["n = 1", "n = 3"]);
    goal!(|n| (deeper(0) ? named(4)) == n).gives_among(["n = 4"]);
    goal!(|| denies(0) ? true).gives_among(["true"]);
}
