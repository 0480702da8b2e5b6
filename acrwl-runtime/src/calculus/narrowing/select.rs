//! Which statement to transform.
//!
//! The calculus is complete for any choice of statement, provided that every rule that applies to it is tried. So the
//! choice only serves to keep the search small: failure first, then whatever leaves no alternatives, then the first
//! statement that the program would come to.

use super::apply::Move;
use super::failure::failure;
use super::goal::Goal;
use super::site::{Prospect, Site};
use super::survey::Survey;
use super::{Transformation, Variant};
use crate::Error;
use crate::calculus::equality::Context;

pub enum Selection {
    Solved,
    Failed(
        #[cfg_attr(not(test), expect(dead_code, reason = "no derivation of an answer ends in failure"))] Transformation,
    ),
    /// Each of these has to be tried.
    Moves(Vec<Move>),
}

pub fn select(goal: &Goal, variant: Variant, context: &mut Context) -> Result<Selection, Error> {
    let survey = Survey::of(goal);
    if let Some(rule) = failure(goal, &survey) {
        return Ok(Selection::Failed(rule));
    }
    let at = |position: usize| Site::new(goal, &survey, variant, position);
    let positions = || 0..goal.statements.len();
    if let Some(only) = positions().find_map(|position| at(position).only_move()) {
        return Ok(Selection::Moves(vec![only]));
    }
    // A primitive that cannot go on may yet be helped, or made needless, by another statement.
    let mut obstacle: Option<Error> = None;
    for (position, statement) in goal.statements.iter().enumerate() {
        if !statement.is_join() && statement.right.as_variable().is_some() {
            continue;
        }
        let awaited = statement.sides().into_iter().filter(|_| statement.is_join());
        for position in awaited.filter_map(|side| survey.source(goal, side)).chain([position]) {
            match at(position).moves(context)? {
                Prospect::Moves(moves) => return Ok(Selection::Moves(moves)),
                Prospect::Stuck(error) => obstacle = obstacle.or(Some(error)),
                Prospect::Waiting => {}
            }
        }
    }
    if let Some(error) = obstacle {
        return Err(error);
    }
    // The goal is quasi-solved, so the second phase takes over.
    let next = positions().min_by_key(|&position| goal.statements[position].is_join());
    Ok(next.map_or(Selection::Solved, |position| Selection::Moves(vec![at(position).variable_elimination()])))
}
