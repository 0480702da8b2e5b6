//! One-word values, and reading the nodes behind them.
//!
//! `layout` has the table of tags and nodes. The accessors are sound only under the contract in `raw`.

use std::ptr;

use super::hook::audit;
use super::layout::{CONSTANT, GROUND, GROUND_BIT, INT, OPEN, REFERENCE, SIGNAL, TAG, WORD};
use super::raw::{Static, load, store};
use crate::table::{Constructor, Theory, builtin};

/// A tagged word. Its lowest bit says that it is *ground*: evaluated, free of unknowns, in canonical form and immutable
/// all the way down. It has 64 bits on every target, and is aligned so that the address of a node has room for a tag.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(target_pointer_width = "64", repr(transparent))]
#[cfg_attr(target_pointer_width = "32", repr(C, align(8)))]
pub struct Value(pub(super) u64);

impl Value {
    /// No value: an empty slot, or a fast path that did not apply.
    pub const NONE: Self = Self(0);
    /// Returned in place of a value: this branch of the search has none.
    pub const FAIL: Self = Self(SIGNAL);
    /// Returned in place of a value: each caller must save the rest of its work as a frame, and return this too.
    pub const SUSPEND: Self = Self(SIGNAL + 8);
    /// In the key of a pick: a part about which nothing is known.
    pub const ANY: Self = Self(SIGNAL + 16);
    /// What [`Self::index`] gives for an unknown.
    pub const NO_INDEX: u32 = u32::MAX;

    #[inline(always)]
    pub(super) fn tag(self) -> u64 {
        self.0 & TAG
    }

    #[inline(always)]
    pub(super) fn address(self) -> usize {
        (self.0 & !TAG) as usize
    }

    #[inline(always)]
    pub(super) fn tagged(address: usize, tag: u64) -> Self {
        Self(address as u64 + tag)
    }

    /// Word `index` of this node; the header is word 0.
    #[inline(always)]
    pub(super) fn word(self, index: usize) -> Self {
        audit!(access(self.0, index));
        // SAFETY: by the contract in `raw` the node is alive (2), has this word (3) and has it filled (1).
        Self(unsafe { load(self.address() + index * WORD) })
    }

    /// Records nothing, so it is for a node that is still being built, or for a caller that sees to the trail.
    #[inline(always)]
    pub(super) fn set_word(self, index: usize, word: Self) {
        audit!(access(self.0, index));
        // SAFETY: by the contract in `raw` the node is alive (2), has this word (3) and is ours to write (4).
        unsafe { store(self.address() + index * WORD, word.0) };
    }

    /// Whether this is [`Self::FAIL`] or [`Self::SUSPEND`].
    #[inline(always)]
    pub fn is_signal(self) -> bool {
        self.tag() == SIGNAL
    }

    /// Whether this is a thunk or an unknown. After forcing, it can only be an unbound unknown.
    #[inline(always)]
    pub fn is_reference(self) -> bool {
        self.tag() == REFERENCE
    }

    /// Whether this is known to be ground.
    #[inline(always)]
    pub fn is_ground(self) -> bool {
        self.0 & GROUND_BIT != 0
    }

    /// Whether this is a constructor with fields.
    #[inline(always)]
    pub(crate) fn is_node(self) -> bool {
        self.0 & 0b110 == OPEN
    }

    /// [`Self::is_node`] for a value of a datatype, where one bit tells.
    #[inline(always)]
    pub fn has_fields(self) -> bool {
        debug_assert_eq!(self.0 & OPEN != 0, self.is_node());
        self.0 & OPEN != 0
    }

    /// Whether this is a given free constructor with fields.
    #[inline(always)]
    pub(crate) fn is_node_of(self, constructor: &'static Constructor) -> bool {
        self.is_node() && self.node_constructor() == constructor
    }

    /// [`Self::is_node_of`] for a value of a datatype.
    #[inline(always)]
    pub fn has_fields_of(self, constructor: &'static Constructor) -> bool {
        self.has_fields() && ptr::eq(self.node_constructor(), constructor)
    }

    /// Whether this is evaluated already, and no unknown.
    #[inline(always)]
    pub fn is_known(self) -> bool {
        !self.is_reference() || !self.word(1).is_reference()
    }

    #[inline(always)]
    pub(crate) fn is_open(self) -> bool {
        self.tag() == OPEN
    }

