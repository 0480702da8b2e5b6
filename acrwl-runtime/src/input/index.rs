//! All the facts of an input in an order that keeps those with one key together. A *position* is a place in that order.
//!
//! The index for the shape that knows nothing has one key, and its order is that of the facts. In any other, the rows
//! of a key keep that order.

use std::cmp::Ordering;
use std::convert::Infallible;
use std::ops::Range;
use std::sync::Arc;

use foldhash::fast::FixedState;

use super::chunk::Chunk;
use super::shape::{Key, Shape};
use crate::ground::compare_uncounted;
use crate::machine::{Machine, Value};
use crate::tree::Tree;
use crate::{Error, allocation, sorting};

/// The most that building an index takes for a row.
const BYTES_PER_ROW: usize = 64;

#[derive(Clone)]
pub(super) struct Index {
    pub shape: Shape,
    rows: Rows,
}

#[derive(Clone)]
enum Rows {
    /// Facts that never change, in the order in which they were given.
    Listed {
        chunk: Arc<Chunk>,
        /// By position, a row of the chunk.
        numbers: Vec<u32>,
        positions: std::collections::HashMap<u64, Range<u32>, FixedState>,
    },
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

fn collected<T>(items: impl Iterator<Item = T>, len: usize) -> Result<Vec<T>, Error> {
    let mut list = Vec::new();
    allocation::granted(list.try_reserve_exact(len))?;
    list.extend(items);
    Ok(list)
}

impl Index {
    /// The rows of a chunk as they stand.
    pub fn listed(chunk: Chunk) -> Result<Self, Error> {
        let all = 0..u32::try_from(chunk.len()).map_err(|_| Error::MemoryLimit)?;
        let numbers = collected(all.clone(), all.len())?;
        let positions = [(Key::default().hash, all)].into_iter().collect();
        Ok(Self { shape: Shape::default(), rows: Rows::Listed { chunk: Arc::new(chunk), numbers, positions } })
    }

    /// The rows of some chunks, as facts that may change.
    pub fn sorted(chunks: &[Arc<Chunk>]) -> Result<Self, Error> {
        let len = chunks.iter().map(|chunk| chunk.len()).sum();
        allocation::probe(len * BYTES_PER_ROW)?;
        let rows = chunks.iter().flat_map(|chunk| (0..chunk.len()).map(move |number| (chunk, number)));
        let mut rows = collected(rows, len)?;
        let Ok(()) = sorting::sort_by(&mut rows, |a, b| Ok::<_, Infallible>(compare_rows(a.0.row(a.1), b.0.row(b.1))));
        let entry = |(chunk, number)| Entry { hash: Key::default().hash, chunk: Arc::clone(chunk), number };
        Ok(Self { shape: Shape::default(), rows: Rows::Sorted(Tree::of(rows.into_iter().map(entry))) })
    }

    /// The same facts for another shape. This is the index that knows nothing.
    ///
    /// Other queries may find it built. So that each takes the same steps, building it takes none.
    pub fn for_shape(&self, shape: &Shape, machine: &Machine) -> Result<Self, Error> {
        let bytes = self.len() * BYTES_PER_ROW;
        allocation::probe(bytes)?;
        let hash = |row: &[Value]| {
            let key = shape.key(row);
            machine.watch_clock(1 + key.work);
            machine.check_not_cut_short().map(|()| key.hash)
        };
        let rows = match &self.rows {
            Rows::Listed { chunk, .. } => {
                machine.check_room(bytes)?;
                let hashes = (0..chunk.len()).map(|number| hash(chunk.row(number))).collect::<Result<Vec<_>, _>>()?;
                group(chunk, &hashes, machine)?
            }
            Rows::Sorted(all) => {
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
            Rows::Listed { numbers, .. } => numbers.len(),
            Rows::Sorted(entries) => entries.len(),
        }
    }

    /// The positions of the rows with a key.
    #[inline(always)]
    pub fn find(&self, hash: u64) -> Range<usize> {
        #[inline(never)]
        fn in_tree(entries: &Tree<Entry>, hash: u64) -> Range<usize> {
            entries.partition_point(|entry| entry.hash < hash)..entries.partition_point(|entry| entry.hash <= hash)
        }
        match &self.rows {
            Rows::Listed { positions, .. } => {
                positions.get(&hash).map_or(0..0, |it| it.start as usize..it.end as usize)
            }
            Rows::Sorted(entries) => in_tree(entries, hash),
        }
    }

    #[inline(always)]
    pub fn row(&self, position: usize) -> &[Value] {
        #[inline(never)]
        fn in_tree(entries: &Tree<Entry>, position: usize) -> &[Value] {
            entries.get(position).expect("positions come from this index").row()
        }
        match &self.rows {
            Rows::Listed { chunk, numbers, .. } => chunk.row(numbers[position] as usize),
            Rows::Sorted(entries) => in_tree(entries, position),
        }
    }

    /// Where the index that knows nothing has the row that this has at a position.
    pub fn position_in(&self, all: &Self, position: usize) -> usize {
        match (&self.rows, &all.rows) {
            (Rows::Listed { numbers, .. }, _) => numbers[position] as usize,
            (_, Rows::Sorted(all)) => {
                let row = self.row(position);
                all.partition_point(|entry| compare_rows(entry.row(), row).is_lt())
            }
            (Rows::Sorted(_), Rows::Listed { .. }) => unreachable!("the indexes of an input are of one kind"),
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

/// A counting sort of a chunk's rows by their hashes.
fn group(chunk: &Arc<Chunk>, hashes: &[u64], machine: &Machine) -> Result<Rows, Error> {
    let watch = || {
        machine.watch_clock(1);
        machine.check_not_cut_short()
    };
    let mut positions: std::collections::HashMap<u64, Range<u32>, FixedState> = Default::default();
    for &hash in hashes {
        watch()?;
        allocation::granted(positions.try_reserve(1))?;
        positions.entry(hash).or_default().end += 1;
    }
    let mut end: u32 = 0;
    for range in positions.values_mut() {
        (*range, end) = (end..end, end + range.end);
    }
    let mut numbers = vec![0; hashes.len()];
    for (number, hash) in (0..).zip(hashes) {
        watch()?;
        let range = positions.get_mut(hash).expect("it has been counted");
        numbers[range.end as usize] = number;
        range.end += 1;
    }
    Ok(Rows::Listed { chunk: Arc::clone(chunk), numbers, positions })
}
