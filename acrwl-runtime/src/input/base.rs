//! One version of an input's facts. It never changes while a query holds it, except that it gains indexes.

use std::ops::Range;
use std::sync::{Arc, Mutex, PoisonError};

use once_cell::sync::OnceCell;

use super::chunk::{Chunk, Layout};
use super::groups::Groups;
use super::index::Index;
use super::shape::Shape;
use crate::Error;
use crate::limits::Limits;
use crate::machine::{Frozen, Machine, Value};

/// A call of any further shape uses the index that knows most of it.
pub(super) const MOST_INDEXES: usize = 32;

/// Hashing so many nodes counts as a step.
pub(super) const NODES_PER_STEP: usize = 4;

#[derive(Clone)]
pub(crate) struct FactBase {
    pub(super) layout: Layout,
    /// Filled from the start, and each for good. The first knows nothing.
    indexes: [OnceCell<Box<Index>>; MOST_INDEXES],
    /// For facts that change, the shapes that calls have had in any version. The index that a query builds may come too
    /// late for the next version to inherit it, or may not be finished within that query's timeout.
    wanted: Option<Arc<Mutex<Vec<Shape>>>>,
    /// For facts that do not change, what their cells point into.
    _heap: Option<Arc<Frozen>>,
}

impl FactBase {
    fn new(layout: Layout, all: Index, wanted: Option<Arc<Mutex<Vec<Shape>>>>) -> Self {
        let mut indexes = [const { OnceCell::new() }; MOST_INDEXES];
        indexes[0] = OnceCell::with_value(Box::new(all));
        Self { layout, indexes, wanted, _heap: None }
    }

    /// Facts that never change, in the order of the chunk.
    pub fn listed(chunk: Chunk) -> Result<Self, Error> {
        let Chunk { layout, cells, heap } = chunk;
        Ok(Self { _heap: heap, ..Self::new(layout, Index::listed(layout, cells)?, None) })
    }

    /// Facts that may [change](Self::change). They take the place of any `earlier` ones.
    pub fn sorted(layout: Layout, chunks: &[Arc<Chunk>], earlier: Option<&Self>) -> Result<Self, Error> {
        let wanted = earlier.and_then(|earlier| earlier.wanted.clone()).unwrap_or_default();
        Ok(Self::new(layout, Index::sorted(chunks)?, Some(wanted)))
    }

    /// For [sorted](Self::sorted) facts.
    pub fn change(&mut self, removed: &[Arc<Chunk>], added: &[Arc<Chunk>]) {
        for index in self.indexes.iter_mut().map_while(OnceCell::get_mut) {
            removed.iter().for_each(|chunk| index.remove(chunk));
            added.iter().for_each(|chunk| index.insert(chunk));
        }
    }

    /// Builds the indexes that other versions have been asked for.
    pub fn build_wanted(&self) -> Result<(), Error> {
        let Some(wanted) = &self.wanted else { return Ok(()) };
        let wanted = wanted.lock().unwrap_or_else(PoisonError::into_inner);
        let is_missing = |shape: &&Shape| self.built().all(|index| index.shape != **shape);
        let missing: Vec<Shape> = wanted.iter().filter(is_missing).cloned().collect();
        drop(wanted);
        for shape in missing {
            let machine = Machine::acquire(&Limits::default(), false);
            self.index_for(&shape, &machine)?;
            machine.release();
        }
        Ok(())
    }

    #[inline(always)]
    fn built(&self) -> impl Iterator<Item = &Index> {
        self.indexes.iter().map_while(|index| index.get().map(|index| &**index))
    }

    #[inline(always)]
    pub(super) fn index(&self, number: usize) -> &Index {
        self.indexes[number].get().expect("the number of an index is given out once it is built")
    }

    /// The rows for a call that knows these columns and nothing else, if they never change and have been grouped so.
    #[inline(always)]
    pub(super) fn groups_for(&self, columns: u32) -> Option<&Groups> {
        self.built().find(|index| index.shape.is_of_columns(columns))?.groups()
    }

    /// The number of an index, and the positions in it of the rows that may match some resolved arguments.
    pub(super) fn candidates(&self, arguments: &[Value], machine: &Machine) -> Result<(usize, Range<usize>), Error> {
        let number = self.index_for(&Shape::of(arguments), machine)?;
        let index = self.index(number);
        let key = index.shape.key(arguments);
        machine.charge(key.work / NODES_PER_STEP);
        Ok((number, index.find(key.hash)))
    }

    /// The number of the index for a shape, which is the same each time.
    fn index_for(&self, shape: &Shape, machine: &Machine) -> Result<usize, Error> {
        // Waiting for another thread to build it would put this query under that one's limits.
        let mut own: Option<Box<Index>> = None;
        for (number, place) in self.indexes.iter().enumerate() {
            if place.get().is_none() {
                own = place.set(own.map_or_else(|| self.build(shape, machine), Ok)?).err();
            }
            if self.index(number).shape == *shape {
                return Ok(number);
            }
        }
        Ok((0..MOST_INDEXES).max_by_key(|&number| self.index(number).shape.shared_with(shape)).unwrap_or(0))
    }

    #[cold]
    fn build(&self, shape: &Shape, machine: &Machine) -> Result<Box<Index>, Error> {
        if let Some(wanted) = &self.wanted {
            let mut wanted = wanted.lock().unwrap_or_else(PoisonError::into_inner);
            if wanted.len() + 1 < MOST_INDEXES && !wanted.contains(shape) {
                wanted.push(shape.clone());
            }
        }
        self.index(0).for_shape(shape, machine).map(Box::new)
    }
}
