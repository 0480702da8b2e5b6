//! One lasting copy of each ground value in a call or row, so that two of them are equal just if their words are.
//!
//! The parts of an interned value are interned, so one that is passed on costs a look at its address. For a large value
//! that lies elsewhere, the outcome is remembered by its address, for as long as the [`Lease`] on that lasts.

use std::hash::BuildHasher;

use foldhash::fast::FixedState;
use foldhash::{HashMap, HashSet};
use smallvec::SmallVec;

use super::sequences::{hash, next_number};
use crate::ground::{Slots, rope};
use crate::machine::{Atom, Lasting, Lease, Machine, Value, width};
use crate::table::Type;
use crate::{Error, allocation};

/// A node is remembered if it would take so many visits to intern again.
const VISITS_PER_REMEMBERED: usize = 16;
const VISITS_BETWEEN_POLLS: usize = 1 << 13;
/// Less work than this on one young value is not worth a collection.
const FEW_VISITS: usize = 64;
/// What an entry of a standard hash table takes, for each byte of its own.
const SLACK: usize = 2;

#[derive(Default)]
pub(super) struct Interner {
    lasting: Lasting,
    values: Vec<Value>,
    slots: Slots,
    /// The ropes among the values. The halves of a branch are lasting too, but are not the only ones of their kind.
    ropes: HashSet<Value>,
    remembered: HashMap<Value, (Value, Lease)>,
    /// How many went in. Their number would depend on which addresses have come twice.
    remembered_count: usize,
    types: HashMap<Value, Value>,
    /// The visits to large young values that had been interned before. A collection would let them be remembered.
    repeated: usize,
}

/// A node or rope whose parts are being interned.
struct Unfinished {
    value: Value,
    parts: usize,
    /// Where its parts start among the finished values.
    first: usize,
    visits: usize,
}

/// A rope's parts are its base and then its elements.
fn part(value: Value, index: usize) -> Value {
    match index {
        _ if value.is_node() => value.field(index),
        0 => value.rope_base(),
        _ => rope::get(value, index - 1),
    }
}

impl Interner {
    pub fn bytes(&self) -> usize {
        let hashed = self.ropes.len() * size_of::<Value>() + self.remembered_count * size_of::<[Value; 3]>();
        self.lasting.bytes() + size_of_val(&self.values[..]) + self.slots.bytes() + SLACK * hashed
    }

    /// A closed type as a word, which is the same for equal types.
    pub fn ty(&mut self, ty: &'static Type) -> Value {
        *self.types.entry(Value::of_type(ty)).or_insert_with(|| Value::of_type(ty.interned()))
    }

    #[inline(always)]
    pub fn intern(&mut self, machine: &Machine, ground: Value) -> Result<Value, Error> {
        if ground.is_immediate() { Ok(ground) } else { self.intern_node(machine, ground) }
    }

    /// Has a machine collect if that would spare more work than it takes.
    #[inline]
    pub fn age(&mut self, machine: &mut Machine) {
        if self.repeated > 0 && machine.age_if_worth(self.repeated) {
            self.repeated = 0;
        }
    }

    fn is_interned(&self, value: Value) -> bool {
        value.is_immediate() || self.lasting.has(value) && (!value.is_rope() || self.ropes.contains(&value))
    }

    fn intern_node(&mut self, machine: &Machine, mut value: Value) -> Result<Value, Error> {
        if self.is_interned(value) {
            return Ok(value);
        }
        if self.remembered_count > self.values.len() + VISITS_BETWEEN_POLLS {
            (self.remembered, self.remembered_count) = Default::default();
        }
        let (known, bytes, root) = (self.values.len(), self.lasting.bytes(), value);
        // Young nodes stay in place during this call, and shared ones must not be visited over and over.
        let mut this_call: Option<Lease> = None;
        let mut unfinished: SmallVec<[Unfinished; 8]> = SmallVec::new();
        let mut finished: SmallVec<[Value; 16]> = SmallVec::new();
        for visit in 1_usize.. {
            if visit.is_multiple_of(VISITS_BETWEEN_POLLS) {
                machine.charge(VISITS_BETWEEN_POLLS / 4);
                let stacks = size_of_val(&unfinished[..]) + size_of_val(&finished[..]);
                machine.poll(stacks + 2 * (self.lasting.bytes() - bytes))?;
            }
            if let Some(interned) = self.recall(machine, value, this_call) {
                finished.push(interned);
            } else if value.is_node() || value.is_rope() {
                let parts = if value.is_node() { width(value.ground_constructor()) } else { 1 + value.rope_len() };
                unfinished.push(Unfinished { value, parts, first: finished.len(), visits: parts });
            } else {
                finished.push(self.atom(machine, value, &mut this_call)?);
            }
            while let Some(&Unfinished { value, parts, first, mut visits }) = unfinished.last()
                && finished.len() == first + parts
            {
                let interned = self.whole(machine, value, &finished[first..])?;
                if visits >= VISITS_PER_REMEMBERED {
                    self.remember(machine, value, interned, &mut this_call)?;
                    visits = 0;
                }
                finished.truncate(first);
                finished.push(interned);
                unfinished.pop();
                unfinished.last_mut().into_iter().for_each(|outer| outer.visits += visits);
            }
            let Some(outer) = unfinished.last() else {
                machine.charge(visit % VISITS_BETWEEN_POLLS / 4);
                let is_repeated = 2 * (self.values.len() - known) < visit / 2 && visit > FEW_VISITS;
                self.repeated += if is_repeated && machine.lease_of(root).is_none() { visit } else { 0 };
                break;
            };
            value = part(outer.value, finished.len() - outer.first);
        }
        Ok(finished[0])
    }

