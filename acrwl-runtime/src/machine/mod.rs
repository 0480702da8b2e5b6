//! The abstract machine that compiled rules run on: a heap of shared thunks and unknowns, a trail, choice points and a
//! continuation. It knows nothing of equations or strategies. All of the crate's `unsafe` code is in here.
//!
//! | to learn | read |
//! |---|---|
//! | the tags of words, the layouts of nodes and the bits of headers | `layout` |
//! | what memory safety rests on, and how it is checked | `raw`, `audit` |
//! | how to write code that runs on the machine | `block` |
//! | how that code suspends, chooses and backtracks | `control`, `choice`, `trail` |
//! | how it does without choice points, and keeps the rules' order | `lookahead`, `doubts`, `passes` |
//! | which work survives backtracking, and why that is right | `salvage`, `independence` |
//! | what tables keep outside any machine | `snapshot`, `lasting` |
//! | when the collector runs, and why it is right | `collector`, `evacuation`, `mover` |
//!
//! The files that work on a whole machine each add an `impl` block to [`Machine`], which is declared here.

mod apart;
#[cfg(feature = "collect-always")]
mod audit;
mod block;
mod boxed;
mod brief_search;
mod choice;
mod clock;
mod collector;
mod construct;
mod control;
mod copier;
mod doubts;
mod evacuation;
mod fetches;
mod force;
mod foreign;
mod heap;
mod hook;
mod independence;
mod lasting;
mod latch;
mod layout;
mod lookahead;
mod memory;
mod mover;
mod pages;
mod passes;
mod ration;
mod raw;
mod salvage;
mod shape;
mod snapshot;
mod source;
mod speculation;
mod statics;
mod stream;
mod trail;
mod transfer;
mod unknown;
mod value;

use std::any::Any;
use std::cell::{Cell, RefCell};

pub use block::{Block, Closure, Promise};
pub(crate) use block::{ENTER, RETURN, alternative, attempt, block, step};
pub(crate) use boxed::Atom;
pub use choice::Mark;
pub(crate) use collector::STRESS;
pub(crate) use construct::items;
pub(crate) use control::{Awaited, Event, Request, Wanted};
pub(crate) use force::FORCE;
pub(crate) use heap::Heap;
pub(crate) use lasting::{Lasting, Lease};
pub(crate) use layout::LEAF_CAPACITY;
pub(crate) use pages::{discard, zeroed};
pub use passes::{Purpose, in_order};
pub(crate) use raw::prefetch;
pub(crate) use snapshot::{Extent, Snapshot};
pub(crate) use speculation::Trial;
pub use stream::{Cells, consume_ahead, force_for_stream, run_ahead};
pub use transfer::{Frozen, Input};
pub use value::Value;
pub(crate) use value::width;

use crate::limits::Limits;
use crate::{allocation, stack};
use choice::ChoicePoint;
use clock::Clock;
use collector::{FIRST_NURSERY_WORDS, Generations};
use control::Capture;
use evacuation::CleanPrefix;
use heap::Space;
use lasting::Tenure;
use lookahead::Lookahead;
use ration::Ration;
use salvage::Salvage;
use speculation::Speculation;
use statics::{Inputs, Watch};
use trail::Entry;

/// The state of one depth-first search.
pub struct Machine {
    pub(crate) heap: Heap,
    /// The steps left before native code must return to the loop. Work that only reads the machine counts them too.
    fuel: Cell<i64>,
    /// The steps taken plus the fuel left.
    granted: u64,
    /// The nursery from here on is newer than the newest mark or choice point.
    boundary: usize,
    trail: Vec<Entry>,
    choices: Vec<ChoicePoint>,
    /// The fewest choice points that there have been since [`Self::take_untouched_choices`].
    untouched_choices: usize,
    /// All ones to have [`Self::run`] return at every choice and failure, else zero.
    stop_at_choices: usize,
    /// The next frame to run, linked to those after it.
    continuation: Value,
    /// What the continuation gets, while the machine is not running it.
    returned: Value,
    capture: Capture,
    interruption: Option<Event>,
    /// How far down the native stack compiled code may go.
    stack_floor: usize,
    /// How much of the caller's stack it may use, where the engine has none of its own.
    borrowed_stack: usize,
    last_stack_pause: u64,
    clock: Clock,
    generations: Generations,
    clean: CleanPrefix,
    speculation: Speculation,
    brief_searches: Ration,
    lookahead: Lookahead,
    salvage: Salvage,
    tenure: Tenure,
    /// The rest of a collection, handed to the code that matches it along with the element picked. It is no root.
    pub rest: Value,
    /// Whether answers must come in written order, as in a depth-first search.
    pub keeps_order: bool,
    /// Whether to report each rule tried.
    pub tracing: bool,
    /// Whether the next rule is one that has been reported, and is only being resumed.
    pub(crate) is_rule_reported: bool,
    /// The arguments so far of the rule that is being reported. They are no roots.
    pub(crate) traced_arguments: Vec<Value>,
    /// What listens to those reports, beside the log.
    pub(crate) watch: Option<Watch>,
    /// See [`Self::watch_first_frame`].
    pub(crate) has_passed_first_frame: bool,
    /// Values that the machine's owner needs after a collection.
    pub(crate) roots: Vec<Value>,
    /// An unknown that is never bound. Its watchers are the constraints that may have no solution together.
    pub(crate) suspects: Value,
    pub(crate) limits: Limits,
    /// The facts that its query has been given. Its values may point into them.
    pub(crate) inputs: Inputs,
    /// Its query's tables, while it runs and if there are any.
    pub(crate) tables: Option<Box<dyn Any + Send>>,
    /// Whether it runs the tasks of tables. Its continuation may then go on in another machine.
    pub(crate) runs_task: bool,
    /// The bytes that its query holds outside this machine, as of the start of this stretch of steps.
    pub(crate) held_elsewhere: usize,
}

