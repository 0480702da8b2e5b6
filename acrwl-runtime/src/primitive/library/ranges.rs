//! `a..b` and `a..=b`.

use crate::constraint::{contains, member, not_member};
use crate::machine::{Block, Machine, Promise, Value, attempt, block};
use crate::primitive::arithmetic::{Site, numbers};
use crate::table::builtin::CONS;

static COUNT_ON: Block = block!(count_on(first, last, run)).promising(Promise::OneValue);
static AMONG: Block = block!(among(returned, first, last, test));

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

/// What is asked of an element and a collection.
#[derive(Clone, Copy)]
pub enum Membership {
    /// The condition `in`.
    Member,
    /// The condition `!in`.
    NotMember,
    /// `in` as a `Bool`.
    Contains,
}

impl Membership {
    const ALL: [Self; 3] = [Self::Member, Self::NotMember, Self::Contains];

    #[inline(always)]
    fn outcome(self, is_in: bool) -> Value {
        match self {
            Self::Member => Value::holds_if(is_in),
            Self::NotMember => Value::holds_if(!is_in),
            Self::Contains => Value::bool(is_in),
        }
    }
}

/// A `test` on the list of [`range`], which it builds only for an unknown. It evaluates just what the test would.
#[inline(always)]
pub fn in_range(
    machine: &mut Machine,
    element: Value,
    a: Value,
    b: Value,
    test: Membership,
    is_inclusive: bool,
    site: Site,
) -> Value {
    let known = element.followed_once();
    if known.is_small() && a.are_small(b) {
        return test.outcome((a.as_small()..b.as_small() + i64::from(is_inclusive)).contains(&known.as_small()));
    }
    evaluate_among(machine, element, [a, b], test, is_inclusive, site)
}

#[inline(never)]
fn evaluate_among(
    machine: &mut Machine,
    element: Value,
    bounds: [Value; 2],
    test: Membership,
    is_inclusive: bool,
    site: Site,
) -> Value {
    match ends(machine, bounds, is_inclusive, site) {
        Ok(Some(ends)) => {
            let ([first, last], test) = (ends.map(|end| machine.heap.int(end)), Value::count(test as usize));
            let element = attempt!(machine, machine.force(element), AMONG[first, last, test]);
            among(machine, element, first, last, test)
        }
        Ok(None) => test.outcome(false),
        Err(signal) => signal,
    }
}

fn among(machine: &mut Machine, element: Value, first: Value, last: Value, test: Value) -> Value {
    let (first, last, test) = (number_in(first), number_in(last), Membership::ALL[test.as_count()]);
    if let Some(number) = element.followed().as_int() {
        return test.outcome((first..=last).contains(&number));
    }
    let list = cells(machine, first, last, FIRST_RUN);
    match test {
        Membership::Member => member(machine, element, list, &CONS),
        Membership::NotMember => not_member(machine, element, list),
        Membership::Contains => contains(machine, element, list, &CONS),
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
