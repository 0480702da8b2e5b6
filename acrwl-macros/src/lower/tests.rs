//! What each pass does to small programs. That the results still mean the same is for the engine's tests to show.

use super::code::{Atom, Call, Check, Code, End, Init, Procedure, Routine, Step};
use super::*;
use crate::expand::checked;

const NAT: &str = "datatypes Nat; constructors Zero: Nat; Suc: Nat -> Nat;";

fn procedure(source: &str, name: &str) -> Procedure {
    let program = checked(source);
    procedures(&Context::new(&program, true))
        .into_iter()
        .find(|procedure| program.function(procedure.function).name == name)
        .unwrap()
}

/// The steps of some code and of all that is inside it.
fn steps(code: &Code) -> Vec<Step> {
    let mut all = code.steps.clone();
    code.clone().each_inner(&mut |inner| all.extend(steps(inner)));
    all
}

fn count(code: &Code, test: impl Fn(&Step) -> bool) -> usize {
    steps(code).iter().filter(|step| test(step)).count()
}

fn thunks(source: &str, name: &str) -> usize {
    count(&procedure(source, name).code, |step| matches!(step, Step::Let(_, Init::Argument(_) | Init::Thunk(_))))
}

mod trees {
    use super::*;

    #[test]
    fn the_argument_that_all_rules_inspect_goes_first() {
        let f =
            procedure(&format!("{NAT} functions f: (Nat, Nat) -> Int; f(Zero, Zero) -> 0; f(_, Suc(_)) -> 1;"), "f");
        assert_eq!(f.code.steps, [Step::Force(f.parameters[1])]);
        assert!(matches!(&f.code.end, End::Switch(var, arms) if *var == f.parameters[1] && arms.len() == 2));
    }

    #[test]
    fn a_case_that_comes_back_later_keeps_its_place_for_an_unknown() {
        let f = procedure("functions f: Int -> Int; f(1) -> 1; f(2) -> 2; f(1) -> 3;", "f");
        let End::Switch(_, arms) = &f.code.end else { panic!("{f:?}") };
        let [_, _, code::Arm { body: Code { end: End::Or(alternatives), .. }, .. }] = &arms[..] else {
            panic!("{f:?}")
        };
        assert!(matches!(
            alternatives[..],
            [Code { end: End::Switch(..), .. }, Code { end: End::Return(Atom::Int(3)), .. }]
        ));
    }

    #[test]
    fn many_facts_are_a_table() {
        let facts: String = (0..40).map(|n| format!("edge({n}, {});", n + 1)).collect();
        let edge = procedure(&format!("functions edge: (Int, Int) -> Bool; {facts}"), "edge");
        assert!(matches!(&edge.code.end, End::Call(Call::Facts(rules, _)) if *rules == (0..40)));
    }

    #[test]
    fn a_reaction_can_be_focused_on_each_of_its_elements() {
        let lowered = lower(&checked("functions f: Mset<Int> -> Mset<Int>; f({|x, y | r|}) -> {|x + y | r|};"));
        assert!(matches!(lowered.entries[0], Some(Entry { focused: Some((_, Patterns { all: 2, rules: 1 })), .. })));
    }
}

mod expressions {
    use super::*;

    #[test]
    fn a_last_condition_is_a_tail_call_only_if_it_cannot_be_false() {
        let source = "functions p, q, sure, unsure: Int -> Bool; p(x) :- sure(x); q(x) :- unsure(x); sure(_); unsure(x) -> x > 0;";
        assert!(matches!(procedure(source, "p").code.end, End::Call(Call::Function(..))));
        assert_eq!(procedure(source, "q").code.end, End::Return(Atom::TRUE));
    }

    #[test]
    fn a_new_unknown_that_is_equated_is_never_made() {
        let f = procedure("functions f: Int -> Int; f(x) -> y :- y == x + 1;", "f");
        assert_eq!(count(&f.code, |step| matches!(step, Step::Let(_, Init::Unknown(_)) | Step::Call(..))), 0);
    }
}

mod joins {
    use super::*;

