//! Keeping answers from coming twice.

use foldhash::HashMap;

use super::fingerprint::fingerprint;
use crate::constraint::solution;
use crate::ground::Store;
use crate::literal::evaluate_now;
use crate::machine::{Machine, Value};
use crate::term::Solution;
use crate::{Error, allocation};

/// The answers seen so far: all of them, or where duplicates are allowed, those that scouts gave out.
#[derive(Default)]
pub(super) struct SeenAnswers {
    ground: Store,
    open: HashMap<Solution, usize>,
    open_bytes: usize,
    /// The answers that a scout gave out and the main machine has yet to reach, which it then passes over once. So each
    /// derivation still counts once.
    ahead: foldhash::HashSet<Seen>,
    /// The [`fingerprint`]s of those that have ever been ahead, which rule out most others without writing them.
    fingerprints: foldhash::HashSet<u64>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Seen {
    Ground(usize),
    Open(usize),
}

impl SeenAnswers {
    /// Whether an answer is to be given out. `values` may move.
    #[inline]
    pub fn admit(
        &mut self,
        machine: &mut Machine,
        values: &mut Value,
        duplicates: bool,
        by_scout: bool,
    ) -> Result<bool, Error> {
        if duplicates && !by_scout {
            let is_new = self.ahead.is_empty() || !self.fingerprints.contains(&fingerprint(*values));
            return Ok(is_new || self.find(machine, values)?.is_none_or(|seen| !self.ahead.remove(&seen)));
        }
        let (seen, is_new) = self.insert(machine, values, by_scout)?;
        if duplicates && is_new {
            allocation::granted(self.ahead.try_reserve(1))?;
            self.ahead.insert(seen);
            allocation::granted(self.fingerprints.try_reserve(1))?;
            self.fingerprints.insert(fingerprint(*values));
        }
        Ok(is_new)
    }

    fn insert(&mut self, machine: &mut Machine, values: &mut Value, by_scout: bool) -> Result<(Seen, bool), Error> {
        let insert = if by_scout { Store::insert } else { Store::insert_in_turn };
        let mut stored = insert(&mut self.ground, machine, *values)?;
        if stored.is_none() {
            *values = evaluate_now(machine, *values)?;
            stored = insert(&mut self.ground, machine, *values)?;
        }
        if let Some((number, is_new)) = stored {
            return Ok((Seen::Ground(number), is_new));
        }
        let answer = solution(machine, *values)?;
        machine.charge_bytes(answer.bytes());
        if let Some(&number) = self.open.get(&answer) {
            return Ok((Seen::Open(number), false));
        }
        if self.open.len() == self.open.capacity() {
            machine.check_room(2 * table_bytes::<(Solution, usize)>(self.open.capacity()))?;
            allocation::granted(self.open.try_reserve(1))?;
        }
        let number = self.open.len();
        self.open_bytes += answer.bytes();
        self.open.insert(answer, number);
        Ok((Seen::Open(number), true))
    }

    fn find(&mut self, machine: &mut Machine, values: &mut Value) -> Result<Option<Seen>, Error> {
        let mut stored = self.ground.find(machine, *values)?;
        if stored.is_none() {
            *values = evaluate_now(machine, *values)?;
            stored = self.ground.find(machine, *values)?;
        }
        Ok(match stored {
            Some(number) => number.map(Seen::Ground),
            None => self.open.get(&solution(machine, *values)?).copied().map(Seen::Open),
        })
    }

    pub fn len(&self) -> usize {
        self.ground.len() + self.open.len()
    }

    pub fn bytes(&self) -> usize {
        let tables = table_bytes::<(Solution, usize)>(self.open.capacity())
            + table_bytes::<Seen>(self.ahead.capacity())
            + table_bytes::<u64>(self.fingerprints.capacity());
        self.ground.bytes() + self.open_bytes + tables
    }
}

/// What a standard hash table with room for so many entries takes.
fn table_bytes<Entry>(capacity: usize) -> usize {
    capacity * 8 / 7 * (size_of::<Entry>() + 1)
}