    /// Whether this word is the whole value, so that no other word equals it.
    #[inline(always)]
    pub(crate) fn is_immediate(self) -> bool {
        // Of all tags, only these two have neither bit of 0b101 once one is added.
        const { assert!(INT == 0b111 && CONSTANT == 0b001) };
        self.0.wrapping_add(1) & 0b101 == 0
    }

    /// Whether this is an integer that fits a word.
    #[inline(always)]
    pub fn is_small(self) -> bool {
        self.tag() == INT
    }

    #[inline(always)]
    pub(crate) fn are_small(self, other: Self) -> bool {
        self.0 & other.0 & TAG == INT
    }

    /// An integer of at most 61 bits.
    #[inline(always)]
    pub const fn small(number: i64) -> Self {
        Self((number << 3) as u64 | INT)
    }

    #[inline(always)]
    pub(crate) fn fits_small(number: i64) -> bool {
        (number << 3) >> 3 == number
    }

    /// The number in a word for which [`Self::is_small`] holds.
    #[inline(always)]
    pub fn as_small(self) -> i64 {
        self.0 as i64 >> 3
    }

    /// The sum of two small integers, if it is small.
    #[inline(always)]
    pub(crate) fn small_add(self, other: Self) -> Option<Self> {
        Some(Self((self.0 as i64).checked_add(other.0 as i64 - INT as i64)? as u64 | INT))
    }

    /// The difference of two small integers, if it is small.
    #[inline(always)]
    pub(crate) fn small_subtract(self, other: Self) -> Option<Self> {
        Some(Self((self.0 as i64).checked_sub(other.0 as i64 - INT as i64)? as u64 | INT))
    }

    /// The product of two small integers, if it is small.
    #[inline(always)]
    pub(crate) fn small_multiply(self, other: Self) -> Option<Self> {
        Some(Self(self.as_small().checked_mul(other.0 as i64 - INT as i64)? as u64 | INT))
    }

    /// Small integers are ordered as these are.
    #[inline(always)]
    pub(crate) fn small_rank(self) -> i64 {
        self.0 as i64
    }

    /// A position or count as a small `Int`, such as to keep it in a frame.
    #[inline(always)]
    pub(crate) fn count(count: usize) -> Self {
        Self::small(count as i64)
    }

    #[inline(always)]
    pub(crate) fn as_count(self) -> usize {
        self.as_small() as usize
    }

    /// A number as a word that equals no value, for use outside any heap.
    #[inline(always)]
    pub(crate) fn marker(number: usize) -> Self {
        Self((number as u64) << 3 | SIGNAL)
    }

    #[inline(always)]
    pub(crate) fn as_marker(self) -> Option<usize> {
        self.is_signal().then_some((self.0 >> 3) as usize)
    }

    /// A constructor without arguments.
    #[inline(always)]
    pub fn constant(constructor: &'static Constructor) -> Self {
        Self::of_static(constructor)
    }

    /// `true` or `false`.
    #[inline(always)]
    pub fn bool(truth: bool) -> Self {
        Self::constant(if truth { &builtin::TRUE } else { &builtin::FALSE })
    }

    /// What a condition returns when it holds.
    #[inline(always)]
    pub(crate) fn holds() -> Self {
        Self::bool(true)
    }

    #[inline(always)]
    pub(crate) fn holds_if(truth: bool) -> Self {
        if truth { Self::holds() } else { Self::FAIL }
    }

    /// `[]`
    #[inline(always)]
    pub(crate) fn nil() -> Self {
        Self::constant(&builtin::NIL)
    }

    /// A static, to be kept in a frame.
    #[inline(always)]
    pub(crate) fn of_static<T: Static>(item: &'static T) -> Self {
        audit!(stored::<T>(ptr::from_ref(item).addr()));
        Self(((ptr::from_ref(item).expose_provenance() as u64) << T::SHIFT) + CONSTANT)
    }

