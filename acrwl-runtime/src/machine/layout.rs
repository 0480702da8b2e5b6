//! How words and nodes are laid out: every tag, header and flag bit of the machine.
//!
//! # Words
//!
//! The low three bits of a word are its tag. The tags of ground values are the odd ones. The rest is an address, unless
//! the table says otherwise. A node is a run of words, and its first word is its *header*.
//!
//! | tag | name | is | node |
//! |---|---|---|---|
//! | `000` | [`REFERENCE`] | a thunk | `[block, result, slots…]` |
//! | | | an unknown | `[type + UNKNOWN, binding]` |
//! | | | an unknown with watchers | `[WATCHED, binding, type + UNKNOWN, watchers]` |
//! | | | `Value::NONE`, if all zero | |
//! | `001` | [`CONSTANT`] | a constructor without fields, or another static | |
//! | | | a string of up to 7 bytes, if [`SHORT_STRING`] | |
//! | | | a character, if [`CHARACTER`] | |
//! | `010` | [`OPEN`] | a constructor with fields, not known to be ground | `[constructor, fields…]` |
//! | | | the same, once its ground form is known | `[ground form, fields…]` |
//! | `011` | [`GROUND`] | a ground constructor with fields | `[constructor, fields…]` |
//! | `100` | [`FRAME`] | a frame, or a closure that may run often | `[block, next frame, slots…]` |
//! | `101` | [`BOXED`] | an integer of over 61 bits | `[WIDE, raw number]` |
//! | | | a longer string | `[STRING, raw length, raw bytes…]` |
//! | | | an opaque value | `[OPAQUE, raw pointer]` |
//! | | | a rope that is a leaf | `[constructor, length, base, elements…]` |
//! | | | a rope that is a branch | `[constructor, length, base, left, right, first of right, annex]` |
//! | `110` | [`SIGNAL`] | `FAIL`, `SUSPEND` or `ANY`: 0, 1 or 2 above the tag | |
//! | `111` | [`INT`] | an integer above the tag, or the address of a type as an argument | |
//!
//! Every word after a header is a value, unless it is marked raw. A result, binding, next frame or annex is `NONE`
//! while there is none. A rope is the ground form of a set, multiset or associative term.
//!
//! A branch without an annex may have a small integer in that word: a copy of the first field of its "first of right",
//! which spares the search of a map a node on each level.
//!
//! # Headers
//!
//! A block or constructor is aligned to 16 bytes and a type to 8, which leaves the low bits of a header for flags.
//!
//! | bit | in the header of | name | says |
//! |---|---|---|---|
//! | `0001` | a reference | [`UNKNOWN`] | it is an unknown, not a thunk |
//! | `0001` | an open node | [`GROUND_BIT`] | the header is the node's ground form, and its other bits are that value's |
//! | `0010` | any node, during a copy | [`MOVED`] | if the low three bits are just this, the rest is the copy's address |
//! | `0100` | a reference, during a collection | [`TRAILED`] | backtracking may reset it |
//! | `0100` | a thunk or open node, during a walk | [`VISITED`] | the walk has been there |
//! | `0010` | the same | [`DEPENDENT`] | it is not independent of the choices to come |
//! | `1000` | a thunk | [`ENTERED`] | its evaluation has begun and was suspended |
//! | `1000` | a frame | [`REPORTED`] | the tracer has reported its rule already |
//! | `1000` | an update frame | [`UPDATED`] | some alternative may have given its thunk a value |
//!
//! [`WATCHED`], [`WIDE`], [`STRING`] and [`OPAQUE`] are whole headers, too small to be addresses.
//!
//! An entry of the trail uses the three tag bits in a way of its own, for the kind of change. It is never a value.

/// The bytes in a word.
pub(super) const WORD: usize = size_of::<u64>();
pub(super) const TAG: u64 = 0b111;
pub(super) const GROUND_BIT: u64 = 0b001;

pub(super) const REFERENCE: u64 = 0b000;
pub(super) const CONSTANT: u64 = 0b001;
pub(super) const OPEN: u64 = 0b010;
pub(super) const GROUND: u64 = 0b011;
pub(super) const FRAME: u64 = 0b100;
pub(super) const BOXED: u64 = 0b101;
pub(super) const SIGNAL: u64 = 0b110;
pub(super) const INT: u64 = 0b111;

/// The low four bits of a string that lies in its word. The next four are its length, and the other bytes its text.
pub(super) const SHORT_STRING: u8 = 0b1000 | CONSTANT as u8;
/// The low byte of a character, as of a string too long for its word. The character's code is above it.
pub(super) const CHARACTER: u8 = 0b1000_0000 | SHORT_STRING;

/// All the flags in the header of a thunk or frame.
pub(super) const FLAGS: u64 = 0b1111;
/// The same bit as [`CONSTANT`], so the header of a plain unknown is its type as a static.
pub(super) const UNKNOWN: u64 = 0b0001;
pub(super) const MOVED: u64 = 0b0010;
/// Keeps the collector from putting the result or binding in the reference's place.
pub(super) const TRAILED: u64 = 0b0100;
pub(super) const VISITED: u64 = 0b0100;
pub(super) const DEPENDENT: u64 = 0b0010;
/// Lets the collector drop the thunk's slots, since its frames hold what is still needed.
pub(super) const ENTERED: u64 = 0b1000;
pub(super) const REPORTED: u64 = 0b1000;
pub(super) const UPDATED: u64 = 0b1000;

pub(super) const WATCHED: u64 = 0b1000 | UNKNOWN;
pub(super) const WIDE: u64 = 8;
pub(super) const STRING: u64 = 16;
/// The greatest header of a boxed node that is no rope.
pub(super) const OPAQUE: u64 = 24;

/// The word of a watched unknown that lists its watchers.
pub(super) const WATCHERS: usize = 3;
/// A rope of at most this many elements is a leaf, and a longer one a branch.
pub(crate) const LEAF_CAPACITY: usize = 32;
/// The words of a leaf before its elements.
pub(super) const ROPE_PREFIX: usize = 3;
/// The last word of a branch.
pub(super) const ANNEX: usize = 6;
