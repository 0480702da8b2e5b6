//! `a..b` and `a..=b`.

use crate::machine::{Block, Machine, Promise, Value, attempt, block};
use crate::primitive::arithmetic::{Site, numbers};

static COUNT_ON: Block = block!(count_on(first, last, run)).promising(Promise::OneValue);
static AMONG: Block = block!(among(returned, first, last));

/// The cells come in runs, each twice as long as the one before.
const FIRST_RUN: usize = 16;
const LONGEST_RUN: usize = 256;
const CELLS_PER_STEP: usize = 2;

/// The first and the last number of a range with forced bounds, if it has any. `Err` is the signal of an error.
#[inline]
fn ends(machine: &mut Machine, [a, b]: [Value; 2], is_inclusive: bool, site: Site) -> Result<Option<[i64; 2]>, Value> {
    let (first, end) = numbers(machine, if is_inclusive { "..=" } else { ".." }, a, b, site).ok_or(Value::SUSPEND)?;
    let last = end.checked_sub(i64::from(!is_inclusive));
    Ok(last.filter(|&last| first <= last).map(|last| [first, last]))
}

/// The list from `a` to `b`, which are forced.
pub fn range(machine: &mut Machine, a: Value, b: Value, is_inclusive: bool, site: Site) -> Value {
    match ends(machine, [a, b], is_inclusive, site) {
        Ok(Some([first, last])) => cells(machine, first, last, FIRST_RUN),
        Ok(None) => Value::nil(),
        Err(signal) => signal,
    }
}

/// As [`range`], but without the numbers that `element` is known not to be. It evaluates what `in` would.
#[inline]
pub fn candidates(machine: &mut Machine, element: Value, a: Value, b: Value, is_inclusive: bool, site: Site) -> Value {
    match ends(machine, [a, b], is_inclusive, site) {
        Ok(Some(ends)) => {
            let [first, last] = ends.map(|end| machine.heap.int(end));
            let element = attempt!(machine, machine.force(element), AMONG[first, last]);
            among(machine, element, first, last)
        }
        Ok(None) => Value::nil(),
        Err(signal) => signal,
    }
}

#[inline]
fn among(machine: &mut Machine, element: Value, first: Value, last: Value) -> Value {
    let (first, last) = (number_in(first), number_in(last));
    match element.followed().as_int() {
        Some(number) if (first..=last).contains(&number) => machine.cons(element.followed(), Value::nil()),
        Some(_) => Value::nil(),
        None => cells(machine, first, last, FIRST_RUN),
    }
}

#[inline]
fn number_in(end: Value) -> i64 {
    end.as_int().expect("the ends of a range are numbers")
}

fn count_on(machine: &mut Machine, first: Value, last: Value, run: Value) -> Value {
    cells(machine, number_in(first), number_in(last), run.as_count())
}

/// `first` is at most `last`.
fn cells(machine: &mut Machine, first: i64, last: i64, run: usize) -> Value {
    let end = first.saturating_add(run as i64 - 1).min(last);
    let mut list = Value::nil();
    if end < last {
        let slots = [machine.heap.int(end + 1), machine.heap.int(last), Value::count(LONGEST_RUN.min(2 * run))];
        list = machine.thunk(&COUNT_ON, slots);
    }
    for before_end in 0..=end - first {
        let number = machine.heap.int(end - before_end);
        list = machine.cons(number, list);
    }
    machine.charge((end - first) as usize / CELLS_PER_STEP);
    list
}
