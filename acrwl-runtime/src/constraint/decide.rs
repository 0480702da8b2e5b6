//! Whether the constraints that a branch ends with have a solution. They can rule out every value of an unknown without
//! any one of them failing.
//!
//! Three moves are repeated, and each keeps the solutions as they are:
//!
//! 1. An unknown that can [escape](super::survey) is set aside with its constraints.
//! 2. If none is left there is a solution. There is none if a type is empty or a list must be inside itself.
//! 3. Otherwise an unknown with finitely many values is [split](Split::exhaustive). That happens only finitely often.
//!
//! They get stuck only where every unknown left has endlessly many values, or an uncertain number, and stands on both
//! sides of a disequality or below general equations. Then values are guessed. A guess that meets all the constraints
//! shows that they have a solution; failing that, the query ends with an error, since nothing is shown.

use std::cmp::Reverse;

use super::domain::{MOST_LISTED, census, is_enumeration, listing, size, unusual_atom};
use super::split::{Split, split_each};
use super::store::{constraints_on, has_suspects, suspects};
use super::survey::Survey;
use crate::Error;
use crate::machine::{Block, Machine, Trial, Value, attempt, block, step};
use crate::table::{Size, Type};
use crate::theory::{or_raise, unify, unknowns_in};

static DECIDE: Block = block!(decide(visible, must_be_ground));
static SEARCH: Block = block!(search(may_guess));

/// The steps that may go into a search that is undone. If they do not suffice, unknowns are split for good.
const SEARCH_FUEL: u64 = 1 << 16;
/// Guessing gets those, and so many more for each demand on an unknown that is left.
const GUESSING_FUEL_PER_DEMAND: u64 = 1 << 8;

const MOST_SPLIT_SINGLY: usize = 64;

