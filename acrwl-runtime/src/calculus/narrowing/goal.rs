//! Goals of the form S □ P □ E.

use std::fmt;
use std::sync::Arc;

use super::chain::Chain;
use crate::calculus::memory::{Meter, Table};
use crate::calculus::syntax::{Clause, Expression, Statement, Variable};
use crate::term::Term;
use crate::{Error, table};

/// `∃ū. S □ P □ E`. The variables that the query lists are numbered first, and all others are existential.
#[derive(Clone)]
pub struct Goal {
    /// S. An equation is not rewritten when a later one binds its variables; [`Self::solution`] does that once.
    pub solved: Chain<(Variable, Expression)>,
    /// P and E together, in the order in which the program would have them solved.
    pub statements: Vec<Statement>,
    pub listed: Arc<[Variable]>,
    next_number: usize,
}

impl Goal {
    /// The empty goal.
    pub fn about(listed: Arc<[Variable]>) -> Self {
        Self { solved: Chain::new(), statements: Vec::new(), next_number: listed.len(), listed }
    }

    pub fn initial(goal: &table::Goal, inputs: &[Arc<Term>], meter: &mut Meter) -> Result<Self, Error> {
        let clause = Clause::of_goal(goal);
        let listed: Arc<[Variable]> = (goal.variables.iter().enumerate())
            .map(|(number, (name, _))| Variable { number, name, fresh: false })
            .collect();
        let mut initial = Self::about(listed.clone());
        let mut values: Vec<Expression> = clause.variables.iter().map(|name| initial.fresh(name)).collect();
        let inputs: Vec<_> = inputs.iter().map(|term| Expression::from_term(term, meter)).collect::<Result<_, _>>()?;
        let given = inputs.into_iter().chain(listed.iter().map(|x| x.expression()));
        for (x, value) in clause.patterns.iter().filter_map(Expression::as_variable).zip(given) {
            values[x.number] = value;
        }
        initial.statements = clause.instance(&values).conditions;
        Ok(initial)
    }

    pub fn fresh(&mut self, name: &'static str) -> Expression {
        self.next_number += 1;
        Variable { number: self.next_number - 1, name, fresh: true }.expression()
    }

    /// A variant of `clause` with fresh variables.
    pub fn variant(&mut self, clause: &Clause) -> Clause {
        let variables: Vec<Expression> = clause.variables.iter().map(|name| self.fresh(name)).collect();
        clause.instance(&variables)
    }

    /// `[x = value], (P □ E)[x/value]`, where the equation in brackets is only for an `x` that is not produced.
    pub fn bind(&mut self, x: Variable, value: &Expression, produced: bool) {
        for statement in &mut self.statements {
            *statement = statement.map(|side| side.bind(x, value));
        }
        if !produced {
            self.solved.push((x, value.clone()));
        }
    }

    /// P
    pub fn approximations(&self) -> impl Iterator<Item = &Statement> {
        self.statements.iter().filter(|statement| !statement.is_join())
    }

    /// E
    pub fn joins(&self) -> impl Iterator<Item = &Statement> {
        self.statements.iter().filter(|statement| statement.is_join())
    }

    /// S in solved form.
    fn solution(&self, meter: &mut Meter) -> Result<Table<Variable, Expression>, Error> {
        let mut solution: Table<Variable, Expression> = Table::default();
        for (x, value) in self.solved.iter() {
            meter.afford(value.substitution_bytes())?;
            let value = value.substitute(|y| solution.get(&y).cloned());
            solution.insert(*x, value, meter)?;
        }
        Ok(solution)
    }

    /// The values of the listed variables.
    pub fn answer(&self, meter: &mut Meter) -> Result<Vec<Expression>, Error> {
        let solution = self.solution(meter)?;
        Ok(self.listed.iter().map(|x| solution.get(x).cloned().unwrap_or_else(|| x.expression())).collect())
    }

    /// The most that one step takes: it surveys the variables of P and E, and may copy all that holds one.
    pub fn step_bytes(&self) -> usize {
        let sides = self.statements.iter().flat_map(Statement::sides);
        let lists = 2 * self.statements.capacity() * size_of::<Statement>();
        sides.map(Expression::substitution_bytes).fold(lists, usize::saturating_add)
    }
}

impl fmt::Display for Goal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let solution = self.solution(&mut Meter::unlimited()).map_err(|_| fmt::Error)?;
        let mut solved: Vec<_> = self.solved.iter().filter_map(|(x, _)| Some((x, solution.get(x)?))).collect();
        solved.sort_by_key(|(x, _)| x.number);
        let parts: [Vec<String>; 3] = [
            solved.iter().map(|(x, value)| format!("{} = {value}", x.expression())).collect(),
            self.approximations().map(Statement::to_string).collect(),
            self.joins().map(Statement::to_string).collect(),
        ];
        let [s, p, e] = parts.map(|part| part.join(", "));
        let words: Vec<&str> = [&s, "□", &p, "□", &e].into_iter().filter(|word| !word.is_empty()).collect();
        f.write_str(&words.join(" "))
    }
}
