//! Random problems in every theory and pair of theories: the ground instances of the answers are exactly the solutions.
//!
//! Set `ACRWL_ROUNDS` to run that many times more problems.

mod check;
mod few_values;
mod model;
mod program;
mod world;

use check::Problem;
use fastrand::Rng;
use model::{Tree, node};
use world::{THEORIES, World};

/// Checks `count` problems in each world, and that a fair share of them have solutions.
fn check(worlds: impl Iterator<Item = World>, count: u64, problem: fn(&World, &mut Rng) -> Problem) {
    let (mut solvable, mut total, mut faults) = (0, 0, Vec::new());
    for (index, world) in worlds.enumerate() {
        for seed in 0..count * rounds() {
            let mut rng = Rng::with_seed(seed << 16 | index as u64);
            match problem(&world, &mut rng).check(&world, &mut rng) {
                Ok(solutions) => solvable += usize::from(solutions > 0),
                Err(fault) => faults.push(fault),
            }
            total += 1;
        }
    }
    assert_no_faults(faults, total as u64);
    assert!(3 * solvable > total, "only {solvable} of {total} problems have solutions");
}

fn rounds() -> u64 {
    std::env::var("ACRWL_ROUNDS").map_or(1, |rounds| rounds.parse().unwrap())
}

/// Shows the shortest of them.
fn assert_no_faults(mut faults: Vec<String>, total: u64) {
    faults.sort_by_key(String::len);
    let shown = &faults[..faults.len().min(20)];
    assert!(faults.is_empty(), "{} of {total} went wrong:\n{}", faults.len(), shown.join("\n"));
}

fn flat() -> impl Iterator<Item = World> {
    THEORIES.iter().map(|theory| World::new(&[theory]))
}

fn nested() -> impl Iterator<Item = World> {
    THEORIES.iter().flat_map(|inner| THEORIES.iter().map(move |outer| World::new(&[inner, outer])))
}

/// Something to compare `term` with: an instance of it, another ground term, or another open one.
fn counterpart(world: &World, term: &Tree, sorts: &[usize], choices: &[usize], rng: &mut Rng) -> Tree {
    match rng.u8(..5) {
        0 | 1 => term.value(&sorts.iter().map(|&sort| world.any_value(sort, rng)).collect::<Vec<_>>()),
        2 => world.any_term(world.top(), sorts, &[], rng),
        _ => world.any_term(world.top(), sorts, choices, rng),
    }
}

fn equation(world: &World, rng: &mut Rng) -> Problem {
    let sorts = world.any_sorts(rng);
    let left = world.any_term(world.top(), &sorts, &[0, 1, 2, 3], rng);
    let mut sides = vec![counterpart(world, &left, &sorts, &[0, 1, 2, 3], rng), left];
    rng.shuffle(&mut sides);
    Problem { sorts, conditions: vec![Tree::Node("==", sides)] }
}

fn matching(world: &World, rng: &mut Rng) -> Problem {
    let (number, pattern, mut sorts) = rng.choice(world.patterns()).unwrap();
    let own = sorts.len();
    sorts.extend([world.top() - 1, world.top()]);
    let subject = counterpart(world, &pattern, &sorts, &[own + rng.usize(..2)], rng);
    let form = if rng.bool() { "gives parts" } else { "joins parts" };
    Problem { sorts, conditions: vec![node(form, [pattern, subject, Tree::Unknown(number)])] }
}

/// The pattern binds an unknown, and so wakes a constraint on it.
fn constrained_matching(world: &World, rng: &mut Rng) -> Problem {
    let (number, pattern, mut sorts) = rng.choice(world.patterns()).unwrap();
    let subject = Tree::Unknown(sorts.len());
    sorts.push(world.top());
    let constraint = node("!=", [subject.clone(), world.any_value(world.top(), rng)]);
    Problem { sorts, conditions: vec![constraint, node("gives parts", [pattern, subject, Tree::Unknown(number)])] }
}

fn constraints(world: &World, rng: &mut Rng) -> Problem {
    let (sorts, all, top) = (world.any_sorts(rng), [0, 1, 2, 3], world.top());
    let condition = |rng: &mut Rng| {
        let term = world.any_term(top, &sorts, &all, rng);
        if world.has_members() && rng.bool() {
            let element = world.any_term(top - 1, &sorts, &all, rng);
            return node(rng.choice(["in", "!in", "in is true", "in is false"]).unwrap(), [element, term]);
        }
        let other = counterpart(world, &term, &sorts, &all, rng);
        node(rng.choice(["!=", "!=", "==", "== is true", "== is false"]).unwrap(), [term, other])
    };
    let conditions = (0..rng.u8(1..=3)).map(|_| condition(rng)).collect();
    Problem { sorts, conditions }
}

#[test]
fn equations_in_one_theory() {
    check(flat(), 40, equation);
}

#[test]
fn equations_in_nested_theories() {
    check(nested(), 2, equation);
}

#[test]
fn patterns_in_one_theory() {
    check(flat(), 30, matching);
}

#[test]
fn patterns_in_nested_theories() {
    check(nested(), 1, matching);
}

#[test]
fn constraints_in_one_theory() {
    check(flat(), 30, constraints);
}

#[test]
fn constraints_in_nested_theories() {
    check(nested(), 1, constraints);
}

#[test]
fn patterns_on_constrained_unknowns() {
    check(flat(), 10, constrained_matching);
}