    fn picks(code: &Code) -> Vec<code::Pick> {
        steps(code).into_iter().filter_map(|step| if let Step::Pick(pick) = step { Some(pick) } else { None }).collect()
    }

    #[test]
    fn the_known_element_is_picked_first_by_its_key() {
        let f = procedure("functions f: (Int, Mset<Int>) -> Int; f(k, {|x, k | _|}) -> x;", "f");
        let keys: Vec<_> = picks(&f.code).iter().map(|pick| pick.key).collect();
        assert_eq!(keys, [Atom::Var(f.parameters[0]), Atom::Any]);
    }

    #[test]
    fn an_element_that_must_leave_the_set_leaves_no_choice() {
        let source = "functions f, g: Set<Int> -> Set<Int>; f({x | r}) -> r :- x !in r; g({_ | r}) -> r;";
        assert!(picks(&procedure(source, "f").code)[0].is_certain);
        assert!(!picks(&procedure(source, "g").code)[0].is_certain);
    }
}

mod merges {
    use super::*;

    fn chooses(rules: &str) -> bool {
        fn has_choice(code: &mut Code) -> bool {
            let mut found = matches!(code.end, End::Or(_));
            match &mut code.end {
                End::Switch(_, arms) => {
                    found |= code::for_known(arms).to_vec().iter_mut().any(|arm| has_choice(&mut arm.body))
                }
                _ => code.each_inner(&mut |inner| found |= has_choice(inner)),
            }
            found
        }
        let source =
            format!("{NAT} functions g: Int -> Nat; p: Int -> Bool; p(n) -> n > 0; f: (Int, Int) -> Int; {rules}");
        has_choice(&mut procedure(&source, "f").code)
    }

    #[test]
    fn conditions_that_exclude_each_other_leave_no_choice() {
        for [first, second] in [
            ["a < b", "b <= a"],
            ["a == b", "a != b"],
            ["a % 2 == 0", "a % 2 == 1"],
            ["a == 0", "a > 0"],
            ["p(a + 1)", "!p(a + 1)"],
            ["g(a) == Zero", "g(a) == Suc(Zero)"],
            ["g(a) == Zero", "g(a) == Suc(_)"],
            ["g(a) != g(b)", "g(a) == g(b)"],
            ["a > 0, p(b)", "a > 0, !p(b)"],
        ] {
            assert!(!chooses(&format!("f(a, b) -> 1 :- {first}; f(a, b) -> 2 :- {second};")), "{first}");
        }
        assert!(!chooses("f(0, _) -> 0; f(1, _) -> 1; f(n, _) -> 2 :- n > 1;"));
        assert!(!chooses("f(0, 0) -> 0; f(1, 0) -> 1; f(0, 1) -> 2; f(1, 1) -> 3;"));
    }

    #[test]
    fn conditions_that_overlap_stay_a_choice() {
        for [first, second] in [["a <= b", "b <= a"], ["a > 0", "a != 0"], ["p(a)", "!p(b)"], ["p(a)", "p(a)"]] {
            assert!(chooses(&format!("f(a, b) -> 1 :- {first}; f(a, b) -> 2 :- {second};")), "{first}");
        }
    }
}

mod loops {
    use super::*;

    fn recursion(rule: &str) -> Recursion {
        let lowered = lower(&checked(&format!("functions f: List<Int> -> Int; f([]) -> 0; f([x | r]) -> {rule};")));
        lowered.blocks[lowered.entries[0].unwrap().plain].recursion
    }

    #[test]
    fn a_last_call_loops_and_so_does_one_that_is_added_to() {
        assert_eq!(recursion("if x > 0 then x else f(r)"), Recursion::Loops);
        assert_eq!(recursion("x + f(r)"), Recursion::Sums);
        assert_eq!(recursion("f(r) + 1"), Recursion::Sums);
        assert_eq!(recursion("x - f(r)"), Recursion::Calls);
    }
}

mod forces {
    use super::*;

