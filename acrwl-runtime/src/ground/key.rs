//! Finding the elements of a sorted rope that agree with a partly known term.

use std::cmp::Ordering;

use once_cell::sync::OnceCell;

use super::column::Column;
use super::order::{compare, equal};
use super::rope::{self, Cursor};
use super::sorted;
use crate::machine::{LEAF_CAPACITY, Machine, Value};
use crate::table::{Constructor, Theory};

/// Later fields are never taken as known.
const KEY_FIELDS: usize = 8;

/// The indexes of a frozen rope, by field.
type Columns = [OnceCell<Column>; KEY_FIELDS];

/// What is known about an element that is looked for.
#[derive(Clone, Copy)]
pub(crate) enum Key {
    Nothing,
    Whole(Value),
    /// A node of a free constructor, and a bit for each of its fields that is ground as it stands.
    Fields(Value, u32),
}

impl Key {
    /// What is already known about `term`, which may hold [`Value::ANY`].
    #[inline(always)]
    pub fn of(machine: &mut Machine, term: Value) -> Self {
        let term = term.resolved();
        if term.is_ground() {
            return Self::Whole(term);
        }
        if !term.is_open() || term.node_constructor().theory != Theory::Free {
            return Self::Nothing;
        }
        let mut known: u32 = 0;
        for index in 0..term.node_constructor().arity().min(KEY_FIELDS) {
            let field = term.field(index);
            if field.is_ground() {
                known |= 1 << index;
            } else if field != Value::ANY && field.resolved().is_ground() {
                return Self::of_resolved_fields(machine, term);
            }
        }
        Self::Fields(term, known)
    }

    #[inline(never)]
    fn of_resolved_fields(machine: &mut Machine, term: Value) -> Self {
        let fields: smallvec::SmallVec<[Value; KEY_FIELDS]> = term.fields().map(Value::resolved).collect();
        let term = machine.apply(term.node_constructor(), &fields);
        Self::of(machine, term)
    }

    /// The first element of a rope that agrees with this key.
    #[inline(always)]
    pub fn first<'a>(self, machine: &Machine, rope: Value) -> Option<Cursor<'a>> {
        match self {
            Self::Nothing => Cursor::at(rope, 0),
            Self::Whole(element) if element.is_immediate() && rope.rope_len() <= LEAF_CAPACITY => {
                Cursor::at(rope, rope.leaf().iter().position(|&other| other == element)?)
            }
            Self::Whole(element) if element.is_node() && element.ground_constructor().arity() <= KEY_FIELDS => {
                Fields::new(element, (1 << element.ground_constructor().arity()) - 1).first(machine, rope)
            }
            Self::Whole(element) => Cursor::at(rope, sorted::search(machine, rope, element).ok()?),
            Self::Fields(term, known) => Fields::new(term, known).first(machine, rope),
        }
    }

    /// The first element from `cursor` on that agrees with this key, if an earlier one did.
    #[inline(always)]
    pub fn next<'a>(self, machine: &Machine, rope: Value, cursor: Cursor<'a>) -> Option<Cursor<'a>> {
        match self {
            Self::Nothing => Some(cursor),
            Self::Whole(element) => equal(machine, cursor.element(), element).then_some(cursor),
            Self::Fields(term, known) => Fields::new(term, known).scan(machine, rope, cursor),
        }
    }
}

#[derive(Clone, Copy)]
struct Fields {
    term: Value,
    constructor: &'static Constructor,
    known: u32,
    /// How many fields at the start are known.
    leading: usize,
}

/// How an element compares with those that have this constructor and begin with `count` such fields.
#[inline(always)]
fn compare_start(
    machine: &Machine,
    element: Value,
    constructor: &Constructor,
    count: usize,
    field: impl Fn(usize) -> Value,
) -> Ordering {
    if !element.is_node() || element.ground_constructor() != constructor {
        return compare_kinds(element, constructor);
    }
    for index in 0..count {
        let (own, wanted) = (element.field(index), field(index));
        if own != wanted {
            let order = compare(machine, own, wanted);
            if order.is_ne() {
                return order;
            }
        }
    }
    Ordering::Equal
}

