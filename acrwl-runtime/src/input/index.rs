//! All the facts of an input in an order that keeps those with one key together. A *position* is a place in that order.
//!
//! The index for the shape that knows nothing has one key, and its order is that of the facts. In any other, the rows
//! of a key keep that order.

use std::cmp::Ordering;
use std::convert::Infallible;
use std::ops::Range;
use std::sync::Arc;

use super::chunk::{Chunk, Layout};
use super::groups::Groups;
use super::shape::{Key, Shape};
use crate::ground::compare_uncounted;
use crate::machine::{Machine, Value};
use crate::tree::Tree;
use crate::{Error, allocation, sorting};

/// The most that building a sorted index takes for a row.
const BYTES_PER_ROW: usize = 64;

#[derive(Clone)]
pub(super) struct Index {
    pub shape: Shape,
    rows: Rows,
}

#[derive(Clone)]
enum Rows {
    /// Facts that never change, in the order in which they were given.
    Listed(Groups),
    /// Facts that change, in the order of their values. So that order does not depend on how they came about.
    Sorted(Tree<Entry>),
}

#[derive(Clone)]
struct Entry {
    hash: u64,
    chunk: Arc<Chunk>,
    number: usize,
}

impl Entry {
    #[inline(always)]
    fn row(&self) -> &[Value] {
        self.chunk.row(self.number)
    }

    fn order(&self, hash: u64, row: &[Value]) -> Ordering {
        self.hash.cmp(&hash).then_with(|| compare_rows(self.row(), row))
    }
}

fn compare_rows(a: &[Value], b: &[Value]) -> Ordering {
    a.iter().zip(b).map(|(&a, &b)| compare_uncounted(a, b)).find(|order| order.is_ne()).unwrap_or(Ordering::Equal)
}

impl Index {
    /// Rows that never change, as they stand.
    pub fn listed(layout: Layout, cells: Vec<Value>) -> Result<Self, Error> {
        Ok(Self { shape: Shape::default(), rows: Rows::Listed(Groups::of_one(layout, cells, Key::default().hash)?) })
    }

    /// The rows of some chunks, as facts that may change.
    pub fn sorted(chunks: &[Arc<Chunk>]) -> Result<Self, Error> {
        let len = chunks.iter().map(|chunk| chunk.len()).sum();
        allocation::probe(len * BYTES_PER_ROW)?;
        let mut rows = Vec::with_capacity(len);
        rows.extend(chunks.iter().flat_map(|chunk| (0..chunk.len()).map(move |number| (chunk, number))));
        let Ok(()) = sorting::sort_by(&mut rows, |a, b| Ok::<_, Infallible>(compare_rows(a.0.row(a.1), b.0.row(b.1))));
        let entry = |(chunk, number)| Entry { hash: Key::default().hash, chunk: Arc::clone(chunk), number };
        Ok(Self { shape: Shape::default(), rows: Rows::Sorted(Tree::of(rows.into_iter().map(entry))) })
    }

    /// The same facts for another shape. This is the index that knows nothing.
    ///
    /// Other queries may find it built. So that each takes the same steps, building it takes none.
    pub fn for_shape(&self, shape: &Shape, machine: &Machine) -> Result<Self, Error> {
        let hash = |row: &[Value]| {
            let key = shape.key(row);
            machine.watch_clock(1 + key.work);
            machine.check_not_cut_short().map(|()| key.hash)
        };
        let rows = match &self.rows {
            Rows::Listed(all) => Rows::Listed(all.regrouped(hash, machine)?),
            Rows::Sorted(all) => {
                allocation::probe(all.len() * BYTES_PER_ROW)?;
                let keyed = all.iter().map(|entry| Ok((hash(entry.row())?, entry)));
                let mut keyed = keyed.collect::<Result<Vec<_>, Error>>()?;
                machine.sort_by(&mut keyed, |a, b| a.0.cmp(&b.0))?;
                Rows::Sorted(Tree::of(keyed.into_iter().map(|(hash, entry)| Entry { hash, ..entry.clone() })))
            }
        };
        Ok(Self { shape: shape.clone(), rows })
    }

    pub fn len(&self) -> usize {
        match &self.rows {
            Rows::Listed(groups) => groups.len(),
            Rows::Sorted(entries) => entries.len(),
        }
    }

    #[inline(always)]
    pub fn groups(&self) -> Option<&Groups> {
        if let Rows::Listed(groups) = &self.rows { Some(groups) } else { None }
    }

    /// The positions of the rows with a key.
    pub fn find(&self, hash: u64) -> Range<usize> {
        match &self.rows {
            Rows::Listed(groups) => groups.find(hash),
            Rows::Sorted(entries) => entries.equal_range(|entry| entry.hash, hash),
        }
    }

    pub fn row(&self, position: usize) -> &[Value] {
        match &self.rows {
            Rows::Listed(groups) => groups.row(position),
            Rows::Sorted(entries) => entries.get(position).expect("positions come from this index").row(),
        }
    }

    /// Where the index that knows nothing has the row that this has at a position.
    pub fn position_in(&self, all: &Self, position: usize) -> usize {
        match (&self.rows, &all.rows) {
            (Rows::Listed(groups), _) => groups.number(position),
            (_, Rows::Sorted(all)) => {
                let row = self.row(position);
                all.partition_point(|entry| compare_rows(entry.row(), row).is_lt())
            }
            (Rows::Sorted(_), Rows::Listed(_)) => unreachable!("the indexes of an input are of one kind"),
        }
    }

    /// Adds the rows of a chunk to facts that change.
    pub fn insert(&mut self, chunk: &Arc<Chunk>) {
        let Rows::Sorted(entries) = &mut self.rows else { unreachable!("listed facts do not change") };
        for number in 0..chunk.len() {
            let row = chunk.row(number);
            let hash = self.shape.key(row).hash;
            let position = entries.partition_point(|entry| entry.order(hash, row).is_lt());
            entries.insert(position, Entry { hash, chunk: Arc::clone(chunk), number });
        }
    }

    /// Takes one copy of each row of a chunk from facts that change.
    pub fn remove(&mut self, chunk: &Chunk) {
        let Rows::Sorted(entries) = &mut self.rows else { unreachable!("listed facts do not change") };
        for row in (0..chunk.len()).map(|number| chunk.row(number)) {
            let hash = self.shape.key(row).hash;
            let position = entries.partition_point(|entry| entry.order(hash, row).is_lt());
            // It is there, unless an opaque type's `Ord` or `Hash` is inconsistent.
            if entries.get(position).is_some_and(|entry| entry.order(hash, row).is_eq()) {
                entries.remove(position);
            }
        }
    }
}