/// The block that decides the answers of a goal whose variables have these types. Its slot is the list of them.
pub(crate) fn decision_for(mut types: impl Iterator<Item = &'static Type>) -> &'static Block {
    static ALWAYS: Block = Block::new(1, |machine, frame, _| decide(machine, frame.get(0), Value::bool(false)));
    static IF_SUSPECT: Block = Block::new(1, |machine, frame, _| {
        if has_suspects(machine) { decide(machine, frame.get(0), Value::bool(false)) } else { Value::holds() }
    });
    if types.any(|ty| census(ty).mentions_empty) { &ALWAYS } else { &IF_SUSPECT }
}

/// Decides the branch in which a search form has found an evaluated value.
#[inline]
pub(crate) fn decide_collected(machine: &mut Machine, value: Value) -> Value {
    if value.is_ground() && !has_suspects(machine) { Value::holds() } else { decide(machine, value, Value::bool(true)) }
}

/// Decides the branch in which a table has found an evaluated answer, which may keep unknowns.
pub(crate) fn decide_shown(machine: &mut Machine, value: Value) -> Value {
    if value.is_ground() && !has_suspects(machine) {
        Value::holds()
    } else {
        decide(machine, value, Value::bool(false))
    }
}

/// Holds if the constraints have a solution. On the way it binds the unknowns that an answer does not leave constrained.
fn decide(machine: &mut Machine, visible: Value, must_be_ground: Value) -> Value {
    step!(machine, DECIDE[visible, must_be_ground]);
    let again = |machine: &mut Machine| machine.closure(&DECIDE, [visible, must_be_ground]).value();
    match next_for_answer(machine, visible, must_be_ground == Value::bool(true)) {
        Move::Conclude(is_solvable) => Value::holds_if(is_solvable),
        Move::Split(unknown, split) => {
            let again = again(machine);
            split.run(machine, unknown, again)
        }
        Move::SplitEach(unknowns) => {
            let again = again(machine);
            split_each(machine, unknowns, again)
        }
        Move::Guess(cornered) => {
            let demands: u64 = cornered.iter().map(|(_, demands)| *demands as u64).sum();
            if is_guessed(machine, &cornered, SEARCH_FUEL + GUESSING_FUEL_PER_DEMAND * demands) {
                return Value::holds();
            }
            or_raise!(machine, machine.poll(0));
            machine.raise(undecided(&cornered))
        }
    }
}

enum Move {
    /// Says whether there is a solution.
    Conclude(bool),
    Split(Value, Split),
    /// A list of unknowns.
    SplitEach(Value),
    /// The unknowns left, as [`Survey::cornered`] gives them.
    Guess(Vec<(Value, usize)>),
}

#[inline(never)]
fn next_for_answer(machine: &mut Machine, visible: Value, must_be_ground: bool) -> Move {
    let visible = unknowns_in(machine, visible);
    if visible.iter().any(|unknown| size(unknown.own_type()) == Size::Exactly(0)) {
        return Move::Conclude(false);
    }
    if let Some(next) = visible.iter().find_map(|&unknown| split_for_answer(unknown, must_be_ground)) {
        return next;
    }
    let mut survey = Survey::new(machine, &visible, suspects(machine));
    if survey.is_hopeless() {
        return Move::Conclude(false);
    }
    survey.let_hidden_escape();
    if let Some(next) = survey.tied_to_visible().1.into_iter().find_map(|unknown| split_for_answer(unknown, false)) {
        return next;
    }
    match next_for_search(machine, survey) {
        // A trial first, so that the answer comes once and keeps its constraints as they were written.
        next @ Move::SplitEach(_) => match machine.trial(SEARCH_FUEL, |machine| search(machine, Value::bool(false))) {
            Trial::Undecided => next,
            trial => Move::Conclude(trial == Trial::Solved),
        },
        next => next,
    }
}

/// An answer leaves no constraint on an unknown of a type of constants, or on one with no more values than constraints.
/// A search form needs ground values, so it also tries those of any other constrained unknown that has few.
fn split_for_answer(unknown: Value, must_be_ground: bool) -> Option<Move> {
    constraints_on(unknown).next()?;
    let (ty, (split, cases)) = (unknown.own_type(), Split::exhaustive(unknown)?);
    let against = constraints_on(unknown).filter(|constraint| constraint.lacked_by(unknown).is_none());
    let split = match split {
        _ if ty.datatype().is_some_and(is_enumeration) => split,
        Split::Constructors if must_be_ground && listing(ty).is_complete => Split::Listed,
        _ if must_be_ground && cases <= MOST_LISTED || against.take(cases).count() == cases => split,
        _ => return None,
    };
    Some(Move::Split(unknown, split))
}

/// The unknown with the fewest values goes first, and among those the one with the most constraints.
fn next_for_search(machine: &mut Machine, mut survey: Survey) -> Move {
    survey.let_all_escape();
    let cornered = survey.cornered();
    let rank =
        |&(unknown, demands): &(Value, usize)| Some((unknown, (Split::exhaustive(unknown)?.1, Reverse(demands))));
    let ranked: Vec<_> = cornered.iter().filter_map(rank).collect();
    match ranked.iter().min_by_key(|(_, rank)| *rank) {
        // A survey after each of so many would take quadratic time. Their order keeps neighbours together.
        Some(_) if ranked.len() > MOST_SPLIT_SINGLY => {
            Move::SplitEach(machine.list(ranked[..ranked.len() / 2].iter().map(|(unknown, _)| *unknown)))
        }
        Some(&(unknown, _)) => Move::SplitEach(machine.cons(unknown, Value::nil())),
        None if cornered.is_empty() => Move::Conclude(true),
        None => Move::Guess(cornered),
    }
}

#[inline(never)]
fn next_for_suspects(machine: &mut Machine) -> Move {
    let survey = Survey::new(machine, &[], suspects(machine));
    if survey.is_hopeless() { Move::Conclude(false) } else { next_for_search(machine, survey) }
}

/// Looks for one solution. It runs only in a trial, which a suspension leaves undecided. Unless it `may_guess`, failure
/// shows that there is none.
fn search(machine: &mut Machine, may_guess: Value) -> Value {
    step!(machine, SEARCH[may_guess]);
    or_raise!(machine, machine.poll(0));
    let again = machine.closure(&SEARCH, [may_guess]).value();
    match next_for_suspects(machine) {
        Move::Conclude(is_solvable) => Value::holds_if(is_solvable),
        Move::Split(unknown, split) => split.run(machine, unknown, again),
        Move::SplitEach(unknowns) => split_each(machine, unknowns, again),
        Move::Guess(cornered) if may_guess == Value::bool(true) => {
            // A list that must hold elements is hard to guess, and may escape once the others have values.
            let holds_nothing = |unknown: &Value| constraints_on(*unknown).all(|it| it.held_by(*unknown).is_none());
            let unknown = cornered.iter().map(|(unknown, _)| *unknown).find(holds_nothing).unwrap_or(cornered[0].0);
            Split::Listed.run(machine, unknown, again)
        }
        Move::Guess(cornered) if is_guessed(machine, &cornered, SEARCH_FUEL) => Value::holds(),
        Move::Guess(_) => Value::SUSPEND,
    }
}

/// Whether some values are found that meet all the constraints. Atoms do best to differ from everything.
fn is_guessed(machine: &mut Machine, cornered: &[(Value, usize)], fuel: u64) -> bool {
    let guess = |machine: &mut Machine| {
        for (number, &(unknown, _)) in cornered.iter().enumerate() {
            if let Some(atom) = unusual_atom(machine, unknown.own_type(), MOST_LISTED + 1 + number) {
                attempt!(machine, unify(machine, unknown, atom), SEARCH[Value::bool(true)]);
            }
        }
        search(machine, Value::bool(true))
    };
    machine.trial(fuel, guess) == Trial::Solved
}

fn undecided(cornered: &[(Value, usize)]) -> Error {
    let types = || cornered.iter().map(|(unknown, _)| unknown.own_type());
    let unknown = match types().find_map(Type::datatype) {
        _ if types().any(|ty| census(ty).mentions_untracked) => {
            "an unknown whose type has grown too deep in a recursion".to_owned()
        }
        Some(datatype) => format!("an unknown `{}`", datatype.name),
        None => "an unknown".to_owned(),
    };
    Error::Unsupported(format!(
        "cannot tell whether the constraints on {unknown} have a solution; add a condition that gives it a value"
    ))
}