    /// The static that [`Self::of_static`] was given.
    #[inline(always)]
    pub(crate) fn as_static<T: Static>(self) -> &'static T {
        let address = ((self.0 & !TAG) >> T::SHIFT) as usize;
        audit!(read_as::<T>(address));
        // SAFETY: by the contract in `raw` (3), the word was made from a `&'static T`.
        unsafe { &*ptr::with_exposed_provenance(address) }
    }

    /// The first word of a node that `descriptor` describes.
    #[inline(always)]
    pub(super) fn header<T: Static>(descriptor: &'static T) -> Self {
        const { assert!(T::SHIFT == 0) };
        audit!(stored::<T>(ptr::from_ref(descriptor).addr()));
        Self(ptr::from_ref(descriptor).expose_provenance() as u64)
    }

    /// Field `index` of a constructor with fields.
    #[inline(always)]
    pub fn field(self, index: usize) -> Self {
        audit!(kind(self.0, self.is_node(), "a constructor with fields"));
        debug_assert!(self.is_node());
        self.word(1 + index)
    }

    /// The fields of a constructor with fields, as the machine lays them out.
    pub(crate) fn fields(self) -> impl DoubleEndedIterator<Item = Self> + ExactSizeIterator + Clone {
        (0..width(self.node_constructor())).map(move |index| self.field(index))
    }

    /// The constructor of a value for which [`Self::is_node`] holds. An algebraic node must be [`Self::resolved`].
    #[inline(always)]
    pub(crate) fn node_constructor(self) -> &'static Constructor {
        audit!(kind(self.0, self.is_node(), "a constructor with fields"));
        let header = self.word(0);
        if header.is_ground() { header.resolved_constructor() } else { header.as_static() }
    }

    /// The constructor of two different nodes that have the same one, are not both ground, and have no ground form yet.
    #[inline(always)]
    pub(crate) fn shared_constructor(self, other: Self) -> Option<&'static Constructor> {
        let are_nodes = self.is_node() && other.is_node() && self != other && (self.0 & other.0 & GROUND_BIT) == 0;
        (are_nodes && self.word(0) == other.word(0) && !self.word(0).is_ground()).then(|| self.word(0).as_static())
    }

    /// What is left of two terms without the run of a constructor of one field that both start with, and the length
    /// of that run. It evaluates nothing, and stops early at a node with a ground form.
    #[inline(always)]
    pub(crate) fn past_common_run(mut self, mut other: Self, link: &'static Constructor) -> (Self, Self, usize) {
        let is_link = |value: Self| value.is_node() && value.word(0) == Self::header(link);
        let mut length: usize = 0;
        while is_link(self) && is_link(other) && self != other {
            (self, other, length) = (self.field(0), other.field(0), length + 1);
        }
        (self, other, length)
    }

    /// The constructor of a node that is ground.
    #[inline(always)]
    pub(crate) fn ground_constructor(self) -> &'static Constructor {
        debug_assert!(self.tag() == GROUND);
        self.word(0).as_static()
    }

    #[inline(always)]
    fn resolved_constructor(self) -> &'static Constructor {
        if self.tag() == CONSTANT { self.as_static() } else { self.word(0).as_static() }
    }

    /// The constructor that this word is, if it is one without arguments.
    #[inline(always)]
    pub(crate) fn as_constant(self) -> Option<&'static Constructor> {
        (self.tag() == CONSTANT && !self.is_short_text()).then(|| self.as_static())
    }

    /// The outermost constructor of an evaluated value, unless it is a literal, opaque or unknown.
    #[inline]
    pub(crate) fn constructor(self) -> Option<&'static Constructor> {
        if self.is_node() {
            Some(self.node_constructor())
        } else if self.tag() == CONSTANT {
            self.as_constant()
        } else {
            self.is_rope().then(|| self.word(0).as_static())
        }
    }

    /// The index of the outermost constructor of an evaluated value of a datatype.
    #[inline(always)]
    pub fn index(self) -> u32 {
        if self.has_fields() {
            self.node_constructor().index
        } else if self.is_reference() {
            Self::NO_INDEX
        } else {
            self.resolved_constructor().index
        }
    }

    /// Follows evaluated thunks and bound unknowns.
    #[inline(always)]
    pub fn followed(mut self) -> Self {
        while self.is_reference() {
            let target = self.word(1);
            if target == Self::NONE {
                break;
            }
            self = target;
        }
        self
    }

    /// Follows one evaluated thunk or bound unknown.
    #[inline(always)]
    pub fn followed_once(self) -> Self {
        if self.is_reference() && self.word(1) != Self::NONE { self.word(1) } else { self }
    }

    /// Follows references, and takes the ground form if it is known.
    #[inline(always)]
    pub(crate) fn resolved(self) -> Self {
        let value = self.followed();
        if value.is_open() && value.word(0).is_ground() { value.word(0) } else { value }
    }
}

/// The number of fields in a node. A cell of a set or multiset always has two: its element, which is a tuple if the
/// constructor has several, and then its tail.
#[inline(always)]
pub(crate) fn width(constructor: &Constructor) -> usize {
    match constructor.theory {
        Theory::Multiset { .. } | Theory::Set { .. } => 2,
        _ => constructor.arity(),
    }
}
