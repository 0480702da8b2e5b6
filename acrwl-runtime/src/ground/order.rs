//! The total order on ground values. Equal means equal modulo the equations, since ground values are canonical.

use std::cmp::Ordering;

use smallvec::SmallVec;

use super::rope;
use crate::machine::{Atom, Machine, Value};
use crate::table::Constructor;

/// After this many pairs, some are remembered, or terms with much sharing would take exponential time.
const PAIRS_BEFORE_REMEMBERING: usize = 1 << 12;
const PAIRS_PER_REMEMBERED: usize = 61;

/// Comparing so many pairs of nodes, or so many times [`BYTES_PER_PAIR`] of text, counts as a step.
const PAIRS_PER_STEP: usize = 4;
const BYTES_PER_PAIR: usize = 64;
/// Nothing is known of how long a user's `Ord` takes, so the clock is read after every few calls.
const PAIRS_PER_OPAQUE: usize = 256;

pub(super) const RANK_BITS: u32 = 47;

/// What a comparison took.
#[derive(Default)]
struct Work {
    pairs: usize,
    opaques: usize,
}

/// The work that it takes counts against the machine's limits.
#[inline(always)]
pub(crate) fn equal(machine: &Machine, a: Value, b: Value) -> bool {
    a == b
        || !a.is_immediate() && !b.is_immediate() && !differ_at_a_glance(a, b) && compare_counted(machine, a, b).is_eq()
}

#[inline(always)]
fn differ_at_a_glance(a: Value, b: Value) -> bool {
    a.is_node() && b.is_node() && a.field(0) != b.field(0) && a.field(0).is_immediate()
}

/// The work that it takes counts against the machine's limits.
#[inline(always)]
pub(crate) fn compare(machine: &Machine, a: Value, b: Value) -> Ordering {
    compare_at_a_glance(a, b).unwrap_or_else(|| compare_counted(machine, a, b))
}

/// [`compare`], for a caller that keeps to the limits itself, or whose values are bounded by the program's text:
/// its literals, and the values of a finite type.
#[inline(always)]
pub(crate) fn compare_uncounted(a: Value, b: Value) -> Ordering {
    #[inline(never)]
    fn at_length(a: Value, b: Value) -> Ordering {
        compare_unlike(a, b, &mut Work::default())
    }
    compare_at_a_glance(a, b).unwrap_or_else(|| at_length(a, b))
}

#[inline(always)]
fn compare_at_a_glance(a: Value, b: Value) -> Option<Ordering> {
    if a.is_small() && b.is_small() {
        Some(a.small_rank().cmp(&b.small_rank()))
    } else if a == b {
        Some(Ordering::Equal)
    } else if a.is_node() && b.is_node() && a.ground_constructor().index != b.ground_constructor().index {
        Some(a.ground_constructor().index.cmp(&b.ground_constructor().index))
    } else {
        None
    }
}

/// A number of [`RANK_BITS`] such that of two values of one type, the one with the lower number is the lesser. It goes by
/// the constructor and the start of the first field, unless either is text, a wide number, opaque or a collection.
#[inline(always)]
pub(super) fn rough_rank(value: Value) -> Option<u64> {
    let index = |value: Value| {
        if value.is_node() { Some(value.ground_constructor()) } else { value.as_constant() }.map(|it| it.index)
    };
    let first = match value.is_node().then(|| value.field(0)) {
        None => 0,
        Some(field) if field.is_small() => {
            field.as_small().clamp(i32::MIN.into(), i32::MAX.into()).abs_diff(i32::MIN.into())
        }
        Some(field) => index(field)?.into(),
    };
    Some(u64::from(index(value)?) << u32::BITS | first).filter(|rank| rank >> RANK_BITS == 0)
}

fn compare_counted(machine: &Machine, a: Value, b: Value) -> Ordering {
    if machine.is_cut_short() {
        return Ordering::Less;
    }
    let mut work = Work::default();
    let order = compare_unlike(a, b, &mut work);
    if work.pairs >= PAIRS_PER_STEP || work.opaques > 0 {
        machine.charge(work.pairs / PAIRS_PER_STEP);
        machine.watch_clock(work.pairs + work.opaques * PAIRS_PER_OPAQUE);
    }
    order
}

/// Settles the common cases without a stack: constructors on numbers, and chains of them such as lists.
#[inline(always)]
fn compare_unlike(mut a: Value, mut b: Value, work: &mut Work) -> Ordering {
    while a.is_node() && b.is_node() {
        work.pairs += 1;
        let (left, right) = (a.ground_constructor(), b.ground_constructor());
        if left != right {
            return compare_constructors(left, right);
        }
        if left.arity() == 1 && a != b && a.field(0).is_node() {
            let length: usize;
            (a, b, length) = a.past_common_run(b, left);
            work.pairs += length;
            continue;
        }
        let mut index: usize = 0;
        while index + 1 < left.arity() && a.field(index) == b.field(index) {
            index += 1;
        }
        let (x, y) = (a.field(index), b.field(index));
        if x == y || x.is_small() && y.is_small() {
            return x.small_rank().cmp(&y.small_rank());
        }
        if index + 1 < left.arity() {
            return compare_deeply(a, b, work);
        }
        (a, b) = (x, y);
    }
    match (a.constructor(), b.constructor()) {
        (Some(left), Some(right)) if left != right => compare_constructors(left, right),
        (None, None) => compare_atoms(a, b, work),
        _ if a == b => Ordering::Equal,
        _ if a.is_rope() && b.is_rope() => compare_ropes(a, b, work),
        _ => compare_deeply(a, b, work),
    }
}

