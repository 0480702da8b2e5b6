//! Ground values that last as long as their query, and how long those elsewhere keep their addresses.

use std::cell::Cell;
use std::ops::Range;
use std::sync::atomic::{AtomicU64, Ordering};

use super::Machine;
use super::boxed::Annex;
use super::heap::Heap;
use super::layout::{GROUND, LEAF_CAPACITY};
use super::value::Value;
use crate::table::Constructor;

/// A heap that is never collected. Its nodes are foreign to every machine.
#[derive(Default)]
pub(crate) struct Lasting {
    pub heap: Heap,
    #[expect(clippy::vec_box, reason = "ropes point to them")]
    annexes: Vec<Box<Annex>>,
}

impl Lasting {
    pub fn has(&self, value: Value) -> bool {
        self.heap.has(value)
    }

    pub fn bytes(&self) -> usize {
        self.heap.bytes()
    }

    /// A constructor on one or more ground fields, in canonical form.
    pub fn node(&mut self, constructor: &'static Constructor, fields: &[Value]) -> Value {
        self.heap.node(GROUND, [Value::header(constructor)], fields)
    }

    /// Lets a new rope of this heap have indexes, as a frozen one does.
    pub fn add_annex(&mut self, rope: Value) {
        assert!(self.has(rope) && rope.rope_len() > LEAF_CAPACITY);
        self.annexes.push(Box::default());
        // SAFETY: the annex is boxed and is freed with the heap. A foreign node is never copied.
        unsafe { rope.set_annex(&self.annexes[self.annexes.len() - 1]) };
    }
}

/// Names a period in which some nodes stay where they are. Within one lease, an address always means the same value.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Lease(u64);

impl Lease {
    /// Until the query ends.
    const LASTING: Self = Self(0);

    pub fn new() -> Self {
        static NEXT: AtomicU64 = AtomicU64::new(1);
        Self(NEXT.fetch_add(1, Ordering::Relaxed))
    }
}

/// What a machine knows about the leases of the nodes that it can reach.
#[derive(Default)]
pub(super) struct Tenure {
    /// That of its old space, once it has been asked for. A major collection ends it. No foreign node moves before that.
    pub own: Cell<Option<Lease>>,
    /// Whether the foreign nodes that are not the lender's last until the query ends.
    is_rest_lasting: bool,
    lender: Option<Box<Lender>>,
}

/// The spaces of the machine that waits for this one.
struct Lender {
    old: Range<usize>,
    lease: Lease,
    young: [Range<usize>; 2],
}

impl Machine {
    /// Says that it will reach no node of another machine.
    pub(crate) fn borrow_nothing(&mut self) {
        self.tenure.is_rest_lasting = true;
    }

    /// Says that it reads the foreign nodes of `parent`, and if that `stands_still` its own ones too.
    pub(crate) fn borrow_from(&mut self, parent: &Self, stands_still: bool) {
        let (Heap { old, nursery, survivors, overflow, .. }, tenure) = (&parent.heap, &parent.tenure);
        self.tenure.is_rest_lasting = tenure.is_rest_lasting && tenure.lender.is_none() && overflow.is_empty();
        self.tenure.lender = stands_still.then(|| {
            Box::new(Lender {
                old: old.range(),
                lease: parent.own_lease(),
                young: [nursery.range(), survivors.range()],
            })
        });
    }

    fn own_lease(&self) -> Lease {
        let lease = self.tenure.own.get().unwrap_or_else(Lease::new);
        self.tenure.own.set(Some(lease));
        lease
    }

    /// The lease of a node, unless it is young.
    pub(crate) fn lease_of(&self, node: Value) -> Option<Lease> {
        let address = node.address();
        if self.heap.has(node) {
            return self.heap.old.range().contains(&address).then(|| self.own_lease());
        }
        Some(match &self.tenure.lender {
            Some(lender) if lender.old.contains(&address) => lender.lease,
            Some(lender) if lender.young.iter().any(|range| range.contains(&address)) => self.own_lease(),
            _ if self.tenure.is_rest_lasting => Lease::LASTING,
            _ => self.own_lease(),
        })
    }

    /// Has the machine collect soon, if `words` of work on young nodes have cost as much as that would. Says whether so.
    pub(crate) fn age_if_worth(&mut self, words: usize) -> bool {
        let is_worth_it = words > self.heap.nursery.size();
        if is_worth_it {
            self.heap.reserve_in_overflow(0);
        }
        is_worth_it
    }
}
