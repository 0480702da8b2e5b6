//! A machine, with the searches that it has started.

use super::form::Reach;
use super::level::Level;
use crate::allocation;
use crate::machine::Machine;

pub(super) struct Worker {
    pub machine: Box<Machine>,
    pub children: Children,
    /// The machine's steps that are on the clock already.
    counted: u64,
}

/// They stand still while they are here, so their bytes are counted once, as they come.
#[derive(Default)]
pub(super) struct Children {
    /// The `reach` and `plan` searches that it may come back to, oldest first.
    streams: Vec<Stream>,
    /// While it is not this worker's turn: the searches that it waits for, outermost first.
    parked: Vec<Box<Level>>,
    parked_bytes: usize,
}

struct Stream {
    /// The number of choice points below its own.
    height: usize,
    level: Box<Level>,
    /// What it and the older ones hold.
    bytes: usize,
}

impl Worker {
    pub fn new(machine: Box<Machine>) -> Self {
        Self { machine, children: Children::default(), counted: 0 }
    }

    /// With the searches that it has started.
    pub fn bytes(&self) -> usize {
        self.machine.bytes() + self.children.stream_bytes() + self.children.parked_bytes
    }

    /// The steps taken since the last call.
    #[inline]
    pub fn take_steps(&mut self) -> u64 {
        let steps = self.machine.steps();
        steps - std::mem::replace(&mut self.counted, steps)
    }
}

impl Children {
    fn stream_bytes(&self) -> usize {
        self.streams.last().map_or(0, |stream| stream.bytes)
    }

    pub fn push_stream(&mut self, height: usize, level: Box<Level>) {
        let bytes = self.stream_bytes() + size_of::<Stream>() + level.bytes();
        allocation::push(&mut self.streams, Stream { height, level, bytes });
    }

    /// The streams with their heights, oldest first. What they hold must not grow.
    #[inline]
    pub fn streams(&mut self) -> impl DoubleEndedIterator<Item = (usize, &mut Reach)> {
        self.streams.iter_mut().filter_map(|stream| Some((stream.height, stream.level.job.stream()?)))
    }

    /// The newest stream with its height, if that is at least `least_height`.
    pub fn pop_stream(&mut self, least_height: usize) -> Option<(usize, Box<Level>)> {
        self.streams.pop_if(|stream| stream.height >= least_height).map(|stream| (stream.height, stream.level))
    }

    pub fn park(&mut self, levels: Vec<Box<Level>>, bytes: usize) {
        self.parked.extend(levels);
        self.parked_bytes += bytes;
    }

    pub fn take_parked(&mut self) -> Vec<Box<Level>> {
        self.parked_bytes = 0;
        std::mem::take(&mut self.parked)
    }

    fn drain(&mut self) -> impl Iterator<Item = Box<Level>> {
        self.streams.drain(..).map(|stream| stream.level).chain(self.parked.drain(..))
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