/// The focus of `settle` may be of another type than the elements, which is then all the difference.
#[inline]
fn compare_kinds(element: Value, constructor: &Constructor) -> Ordering {
    element.constructor().map_or(Ordering::Less, |own| own.index.cmp(&constructor.index).then(Ordering::Less))
}

impl Fields {
    #[inline(always)]
    fn new(term: Value, known: u32) -> Self {
        Self { term, constructor: term.node_constructor(), known, leading: known.trailing_ones() as usize }
    }

    #[inline(always)]
    fn agrees(self, machine: &Machine, element: Value) -> bool {
        if !element.is_node() || element.ground_constructor() != self.constructor {
            return false;
        }
        let mut known = self.known;
        while known != 0 {
            let index = known.trailing_zeros() as usize;
            if !equal(machine, element.field(index), self.term.field(index)) {
                return false;
            }
            known &= known - 1;
        }
        true
    }

    #[inline(always)]
    fn is_prefix(self) -> bool {
        self.known >> self.leading == 0
    }

    fn first<'a>(self, machine: &Machine, rope: Value) -> Option<Cursor<'a>> {
        if rope.rope_len() <= LEAF_CAPACITY {
            return Cursor::at(rope, rope.leaf().iter().position(|&element| self.agrees(machine, element))?);
        }
        let leading = |index: usize| self.term.field(index);
        self.scan(machine, rope, seek(machine, rope, self.constructor, self.leading, leading, Ordering::Equal)?)
    }

    /// No element before `cursor` is wanted, and that one is not below the leading fields.
    #[inline(always)]
    fn scan<'a>(self, machine: &Machine, rope: Value, cursor: Cursor<'a>) -> Option<Cursor<'a>> {
        if self.agrees(machine, cursor.element()) {
            Some(cursor)
        } else if self.is_prefix() {
            None
        } else {
            self.scan_with_gaps(machine, rope, cursor)
        }
    }

    fn scan_with_gaps<'a>(self, machine: &Machine, rope: Value, cursor: Cursor<'a>) -> Option<Cursor<'a>> {
        if rope.rope_len() <= LEAF_CAPACITY {
            return cursor.skip(rope, cursor.run.iter().position(|&element| self.agrees(machine, element))?);
        }
        let field = self.known.trailing_zeros() as usize;
        let Some(column) = (self.leading == 0).then(|| column(machine, rope, field)).flatten() else {
            return self.skip_scan(machine, rope, cursor);
        };
        let mut rows = column.rows(|cell| compare(machine, cell, self.term.field(field)), cursor.position).iter();
        rows.find_map(|entry| Cursor::at(rope, entry.1).filter(|cursor| self.agrees(machine, cursor.element())))
    }

    /// At an element that disagrees, jumps to where the next one that agrees could be, given the order of the rope.
    fn skip_scan<'a>(self, machine: &Machine, rope: Value, mut cursor: Cursor<'a>) -> Option<Cursor<'a>> {
        loop {
            machine.charge(1);
            machine.watch_clock(1);
            if machine.is_cut_short() {
                return None;
            }
            let element = cursor.element();
            if compare_start(machine, element, self.constructor, self.leading, |index| self.term.field(index)).is_ne() {
                return None;
            }
            let known = (self.leading..KEY_FIELDS).filter(|index| self.known >> index & 1 != 0);
            let mut orders = known.map(|index| (index, compare(machine, element.field(index), self.term.field(index))));
            let Some((differing, order)) = orders.find(|(_, order)| order.is_ne()) else {
                return Some(cursor);
            };
            // Below the key, go up to it. Above it, go past all that begin as this element does, which for a number is
            // up to the key under the next one.
            let successor = (order.is_gt() && self.known >> (differing - 1) & 1 == 0)
                .then(|| element.field(differing - 1))
                .and_then(|gap| gap.is_small().then(|| gap.small_add(Value::small(1)))?);
            let (count, bound) = if order.is_lt() || successor.is_some() {
                (differing + 1, Ordering::Equal)
            } else {
                (differing, Ordering::Greater)
            };
            let target = |index: usize| match successor {
                Some(successor) if index + 1 == differing => successor,
                _ => if index == differing { self.term } else { element }.field(index),
            };
            let is_before = |other: Value| compare_start(machine, other, self.constructor, count, target) < bound;
            let found = if cursor.run.get(1).is_some_and(|&next| !is_before(next)) {
                cursor.skip(rope, 1)?
            } else if !is_before(cursor.run[cursor.run.len() - 1]) {
                cursor.skip(rope, cursor.run.partition_point(|&other| is_before(other)))?
            } else {
                seek(machine, rope, self.constructor, count, target, bound)?
            };
            cursor = found.past(rope, cursor)?;
        }
    }
}

