//! Where the ropes of a value lie in its bytes, so that values made from it can be written by copying those.
//!
//! A successor of a state mostly has the same multiset but for a few elements. Its bytes are then spliced together from
//! the state's, and its rope is never built.

use std::ops::Range;

use super::reader::Notes;
use super::{BYTES_BETWEEN_POLLS, Codec};
use crate::Error;
use crate::ground::{compare, rope};
use crate::machine::{Atom, Machine, Value, items};
use crate::table::Theory;

/// A longer value gets no notes, which take many times its room.
const MOST_BYTES: usize = BYTES_BETWEEN_POLLS / 8;
const MOST_ROPES: usize = 16;

/// Notes on the value that was last read with [`Codec::read_origin`]. It holds no value, so the collector may run.
#[derive(Default)]
pub(crate) struct Origin {
    /// For each rope: its part of `bounds` and of `ranks`.
    ropes: Vec<(Range<usize>, Range<usize>)>,
    /// For each rope: where its base starts in the bytes, where each element does, and where the last one ends.
    bounds: Vec<usize>,
    /// The [`rank`] of each element of each multiset.
    ranks: Vec<u64>,
    /// While reading: where each part on the stack starts, and where the last one ends.
    starts: Vec<usize>,
}

struct Reading<'a> {
    origin: &'a mut Origin,
    /// Where the whole value ends.
    end: usize,
    /// The list of the ropes so far, last one first.
    ropes: Value,
}

/// What a value was made from.
#[derive(Clone, Copy)]
pub(crate) struct Derivation<'a> {
    pub origin: &'a Origin,
    /// The list that came with the origin.
    pub ropes: Value,
    /// Reads an open node as a multiset that differs from a rope, and gives that rope. At least one element is added.
    pub difference: fn(Value, &mut Difference) -> Option<Value>,
}

/// The positions that a multiset has lost, each once, and the ground elements that it has gained.
pub(crate) struct Difference {
    removed: [usize; Self::MOST],
    removals: usize,
    added: [Value; Self::MOST],
    additions: usize,
}

/// Where one rope lies in the bytes.
#[derive(Clone, Copy)]
pub(super) struct Layout<'a> {
    bounds: &'a [usize],
    ranks: &'a [u64],
}

impl Codec {
    /// Reads the value in `bytes[range]`, and gives it with the list of those ropes in it that `origin` now describes.
    pub fn read_origin(
        &mut self,
        machine: &mut Machine,
        bytes: &[u8],
        range: Range<usize>,
        origin: &mut Origin,
    ) -> Result<(Value, Value), Error> {
        origin.ropes.clear();
        origin.bounds.clear();
        origin.ranks.clear();
        if range.len() > MOST_BYTES {
            return Ok((self.read(machine, &bytes[range], &mut ())?, Value::nil()));
        }
        origin.starts.resize(origin.starts.len().max(range.len() + 1), 0);
        origin.starts[0] = range.start;
        let mut reading = Reading { origin, end: range.end, ropes: Value::nil() };
        Ok((self.read(machine, &bytes[range], &mut reading)?, reading.ropes))
    }
}

impl Origin {
    pub fn bytes(&self) -> usize {
        size_of_val(&self.bounds[..]) + size_of_val(&self.ranks[..]) + size_of_val(&self.starts[..])
    }
}

impl Notes for Reading<'_> {
    #[inline(always)]
    fn value(&mut self, height: usize, bytes_left: usize) {
        self.origin.starts[height + 1] = self.end - bytes_left;
    }

    fn rope(&mut self, machine: &mut Machine, rope: Value, height: usize, elements: &[Value]) {
        let Origin { ropes, bounds, ranks, starts } = &mut *self.origin;
        if ropes.len() == MOST_ROPES {
            return;
        }
        let (first_bound, first_rank) = (bounds.len(), ranks.len());
        bounds.extend_from_slice(&starts[height..][..elements.len() + 2]);
        if matches!(rope.rope_constructor().theory, Theory::Multiset { .. }) {
            ranks.extend(elements.iter().map(|&element| rank(element)));
        }
        ropes.push((first_bound..bounds.len(), first_rank..ranks.len()));
        self.ropes = machine.cons(rope, self.ropes);
    }
}

impl<'a> Derivation<'a> {
    #[inline]
    pub(super) fn layout(self, rope: Value) -> Option<Layout<'a>> {
        let Origin { ropes, bounds, ranks, .. } = self.origin;
        let (_, own) = items(self.ropes).zip(ropes.iter().rev()).find(|(known, _)| *known == rope)?;
        Some(Layout { bounds: &bounds[own.0.clone()], ranks: &ranks[own.1.clone()] })
    }
}

