//! Finding the ground form of a long value that is built lazily, such as a set that is about to be searched.
//!
//! One speculation cannot evaluate all of it, and would keep nothing of its work. So here each cell has a speculation of
//! its own, and a try goes further than the last one got. One that does not reach the end counts against later ones,
//! which bounds what an endless value can cost.

use super::canonical::sorted_sum;
use super::{normalize, try_ground};
use crate::exchange::{cell_tail, is_cell};
use crate::ground::sorted::{self, Elements};
use crate::machine::{Machine, Value};
use crate::table::Theory;

/// A try may take so many steps for each of a stretch, and a quarter of those that the query is allowed. That keeps an
/// endless value from using up its memory or steps.
const STEPS_PER_STEP_OF_A_STRETCH: u64 = 256;
const SHARE_OF_ALLOWED_STEPS: u64 = 4;
/// What a try gets when too much has been lost.
const SCANT_STEPS: u64 = 256;
/// A new cell counts as at least so many steps, and one that is evaluated already earns as many.
const STEPS_PER_CELL: u64 = 8;
/// What an element may take, in a collection of which a search needs only the keys.
const FUEL_PER_ELEMENT: u64 = 256;
const NEGLIGIBLE_STEPS: u64 = 32;
const FEW_SEARCHES: u64 = 8;
const CELLS_BETWEEN_POLLS: usize = 1 << 10;
const LEAST_NODE_BYTES: usize = 2 * size_of::<Value>();
/// A value that is nested more deeply than this gets one speculation for all of it.
const MOST_DEPTH: usize = 3;

/// What a try may still spend.
#[derive(Clone, Copy)]
pub(super) struct Means {
    /// For each speculation.
    pub fuel: u64,
    /// For each one that is not about a cell.
    element_fuel: u64,
    steps: u64,
}

/// As [`try_ground`], for a collection that is about to be searched. Each search of the lazy form takes linear time, if
/// only when it is taken up again, so after the first few this looks far ahead.
#[inline]
pub(crate) fn try_sorted(machine: &mut Machine, value: Value) -> Value {
    let value = try_ground(machine, value);
    if value.is_open() && !machine.is_speculating() { look_ahead(machine, value) } else { value }
}

#[inline(never)]
fn look_ahead(machine: &mut Machine, whole: Value) -> Value {
    if machine.count_lazy_search() <= FEW_SEARCHES || !machine.may_stake() {
        return whole;
    }
    let sorted = |machine: &mut Machine, means: Means| {
        Means { element_fuel: FUEL_PER_ELEMENT, ..means }.ground(machine, whole, 0)
    };
    stake(machine, sorted).unwrap_or_else(|| whole.resolved())
}

/// Runs an attempt whose failure may cost far more than it does. It has ample means, unless too much has been lost on such.
#[inline]
pub(super) fn stake<T>(machine: &mut Machine, attempt: impl FnOnce(&mut Machine, Means) -> Option<T>) -> Option<T> {
    let (start, limits) = (machine.steps(), &machine.limits);
    let ample = (STEPS_PER_STEP_OF_A_STRETCH * limits.stretch()).min(limits.steps / SHARE_OF_ALLOWED_STEPS);
    let steps = if machine.may_stake() { ample.max(SCANT_STEPS) } else { SCANT_STEPS };
    let fuel = steps.min(machine.most_speculation_fuel());
    let outcome = attempt(machine, Means { fuel, element_fuel: fuel, steps });
    if outcome.is_none() {
        machine.lose_stake((machine.steps() - start).saturating_sub(NEGLIGIBLE_STEPS));
    }
    outcome
}

/// As [`try_ground`], where the open form would take exponential time.
#[inline]
pub(super) fn try_hard_to_ground(machine: &mut Machine, value: Value) -> Value {
    let value = value.resolved();
    if value.is_ground() || value.is_unknown() {
        return value;
    }
    stake(machine, |machine, mut means| means.ground(machine, value, 0)).unwrap_or_else(|| value.resolved())
}

/// Whether a value is evaluated to its outermost constructor, or speculation gets it there.
pub(super) fn becomes_evaluated(machine: &mut Machine, value: Value) -> bool {
    stake(machine, |machine, mut means| means.evaluated(machine, value, means.fuel)).is_some()
}

/// The value of a thunk that updates `collection` by key if speculation gets it, and else the thunk. On the lazy form
/// such an update leaves a choice, and a loop that could not do its first would pile up all the later ones.
pub fn speculate_on_update(machine: &mut Machine, thunk: Value, collection: Value) -> Value {
    let updated = machine.force_speculatively(thunk);
    let is_worth_sorting = updated.is_thunk() && machine.may_stake() && !collection.resolved().is_ground();
    if is_worth_sorting && try_hard_to_ground(machine, collection).is_ground() {
        return machine.force_speculatively(updated);
    }
    updated
}

