//! Finding the elements of a sorted rope that agree with a partly known term.

use std::cmp::Ordering;

use once_cell::sync::OnceCell;

use super::column::Column;
use super::order::{compare, equal};
use super::{rope, sorted};
use crate::machine::{LEAF_CAPACITY, Value};
use crate::table::{Constructor, Theory};

/// Later fields are never taken as known.
const KEY_FIELDS: usize = 8;

/// The indexes of a frozen rope, by field.
type Columns = [OnceCell<Column>; KEY_FIELDS];

/// What is known about an element that is looked for.
pub(crate) enum Key {
    Nothing,
    Whole(Value),
    /// The outermost constructor, and some of its first `count` fields. The last of those is ground.
    Fields {
        constructor: &'static Constructor,
        fields: [Value; KEY_FIELDS],
        count: usize,
    },
}

impl Key {
    /// What is already known about `term`, which may hold [`Value::ANY`].
    #[inline(always)]
    pub fn of(term: Value) -> Self {
        let term: Value = term.settled();
        if term.is_ground() {
            return Self::Whole(term);
        }
        if !term.is_open() || term.node_constructor().theory != Theory::Free {
            return Self::Nothing;
        }
        let constructor: &'static Constructor = term.node_constructor();
        let mut fields: [Value; KEY_FIELDS] = [Value::ANY; KEY_FIELDS];
        let mut count: usize = 0;
        for (index, field) in fields.iter_mut().enumerate().take(constructor.arity()) {
            *field = term.field(index).settled();
            if field.is_ground() {
                count = index + 1;
            }
        }
        Self::Fields { constructor, fields, count }
    }

    /// The first position from `from` on whose element agrees with this key.
    #[inline(always)]
    pub fn find(&self, rope: Value, from: usize) -> Option<usize> {
        if from >= rope.rope_len() {
            return None;
        }
        match *self {
            Self::Nothing => Some(from),
            Self::Whole(element) => find_whole(rope, element, from),
            Self::Fields { constructor, ref fields, count } => find_fields(rope, constructor, &fields[..count], from),
        }
    }
}

fn find_whole(rope: Value, element: Value, from: usize) -> Option<usize> {
    if from > 0 {
        match compare(rope::get(rope, from), element) {
            Ordering::Equal => return Some(from),
            Ordering::Greater => return None,
            Ordering::Less => {}
        }
    }
    if rope.rope_len() <= LEAF_CAPACITY && element.is_immediate() {
        return rope.leaf().iter().position(|&other| other == element);
    }
    sorted::search(rope, element).ok()
}

#[inline(always)]
fn agrees(element: Value, constructor: &Constructor, fields: &[Value]) -> bool {
    element.is_node()
        && element.node_constructor() == constructor
        && fields.iter().enumerate().all(|(index, &field)| !field.is_ground() || equal(element.field(index), field))
}

/// How an element compares with those that have this constructor and begin with these ground fields.
#[inline(always)]
fn compare_start(element: Value, constructor: &Constructor, fields: &[Value]) -> Ordering {
    if !element.is_node() || element.node_constructor() != constructor {
        return element.index().cmp(&constructor.index);
    }
    for (index, &field) in fields.iter().enumerate() {
        if element.field(index) != field {
            let order: Ordering = compare(element.field(index), field);
            if order.is_ne() {
                return order;
            }
        }
    }
    Ordering::Equal
}

fn find_fields(rope: Value, constructor: &Constructor, fields: &[Value], from: usize) -> Option<usize> {
    if rope.rope_len() <= LEAF_CAPACITY {
        return rope.leaf()[from..]
            .iter()
            .position(|&element| agrees(element, constructor, fields))
            .map(|at| from + at);
    }
    let leading: usize = fields.iter().take_while(|field| field.is_ground()).count();
    if leading == 0
        && let Some(field) = fields.iter().position(|field| field.is_ground())
        && let Some(column) = column(rope, field)
    {
        let mut positions = column.rows(fields[field], from).iter().map(|entry| entry.1);
        return positions.find(|&position| agrees(rope::get(rope, position), constructor, fields));
    }
    let start: usize = match from {
        0 => rope::partition_point(rope, |element| compare_start(element, constructor, &fields[..leading]).is_lt()),
        _ => from,
    };
    skip_scan(rope, constructor, fields, leading, start)
}

/// At an element that disagrees, jumps to where the next one that agrees could be, given the order of the rope.
fn skip_scan(rope: Value, constructor: &Constructor, fields: &[Value], leading: usize, mut at: usize) -> Option<usize> {
    let mut target: [Value; KEY_FIELDS] = [Value::ANY; KEY_FIELDS];
    while at < rope.rope_len() {
        let run: &[Value] = rope::run_from(rope, at);
        let element: Value = run[0];
        if agrees(element, constructor, fields) {
            return Some(at);
        }
        let (mut known, mut is_passed): (usize, bool) = (leading, false);
        target[..leading].copy_from_slice(&fields[..leading]);
        match compare_start(element, constructor, &fields[..leading]) {
            Ordering::Greater => return None,
            Ordering::Less => {}
            Ordering::Equal => {
                for (index, &field) in fields.iter().enumerate().skip(leading) {
                    let own: Value = element.field(index);
                    let order: Ordering = if field.is_ground() { compare(own, field) } else { Ordering::Equal };
                    target[index] = if order.is_lt() { field } else { own };
                    is_passed = order.is_gt();
                    known = index + usize::from(!is_passed);
                    if order.is_ne() {
                        break;
                    }
                }
            }
        }
        let bound: Ordering = if is_passed { Ordering::Greater } else { Ordering::Equal };
        let is_before = |other: Value| compare_start(other, constructor, &target[..known]) < bound;
        at = if run.get(1).is_some_and(|&next| !is_before(next)) {
            at + 1
        } else if !is_before(run[run.len() - 1]) {
            at + run.partition_point(|&other| is_before(other))
        } else {
            rope::partition_point(rope, is_before)
        };
    }
    None
}

fn column<'a>(rope: Value, field: usize) -> Option<&'a Column> {
    let columns: &Columns = rope.annex()?.get_or_init(|| Box::new(Columns::default())).downcast_ref()?;
    Some(columns[field].get_or_init(|| {
        let has_field = |element: &Value| element.is_node() && field < element.node_constructor().arity();
        let rows = rope::elements(rope).enumerate().filter(|(_, element)| has_field(element));
        Column::new(rows.map(|(position, element)| (element.field(field), position)))
    }))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::limits::Limits;
    use crate::machine::Machine;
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
                let key = Key::of(machine.construct(&TUPLES[3], fields));
                let found: Vec<_> = std::iter::successors(key.find(rope, 0), |at| key.find(rope, at + 1)).collect();
                let expected: Vec<_> =
                    (0..rope.rope_len()).filter(|&at| agrees(rope::get(rope, at), &TUPLES[3], &fields)).collect();
                assert_eq!(found, expected, "{fields:?}");
            }
        }
    }
}