impl Layout<'_> {
    /// The bytes of the base and all the elements.
    #[inline]
    pub fn whole(self) -> Range<usize> {
        self.bounds[0]..self.bounds[self.bounds.len() - 1]
    }

    /// Where the element at `position` starts, or would.
    #[inline(always)]
    pub fn start(self, position: usize) -> usize {
        self.bounds[position + 1]
    }

    /// A position at which `element` may go into the multiset `rope`.
    #[inline(always)]
    pub fn place(self, machine: &Machine, rope: Value, element: Value) -> usize {
        let own = rank(element);
        let mut low = self.ranks.partition_point(|&other| other < own);
        if self.ranks.get(low) != Some(&own)
            || is_told_by_rank(element)
            || compare(machine, rope::get(rope, low), element).is_ge()
        {
            return low;
        }
        let mut high = self.ranks.partition_point(|&other| other <= own);
        while low < high {
            let middle = low.midpoint(high);
            if compare(machine, rope::get(rope, middle), element).is_lt() { low = middle + 1 } else { high = middle }
        }
        low
    }
}

impl Default for Difference {
    #[inline]
    fn default() -> Self {
        Self { removed: [0; Self::MOST], removals: 0, added: [Value::NONE; Self::MOST], additions: 0 }
    }
}

impl Difference {
    /// The most elements that it can remove, and add.
    pub const MOST: usize = 8;

    /// `None` if there is no room.
    #[inline]
    pub fn remove(&mut self, position: usize) -> Option<()> {
        *self.removed.get_mut(self.removals)? = position;
        self.removals += 1;
        Some(())
    }

    /// `None` if there is no room.
    #[inline]
    pub fn add(&mut self, element: Value) -> Option<()> {
        *self.added.get_mut(self.additions)? = element;
        self.additions += 1;
        Some(())
    }

    #[inline]
    pub(super) fn removed(&self) -> &[usize] {
        &self.removed[..self.removals]
    }

    #[inline]
    pub(super) fn added(&self) -> &[Value] {
        &self.added[..self.additions]
    }

    #[inline]
    pub(super) fn sort(&mut self, machine: &Machine) {
        sort_few(&mut self.removed[..self.removals], |a, b| a > b);
        let order = |a: Value, b: Value| rank(a).cmp(&rank(b)).then_with(|| compare(machine, a, b));
        sort_few(&mut self.added[..self.additions], |a, b| order(a, b).is_gt());
    }
}

/// The standard sorts may panic if a user's `Ord` is inconsistent.
#[inline(always)]
fn sort_few<T: Copy>(items: &mut [T], is_after: impl Fn(T, T) -> bool) {
    for next in 1..items.len() {
        let mut index = next;
        while index > 0 && is_after(items[index - 1], items[index]) {
            items.swap(index - 1, index);
            index -= 1;
        }
    }
}

/// A summary of a ground value's place in the order. Of two values of one type, the lesser never has the greater rank.
#[inline(always)]
fn rank(value: Value) -> u64 {
    if value.is_node() {
        u64::from(value.ground_constructor().index) << u32::BITS | u64::from(outermost_rank(value.field(0)))
    } else {
        u64::from(outermost_rank(value)) << u32::BITS
    }
}

/// Whether no other value of its type has the same rank.
#[inline(always)]
fn is_told_by_rank(value: Value) -> bool {
    let is_unary = value.is_node() && value.ground_constructor().arity() == 1;
    let inner = if is_unary { value.field(0) } else { value };
    let is_narrow = |number: i64| number.unsigned_abs() < i32::MAX as u64;
    if inner.is_small() { is_narrow(inner.as_small()) } else { inner.as_constant().is_some() }
}

#[inline(always)]
fn outermost_rank(value: Value) -> u32 {
    let of_number = |number: i64| (number.clamp(i32::MIN.into(), i32::MAX.into()) - i64::from(i32::MIN)) as u32;
    if value.is_small() {
        return of_number(value.as_small());
    }
    match value.constructor() {
        Some(constructor) => constructor.index,
        None => match value.atom() {
            Atom::Int(number) => of_number(number),
            Atom::Char(letter) => letter.into(),
            Atom::Str(text) => {
                u32::from_be_bytes(std::array::from_fn(|at| text.as_bytes().get(at).copied().unwrap_or(0)))
            }
            Atom::Opaque(_) => 0,
        },
    }
}
