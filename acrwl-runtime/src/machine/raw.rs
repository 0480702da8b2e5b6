//! Reading and writing words by address, and the contract that makes it sound.
//!
//! # The contract
//!
//! A `Value` is a bare word that may be an address. Rust checks neither its lifetime nor its type, so the accessors of
//! `Value` and `Closure` have safe signatures but are sound only while all code that holds one keeps these rules:
//!
//! 1. **Made here.** A value comes from a function of `machine`. Every word of a new node is filled before it is read
//!    and before the machine's loop has control again.
//! 2. **Alive.** A value with a node is used only while that node lives: until its machine collects, backtracks to
//!    before the node was made, or ends. A foreign node lives as long as its owner leaves it in place. The same goes
//!    for what is borrowed from a node: a string, a leaf's elements, an annex. `block` says how to keep a value for
//!    longer.
//! 3. **Used as what it is.** An accessor is applied only to the kind of value that its documentation names, with an
//!    index that the node has, and a static is read as the type that it was stored as.
//! 4. **One writer.** Only a node's own machine writes to it, or a copier that has borrowed that machine. What a ground
//!    node holds never changes, so other machines may read it. Only frozen nodes are read by several threads at once.
//!
//! Two bodies of code hold values. This crate keeps the rules by hand. Generated code keeps them because the compiler
//! has checked the program's types and saves each live value in a frame, which it vouches for by calling the unsafe
//! `Block::compiled`. Nothing in the documented interface hands out a value or a machine.
//!
//! The feature `collect-always` checks the first three rules as the engine runs: see `audit`.

use std::ptr;

/// The word at `address`.
///
/// # Safety
///
/// `address` is that of an initialized word in a live space, which no other thread is writing.
#[inline(always)]
pub(super) unsafe fn load(address: usize) -> u64 {
    // SAFETY: the caller's promise. A space exposes the provenance of its memory.
    unsafe { ptr::with_exposed_provenance::<u64>(address).read() }
}

/// Overwrites the word at `address`.
///
/// # Safety
///
/// `address` is that of a word in a live space, which no other thread is using and no reference points to.
#[inline(always)]
pub(super) unsafe fn store(address: usize, word: u64) {
    // SAFETY: the caller's promise. A space exposes the provenance of its memory.
    unsafe { ptr::with_exposed_provenance_mut::<u64>(address).write(word) }
}

/// Asks for the memory at `address` to be brought into the cache. Any address will do.
#[inline(always)]
pub(crate) fn prefetch(_address: usize) {
    #[cfg(all(target_arch = "x86_64", not(miri)))]
    // SAFETY: it is a hint, which accesses nothing, and every x86-64 has it.
    unsafe {
        use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        _mm_prefetch::<_MM_HINT_T0>(ptr::without_provenance(_address));
    }
}

/// A type whose statics a word may point to. It cannot be named outside `machine`, so `statics` lists them all.
pub(crate) trait Static: Sized + Sync + 'static {
    /// How far its address is shifted in a word. With 32 bits, its alignment may leave no room for a tag, but the word does.
    const SHIFT: u32 = if align_of::<Self>() >= 8 {
        0
    } else {
        assert!(usize::BITS == 32);
        3
    };

    /// Tells it from the others, for `audit`.
    #[cfg(feature = "collect-always")]
    const KIND: u32;
}