impl Means {
    /// A limit that stops it is reported later.
    fn ground(&mut self, machine: &mut Machine, value: Value, depth: usize) -> Option<Value> {
        let value = self.evaluated(machine, value, self.element_fuel)?;
        if !value.is_open() {
            return value.is_ground().then_some(value);
        }
        let ground = match value.node_constructor().theory {
            _ if depth == MOST_DEPTH || machine.is_speculating() => None,
            Theory::Multiset { .. } | Theory::Set { .. } | Theory::AssociativeCommutative => {
                Some(self.sorted(machine, value, depth + 1)?)
            }
            Theory::Free => Some(self.chain(machine, value, depth + 1)?),
            Theory::Commutative { .. } | Theory::Associative | Theory::Ground | Theory::General => None,
        };
        let ground = ground.or_else(|| self.speculate(machine, self.element_fuel, |machine| normalize(machine, value)));
        ground.filter(|ground| ground.is_ground())
    }

    fn speculate(
        &mut self,
        machine: &mut Machine,
        fuel: u64,
        work: impl FnOnce(&mut Machine) -> Value,
    ) -> Option<Value> {
        let start = machine.steps();
        let value = (self.steps > 0).then(|| machine.speculate_for(fuel, work))?;
        self.steps = self.steps.saturating_sub((machine.steps() - start).max(STEPS_PER_CELL));
        (value != Value::NONE).then_some(value)
    }

    fn evaluated(&mut self, machine: &mut Machine, value: Value, fuel: u64) -> Option<Value> {
        let value = value.resolved();
        if value.is_thunk() { self.speculate(machine, fuel, |machine| machine.evaluate(value)) } else { Some(value) }
    }

    /// Evaluates what may be the next cell after so many `cells`, while `held` values are kept outside the heap.
    fn next_cell(&mut self, machine: &mut Machine, value: Value, cells: usize, held: usize) -> Option<Value> {
        machine.charge(1);
        if (cells + 1).is_multiple_of(CELLS_BETWEEN_POLLS) {
            machine.poll(held * size_of::<Value>()).ok()?;
            // A sum that shares its parts may have far more operands than the heap has nodes.
            if cells > machine.query_bytes() / LEAST_NODE_BYTES {
                return None;
            }
        }
        let value = value.resolved();
        self.steps += if value.is_open() { STEPS_PER_CELL } else { 0 };
        self.evaluated(machine, value, self.fuel)
    }

    /// For an open set, multiset or sum.
    fn sorted(&mut self, machine: &mut Machine, whole: Value, depth: usize) -> Option<Value> {
        let head = whole.node_constructor();
        let is_sum = cell_tail(head).is_none();
        let (mut pending, mut parts): (Elements, Elements) = (smallvec::smallvec![whole], Elements::new());
        let mut cells: usize = 0;
        while let Some(part) = pending.pop() {
            let part = self.next_cell(machine, part, cells, parts.len() + pending.len())?;
            if !is_cell(part, head) {
                parts.push(self.ground(machine, part, depth)?);
                continue;
            }
            cells += 1;
            pending.push(part.field(1));
            if is_sum {
                pending.push(part.field(0));
            } else {
                parts.push(self.ground(machine, part.field(0), depth)?);
            }
        }
        let ground = if is_sum {
            sorted_sum(machine, head, &parts)
        } else {
            let end = parts.pop()?;
            sorted::add(machine, head, end, &mut parts)
        };
        Some(machine.resolve(whole, ground.ok()?))
    }

    /// For an open node of a free constructor, with the chain of such nodes in its last field.
    fn chain(&mut self, machine: &mut Machine, first: Value, depth: usize) -> Option<Value> {
        let (mut links, mut last) = (Elements::new(), first);
        while last.is_open() && last.node_constructor().theory == Theory::Free {
            let mut fields = last.fields();
            let next = fields.next_back()?;
            fields.try_for_each(|field| self.ground(machine, field, depth).map(drop))?;
            links.push(last);
            last = self.next_cell(machine, next, links.len(), links.len())?;
        }
        let end = self.ground(machine, last, depth)?;
        if links.len() >= CELLS_BETWEEN_POLLS {
            machine.poll(links.len() * LEAST_NODE_BYTES).ok()?;
        }
        links.iter().try_rfold(end, |_, &link| machine.ground_copy(link).map(|ground| machine.resolve(link, ground)))
    }
}
