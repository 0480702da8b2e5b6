//! The rows of a query's tables as terms, in the order in which they were found. A proof is built from them.

use super::rows::SUPERSEDED;
use super::sequences::Words;
use super::space::Space;
use super::table::TableId;
use super::template::Demand;
use crate::Error;
use crate::exchange::Flattener;
use crate::machine::{Machine, Value};
use crate::table::Keeps;
use crate::term::{Constraint, Lemma, Solution, Term};

impl Space {
    /// An empty one that notes the order of its rows.
    pub fn with_history() -> Self {
        let mut space = Self::default();
        space.tables.history = Some(Vec::new());
        space
    }

    /// The row with this number in that order. It is put together in `machine`.
    pub fn lemma(&self, machine: &mut Machine, number: usize) -> Option<Result<Lemma, Error>> {
        let &(id, position) = self.tables.history.as_ref()?.get(number)?;
        Some(self.lemma_for(machine, id, position))
    }

    fn lemma_for(&self, machine: &mut Machine, id: TableId, position: u32) -> Result<Lemma, Error> {
        let (function, rows) = (self.function(id), &self.tables[id].rows);
        let (call, row) = (self.templates.read(machine, self.calls.get(id.0))?, rows.get(position));
        let (values, demands) = match row.last().and_then(|last| last.as_marker()) {
            Some(marker) => {
                let instance = self.templates.read(machine, self.open_answers.get(marker as u32))?;
                (instance.values, instance.demands)
            }
            None => (Words::from_slice(row), Vec::new()),
        };
        call.unknowns.iter().zip(&values).for_each(|(&unknown, &value)| machine.bind_quietly(unknown, value));
        let result = if rows.is_predicate { Value::holds() } else { values[values.len() - 1] };
        let arguments = &call.values[call.values.len() - function.arity..];

        let mut flattener = Flattener::default();
        let mut flatten = |value: Value| -> Result<Term, Error> { flattener.flatten(machine, value) };
        let values = arguments.iter().copied().chain([result]).map(&mut flatten).collect::<Result<_, _>>()?;
        let mut constraints: Vec<Constraint> = Vec::new();
        for (demand, a, b) in demands {
            constraints.push(match demand {
                Demand::Differ => Constraint::NotEqual(flatten(a)?, flatten(b)?),
                Demand::In => Constraint::In(flatten(a)?, flatten(b)?),
                Demand::NotIn => Constraint::NotIn(flatten(a)?, flatten(b)?),
                Demand::Equal => unreachable!("a template has its equations solved"),
            });
        }
        let is_superseded = rows.keeps != Keeps::All && row[rows.keys()] == SUPERSEDED;
        Ok(Lemma { function, solution: Solution { values, constraints }, is_superseded })
    }
}
