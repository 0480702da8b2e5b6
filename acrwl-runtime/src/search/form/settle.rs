//! `settle`: one step after another, none undone.
//!
//! A reaction that a step has made possible mostly involves an element that the step added. So the new elements wait in
//! a queue, and the step's focused variant looks only for reactions of the first of them. The queue is just a guess at
//! where to look: the state is settled when the step itself has no value.

use smallvec::SmallVec;

use super::added::added_elements;
use super::collect::{COLLECT, collected};
use super::verdict::Verdict;
use crate::Error;
use crate::call::entry_of;
use crate::machine::{Block, Machine, Request, Value, items};
use crate::table::Function;

/// What the alternative of a focused attempt returns.
const NO_REACTION: Value = Value::small(0);

/// The machine's roots are the state, any type arguments, the leading arguments and then the queue.
pub(in crate::search) struct Settle {
    form: &'static Function,
    step: &'static Block,
    /// How many roots come before the queue.
    arguments: usize,
    /// The root that is first in the queue.
    front: usize,
    /// The number of elements when the queue was last filled with all of them.
    filled: usize,
    /// How many at the front of the queue are from that filling.
    unchanged: usize,
    /// The pattern that had the last reaction. A new focus is tried there first, since the next is likely to be similar.
    preferred: usize,
    /// The pattern that the focus is tried for, and for how many it has no more reactions.
    pattern: usize,
    misses: usize,
}

impl Settle {
    pub fn start(request: &Request, machine: &mut Machine) -> Self {
        machine.roots.extend(items(request.arguments));
        machine.roots.rotate_right(1);
        let form = request.function;
        let mut settle = Self {
            form,
            step: entry_of(form.search().1),
            arguments: machine.roots.len(),
            front: machine.roots.len(),
            filled: 0,
            unchanged: 0,
            preferred: 0,
            pattern: 0,
            misses: 0,
        };
        settle.fill_queue(machine);
        settle.attempt(machine, true);
        settle
    }

    pub fn state(machine: &Machine) -> Value {
        machine.roots[0]
    }

    fn fill_queue(&mut self, machine: &mut Machine) {
        machine.roots.truncate(self.arguments);
        self.front = self.arguments;
        if self.step.focused.is_some() {
            queue_added(machine, Value::nil(), Self::state(machine));
        }
        self.filled = machine.roots.len() - self.front;
        self.unchanged = self.filled;
        self.turn_to_next_focus();
    }

    fn attempt(&self, machine: &mut Machine, may_focus: bool) {
        let mut arguments: SmallVec<[Value; 8]> = machine.roots[1..self.arguments].into();
        arguments.push(Self::state(machine));
        let mut code = self.step;
        if let (true, Some(focused), Some(&focus)) = (may_focus, self.step.focused, machine.roots.get(self.front)) {
            machine.push_alternative(NO_REACTION);
            arguments.extend([focus, Value::count(self.pattern)]);
            code = focused.code;
        }
        machine.push_frame(&COLLECT, &[]);
        machine.push_frame(code, &arguments);
        machine.reply(Value::NONE);
    }

    pub fn returned(
        &mut self,
        value: Value,
        machine: &mut Machine,
        main: Option<&mut Machine>,
    ) -> Result<Verdict, Error> {
        if value == NO_REACTION {
            // A scout gets here if the focused attempt does not end, and then looks for any reaction at all.
            if main.is_none() {
                self.miss();
            }
            self.attempt(machine, main.is_none());
            return Ok(if main.is_none() { Verdict::Restart } else { Verdict::Continue });
        }
        let state = collected(machine, value, self.form)?;
        let (state, main) = match main {
            Some(main) => (main.import(state, machine)?, main),
            None => (state, machine),
        };
        main.abandon();
        self.advance(main, state);
        Ok(Verdict::Restart)
    }

    /// All the elements of the first filling get their turn, so one pattern of each rule will find all their reactions.
    fn patterns(&self) -> usize {
        self.step.focused.map_or(1, |focused| if self.unchanged > 0 { focused.rules } else { focused.patterns })
    }

    fn turn_to_next_focus(&mut self) {
        (self.pattern, self.misses) = (self.preferred % self.patterns(), 0);
    }

    fn miss(&mut self) {
        (self.pattern, self.misses) = ((self.pattern + 1) % self.patterns(), self.misses + 1);
        if self.misses == self.patterns() {
            self.front += 1;
            self.unchanged = self.unchanged.saturating_sub(1);
            self.turn_to_next_focus();
        }
    }

    /// The focus stays, since it may have more reactions.
    fn advance(&mut self, machine: &mut Machine, state: Value) {
        let before = std::mem::replace(&mut machine.roots[0], state);
        self.preferred = self.pattern;
        if self.step.focused.is_some() {
            queue_added(machine, before, state);
            let waiting = machine.roots.len() - self.front;
            if waiting > 4 * self.filled + 64 {
                self.fill_queue(machine);
            } else if self.front - self.arguments > waiting {
                machine.roots.drain(self.arguments..self.front);
                self.front = self.arguments;
            }
        }
        self.attempt(machine, true);
    }
}

fn queue_added(machine: &mut Machine, before: Value, after: Value) {
    let mut roots = std::mem::take(&mut machine.roots);
    added_elements(machine, before, after, &mut roots);
    machine.roots = roots;
}
