//! The native stack that searches run on.
//!
//! How large a native frame is depends on the build profile. If compiled code suspended whenever it had used so many
//! bytes of stack, the step counts, and with them the order of fair answers, would depend on the profile too. So a
//! search runs on a stack of its own, with room for a frame for each step until its fuel stops it anyway. That stack is
//! only reserved: a page of it takes memory once it is touched.
//!
//! The check in `Machine::tick` remains as a net, for frames of over 10 KB a step and for
//! platforms where the stack cannot be switched.

use std::cell::Cell;

use crate::{Error, allocation};

/// So much of the caller's own stack compiled code may use, where there is no other.
pub(crate) const BORROWED_BYTES: usize = 48 << 10;

/// Stacks grow down. Compiled code stays above `floor`, which leaves the last quarter to the Rust code that it calls.
#[derive(Clone, Copy)]
struct Bounds {
    floor: usize,
    start: usize,
}

thread_local! {
    /// The stack that this thread switched to last, while it has not come back.
    static CURRENT: Cell<Bounds> = const { Cell::new(Bounds { floor: 0, start: 0 }) };
}

/// Runs `work` on the engine's stack, where the platform has one, and with a failed allocation as its error. Every way
/// from the public interface into an engine or a Rust function goes through here.
#[inline]
pub(crate) fn guarded<T>(work: impl FnOnce() -> Result<T, Error>) -> Result<T, Error> {
    let work = || allocation::catching_failure(work);
    if floor().is_some() { work() } else { switching::on_another_stack(work) }
}

/// How far down compiled code may go, if the caller is on the engine's stack and above that.
#[inline]
pub(crate) fn floor() -> Option<usize> {
    let Bounds { floor, start } = CURRENT.get();
    let position = std::ptr::from_ref(std::hint::black_box(&floor)).addr();
    (floor + BORROWED_BYTES..start).contains(&position).then_some(floor)
}

#[cfg(all(
    not(miri),
    any(
        all(unix, target_arch = "aarch64"),
        all(target_os = "linux", target_arch = "x86"),
        all(any(unix, windows), target_arch = "x86_64")
    )
))]
mod switching {
    use std::cell::Cell;

    use corosensei::stack::{DefaultStack, Stack};

    use super::{Bounds, CURRENT};

    /// What a thread reserves, once it runs a query.
    const USUAL_BYTES: usize = if usize::BITS == 64 { 128 << 20 } else { 32 << 20 };
    /// With less, the thread's own stack serves as well.
    const LEAST_BYTES: usize = 8 << 20;

    thread_local! {
        static IDLE: Cell<Option<DefaultStack>> = const { Cell::new(None) };
    }

    /// Puts [`CURRENT`] back, also after a panic.
    struct Restore(Bounds);

    impl Drop for Restore {
        fn drop(&mut self) {
            CURRENT.set(self.0);
        }
    }

    /// Where address space is limited, it takes an eighth of that at most.
    fn reserve() -> Option<DefaultStack> {
        let sizes = std::iter::successors(Some(USUAL_BYTES), |bytes| Some(bytes / 2));
        let bytes =
            sizes.take_while(|&bytes| bytes >= LEAST_BYTES).find(|bytes| DefaultStack::new(8 * bytes).is_ok())?;
        DefaultStack::new(bytes).ok()
    }

    pub fn on_another_stack<R>(work: impl FnOnce() -> R) -> R {
        let Some(mut stack) = IDLE.try_with(Cell::take).ok().flatten().or_else(reserve) else {
            return work();
        };
        let (end, start) = (stack.limit().get(), stack.base().get());
        let _restore = Restore(CURRENT.replace(Bounds { floor: end + (start - end) / 4, start }));
        let result = corosensei::on_stack(&mut stack, work);
        // This fails only while the thread ends, and then the stack is simply freed.
        let _ = IDLE.try_with(|idle| idle.set(Some(stack)));
        result
    }
}

#[cfg(not(all(
    not(miri),
    any(
        all(unix, target_arch = "aarch64"),
        all(target_os = "linux", target_arch = "x86"),
        all(any(unix, windows), target_arch = "x86_64")
    )
)))]
mod switching {
    pub fn on_another_stack<R>(work: impl FnOnce() -> R) -> R {
        work()
    }
}
