//! A whole search as a speculation: it has choice points and frames of its own on top of the machine's, but little fuel.

use super::Machine;
use super::block::Block;
use super::collector::STRESS;
use super::control::Event;
use super::value::Value;

const FIRST_FUEL: u64 = 64;
/// Less than a turn of a fair search, so that a brief search finds what one with scouts would.
const MOST_FUEL: u64 = if STRESS { 128 } else { 2048 };
const STEPS_PER_WASTED_STEP: u64 = 8;
/// What setting up and undoing a search costs, in steps.
const OVERHEAD: u64 = 16;

impl Machine {
    /// A search of its own, in this machine: `entry` runs on ground `arguments`, and its values go to `then`. Gives
    /// the first value of that if it is ground and comes soon, and [`Value::FAIL`] if there is none. Otherwise the
    /// machine is as before and this is [`Value::NONE`].
    pub(crate) fn search_briefly(&mut self, entry: &'static Block, arguments: &[Value], then: &'static Block) -> Value {
        /// What the search returns when it has no other alternative left.
        const EXHAUSTED: Value = Value::ANY;
        let start = self.steps();
        let (wasted, fuel) = (self.brief_searches.wasted(), self.brief_searches.fuel(FIRST_FUEL));
        // Searches may nest deeply, each in a new machine, so little is free.
        if wasted + fuel > FIRST_FUEL + self.steps_with_searches() / STEPS_PER_WASTED_STEP {
            return Value::NONE;
        }
        let (continuation, choices) = (std::mem::replace(&mut self.continuation, Value::NONE), self.choices.len());
        let (effects, long_choices) = (self.lookahead.effects, std::mem::take(&mut self.salvage.long_choices));
        let (mark, value) = self.run_bounded(fuel, |machine| {
            machine.push_alternative(EXHAUSTED);
            machine.push_frame(then, &[]);
            machine.push_frame(entry, arguments);
            if let Some(Event::Returned(value)) = machine.run_frames() { value } else { Value::SUSPEND }
        });
        self.choices.truncate(choices);
        self.salvage.long_choices = long_choices;
        (self.continuation, self.returned, self.lookahead.effects) = (continuation, Value::NONE, effects);
        if value.is_ground() && !value.is_immediate() {
            // It has changed no node but its own, and those are out of reach from a ground value.
            self.trail.truncate(mark.trail);
            self.boundary = mark.boundary;
            return value;
        }
        self.undo(mark);
        match value {
            EXHAUSTED => Value::FAIL,
            _ if value.is_ground() => value,
            _ => {
                let (spent, most) = (self.steps() - start, MOST_FUEL.min(self.most_speculation_fuel()));
                self.brief_searches.lose(spent, OVERHEAD, fuel, most);
                Value::NONE
            }
        }
    }
}
