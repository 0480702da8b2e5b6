//! A share of the work for the tables that a depth-first session never gets to.
//!
//! A sweep goes breadth first from the tables that have been waited for, and then back, so that rows get from its far
//! end to its start. It *visits* each table for a short session of that table's own tasks. Every second sweep takes in
//! twice as many tables as the least, every fourth four times as many, and so on. So each table that a caller needs gets
//! endlessly many visits, and the near ones do not wait for the far ones.

use std::collections::BTreeSet;

use foldhash::{HashMap, HashSet};

use super::table::{TableId, Tables};

const LEAST_TABLES: usize = 8;
/// What a visit costs besides its tasks, in steps.
const VISIT_COST: i64 = 64;
/// Other sessions take so many steps for each of the sweeps'.
const LEAD: u64 = 8;

#[derive(Default)]
pub(super) struct Sweeps {
    /// The tables that were waited for and are not in a sweep yet.
    wanted: BTreeSet<TableId>,
    /// Those that the last sweep began with. The next one does too, unless their callers have had a chance to ask again.
    roots: Vec<TableId>,
    /// Those of the current sweep that it has yet to come back to.
    order: Vec<TableId>,
    seen: HashSet<TableId>,
    /// How many of them have had their first visit, and how many have had their sources added.
    visited: usize,
    expanded: usize,
    count: u64,
    /// The visits that a table must go without, since one took as long as those would.
    debts: HashMap<TableId, u64>,
    credit: i64,
}

impl Sweeps {
    pub fn bytes(&self) -> usize {
        4 * size_of::<TableId>() * (self.wanted.len() + self.seen.len() + 2 * self.debts.len())
    }

    /// Says that a table is needed and incomplete, after so many steps on it.
    pub fn want(&mut self, id: TableId, steps: u64) {
        self.wanted.insert(id);
        if steps > 0 {
            self.credit += (steps / LEAD) as i64;
            self.roots.clear();
        }
    }

    /// Counts a visit that was meant to take `budget` steps.
    pub fn pay(&mut self, id: TableId, steps: u64, budget: u64) {
        self.credit -= steps as i64;
        if steps > 4 * budget {
            self.debts.insert(id, steps / budget);
        }
    }

    /// The table to visit now, if the sweeps have any credit.
    pub fn next(&mut self, tables: &mut Tables) -> Option<TableId> {
        while self.credit > 0 {
            self.credit -= 1;
            let id = self.step(tables)?;
            if let Some(debt) = self.debts.remove(&id) {
                self.debts.extend((debt > 1).then_some((id, debt - 1)));
            } else if !tables.is_complete(id) {
                self.credit -= VISIT_COST;
                return Some(id);
            }
        }
        None
    }

    fn step(&mut self, tables: &mut Tables) -> Option<TableId> {
        if self.order.is_empty() {
            self.count += 1;
            self.credit -= self.seen.len() as i64;
            (self.seen, self.visited, self.expanded) = (HashSet::default(), 0, 0);
            self.wanted.extend(&self.roots);
            let most = self.most_tables() / 2;
            let wanted = std::iter::from_fn(|| self.wanted.pop_first());
            self.order.extend(wanted.filter(|&id| !tables.is_complete(id)).take(most));
            self.seen.extend(&self.order);
            self.roots.clone_from(&self.order);
        }
        if self.expanded < self.visited {
            self.expand(tables, self.order[self.expanded]);
            self.expanded += 1;
        }
        let Some(&id) = self.order.get(self.visited) else {
            return self.order.pop().or_else(|| {
                self.credit = 0;
                None
            });
        };
        self.visited += 1;
        Some(id)
    }

    fn most_tables(&self) -> usize {
        LEAST_TABLES.saturating_mul(1 << self.count.trailing_zeros().min(usize::BITS - 1))
    }

    fn expand(&mut self, tables: &Tables, id: TableId) {
        for consumer in tables[id].open.iter().flat_map(|open| &open.consumers) {
            if self.order.len() == self.most_tables() {
                break;
            }
            self.credit -= 1;
            if !tables.is_complete(consumer.source) && self.seen.insert(consumer.source) {
                self.order.push(consumer.source);
            }
        }
    }
}
