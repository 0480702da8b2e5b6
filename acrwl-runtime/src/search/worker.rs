//! A machine, with the searches that it has started.

use super::level::Level;
use crate::machine::Machine;

pub(super) struct Worker {
    pub machine: Box<Machine>,
    pub children: Children,
    /// The machine's steps that are on the clock already.
    counted: u64,
}

#[derive(Default)]
pub(super) struct Children {
    /// The `reach` and `plan` searches that it may come back to, each with the number of choice points below its own.
    pub streams: Vec<(usize, Box<Level>)>,
    /// While it is not this worker's turn: the searches that it waits for, outermost first.
    pub parked: Vec<Box<Level>>,
}

impl Worker {
    pub fn new(machine: Box<Machine>) -> Self {
        Self { machine, children: Children::default(), counted: 0 }
    }

    /// The steps taken since the last call.
    #[inline]
    pub fn take_steps(&mut self) -> u64 {
        let steps: u64 = self.machine.steps();
        steps - std::mem::replace(&mut self.counted, steps)
    }
}

impl Children {
    pub fn iter(&self) -> impl Iterator<Item = &Level> {
        self.streams.iter().map(|(_, stream)| stream).chain(&self.parked).map(|level| &**level)
    }

    fn drain(&mut self) -> impl Iterator<Item = Box<Level>> {
        self.streams.drain(..).map(|(_, stream)| stream).chain(self.parked.drain(..))
    }
}

impl Drop for Children {
    /// Searches nest to any depth, so they are dropped in a loop.
    fn drop(&mut self) {
        let mut orphans: Vec<Box<Level>> = self.drain().collect();
        while let Some(mut orphan) = orphans.pop() {
            orphan.workers_mut().for_each(|worker| orphans.extend(worker.children.drain()));
        }
    }
}
