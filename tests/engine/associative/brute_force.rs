//! Random problems on open sums: each search ends, and the small instances of its answers are exactly the small
//! solutions.

use std::collections::BTreeSet;

use acrwl::{Query, Strategy, solve};
use fastrand::Rng;

use super::problem::{self, Tree, Value, inputs, parse, shapes};

/// What the variables range over. It is closed under taking operands.
const UNIVERSE: &str = "A, B, A+A, A+B, A+A+B, F(A), A+F(A), A*B";
const VARIABLES: usize = 3;
const ENOUGH_STEPS: u64 = 20_000_000;

fn any_sum(rng: &mut Rng, operator: char, depth: usize) -> Tree {
    let first = any_operand(rng, depth);
    (0..rng.usize(1..3)).fold(first, |sum, _| Tree::Applied(operator, vec![any_operand(rng, depth), sum]))
}

fn any_operand(rng: &mut Rng, depth: usize) -> Tree {
    match rng.u8(..if depth == 0 { 8 } else { 10 }) {
        0..6 => Tree::Variable(rng.usize(..VARIABLES)),
        6 | 7 => Tree::Applied(rng.choice(['A', 'A', 'B']).unwrap(), Vec::new()),
        8 => Tree::Applied('F', vec![any_term(rng, depth - 1)]),
        _ => any_sum(rng, '*', depth - 1),
    }
}

fn any_term(rng: &mut Rng, depth: usize) -> Tree {
    if rng.bool() { any_sum(rng, '+', depth) } else { any_operand(rng, depth) }
}

/// Two sums, or two nodes with sums in them.
fn any_equation(rng: &mut Rng) -> [Tree; 2] {
    let head = rng.choice("+++++GPMS".chars().collect::<Vec<_>>()).unwrap();
    [(); 2].map(|()| match head {
        '+' => any_sum(rng, '+', 1),
        _ => Tree::Applied(head, vec![any_sum(rng, '+', 0), any_term(rng, 0)]),
    })
}

fn are_equal(sides: &[Tree], values: &[Tree]) -> bool {
    sides.chunks(2).all(|pair| pair[0].substituted(values).normal() == pair[1].substituted(values).normal())
}

/// The assignments from the universe that pass a test.
fn solutions(is_solution: impl Fn(&[Tree]) -> bool) -> BTreeSet<Vec<Tree>> {
    let universe: Vec<_> = parse(UNIVERSE).iter().map(Tree::normal).collect();
    let assignment = |number: usize| -> Vec<_> {
        (0..VARIABLES as u32)
            .map(|place| universe[number / universe.len().pow(place) % universe.len()].clone())
            .collect()
    };
    (0..universe.len().pow(VARIABLES as u32)).map(assignment).filter(|values| is_solution(values)).collect()
}

fn answers(query: Query<Vec<Value>>, strategy: Strategy) -> BTreeSet<Vec<Tree>> {
    let values = query
        .strategy(strategy)
        .max_steps(ENOUGH_STEPS)
        .answers()
        .map(|answer| Tree::all_of(answer.unwrap().terms()[0].view()));
    values.map(|values| values.iter().map(Tree::normal).collect()).collect()
}

/// Runs `check` on `count` problems of some equations each. It says whether one has solutions, as a fair share must.
fn for_problems(count: u64, equations: usize, check: impl Fn(&[Tree], Strategy, &str) -> bool) {
    let count = count * std::env::var("ACRWL_ROUNDS").map_or(1, |rounds| rounds.parse().unwrap());
    let is_solvable = |&seed: &u64| {
        let mut rng = Rng::with_seed(seed);
        // Most equations are made to share a solution.
        let witness = [(); VARIABLES].map(|()| rng.choice(parse(UNIVERSE)).unwrap());
        let is_wanted =
            |sides: &[Tree; 2]| seed % 3 == 0 || are_equal(sides, &witness) && sides[0].normal() != sides[1].normal();
        let sides: Vec<_> =
            std::iter::repeat_with(|| any_equation(&mut rng)).filter(is_wanted).take(equations).flatten().collect();
        let text = sides.chunks(2).map(|pair| format!("{} = {}", pair[0], pair[1])).collect::<Vec<_>>().join(", ");
        check(&sides, crate::goal::STRATEGIES[seed as usize % 2], &text)
    };
    let solvable = (0..count).filter(is_solvable).count() as u64;
    assert!(4 * solvable > count, "only {solvable} of {count} problems have solutions");
}

