//! The parts that variables play in a goal: produced, demanded, used.

use foldhash::{HashMap, HashSet};

use super::goal::Goal;
use crate::calculus::syntax::{Expression, Statement, Variable};

/// Variables are known by their numbers here.
#[derive(Default)]
pub struct Survey {
    /// pvar(P), each with the position of the statement that produces it.
    producers: HashMap<usize, usize>,
    /// dmvar(G)
    demanded: HashSet<usize>,
    /// Those that occur anywhere but in a pattern.
    used: HashSet<usize>,
}

impl Survey {
    pub fn of(goal: &Goal) -> Self {
        let mut survey = Self::default();
        for (position, statement) in goal.statements.iter().enumerate() {
            survey.used.extend(statement.left.variables().map(|x| x.number));
            if statement.is_join() {
                survey.used.extend(statement.right.variables().map(|x| x.number));
            } else {
                survey.producers.extend(statement.right.variables().map(|x| (x.number, position)));
            }
        }
        for side in goal.joins().flat_map(Statement::sides) {
            let mut next = side.as_variable();
            while let Some(x) = next.filter(|x| survey.demanded.insert(x.number)) {
                next = survey.suspension(goal, x).and_then(|position| goal.statements[position].left.as_variable());
            }
        }
        survey
    }

    pub fn is_produced(&self, x: Variable) -> bool {
        self.producers.contains_key(&x.number)
    }

    pub fn is_demanded(&self, x: Variable) -> bool {
        self.demanded.contains(&x.number)
    }

    pub fn is_used(&self, x: Variable) -> bool {
        self.used.contains(&x.number)
    }

    /// Whether `e` is a data term in which no variable stands for something that is yet to be evaluated.
    pub fn is_evaluated(&self, e: &Expression) -> bool {
        e.is_data() && !e.variables().any(|x| self.is_produced(x))
    }

    /// The position of the statement `e -> x`.
    pub fn suspension(&self, goal: &Goal, x: Variable) -> Option<usize> {
        let position = *self.producers.get(&x.number)?;
        goal.statements[position].right.as_variable().is_some().then_some(position)
    }

    /// Whether `e` is a variable that is not produced, or only stands for such a one.
    pub fn is_unknown(&self, goal: &Goal, e: &Expression) -> bool {
        let source = |x: &Variable| goal.statements[self.suspension(goal, *x)?].left.as_variable();
        std::iter::successors(e.as_variable(), source).last().is_some_and(|x| !self.is_produced(x))
    }

    /// The position of the statement `e -> x₀` where `x₀ -> x₁`, …, `xₖ -> side` and `e` is no variable.
    pub fn source(&self, goal: &Goal, side: &Expression) -> Option<usize> {
        let mut position = self.suspension(goal, side.as_variable()?)?;
        while let Some(x) = goal.statements[position].left.as_variable() {
            position = self.suspension(goal, x)?;
        }
        Some(position)
    }
}