    #[test]
    fn only_what_every_alternative_needs_is_hoisted() {
        let source =
            "functions f, g: Int -> Int; f(n) -> 0 :- n < 0; f(n) -> 1 :- n > 0; g(n) -> 0 :- n < 0; g(_) -> 1;";
        let f = procedure(source, "f");
        assert_eq!(f.code.steps[0], Step::Force(f.parameters[0]));
        assert_eq!(procedure(source, "g").code.steps, []);
    }

    #[test]
    fn an_operand_is_forced_once() {
        let f = procedure("functions f: Int -> Int; f(n) -> n * n + n;", "f");
        assert_eq!(count(&f.code, |step| matches!(step, Step::Force(_))), 1);
    }
}

mod strictness {
    use super::*;

    fn calling(rules: &str) -> String {
        format!("functions g: Int -> Int; f: (Int, Int) -> Int; {rules} main: Int; main -> f(g(1), g(2));")
    }

    #[test]
    fn arguments_that_a_recursion_needs_get_no_thunks() {
        assert_eq!(thunks(&calling("f(n, a) -> if n == 0 then a else f(n - 1, a * 2);"), "main"), 0);
    }

    #[test]
    fn an_argument_stays_lazy_behind_anything_observable() {
        for rule in ["if a > 0 then b else 0", "b :- a > 0", "1 / a + b", "a + g(1) + b", "if a > 0 then b else main"] {
            assert_eq!(thunks(&calling(&format!("f(a, b) -> {rule};")), "main"), 1, "{rule}");
        }
    }

    #[test]
    fn a_branch_that_never_returns_demands_nothing() {
        assert_eq!(thunks(&calling("om: Int; om -> om; f(a, b) -> if a > 0 then b else om;"), "main"), 1);
    }
}

mod accumulators {
    use super::*;

    fn speculations(source: &str) -> usize {
        count(&procedure(source, "f").code, |step| matches!(step, Step::Let(_, Init::Speculate(_))))
    }

    #[test]
    fn an_accumulator_is_speculated_on_unless_it_chooses() {
        let fold = "functions g: (Int, Int) -> Int; f: (List<Int>, Int) -> Int; f([], a) -> a; f([x | r], a) -> f(r, g(a, x));";
        assert_eq!(speculations(&format!("{fold} g(a, b) -> a + b;")), 1);
        assert_eq!(speculations(&format!("{fold} g(a, b) -> a ? b;")), 0);
    }
}

mod shortcuts {
    use super::*;

    #[test]
    fn a_stream_runs_ahead_unless_its_cells_take_calls() {
        let producers = |rule: &str| {
            lower(&checked(&format!("functions p: Int -> Bool; f: Int -> List<Int>; {rule}"))).producers.len()
        };
        assert_eq!(producers("f(n) -> [n | f(n + 1)];"), 1);
        assert_eq!(producers("f(n) -> [n | f(n + 1)] :- p(n);"), 0);
        assert_eq!(producers("f(n) -> [n | f(n + 1)] :- p(n); p(n) -> n % 2 == 0;"), 1);
    }

    #[test]
    fn a_base_case_is_tested_in_line_where_calls_multiply() {
        let base_cases = |body: &str| {
            lower(&checked(&format!("functions f: Int -> Int; f(n) -> if n < 2 then n else {body};")))
                .base_cases
                .iter()
                .flatten()
                .count()
        };
        assert_eq!(base_cases("f(n - 1) + f(n - 2)"), 1);
        assert_eq!(base_cases("f(n - 1) + 1"), 0);
    }
}

mod guards {
    use super::*;

    #[test]
    fn a_guard_has_the_tests_before_the_first_call() {
        let f = procedure("functions p: Int -> Bool; f: Int -> Int; f(n) -> 0 :- n + 1 > 0, p(n), n < 9;", "f");
        assert!(matches!(
            super::super::guards::guard(&f.code, None)[..],
            [Check::Matched(..), Check::Compute(..), Check::Holds(_)]
        ));
    }
}

mod blocks {
    use super::*;