    #[inline]
    fn recall(&self, machine: &Machine, value: Value, this_call: Option<Lease>) -> Option<Value> {
        if self.is_interned(value) {
            return Some(value);
        }
        let &(interned, lease) = self.remembered.get(&value)?;
        (machine.lease_of(value).or(this_call) == Some(lease)).then_some(interned)
    }

    fn remember(
        &mut self,
        machine: &Machine,
        value: Value,
        interned: Value,
        this_call: &mut Option<Lease>,
    ) -> Result<(), Error> {
        let lease = machine.lease_of(value).unwrap_or_else(|| *this_call.get_or_insert_with(Lease::new));
        allocation::granted(self.remembered.try_reserve(1))?;
        self.remembered.insert(value, (interned, lease));
        self.remembered_count += 1;
        Ok(())
    }

    fn atom(&mut self, machine: &Machine, value: Value, this_call: &mut Option<Lease>) -> Result<Value, Error> {
        let atom = value.atom();
        let is_same = |other: Value| other.constructor().is_none() && other.atom() == atom;
        let interned =
            self.find_or_add(machine, FixedState::default().hash_one(&atom) as u32, is_same, |lasting| match &atom {
                Atom::Int(number) => lasting.heap.int(*number),
                Atom::Char(letter) => Value::char(*letter),
                Atom::Str(text) => lasting.heap.string(text),
                Atom::Opaque(opaque) => lasting.heap.opaque(opaque.clone()),
            })?;
        let bytes = match &atom {
            Atom::Str(text) => text.len(),
            Atom::Opaque(opaque) => opaque.bytes(),
            Atom::Int(_) | Atom::Char(_) => 0,
        };
        machine.charge_bytes(bytes);
        if bytes > FEW_VISITS * size_of::<Value>() {
            self.repeated += if machine.lease_of(value).is_none() { bytes / size_of::<Value>() } else { 0 };
            self.remember(machine, value, interned, this_call)?;
        }
        Ok(interned)
    }

    /// The node or rope that is like `value`, with these interned parts.
    fn whole(&mut self, machine: &Machine, value: Value, parts: &[Value]) -> Result<Value, Error> {
        let constructor = if value.is_node() { value.ground_constructor() } else { value.rope_constructor() };
        let hash = hash(parts) ^ hash(&[Value::constant(constructor)]);
        if value.is_node() {
            let is_same = |other: Value| other.is_node_of(constructor) && other.fields().eq(parts.iter().copied());
            return self.find_or_add(machine, hash, is_same, |lasting| lasting.node(constructor, parts));
        }
        let (base, elements) = (parts[0], &parts[1..]);
        let is_same = |other: Value| {
            other.is_rope()
                && (other.rope_constructor(), other.rope_base()) == (constructor, base)
                && rope::elements(other).eq(elements.iter().copied())
        };
        allocation::granted(self.ropes.try_reserve(1))?;
        let interned = self.find_or_add(machine, hash, is_same, |lasting| {
            let rope = rope::from_slice(&mut lasting.heap, constructor, base, elements);
            if value.annex().is_some() {
                lasting.add_annex(rope);
            }
            rope
        })?;
        self.ropes.insert(interned);
        Ok(interned)
    }

    #[inline]
    fn find_or_add(
        &mut self,
        machine: &Machine,
        hash: u32,
        is_same: impl Fn(Value) -> bool,
        build: impl FnOnce(&mut Lasting) -> Value,
    ) -> Result<Value, Error> {
        if let Some(number) = self.slots.find(hash, |number| is_same(self.values[number as usize])) {
            return Ok(self.values[number as usize]);
        }
        let number = next_number(self.values.len())?;
        self.slots.reserve(machine, 1)?;
        let value = build(&mut self.lasting);
        allocation::push(&mut self.values, value);
        self.slots.insert(hash, number);
        Ok(value)
    }
}