/// Settles without a stack the ropes that first differ in two numbers, constants or constructors on numbers.
#[inline(never)]
fn compare_ropes(a: Value, b: Value, work: &mut Work) -> Ordering {
    for (&x, &y) in rope::run_from(a, 0).iter().zip(rope::run_from(b, 0)) {
        work.pairs += usize::from(x != y);
        if x == y || are_copies(x, y) {
            continue;
        }
        let constants = x.as_constant().zip(y.as_constant()).map(|(x, y)| compare_constructors(x, y));
        let are_alike = x.is_node() && y.is_node() && x.ground_constructor() == y.ground_constructor();
        let (x, y) = if are_alike { (x.field(0), y.field(0)) } else { (x, y) };
        match constants.or_else(|| compare_at_a_glance(x, y)) {
            Some(order) if order.is_ne() => return order,
            _ => break,
        }
    }
    compare_deeply(a, b, work)
}

/// Whether two nodes have one constructor and the very same fields, as the elements of similar ropes mostly do.
#[inline(always)]
fn are_copies(a: Value, b: Value) -> bool {
    a.is_node()
        && b.is_node()
        && a.ground_constructor() == b.ground_constructor()
        && (0..a.ground_constructor().arity()).all(|index| a.field(index) == b.field(index))
}

/// Addresses decide only between different datatypes, which never meet in a well-typed comparison.
#[inline]
fn compare_constructors(a: &Constructor, b: &Constructor) -> Ordering {
    a.index.cmp(&b.index).then_with(|| std::ptr::from_ref(a).cmp(&std::ptr::from_ref(b)))
}

fn compare_atoms(a: Value, b: Value, work: &mut Work) -> Ordering {
    match (a.atom(), b.atom()) {
        (Atom::Int(x), Atom::Int(y)) => x.cmp(&y),
        (Atom::Char(x), Atom::Char(y)) => x.cmp(&y),
        (Atom::Str(x), Atom::Str(y)) => {
            work.pairs += x.len().min(y.len()) / BYTES_PER_PAIR;
            x.cmp(y)
        }
        (Atom::Opaque(x), Atom::Opaque(y)) => {
            work.opaques += 1;
            x.cmp(&y)
        }
        (Atom::Int(_), _) | (_, Atom::Opaque(_)) => Ordering::Less,
        (Atom::Opaque(_), _) | (_, Atom::Int(_)) => Ordering::Greater,
        (Atom::Char(_), Atom::Str(_)) => Ordering::Less,
        (Atom::Str(_), Atom::Char(_)) => Ordering::Greater,
    }
}

#[inline(never)]
fn compare_deeply(a: Value, b: Value, work: &mut Work) -> Ordering {
    // Two values, and for ropes how many elements are known to be equal.
    let mut pending: SmallVec<[(Value, Value, usize); 16]> = smallvec::smallvec![(a, b, 0)];
    let mut seen: Option<foldhash::HashSet<(Value, Value)>> = None;
    while let Some((a, b, done)) = pending.pop() {
        if a == b {
            continue;
        }
        let constructor = match (a.constructor(), b.constructor()) {
            (Some(left), Some(right)) if left == right => left,
            (Some(left), Some(right)) => return compare_constructors(left, right),
            (None, None) => match compare_atoms(a, b, work) {
                Ordering::Equal => continue,
                unequal => return unequal,
            },
            (left, right) => return left.is_some().cmp(&right.is_some()),
        };
        work.pairs += 1;
        if work.pairs > PAIRS_BEFORE_REMEMBERING && done == 0 && !pending.is_empty() {
            let seen = seen.get_or_insert_default();
            if seen.contains(&(a, b)) {
                continue;
            }
            if work.pairs.is_multiple_of(PAIRS_PER_REMEMBERED) {
                seen.insert((a, b));
            }
        }
        if a.is_node() {
            pending.extend(a.fields().zip(b.fields()).rev().map(|(x, y)| (x, y, 0)));
            continue;
        }
        let after = |rope: Value| {
            rope.rope_base().constructor().map_or(Ordering::Less, |base| compare_constructors(base, constructor))
        };
        match (done < a.rope_len(), done < b.rope_len()) {
            (true, true) => {
                let (xs, ys) = (rope::run_from(a, done), rope::run_from(b, done));
                let mut is_same = |x: Value, y: Value| {
                    work.pairs += usize::from(x != y);
                    x == y || are_copies(x, y)
                };
                match xs.iter().zip(ys).position(|(&x, &y)| !is_same(x, y)) {
                    Some(same) => pending.extend([(a, b, done + same + 1), (xs[same], ys[same], 0)]),
                    None => pending.push((a, b, done + xs.len().min(ys.len()))),
                }
            }
            (false, false) => pending.push((a.rope_base(), b.rope_base(), 0)),
            (false, true) => return after(a),
            (true, false) => return after(b).reverse(),
        }
    }
    Ordering::Equal
}

/// The number of constructors and atoms in a ground value as it is written, or `most` if that is less.
pub(crate) fn size_up_to(value: Value, most: usize) -> usize {
    let mut pending: SmallVec<[Value; 16]> = smallvec::smallvec![value];
    let mut size: usize = 0;
    while let Some(value) = pending.pop() {
        size += if value.is_rope() { value.rope_len() } else { 1 };
        if size >= most {
            return most;
        }
        if value.is_node() {
            pending.extend(value.fields());
        } else if value.is_rope() {
            pending.extend(rope::elements(value).chain([value.rope_base()]));
        }
    }
    size
}
