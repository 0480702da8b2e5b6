//! Ground values that need a node but are not constructor terms: wide integers, strings, opaque values and ropes.

use std::any::Any;
use std::sync::Arc;
use std::{ptr, slice};

use once_cell::sync::OnceCell;

use super::heap::Heap;
use super::value::{BOXED, CONSTANT, Value, WORD};
use crate::table::Constructor;
use crate::term::Opaque;

/// `[WIDE, number]`
const WIDE: Value = Value(8);
/// `[STRING, length, bytes…]`
const STRING: Value = Value(16);
/// `[OPAQUE, pointer]`, kept alive by [`Heap::opaques`].
const OPAQUE: Value = Value(24);

/// A string of up to seven bytes lies in its word. The other byte has its length above these four bits.
const SHORT_STRING: u8 = 0b1000 | CONSTANT as u8;
const TAG_BYTE: usize = if cfg!(target_endian = "little") { 0 } else { WORD - 1 };
const FIRST_TEXT_BYTE: usize = if TAG_BYTE == 0 { 1 } else { 0 };

/// A rope of at most this many elements is a leaf, `[constructor, length, base, elements…]`. A longer one is a branch,
/// `[constructor, length, base, left, right, first element of right, annex]`.
pub(crate) const LEAF_CAPACITY: usize = 32;
const ROPE_PREFIX: usize = 3;
const ANNEX: usize = 6;

/// Room beside a frozen branch for something that speeds up searches in it.
pub(crate) type Annex = OnceCell<Box<dyn Any + Send + Sync>>;

/// What an evaluated value that has no constructor is.
pub(crate) enum Atom<'a> {
    Int(i64),
    Str(&'a str),
    Opaque(Opaque),
}

impl Value {
    /// The number, if this evaluated value of type `Int` is not an unknown.
    #[inline]
    pub(crate) fn as_int(self) -> Option<i64> {
        if self.is_small() { Some(self.as_small()) } else { (self.tag() == BOXED).then(|| self.word(1).0 as i64) }
    }

    /// Meaningful for data only, since the address of a constructor has its fourth bit clear.
    #[inline(always)]
    pub(super) fn is_short_string(self) -> bool {
        self.0 as u8 & 0b1111 == SHORT_STRING
    }

    /// The word for a string, if it fits one.
    #[inline(always)]
    const fn short_string(text: &str) -> Option<Self> {
        if text.len() >= WORD {
            return None;
        }
        let mut bytes: [u8; WORD] = [0; WORD];
        bytes[TAG_BYTE] = (text.len() as u8) << 4 | SHORT_STRING;
        bytes.split_at_mut(FIRST_TEXT_BYTE).1.split_at_mut(text.len()).0.copy_from_slice(text.as_bytes());
        Some(Self(u64::from_ne_bytes(bytes)))
    }

    /// The contents of a ground value without a constructor.
    pub(crate) fn atom(&self) -> Atom<'_> {
        if self.is_small() {
            return Atom::Int(self.as_small());
        }
        if self.is_short_string() {
            let start: *const u8 = ptr::from_ref(self).cast::<u8>().wrapping_add(FIRST_TEXT_BYTE);
            // SAFETY: `short_string` put this many bytes of UTF-8 there, and the word is borrowed for as long.
            return Atom::Str(unsafe {
                str::from_utf8_unchecked(slice::from_raw_parts(start, self.0 as usize >> 4 & 7))
            });
        }
        let payload: u64 = self.word(1).0;
        match self.word(0) {
            WIDE => Atom::Int(payload as i64),
            STRING => {
                let start: *const u8 = ptr::with_exposed_provenance(self.address() + 2 * WORD);
                // SAFETY: `Heap::string` copied this many bytes of UTF-8 there, and ground nodes never change.
                Atom::Str(unsafe { str::from_utf8_unchecked(slice::from_raw_parts(start, payload as usize)) })
            }
            _ => Atom::Opaque(shared_opaque(payload)),
        }
    }

    /// Whether this is the ground form of a set, multiset or associative term.
    #[inline(always)]
    pub(crate) fn is_rope(self) -> bool {
        self.tag() == BOXED && self.word(0).0 > OPAQUE.0
    }

    #[inline(always)]
    pub(crate) fn rope_constructor(self) -> &'static Constructor {
        self.word(0).as_static()
    }

    #[inline(always)]
    pub(crate) fn rope_len(self) -> usize {
        self.word(1).as_count()
    }

    /// What is left of a set or multiset without its elements.
    #[inline(always)]
    pub(crate) fn rope_base(self) -> Self {
        self.word(2)
    }

    /// The elements of a rope that is a leaf. They stay valid as long as the rope does.
    #[inline(always)]
    pub(crate) fn leaf<'a>(self) -> &'a [Self] {
        debug_assert!(self.rope_len() <= LEAF_CAPACITY);
        let start: *const Self = ptr::with_exposed_provenance(self.address() + ROPE_PREFIX * WORD);
        // SAFETY: a leaf has that many elements there, and ground nodes never change.
        unsafe { slice::from_raw_parts(start, self.rope_len()) }
    }

    /// The halves of a rope that is a branch, and the first element of the right one.
    #[inline(always)]
    pub(crate) fn branch(self) -> (Self, Self, Self) {
        debug_assert!(self.rope_len() > LEAF_CAPACITY);
        (self.word(3), self.word(4), self.word(5))
    }

    /// The annex of a rope, if it is a frozen branch. It stays valid as long as the rope does.
    pub(crate) fn annex<'a>(self) -> Option<&'a Annex> {
        (self.rope_len() > LEAF_CAPACITY && self.word(ANNEX) != Self::NONE).then(|| self.word(ANNEX).as_static())
    }

    /// The annex must live as long as this branch.
    pub(super) fn set_annex(self, annex: &Annex) {
        self.set_word(ANNEX, Self::tagged(ptr::from_ref(annex).expose_provenance(), CONSTANT));
    }
}

