//! Unifying a set with a ground one, or with its own tail.

use super::cells::{is_set, rejoin, split_first};
use crate::exchange::{extent, is_cell, spine};
use crate::ground::rope::{self, Cursor};
use crate::ground::{Key, sorted};
use crate::machine::{Block, Machine, Value, alternative, attempt, block, step};
use crate::theory::or_raise;
use crate::theory::{try_ground, unify};

static PEEL: Block = block!(peel(cells, set, uncovered, open, count));
static COVER: Block = block!(cover(open, count, set, uncovered, end));
static COVER_FROM: Block = block!(cover_from(open, count, set, uncovered, end, position));
static FILL_END: Block = block!(fill_end(end, set, contents, position));

/// In place of a count, where the end is an unknown and so can cover any number of elements.
const UNCOUNTED: Value = Value::small(-1);
/// In place of a count, where the end is yet to be evaluated.
const UNFINISHED: Value = Value::small(-2);

/// Whether an evaluated term is a set that ends in `unknown`.
pub(in crate::theory) fn is_set_ending_in(term: Value, unknown: Value) -> bool {
    term.is_open() && is_set(term.node_constructor()) && extent(term, term.node_constructor()).1 == unknown
}

/// Solves `s == {elements | s}`, which says that `s` holds the elements.
pub(in crate::theory) fn absorb(machine: &mut Machine, unknown: Value, set: Value) -> Value {
    let cons = set.node_constructor();
    let others = machine.unknown_like(unknown);
    let elements = or_raise!(machine, spine(machine, set, cons)).0;
    let filled = machine.cells(cons, &elements, others);
    unify(machine, unknown, filled)
}

pub(super) fn match_ground(machine: &mut Machine, cells: Value, set: Value) -> Value {
    peel(machine, cells, set, set, Value::nil(), Value::count(0))
}

fn covered(machine: &mut Machine, set: Value, uncovered: Value, element: Value) -> Value {
    sorted::remove(machine, uncovered, set.rope_constructor(), element).unwrap_or(uncovered)
}

/// Checks the ground elements of `cells` against `set`, and lists the `count` others in `open`.
fn peel(
    machine: &mut Machine,
    mut cells: Value,
    set: Value,
    mut uncovered: Value,
    mut open: Value,
    mut count: Value,
) -> Value {
    let cons = set.rope_constructor();
    loop {
        step!(machine, PEEL[cells, set, uncovered, open, count]);
        if open.is_node() && cells.followed().is_thunk() && machine.force_speculatively(cells).followed().is_thunk() {
            // The rest may be endless unless the elements so far are given their values.
            let in_order = rejoin(machine, open, Value::nil());
            return cover(machine, in_order, UNFINISHED, set, uncovered, cells);
        }
        cells = attempt!(machine, machine.evaluate(cells), PEEL[cells, set, uncovered, open, count]);
        let (head, tail) = if is_cell(cells, cons) {
            let tail = cells.field(1);
            (attempt!(machine, machine.evaluate(cells.field(0)), PEEL[cells, set, uncovered, open, count]), tail)
        } else if sorted::is_filled(cells, cons) {
            split_first(machine, cells)
        } else {
            let in_order = rejoin(machine, open, Value::nil());
            return cover(
                machine,
                in_order,
                if cells.is_reference() { UNCOUNTED } else { count },
                set,
                uncovered,
                cells,
            );
        };
        let head = try_ground(machine, head);
        if !head.is_ground() {
            (open, count) = (machine.cons(head, open), Value::count(count.as_count() + 1));
        } else if sorted::search(machine, set, head).is_ok() {
            uncovered = covered(machine, set, uncovered, head);
        } else {
            return Value::FAIL;
        }
        cells = tail;
    }
}

/// Gives each of the `count` elements in `open` one of `set`. They and `end` must cover those still `uncovered`.
fn cover(machine: &mut Machine, open: Value, count: Value, set: Value, uncovered: Value, end: Value) -> Value {
    if count == UNCOUNTED || count == UNFINISHED {
        if !open.is_node() {
            let none = Value::count(0);
            return if count == UNCOUNTED {
                fill_end(machine, end, set, uncovered, none)
            } else {
                peel(machine, end, set, uncovered, open, none)
            };
        }
    } else if count.as_count() < sorted::len(uncovered, set.rope_constructor()) {
        return Value::FAIL;
    } else if !open.is_node() {
        return unify(machine, end, uncovered);
    }
    cover_from(machine, open, count, set, uncovered, end, Value::count(0))
}

fn cover_from(
    machine: &mut Machine,
    open: Value,
    count: Value,
    set: Value,
    uncovered: Value,
    end: Value,
    from: Value,
) -> Value {
    // With no element to spare, each must cover a new one.
    let is_tight = count == Value::count(sorted::len(uncovered, set.rope_constructor()));
    let candidates = if is_tight { uncovered } else { set };
    let (element, later) = (open.field(0), open.field(1));
    let fewer = if count.as_small() < 0 { count } else { Value::count(count.as_count() - 1) };
    let key = Key::of(machine, element);
    let first =
        if from == Value::count(0) { key.first(machine, candidates) } else { Cursor::at(candidates, from.as_count()) };
    let Some(mut cursor) = first else {
        return Value::FAIL;
    };
    loop {
        step!(machine, COVER_FROM[open, count, set, uncovered, end, Value::count(cursor.position)]);
        let run = |machine: &mut Machine| {
            let partner = cursor.element();
            let uncovered = covered(machine, set, uncovered, partner);
            attempt!(machine, unify(machine, element, partner), COVER[later, fewer, set, uncovered, end]);
            cover(machine, later, fewer, set, uncovered, end)
        };
        let Some(next) = cursor.skip(candidates, 1).and_then(|next| key.next(machine, candidates, next)) else {
            return run(machine);
        };
        alternative!(machine, run(machine), COVER_FROM[open, count, set, uncovered, end, Value::count(next.position)]);
        cursor = next;
    }
}

/// Makes `end` hold `contents`, and any of the elements of `set` from `position` on.
fn fill_end(machine: &mut Machine, end: Value, set: Value, mut contents: Value, position: Value) -> Value {
    let cons = set.rope_constructor();
    for position in position.as_count()..set.rope_len() {
        step!(machine, FILL_END[end, set, contents, Value::count(position)]);
        let element = rope::get(set, position);
        let place = if sorted::is_filled(contents, cons) { sorted::search(machine, contents, element) } else { Err(0) };
        let Err(place) = place else { continue };
        let larger = if sorted::is_filled(contents, cons) {
            rope::insert(&mut machine.heap, contents, place, element)
        } else {
            rope::from_slice(&mut machine.heap, cons, contents, &[element])
        };
        let next = Value::count(position + 1);
        alternative!(machine, fill_end(machine, end, set, contents, next), FILL_END[end, set, larger, next]);
        contents = larger;
    }
    unify(machine, end, contents)
}