#[test]
fn one_equation() {
    let (count, universe) = (VARIABLES as i64, shapes(&parse(UNIVERSE)));
    for_problems(100, 1, |sides, strategy, text| {
        let (_, left, right) = inputs(sides);
        let general = solve!(problem, |xs| unknowns(#count) == xs, built(#left, xs) == built(#right, xs));
        // An answer that holds with its unknowns as they stand holds in every instance.
        assert!(answers(general, strategy).iter().all(|values| are_equal(sides, values)), "{text}");
        let small = solve!(problem, |xs| unknowns(#count) == xs, built(#left, xs) == built(#right, xs),
            each_in(xs, built(#universe, [])));
        let expected = solutions(|values| are_equal(sides, values));
        assert_eq!(answers(small, strategy), expected, "{text}");
        !expected.is_empty()
    });
}

#[test]
fn two_equations_together_and_in_turn() {
    let (count, universe) = (VARIABLES as i64, shapes(&parse(UNIVERSE)));
    for_problems(60, 2, |sides, strategy, text| {
        let ((_, left, right), (_, a, b), (_, c, d)) = (inputs(sides), inputs(&sides[..2]), inputs(&sides[2..]));
        let general = solve!(problem, |xs| unknowns(#count) == xs, built(#left, xs) == built(#right, xs));
        let general = answers(general, strategy);
        assert!(general.iter().all(|values| are_equal(sides, values)), "{text}");
        let together = solve!(problem, |xs| unknowns(#count) == xs, built(#left, xs) == built(#right, xs),
            each_in(xs, built(#universe, [])));
        let in_turn = solve!(problem, |xs| unknowns(#count) == xs, built(#a, xs) == built(#b, xs),
            built(#c, xs) == built(#d, xs), each_in(xs, built(#universe, [])));
        let expected = solutions(|values| are_equal(sides, values));
        assert_eq!(answers(together, strategy), expected, "{text}");
        assert_eq!(answers(in_turn, strategy), expected, "{text}");
        !general.is_empty()
    });
}

#[test]
fn an_equation_on_constrained_unknowns() {
    let (count, universe) = (VARIABLES as i64, shapes(&parse(UNIVERSE)));
    for_problems(30, 2, |sides, strategy, text| {
        let ((_, a, b), (_, c, d)) = (inputs(&sides[..2]), inputs(&sides[2..]));
        let query = solve!(problem, |xs| unknowns(#count) == xs, built(#a, xs) != built(#b, xs), at(0, xs) != A,
            built(#c, xs) == built(#d, xs), each_in(xs, built(#universe, [])));
        let excluded = parse("x = A");
        let expected = solutions(|values| {
            !are_equal(&sides[..2], values) && !are_equal(&excluded, values) && are_equal(&sides[2..], values)
        });
        assert_eq!(answers(query, strategy), expected, "{text}");
        !expected.is_empty()
    });
}

#[test]
fn equality_as_a_truth_value() {
    let (count, universe) = (VARIABLES as i64, shapes(&parse(UNIVERSE)));
    for_problems(12, 1, |sides, strategy, text| {
        let (_, left, right) = inputs(sides);
        let [_, when_true] = [false, true].map(|truth| {
            let query = solve!(problem, |xs| unknowns(#count) == xs,
                [built(#left, xs) == built(#right, xs)] == [#truth], each_in(xs, built(#universe, [])));
            let expected = solutions(|values| are_equal(sides, values) == truth);
            assert_eq!(answers(query, strategy), expected, "{text} being {truth}");
            expected
        });
        !when_true.is_empty()
    });
}

#[test]
fn patterns_on_open_sums() {
    let (count, universe) = (VARIABLES as i64, shapes(&parse(UNIVERSE)));
    for_problems(40, 1, |sides, strategy, _| {
        let sum = Tree::Applied('+', vec![sides[0].clone(), Tree::Variable(0)]);
        let shape = shapes([&sum]);
        let operands = |values: &[Tree]| match sum.substituted(values).normal() {
            Tree::Applied(_, operands) => operands,
            Tree::Variable(_) => unreachable!(),
        };
        let is_double = |values: &[Tree]| operands(values).chunks(2).all(|pair| pair.len() == 2 && pair[0] == pair[1]);
        let has_f = |values: &[Tree]| operands(values).iter().any(|operand| matches!(operand, Tree::Applied('F', _)));
        let doubles = solve!(problem, |xs| unknowns(#count) == xs, is_double(at(0, built(#shape, xs))),
            each_in(xs, built(#universe, [])));
        let with_f = solve!(problem, |xs| unknowns(#count) == xs, has_f(at(0, built(#shape, xs))),
            each_in(xs, built(#universe, [])));
        assert_eq!(answers(with_f, strategy), solutions(has_f), "{sum}");
        let expected = solutions(is_double);
        assert_eq!(answers(doubles, strategy), expected, "{sum}");
        !expected.is_empty()
    });
}
