//! The branches that are still open, and a fair order for them.
//!
//! A symmetric equation can be applied for ever, so most of the search tree is needless mutation, and breadth-first
//! search would drown in it. Branches are queued by the price of the mutations on their way. Each queue is served
//! breadth first, and the cheapest get most of the time, but none gets all of it, since a cheap branch may loop.

use std::collections::BTreeMap;

pub struct Frontier<Branch> {
    queues: BTreeMap<usize, Queue<Branch>>,
    /// When the queue served last was due.
    now: u64,
    arrivals: u64,
}

struct Queue<Branch> {
    /// By depth, and then by arrival.
    branches: BTreeMap<(u64, u64), Branch>,
    due: u64,
}

/// How long the queue with `rank` cheaper ones before it waits for each step that it is given.
fn wait(rank: usize) -> u64 {
    (rank as u64 + 1).saturating_pow(2)
}

impl<Branch> Frontier<Branch> {
    /// What a branch takes in its queue. A B-tree that is filled in order leaves its nodes half empty.
    pub const ENTRY_BYTES: usize = 2 * size_of::<((u64, u64), Branch)>();

    pub const fn new() -> Self {
        Self { queues: BTreeMap::new(), now: 0, arrivals: 0 }
    }

    pub fn push(&mut self, price: usize, depth: u64, branch: Branch) {
        let due = self.now.saturating_add(wait(self.queues.range(..price).count()));
        let queue = self.queues.entry(price).or_insert(Queue { branches: BTreeMap::new(), due });
        queue.branches.insert((depth, self.arrivals), branch);
        self.arrivals += 1;
    }

    /// The next branch, with its price.
    pub fn pop(&mut self) -> Option<(usize, Branch)> {
        self.queues.retain(|_, queue| !queue.branches.is_empty());
        let (price, queue) = self.queues.iter_mut().min_by_key(|(_, queue)| queue.due)?;
        self.now = queue.due;
        Some((*price, queue.branches.pop_first()?.1))
    }

    /// Records that the branch just popped took `steps` steps.
    pub fn charge(&mut self, price: usize, steps: u64) {
        let rank = self.queues.range(..price).count();
        if let Some(queue) = self.queues.get_mut(&price) {
            queue.due = queue.due.saturating_add(steps.saturating_mul(wait(rank)));
        }
    }
}