fn shared_opaque(pointer: u64) -> Opaque {
    let pointer: *const _ = ptr::with_exposed_provenance(pointer as usize);
    // SAFETY: the pointer came from `Arc::as_ptr`, and the heap that holds the node holds a count on it.
    unsafe {
        Arc::increment_strong_count(pointer);
        Opaque(Arc::from_raw(pointer))
    }
}

/// The words in a boxed node with this header, and how many at its start are not values.
pub(super) fn extent(node: Value, header: Value) -> (usize, usize) {
    match header {
        WIDE | OPAQUE => (2, 2),
        STRING => {
            let words = 2 + (node.word(1).0 as usize).div_ceil(WORD);
            (words, words)
        }
        _ if node.rope_len() <= LEAF_CAPACITY => (ROPE_PREFIX + node.rope_len(), 2),
        _ => (ANNEX + 1, 2),
    }
}

/// The Rust value that a heap must keep alive for this boxed node.
pub(super) fn opaque_in(node: Value) -> Option<Opaque> {
    (node.word(0) == OPAQUE).then(|| shared_opaque(node.word(1).0))
}

impl Heap {
    #[inline(always)]
    pub(crate) fn int(&mut self, number: i64) -> Value {
        if Value::fits_small(number) { Value::small(number) } else { self.node(BOXED, [WIDE], &[Value(number as u64)]) }
    }

    pub(crate) fn string(&mut self, text: &str) -> Value {
        if let Some(short) = Value::short_string(text) {
            return short;
        }
        let words = text.len().div_ceil(WORD);
        let node = Value::tagged(self.allocate(2 + words), BOXED);
        node.set_word(1 + words, Value::NONE);
        node.set_word(0, STRING);
        node.set_word(1, Value(text.len() as u64));
        let start: *mut u8 = ptr::with_exposed_provenance_mut(node.address() + 2 * WORD);
        // SAFETY: the node was just allocated with room for these bytes.
        unsafe { ptr::copy_nonoverlapping(text.as_ptr(), start, text.len()) };
        node
    }

    pub(crate) fn opaque(&mut self, opaque: Opaque) -> Value {
        let pointer = Arc::as_ptr(&opaque.0).expose_provenance();
        self.opaques.push(opaque);
        // Has the machine's loop look at whether there are enough of them to collect.
        if self.opaques.len().is_multiple_of(256) && !self.is_speculating {
            self.stack_limit = usize::MAX;
        }
        self.node(BOXED, [OPAQUE], &[Value(pointer as u64)])
    }

    /// A leaf of the given runs of elements, one after another.
    #[inline(always)]
    pub(crate) fn leaf<const N: usize>(
        &mut self,
        constructor: &'static Constructor,
        base: Value,
        runs: [&[Value]; N],
    ) -> Value {
        let len: usize = runs.iter().map(|run| run.len()).sum();
        debug_assert!(len <= LEAF_CAPACITY);
        let node = Value::tagged(self.allocate(ROPE_PREFIX + len), BOXED);
        node.set_word(0, Value::header(constructor));
        node.set_word(1, Value::count(len));
        node.set_word(2, base);
        let mut at = ROPE_PREFIX;
        for run in runs {
            for &element in run {
                node.set_word(at, element);
                at += 1;
            }
        }
        node
    }

    /// A branch of two ropes that are too long for one leaf; `key` is the first element of `right`.
    pub(crate) fn branch(&mut self, left: Value, right: Value, key: Value) -> Value {
        let len = Value::count(left.rope_len() + right.rope_len());
        self.node(BOXED, [left.word(0), len, left.rope_base()], &[left, right, key, Value::NONE])
    }
}