    #[test]
    fn a_call_ends_its_block() {
        let lowered = lower(&checked("functions f: (a, a, a) -> Int; f(x, y, z) -> 0 :- x == y, y != z;"));
        let last_calls: Vec<_> = lowered.blocks.iter().rev().filter_map(|block| block.code.steps.last()).collect();
        assert!(matches!(
            last_calls[..],
            [Step::Call(_, Call::Routine(Routine::Unify, _)), Step::Call(_, Call::Routine(Routine::Differ, _))]
        ));
    }

    #[test]
    fn a_long_rule_is_small_blocks_that_check_the_stack() {
        let conditions: Vec<_> = (0..1000).map(|n| format!("x > {n}")).collect();
        let lowered = lower(&checked(&format!("functions f: Int -> Bool; f(x) :- {};", conditions.join(", "))));
        assert!(lowered.blocks.iter().all(|block| block.code.steps.len() <= 48));
        assert!(lowered.blocks.windows(10).all(|run| run.iter().any(|block| block.ticks)));
    }

    #[test]
    fn only_recursive_arithmetic_gets_a_quick_version() {
        let has_one = |rule: &str| {
            lower(&checked(&format!("functions f: Int -> Int; {rule}")))
                .blocks
                .iter()
                .any(|block| block.has_quick_version)
        };
        assert!(has_one("f(n) -> if n < 1 then 0 else f(n - 1);"));
        assert!(!has_one("f(n) -> n + 1;"));
    }
}

mod outputs {
    use super::*;

    #[test]
    fn rules_that_share_a_pattern_are_offered_what_they_all_demand() {
        let source = "datatypes T; constructors L: T; N: (T, Int, T) -> T; functions put: (T, Int, T) -> Bool;
            put(N(l, k, r), x, N(new, k, r)) :- x < k, put(l, x, new);
            put(N(l, k, r), x, N(l, k, new)) :- x >= k, put(r, x, new);";
        let is_key =
            |step: &Step| matches!(step, Step::Offer(.., it) if matches!(it[..], [Atom::Any, Atom::Var(_), Atom::Any]));
        assert_eq!(count(&procedure(source, "put").code, is_key), 1);
    }
}

mod openings {
    use super::*;

    #[test]
    fn a_guard_looks_at_what_the_recursive_call_starts_with() {
        let source = "functions pick: (Int, List<Int>, List<Int>) -> Bool;
            pick(x, [x | r], r); pick(x, [y | r], [y | s]) :- pick(x, r, s);";
        let pick = procedure(source, "pick");
        let (Some(Step::Expect(_, cell)), End::Or(rules)) = (pick.code.steps.last(), &pick.code.end) else {
            panic!("{pick:?}")
        };
        let opening = super::super::guards::Opening::of(&pick);
        let [first, later] = [0, 1].map(|rule| super::super::guards::guard(&rules[rule], opening.as_ref()));
        assert!(matches!(later.last(), Some(Check::OneOf(rest, _)) if *rest == cell.fields[1]));
        assert!(equated_lists(&first, &[later]).contains(&cell.fields[1]));
    }
}

mod rebuilds {
    use super::*;

    #[test]
    fn only_a_node_with_the_same_fields_is_reused() {
        let built = |result: &str| {
            let f = procedure(&format!("functions f: List<Int> -> List<Int>; f([x, y | r]) -> {result};"), "f");
            count(&f.code, |step| matches!(step, Step::Let(_, Init::Construct(..))))
        };
        assert_eq!(["[x, y | r]", "[y, y | r]", "[y, x | r]"].map(built), [0, 1, 2]);
    }
}

mod sharing {
    use super::*;

    #[test]
    fn thunks_that_differ_only_in_their_variables_share_their_blocks() {
        let blocks = |second: &str| {
            let rules = format!("g(n) -> g(n); f(a, b) -> (g(g(a)) - b, {second});");
            lower(&checked(&format!("functions g: Int -> Int; f: (Int, Int) -> (Int, Int); {rules}"))).blocks.len()
        };
        assert_eq!(blocks("g(g(b)) - a"), blocks("0"));
        assert!(blocks("g(g(b)) - b") > blocks("0"));
    }
}
