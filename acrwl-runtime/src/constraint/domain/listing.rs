//! The first values of a type: constructors are applied to the values so far, until that gives no new one modulo the
//! equations, or there are enough.

use std::cell::RefCell;
use std::ops::Range;

use super::graph::{Case, Node, graph, types_inside};
use super::memo::{Facts, Memo};
use crate::Error;
use crate::exchange::Flattener;
use crate::ground::compare_uncounted;
use crate::limits::Limits;
use crate::machine::{Machine, Value};
use crate::table::Type;
use crate::term::{Opaque, Term};
use crate::theory::normalize_fully;

/// A type with no more values than this, besides its constants, is listed in full.
pub(in crate::constraint) const MOST_LISTED: usize = 256;
/// The steps that may go into one listing.
const STEPS: u64 = 1 << 19;

pub(in crate::constraint) struct Listing {
    /// Ground and all different, roughly the smallest first.
    pub values: Vec<Term>,
    /// Whether the type has no others.
    pub is_complete: bool,
}

thread_local! {
    static LOCAL: RefCell<Facts<Listing>> = RefCell::default();
}

pub(in crate::constraint) fn listing(ty: &'static Type) -> &'static Listing {
    static LISTINGS: Memo<Listing> = Memo::new(&LOCAL, list);
    LISTINGS.get(ty)
}

/// Takes the place of an opaque value, which only Rust code could make. It never gets into an answer.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct StandIn(usize);

/// For an atomic type: a different value for each number, and none that a program is likely to mention.
pub(in crate::constraint) fn unusual_atom(machine: &mut Machine, ty: &Type, number: usize) -> Option<Value> {
    match ty {
        Type::Int => Some(machine.heap.int(0x0123_4567_0000_0000 + number as i64)),
        Type::Char => ('\u{e000}'..=char::MAX).nth_back(number).map(Value::char),
        Type::Str => Some(machine.heap.string(&format!("\0{number}"))),
        Type::Data(..) if ty.is_atomic() => Some(machine.heap.opaque(Opaque::new(StandIn(number)))),
        Type::Data(..) | Type::Parameter(_) => None,
    }
}

/// The values of one type so far.
#[derive(Default)]
struct Found {
    in_order: Vec<Value>,
    sorted: Vec<Value>,
    /// So many of them have been tried in every field.
    used: usize,
}

/// The machine never runs, so nothing in its heap moves.
struct Lister<'a> {
    machine: &'a mut Machine,
    nodes: &'a [Node],
    found: Vec<Found>,
    /// Whether no value has been passed over.
    is_complete: bool,
}

fn list(ty: &'static Type) -> Listing {
    let nodes = graph(ty);
    let mut machine = Machine::acquire(&Limits { steps: STEPS, ..Limits::default() }, false);
    let found = nodes.iter().map(|_| Found::default()).collect();
    let is_complete = !nodes.iter().any(|node| node.ty.untracked_size().is_some());
    let mut lister = Lister { machine: &mut machine, nodes: &nodes, found, is_complete };
    let is_complete = lister.run().is_ok() && lister.is_complete;
    let found = std::mem::take(&mut lister.found[0].in_order);
    machine.limits.steps = machine.steps() + STEPS;
    let values: Vec<Term> =
        found.iter().map_while(|&value| Flattener::default().flatten(&machine, value).ok()).collect();
    machine.release();
    Listing { is_complete: is_complete && values.len() == found.len(), values }
}

impl Lister<'_> {
    /// Each round brings one more value of every type into use, so that no constructor crowds out the others.
    fn run(&mut self) -> Result<(), Error> {
        let nodes = self.nodes;
        let mut needed = types_inside(nodes, 0);
        needed.retain(|&number| number != 0);
        needed.push(0);
        for &number in &needed {
            for count in 0..=MOST_LISTED {
                let Some(atom) = unusual_atom(self.machine, nodes[number].ty, count) else { break };
                self.add(number, atom);
            }
            for case in nodes[number].cases.iter().filter(|case| case.fields.is_empty()) {
                self.apply(number, case, &[])?;
            }
        }
        while self.found.iter().any(|found| found.used < found.in_order.len()) {
            if self.is_full(0) {
                self.is_complete = false;
                break;
            }
            let usable: Vec<usize> = self.found.iter().map(|found| found.in_order.len().min(found.used + 1)).collect();
            for &number in &needed {
                for case in &nodes[number].cases {
                    self.apply_to_new(number, case, &usable)?;
                }
            }
            self.found.iter_mut().zip(usable).for_each(|(found, usable)| found.used = usable);
        }
        Ok(())
    }

    /// Applies a constructor to each choice of `usable` values that has one not used before.
    fn apply_to_new(&mut self, number: usize, case: &Case, usable: &[usize]) -> Result<(), Error> {
        for first_new in 0..case.fields.len() {
            let range = |(position, &field): (usize, &usize)| match position.cmp(&first_new) {
                std::cmp::Ordering::Less => 0..self.found[field].used,
                std::cmp::Ordering::Equal => self.found[field].used..usable[field],
                std::cmp::Ordering::Greater => 0..usable[field],
            };
            let ranges: Vec<Range<usize>> = case.fields.iter().enumerate().map(range).collect();
            let mut choice: Vec<usize> = ranges.iter().map(|range| range.start).collect();
            let mut has_more = !ranges.iter().any(Range::is_empty);
            while has_more {
                if self.is_full(number) {
                    self.is_complete = false;
                    return Ok(());
                }
                let value = |(&field, &index): (&usize, &usize)| self.found[field].in_order[index];
                let fields: Vec<Value> = case.fields.iter().zip(&choice).map(value).collect();
                self.apply(number, case, &fields)?;
                has_more = advance(&mut choice, &ranges);
            }
        }
        Ok(())
    }

    fn apply(&mut self, number: usize, case: &Case, fields: &[Value]) -> Result<(), Error> {
        self.machine.charge(1);
        self.machine.poll(0)?;
        let term = self.machine.apply_written(case.constructor, fields);
        match self.machine.speculate_for(STEPS, |machine| normalize_fully(machine, term)) {
            value if value.is_ground() => self.add(number, value),
            // It has endlessly many equal forms, and so cannot be told from the others.
            _ => self.is_complete = false,
        }
        Ok(())
    }

    fn is_full(&self, number: usize) -> bool {
        self.found[number].in_order.len() > MOST_LISTED + self.nodes[number].cases.len()
    }

    fn add(&mut self, number: usize, value: Value) {
        self.is_complete &= self.nodes[number].ty.datatype().is_some();
        let found = &mut self.found[number];
        if let Err(place) = found.sorted.binary_search_by(|&other| compare_uncounted(other, value)) {
            found.sorted.insert(place, value);
            found.in_order.push(value);
        }
    }
}

/// Goes on to the next choice of one index from each range; `false` after the last.
fn advance(choice: &mut [usize], ranges: &[Range<usize>]) -> bool {
    for (index, range) in choice.iter_mut().zip(ranges).rev() {
        *index += 1;
        if *index < range.end {
            return true;
        }
        *index = range.start;
    }
    false
}
