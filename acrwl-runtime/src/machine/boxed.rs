//! Ground values that need a node but are not constructor terms: wide integers, strings, opaque values and ropes.

use std::any::Any;
use std::sync::Arc;
use std::{ptr, slice};

use once_cell::sync::OnceCell;

use super::heap::Heap;
use super::hook::audit;
use super::layout::{
    ANNEX, BOXED, CHARACTER, CONSTANT, LEAF_CAPACITY, OPAQUE, ROPE_PREFIX, SHORT_STRING, STRING, WIDE, WORD,
};
use super::raw::prefetch;
use super::value::Value;
use crate::table::Constructor;
use crate::term::Opaque;

/// Where a short string has its tag and length.
const TAG_BYTE: usize = if cfg!(target_endian = "little") { 0 } else { WORD - 1 };
const FIRST_TEXT_BYTE: usize = if TAG_BYTE == 0 { 1 } else { 0 };

/// Room beside a frozen branch for something that speeds up searches in it.
pub(crate) type Annex = OnceCell<Box<dyn Any + Send + Sync>>;

/// What an evaluated value that has no constructor is.
#[derive(PartialEq, Eq, Hash)]
pub(crate) enum Atom<'a> {
    Int(i64),
    Char(char),
    Str(&'a str),
    Opaque(Opaque),
}

impl Value {
    /// The number, if this evaluated value of type `Int` is not an unknown.
    #[inline]
    pub(crate) fn as_int(self) -> Option<i64> {
        if self.is_small() { Some(self.as_small()) } else { (self.tag() == BOXED).then(|| self.word(1).0 as i64) }
    }

    /// A character. The words of characters are ordered as those are.
    #[inline(always)]
    pub const fn char(letter: char) -> Self {
        Self((letter as u64) << 8 | CHARACTER as u64)
    }

    /// Meaningful for data only.
    #[inline(always)]
    pub(crate) fn is_char(self) -> bool {
        self.0 as u8 == CHARACTER
    }

    /// The character, if this evaluated value is one.
    #[inline(always)]
    pub(crate) fn as_char(self) -> Option<char> {
        char::from_u32((self.0 >> 8) as u32).filter(|_| self.is_char())
    }

    /// Whether this is a short string or a character. Meaningful for data only, since the address of a constructor has
    /// its fourth bit clear.
    #[inline(always)]
    pub(super) fn is_short_text(self) -> bool {
        self.0 as u8 & 0b1111 == SHORT_STRING
    }

    /// The word for a string, if it fits one.
    #[inline(always)]
    const fn short_string(text: &str) -> Option<Self> {
        if text.len() >= WORD {
            return None;
        }
        let mut bytes = [0; WORD];
        bytes[TAG_BYTE] = (text.len() as u8) << 4 | SHORT_STRING;
        bytes.split_at_mut(FIRST_TEXT_BYTE).1.split_at_mut(text.len()).0.copy_from_slice(text.as_bytes());
        Some(Self(u64::from_ne_bytes(bytes)))
    }

