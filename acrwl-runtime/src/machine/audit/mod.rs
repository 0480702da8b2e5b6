//! The checks of the `collect-always` build, which panic where code breaks the contract in `raw`.
//!
//! Each word of memory has a *shadow*. That of a live node's header holds the node's tag and length, that of a static
//! the types it was stored as, and any other is zero. So one look tells whether a value points to the start of a live
//! node, has that node's tag, and is read within it. There is one table for the process, so a frozen node or a parent
//! machine's is checked like any other, from any thread.
//!
//! Words that a collection, backtracking or the end of a heap gives up lose their shadows and are poisoned, which also
//! spoils a slice that was borrowed from them. A stale value escapes only if a new node with the same tag has come to
//! start at the same address.

use std::any::type_name;
use std::ops::Range;
use std::sync::atomic::AtomicU32;
use std::sync::atomic::Ordering::Relaxed;

use once_cell::race::OnceBox;

use super::layout::{TAG, WORD};
use super::raw::{Static, store};

/// A reference to no address that exists.
const POISON: u64 = 0xdead_dead_dead_dea0;

/// A node's shadow is its length, this bit and its tag. A static's has a bit for each type in place of the length.
const NODE: u32 = 0b1000;
const LENGTH_SHIFT: u32 = 4;
/// A longer node counts as having no end.
const LONGEST: usize = (u32::MAX >> LENGTH_SHIFT) as usize;

const ADDRESS_BITS: u32 = 48;
const REGION_WORDS: usize = 1 << 25;
const REGION_COUNT: usize = ((1_u64 << ADDRESS_BITS) / (REGION_WORDS * WORD) as u64) as usize;

/// The shadows, by region of memory. Pages that are never touched take none. `Relaxed` is enough, since whatever hands
/// a node or its memory to another thread orders the shadow too.
static REGIONS: [OnceBox<[AtomicU32; REGION_WORDS]>; REGION_COUNT] = [const { OnceBox::new() }; REGION_COUNT];

#[inline(always)]
fn read_shadow(address: usize) -> u32 {
    let region = REGIONS.get(address / WORD / REGION_WORDS).and_then(OnceBox::get);
    region.map_or(0, |region| region[address / WORD % REGION_WORDS].load(Relaxed))
}

#[inline(always)]
fn shadow(address: usize) -> &'static AtomicU32 {
    // SAFETY: zeroed memory is a valid array of atomic integers.
    let region = REGIONS[address / WORD / REGION_WORDS].get_or_init(|| unsafe { Box::new_zeroed().assume_init() });
    &region[address / WORD % REGION_WORDS]
}

/// Notes a new node.
pub(super) fn allocated(address: usize, tag: u64, words: usize) {
    shadow(address).store((words.min(LONGEST) as u32) << LENGTH_SHIFT | NODE | tag as u32, Relaxed);
}

/// Notes that the nodes in `addresses` are gone, and poisons them.
///
/// # Safety
///
/// As for [`store`], for each of these words.
pub(super) unsafe fn vacated(addresses: Range<usize>) {
    for address in addresses.step_by(WORD) {
        shadow(address).store(0, Relaxed);
        // SAFETY: the caller's promise.
        unsafe { store(address, POISON) };
    }
}

/// Checks that `value` is a live node with a word `index`.
pub(super) fn access(value: u64, index: usize) {
    let shadow = read_shadow((value & !TAG) as usize);
    let is_node = shadow & (NODE | TAG as u32) == NODE | (value & TAG) as u32;
    if !is_node || index >= (shadow >> LENGTH_SHIFT) as usize {
        refuse_access(value, index, shadow);
    }
}

#[cold]
#[inline(never)]
fn refuse_access(value: u64, index: usize, shadow: u32) {
    let (tag, words) = (u64::from(shadow) & TAG, (shadow >> LENGTH_SHIFT) as usize);
    assert!(shadow & NODE != 0, "{value:#x} points to no live node");
    assert!(tag == value & TAG, "{value:#x} points to a node with the tag {tag:03b}");
    assert!(words == LONGEST, "{value:#x} has {words} words, and so no word {index}");
}

/// Checks that `value` is the kind of value that an accessor is for.
pub(super) fn kind(value: u64, is_right: bool, wanted: &str) {
    assert!(is_right, "{value:#x} is not {wanted}");
}

/// Notes that a word points to a static `T`.
#[inline(always)]
pub(super) fn stored<T: Static>(address: usize) {
    note_static(address, T::KIND);
}

fn note_static(address: usize, kind: u32) {
    if !is_static(address, kind) {
        shadow(address).fetch_or(1 << (LENGTH_SHIFT + kind), Relaxed);
    }
}

/// Checks that a static `T` at `address` has been stored in a word.
#[inline(always)]
pub(super) fn read_as<T: Static>(address: usize) {
    assert!(is_static(address, T::KIND), "{address:#x} is no static {}", type_name::<T>());
}

fn is_static(address: usize, kind: u32) -> bool {
    let bit = 1 << (LENGTH_SHIFT + kind);
    read_shadow(address) & (bit | NODE) == bit
}

#[cfg(test)]
mod tests;
