//! The cells of a run of facts, and the search for the rows that agree with what is known of the arguments.

use std::ops::Range;

use once_cell::sync::OnceCell;

use super::constant::freeze_value;
use super::index::{Entry, Index};
use crate::Error;
use crate::exchange::instantiate;
use crate::ground::compare_uncounted;
use crate::limits::Limits;
use crate::machine::{Frozen, Machine, Value, items};
use crate::table::Rule;

pub(super) struct Table {
    _heap: Frozen,
    /// Row by row: the arguments, then the result.
    cells: Vec<Value>,
    rows: usize,
    /// One for each argument, built when it is first the known one.
    indexes: Vec<OnceCell<Index>>,
}

/// Rows that may match, in written order: some entries of an index, or else just some rows.
#[derive(Clone)]
pub(super) struct Candidates<'a> {
    /// The column whose cells are known to agree, or a number beyond the arguments.
    pub column: usize,
    entries: Option<&'a [Entry]>,
    pub positions: Range<usize>,
}

impl Table {
    pub fn new(rules: &[Rule], arity: usize) -> Result<Self, Error> {
        let heap = freeze_value(&Limits::default(), |machine| {
            let cells = rules.iter().flat_map(|rule| rule.patterns.iter().chain([&rule.result]));
            Ok(cells.rfold(Value::nil(), |list, cell| {
                let cell = instantiate(machine, cell, &[]);
                machine.cons(cell, list)
            }))
        })?;
        let heap = heap.ok_or(Error::MemoryLimit)?;
        let indexes: Vec<OnceCell<Index>> = (0..arity).map(|_| OnceCell::new()).collect();
        Ok(Self { cells: items(heap.value()).collect(), _heap: heap, rows: rules.len(), indexes })
    }

    /// The arguments of a fact, and its result.
    #[inline(always)]
    pub fn row(&self, row: usize) -> (&[Value], Value) {
        let arity = self.indexes.len();
        let cells = &self.cells[row * (arity + 1)..][..arity + 1];
        (&cells[..arity], cells[arity])
    }

    /// Gives those of the plain arguments that are unknowns their values in a row, and gives its result.
    #[inline(always)]
    pub fn assign(&self, machine: &mut Machine, row: usize, arguments: &[Value]) -> Value {
        self.assign_by::<false>(machine, row, arguments)
    }

    /// As [`Self::assign`], but by [`Machine::reassign`] if it is `AGAIN`.
    #[inline(always)]
    pub fn assign_by<const AGAIN: bool>(&self, machine: &mut Machine, row: usize, arguments: &[Value]) -> Value {
        let cells = &self.cells[row * (arguments.len() + 1)..][..arguments.len() + 1];
        for column in 0..arguments.len() {
            match arguments[column] {
                known if known.is_ground() => {}
                unknown if AGAIN => machine.reassign(unknown, cells[column]),
                unknown => machine.bind_quietly(unknown, cells[column]),
            }
        }
        cells[arguments.len()]
    }

    #[cold]
    fn build_index(&self, column: usize) -> Result<&Index, Error> {
        self.indexes[column].get_or_try_init(|| Index::new((0..self.rows).map(|row| self.row(row).0[column])))
    }

    /// The fewest rows that an index gives for one of the resolved arguments that are ground.
    #[inline(always)]
    pub fn candidates(&self, arguments: &[Value]) -> Result<Candidates<'_>, Error> {
        let mut fewest = Candidates { column: arguments.len(), entries: None, positions: 0..self.rows };
        for (column, &argument) in arguments.iter().enumerate() {
            if argument.is_ground() && fewest.positions.len() > 1 {
                let index = self.built_index(column).map_or_else(|| self.build_index(column), Ok)?;
                let positions = index.find(argument);
                if positions.len() < fewest.positions.len() {
                    fewest = Candidates { column, entries: Some(index.entries()), positions };
                }
            }
        }
        Ok(fewest)
    }

    /// The candidates that had this column and these positions.
    #[inline(always)]
    pub fn resume(&self, column: usize, positions: Range<usize>) -> Candidates<'_> {
        Candidates { column, entries: self.built_index(column).map(Index::entries), positions }
    }

    /// Drops candidates until the first agrees with those of the resolved arguments that are ground, and gives its row.
    #[inline(always)]
    pub fn first_agreeing(&self, candidates: &mut Candidates<'_>, arguments: &[Value]) -> Option<usize> {
        while !candidates.positions.is_empty() {
            let row = candidates.row(candidates.positions.start);
            if self.agrees(row, candidates.column, arguments) {
                return Some(row);
            }
            candidates.positions.start += 1;
        }
        None
    }

    /// Whether a row has those of the resolved arguments that are ground, given that it does in the column `known`.
    #[inline(always)]
    pub fn agrees(&self, row: usize, known: usize, arguments: &[Value]) -> bool {
        for (column, &argument) in arguments.iter().enumerate() {
            let cell = || self.cells[row * (arguments.len() + 1) + column];
            if argument.is_ground() && column != known && !are_equal(cell(), argument) {
                return false;
            }
        }
        true
    }

    /// The index on a column, if it has been built.
    #[inline(always)]
    pub fn built_index(&self, column: usize) -> Option<&Index> {
        self.indexes.get(column)?.get()
    }
}

impl Candidates<'_> {
    #[inline(always)]
    pub fn row(&self, position: usize) -> usize {
        self.entries.map_or(position, |entries| entries[position].1)
    }
}

#[inline(always)]
fn are_equal(cell: Value, argument: Value) -> bool {
    cell == argument || !cell.is_immediate() && !argument.is_immediate() && compare_uncounted(cell, argument).is_eq()
}