thread_local! {
    /// Machines to use again, so that a small search allocates nothing.
    #[expect(clippy::vec_box, reason = "they are handed out boxed")]
    static IDLE: RefCell<Vec<Box<Machine>>> = const { RefCell::new(Vec::new()) };
}

const MOST_IDLE: usize = 8;
const IDLE_STACK_ENTRIES: usize = 1 << 10;

impl Machine {
    /// A machine with nothing to run.
    pub(crate) fn acquire(limits: &Limits, tracing: bool) -> Box<Self> {
        let idle = IDLE.try_with(|idle| idle.borrow_mut().pop()).ok().flatten();
        let mut machine = idle.unwrap_or_else(|| {
            let nursery = Space::try_new(FIRST_NURSERY_WORDS).unwrap_or_else(|| allocation::give_up());
            Box::new(Self::new(nursery, Vec::new(), Vec::new(), Vec::new()))
        });
        machine.limits.clone_from(limits);
        machine.tracing = tracing;
        machine.suspects = machine.unknown();
        machine
    }

    /// Another machine for the same query, with nothing to run.
    pub(crate) fn acquire_another(&self) -> Box<Self> {
        let mut machine = Self::acquire(&self.limits, self.tracing);
        machine.inputs.clone_from(&self.inputs);
        machine.watch.clone_from(&self.watch);
        machine
    }

    /// Ends a machine's use, keeping its memory for the next one.
    pub(crate) fn release(mut self: Box<Self>) {
        fn emptied<T>(stack: &mut Vec<T>) -> Vec<T> {
            stack.clear();
            stack.shrink_to(IDLE_STACK_ENTRIES);
            std::mem::take(stack)
        }
        if let Some(nursery) = std::mem::take(&mut self.heap.nursery).recycled(FIRST_NURSERY_WORDS) {
            *self = Self::new(nursery, emptied(&mut self.trail), emptied(&mut self.choices), emptied(&mut self.roots));
            // This fails only while the thread ends, and then the machine is simply dropped.
            let _ = IDLE.try_with(|idle| {
                let mut idle = idle.borrow_mut();
                if idle.len() < MOST_IDLE {
                    idle.push(self);
                }
            });
        }
    }

    fn new(nursery: Space, trail: Vec<Entry>, choices: Vec<ChoicePoint>, roots: Vec<Value>) -> Self {
        Self {
            boundary: nursery.start,
            heap: Heap { nursery, ..Heap::default() },
            fuel: Cell::new(0),
            granted: 0,
            trail,
            choices,
            untouched_choices: 0,
            stop_at_choices: 0,
            continuation: Value::NONE,
            returned: Value::NONE,
            capture: Capture::EMPTY,
            interruption: None,
            stack_floor: 0,
            borrowed_stack: stack::BORROWED_BYTES,
            last_stack_pause: 0,
            clock: Clock::default(),
            generations: Generations::default(),
            clean: CleanPrefix::default(),
            speculation: Speculation::default(),
            brief_searches: Ration::default(),
            lookahead: Lookahead::default(),
            salvage: Salvage::default(),
            tenure: Tenure::default(),
            rest: Value::NONE,
            keeps_order: false,
            tracing: false,
            is_rule_reported: false,
            traced_arguments: Vec::new(),
            watch: None,
            has_passed_first_frame: false,
            roots,
            suspects: Value::NONE,
            limits: Limits::default(),
            inputs: Inputs::default(),
            tables: None,
            runs_task: false,
            held_elsewhere: 0,
        }
    }

    /// Has [`Self::run`] return at every choice and failure, so that the caller can bound the search.
    pub(crate) fn stop_at_choices(&mut self) {
        self.stop_at_choices = usize::MAX;
    }

    /// Drops what the machine was doing, but keeps its heap and roots.
    pub(crate) fn abandon(&mut self) {
        self.commit();
        self.continuation = Value::NONE;
        self.returned = Value::NONE;
        self.suspects = self.unknown();
    }
}
