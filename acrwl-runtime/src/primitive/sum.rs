//! The numbers that a recursion such as `1 + length(rest)` has yet to add, while it runs as a loop.

use super::arithmetic;
use crate::machine::{Block, Machine, Value, attempt, block};

static ADD: Block = block!(add(returned, sum, site));

/// None of the numbers is negative. So adding them one by one would overflow just when adding their sum does.
pub struct Sum(Value);

impl Sum {
    /// Nothing is to be added.
    pub const EMPTY: Self = Self(Value::NONE);

    /// Adds a number, unless it is unevaluated, negative or too large.
    #[inline(always)]
    pub fn takes(&mut self, number: Value) -> bool {
        let (number, sum) = (number.followed_once(), if self.0 == Value::NONE { Value::small(0) } else { self.0 });
        let sum = (number.is_small() && number.as_small() >= 0).then(|| sum.small_add(number)).flatten();
        sum.inspect(|&sum| self.0 = sum).is_some()
    }

    /// The value of the whole recursion, given the outcome of its last round.
    #[inline(always)]
    pub fn added_to(self, machine: &mut Machine, outcome: Value, site: &'static &'static str) -> Value {
        if self.0 == Value::NONE {
            return outcome;
        }
        let site = Value::of_static(site);
        let value = attempt!(machine, outcome, ADD[self.0, site]);
        add(machine, value, self.0, site)
    }
}

#[inline(always)]
fn add(machine: &mut Machine, value: Value, sum: Value, site: Value) -> Value {
    arithmetic::add(machine, sum, value, site.as_static()).unwrap_or(Value::SUSPEND)
}