/// The first element whose [`compare_start`] is at least `bound`.
#[inline(always)]
fn seek<'a>(
    machine: &Machine,
    rope: Value,
    constructor: &Constructor,
    count: usize,
    field: impl Fn(usize) -> Value + Copy,
    bound: Ordering,
) -> Option<Cursor<'a>> {
    let in_general = |element: Value| compare_start(machine, element, constructor, count, field) < bound;
    if !(1..=2).contains(&count) || !field(0).is_small() || !field(count - 1).is_small() {
        return Cursor::seek(rope, in_general);
    }
    // One or two numbers compare as one wider number, without a branch for the processor to guess.
    let rank = |first: Value, last: Value| {
        i128::from(first.small_rank()) << 64 | i128::from(last.small_rank() as u64 ^ 1 << 63)
    };
    let limit: i128 = rank(field(0), field(count - 1)).saturating_add(i128::from(bound.is_gt()));
    Cursor::seek(rope, |element| {
        if element.is_node() && element.ground_constructor() == constructor {
            let (first, last) = (element.field(0), element.field(count - 1));
            if first.are_small(last) {
                return rank(first, last) < limit;
            }
        }
        out_of_line(&in_general, element)
    })
}

#[inline(never)]
fn out_of_line(test: &dyn Fn(Value) -> bool, element: Value) -> bool {
    test(element)
}

fn column<'a>(machine: &Machine, rope: Value, field: usize) -> Option<&'a Column> {
    let columns: &Columns =
        rope.annex()?.get_or_init(|| Box::new(Columns::default())).downcast_ref().expect("an annex holds only columns");
    let column = columns[field].get_or_try_init(|| {
        let has_field = |element: &Value| element.is_node() && field < element.node_constructor().arity();
        let rows = rope::elements(rope).enumerate().filter(|(_, element)| has_field(element));
        Column::new(rows.map(|(position, element)| (element.field(field), position)), &machine.limits)
    });
    column.map_err(|error| machine.cut_short(error)).ok()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::limits::Limits;
    use crate::table::builtin::{EMPTY_MSET, MSET, TUPLES};

    #[test]
    fn every_key_finds_what_a_scan_finds() {
        let mut machine = Machine::acquire(&Limits::default(), false);
        let mut triples = sorted::Elements::new();
        for n in (0..2000_i64).filter(|n| n * n % 7 < 3) {
            triples.push(machine.construct(&TUPLES[3], [n / 200, n / 40 % 5, n % 40 / 2].map(Value::small)));
        }
        let plain = sorted::add(&mut machine, &MSET, Value::constant(&EMPTY_MSET), &mut triples).unwrap();
        let frozen = machine.freeze(plain).unwrap();
        let parts = [Value::ANY, Value::small(0), Value::small(3), Value::small(9), Value::small(30)];
        for rope in [plain, frozen.value()] {
            for n in 0..125 {
                let fields = [parts[n / 25], parts[n / 5 % 5], parts[n % 5]];
                let term = machine.construct(&TUPLES[3], fields);
                let key = Key::of(&mut machine, term);
                let cursors =
                    std::iter::successors(key.first(&machine, rope), |at| key.next(&machine, rope, at.skip(rope, 1)?));
                let found: Vec<_> = cursors.map(|cursor| cursor.position).collect();
                let agrees = |element: Value| {
                    element.fields().zip(fields).all(|(own, wanted)| [own, Value::ANY].contains(&wanted))
                };
                let expected: Vec<_> = (0..rope.rope_len()).filter(|&at| agrees(rope::get(rope, at))).collect();
                assert_eq!(found, expected, "{fields:?}");
            }
        }
    }
}
