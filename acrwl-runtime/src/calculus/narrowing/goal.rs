//! Goals of the form S □ P □ E.

use std::fmt;
use std::sync::Arc;

use foldhash::HashMap;

use super::chain::Chain;
use crate::calculus::syntax::{Clause, Expression, Statement, Variable};
use crate::table;
use crate::term::Term;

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

    pub fn initial(goal: &table::Goal, inputs: &[Arc<Term>]) -> Self {
        let clause: Clause = Clause::of_goal(goal);
        let listed: Arc<[Variable]> = (goal.variables.iter().enumerate())
            .map(|(number, (name, _))| Variable { number, name, fresh: false })
            .collect();
        let mut initial: Self = Self::about(listed.clone());
        let mut values: Vec<Expression> = clause.variables.iter().map(|name| initial.fresh(name)).collect();
        let given = inputs.iter().map(|term| Expression::from_term(term)).chain(listed.iter().map(|x| x.expression()));
        for (x, value) in clause.patterns.iter().filter_map(Expression::as_variable).zip(given) {
            values[x.number] = value;
        }
        initial.statements = clause.instance(&values).conditions;
        initial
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
    fn solution(&self) -> HashMap<Variable, Expression> {
        let mut solution: HashMap<Variable, Expression> = HashMap::default();
        for (x, value) in self.solved.iter() {
            let value: Expression = value.substitute(|y| solution.get(&y).cloned());
            solution.insert(*x, value);
        }
        solution
    }

    /// The values of the listed variables.
    pub fn answer(&self) -> Vec<Expression> {
        let solution: HashMap<Variable, Expression> = self.solution();
        self.listed.iter().map(|x| solution.get(x).cloned().unwrap_or_else(|| x.expression())).collect()
    }

    /// The bytes of P and E, each node counted as `size` counts it.
    pub fn bytes(&self, size: fn(&Expression) -> usize) -> usize {
        let nodes: usize = self.statements.iter().flat_map(Statement::sides).map(size).fold(0, usize::saturating_add);
        nodes.saturating_mul(Expression::NODE_BYTES).saturating_add(size_of_val(&*self.statements))
    }
}

impl fmt::Display for Goal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut solved: Vec<(Variable, Expression)> = self.solution().into_iter().collect();
        solved.sort_by_key(|(x, _)| x.number);
        let parts: [Vec<String>; 3] = [
            solved.iter().map(|(x, value)| format!("{} = {value}", x.expression())).collect(),
            self.approximations().map(Statement::to_string).collect(),
            self.joins().map(Statement::to_string).collect(),
        ];
        let [s, p, e]: [String; 3] = parts.map(|part| part.join(", "));
        let words: Vec<&str> = [&s, "□", &p, "□", &e].into_iter().filter(|word| !word.is_empty()).collect();
        f.write_str(&words.join(" "))
    }
}
