//! The conditions that make a goal admissible, which every rule must preserve.

use foldhash::{HashMap, HashSet};

use super::goal::Goal;
use crate::calculus::cycle::has_cycle;
use crate::calculus::syntax::Variable;

/// S only grows, so a check after each step has seen its older equations many times.
const NEWEST_EQUATIONS: usize = 32;

/// The name of a condition that `goal` breaks.
pub fn broken_condition(goal: &Goal) -> Option<&'static str> {
    let mut producers: HashMap<Variable, usize> = HashMap::default();
    for (position, statement) in goal.approximations().enumerate() {
        if !statement.right.is_total() || statement.right.variables().any(|x| producers.insert(x, position).is_some()) {
            return Some("LIN");
        }
    }
    if goal.listed.iter().any(|x| producers.contains_key(x)) {
        return Some("EX");
    }
    let mut feeds: Vec<(usize, usize)> = Vec::new();
    for (position, statement) in goal.approximations().enumerate() {
        feeds.extend(statement.left.variables().filter_map(|x| Some((*producers.get(&x)?, position))));
    }
    if has_cycle(&feeds) {
        return Some("NCYC");
    }
    let open: HashSet<Variable> = goal.statements.iter().flat_map(|s| s.sides()).flat_map(|e| e.variables()).collect();
    for (x, value) in goal.solved.iter().take(NEWEST_EQUATIONS) {
        if !value.is_total() || open.contains(x) || value.variables().any(|y| y == *x || producers.contains_key(&y)) {
            return Some("SOL");
        }
    }
    None
}