    /// The contents of a ground value without a constructor.
    pub(crate) fn atom(&self) -> Atom<'_> {
        if self.is_small() {
            return Atom::Int(self.as_small());
        }
        if let Some(letter) = self.as_char() {
            return Atom::Char(letter);
        }
        if self.is_short_text() {
            let start: *const u8 = ptr::from_ref(self).cast::<u8>().wrapping_add(FIRST_TEXT_BYTE);
            // SAFETY: `short_string` put this many bytes of UTF-8 there, and the word is borrowed for as long.
            return Atom::Str(unsafe {
                str::from_utf8_unchecked(slice::from_raw_parts(start, self.0 as usize >> 4 & 7))
            });
        }
        audit!(kind(self.0, self.tag() == BOXED, "an atom"));
        let payload = self.word(1).0;
        match self.word(0).0 {
            WIDE => Atom::Int(payload as i64),
            STRING => {
                let start: *const u8 = ptr::with_exposed_provenance(self.address() + 2 * WORD);
                // SAFETY: `Heap::string` copied this many bytes of UTF-8 there. By the contract in `raw` they stay
                // alive (2) and unchanged (4) while they are used.
                Atom::Str(unsafe { str::from_utf8_unchecked(slice::from_raw_parts(start, payload as usize)) })
            }
            // SAFETY: the header says so, and by the contract in `raw` (2) the node is alive.
            OPAQUE => Atom::Opaque(unsafe { shared_opaque(payload) }),
            _ => unreachable!("a value with a constructor is no atom"),
        }
    }

    /// Whether this is the ground form of a set, multiset or associative term.
    #[inline(always)]
    pub(crate) fn is_rope(self) -> bool {
        self.tag() == BOXED && self.word(0).0 > OPAQUE
    }

    #[inline(always)]
    pub(crate) fn rope_constructor(self) -> &'static Constructor {
        audit!(kind(self.0, self.is_rope(), "a rope"));
        self.word(0).as_static()
    }

    #[inline(always)]
    pub(crate) fn rope_len(self) -> usize {
        audit!(kind(self.0, self.is_rope(), "a rope"));
        self.word(1).as_count()
    }

    /// What is left of a set or multiset without its elements.
    #[inline(always)]
    pub(crate) fn rope_base(self) -> Self {
        audit!(kind(self.0, self.is_rope(), "a rope"));
        self.word(2)
    }

    /// The elements of a rope that is a leaf. They stay valid as long as the rope does, whatever `'a` is.
    #[inline(always)]
    pub(crate) fn leaf<'a>(self) -> &'a [Self] {
        debug_assert!(self.rope_len() <= LEAF_CAPACITY);
        audit!(kind(self.0, self.rope_len() <= LEAF_CAPACITY, "a leaf"));
        let start: *const Self = ptr::with_exposed_provenance(self.address() + ROPE_PREFIX * WORD);
        // SAFETY: by the contract in `raw` this is a leaf (3), so it has that many elements there, and they stay
        // alive (2) and unchanged (4) while they are used.
        unsafe { slice::from_raw_parts(start, self.rope_len()) }
    }

    /// The halves of a rope that is a branch, and the first element of the right one.
    #[inline(always)]
    pub(crate) fn branch(self) -> (Self, Self, Self) {
        debug_assert!(self.rope_len() > LEAF_CAPACITY);
        audit!(kind(self.0, self.rope_len() > LEAF_CAPACITY, "a branch"));
        (self.word(3), self.word(4), self.word(5))
    }

    /// The first field of the first element in the right half of a branch. That element must have fields.
    #[inline(always)]
    pub(crate) fn dividing_field(self) -> Self {
        let copy = self.word(ANNEX);
        if copy.is_small() { copy } else { self.branch().2.field(0) }
    }

    /// Asks for as much of this node as a branch has to be brought into the cache.
    #[inline(always)]
    pub(crate) fn prefetch_branch(self) {
        prefetch(self.address());
        prefetch(self.address() + ANNEX * WORD);
    }

    /// The annex of a rope, if it is a frozen branch. It stays valid as long as the rope does, whatever `'a` is.
    pub(crate) fn annex<'a>(self) -> Option<&'a Annex> {
        (self.rope_len() > LEAF_CAPACITY && self.word(ANNEX).tag() == CONSTANT).then(|| {
            // SAFETY: only `set_annex` puts a constant's tag there, and by the contract in `raw` (2) the branch
            // outlives the use.
            unsafe { &*ptr::with_exposed_provenance(self.word(ANNEX).address()) }
        })
    }

    /// # Safety
    ///
    /// The annex stays in place as long as this branch lives, or any copy of it.
    pub(super) unsafe fn set_annex(self, annex: &Annex) {
        self.set_word(ANNEX, Self::tagged(ptr::from_ref(annex).expose_provenance(), CONSTANT));
    }
}

/// # Safety
///
/// `pointer` is the second word of a live opaque node.
unsafe fn shared_opaque(pointer: u64) -> Opaque {
    let pointer: *const _ = ptr::with_exposed_provenance(pointer as usize);
    // SAFETY: the pointer came from `Arc::as_ptr`, and the heap that holds the node holds a count on it.
    unsafe {
        Arc::increment_strong_count(pointer);
        Opaque(Arc::from_raw(pointer))
    }
}

/// The words in a boxed node with this header, and how many at its start are not values.
pub(super) fn extent(node: Value, header: Value) -> (usize, usize) {
    match header.0 {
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
    // SAFETY: the header says so, and by the contract in `raw` (2) the node is alive.
    (node.word(0).0 == OPAQUE).then(|| unsafe { shared_opaque(node.word(1).0) })
}

impl Heap {
    #[inline(always)]
    pub(crate) fn int(&mut self, number: i64) -> Value {
        if Value::fits_small(number) {
            Value::small(number)
        } else {
            self.node(BOXED, [Value(WIDE)], &[Value(number as u64)])
        }
    }

    pub(crate) fn string(&mut self, text: &str) -> Value {
        if let Some(short) = Value::short_string(text) {
            return short;
        }
        let words = text.len().div_ceil(WORD);
        let node = self.allocate(BOXED, 2 + words);
        node.set_word(1 + words, Value::NONE);
        node.set_word(0, Value(STRING));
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
        self.node(BOXED, [Value(OPAQUE)], &[Value(pointer as u64)])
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
        let node = self.allocate(BOXED, ROPE_PREFIX + len);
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
        let copy = key.is_node().then(|| key.field(0)).filter(|field| field.is_small()).unwrap_or(Value::NONE);
        self.node(BOXED, [left.word(0), len, left.rope_base()], &[left, right, key, copy])
    }

    /// A branch with the key of `model` and other halves, which are not looked at.
    #[inline(always)]
    pub(crate) fn branch_like(&mut self, model: Value, len: usize, left: Value, right: Value) -> Value {
        let copy = if model.word(ANNEX).is_small() { model.word(ANNEX) } else { Value::NONE };
        self.node(BOXED, [model.word(0), Value::count(len), model.rope_base()], &[left, right, model.branch().2, copy])
    }
}
