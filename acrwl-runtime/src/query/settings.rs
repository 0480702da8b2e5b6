//! The methods that set up a search.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use super::{Engine, Query};
use crate::Strategy;

impl<T> Query<T> {
    /// Sets the order in which choices are explored. The default is [`Strategy::Fair`].
    ///
    /// ```
    /// # use acrwl_runtime::{self as acrwl, acrwl, solve};
    /// acrwl! {}
    /// assert_eq!(solve!(|x| (3 ? 1 ? 2) == x).strategy(acrwl::Strategy::DepthFirst).all()?, [3, 1, 2]);
    /// # Ok::<(), acrwl::Error>(())
    /// ```
    pub fn strategy(mut self, strategy: Strategy) -> Self {
        self.question.strategy = strategy;
        self
    }

    /// Sets what runs the query. The default is [`Engine::Compiled`], and [`Engine`] has an example.
    pub fn engine(mut self, engine: Engine) -> Self {
        self.question.engine = engine;
        self
    }

    /// Skips the check for repeated answers, so that memory stays flat. An answer then comes at most once for each way
    /// to derive it.
    ///
    /// ```
    /// # use acrwl_runtime::{self as acrwl, acrwl, solve};
    /// acrwl! {
    ///     functions
    ///         half: Int -> Int;
    ///         half(n) -> n / 2;
    /// }
    /// assert_eq!(solve!(|x| half(2 ? 3) == x).all()?, [1]);
    /// assert_eq!(solve!(|x| half(2 ? 3) == x).with_duplicates().all()?, [1, 1]);
    /// # Ok::<(), acrwl::Error>(())
    /// ```
    pub fn with_duplicates(mut self) -> Self {
        self.question.duplicates = true;
        self
    }

    /// Ends the query with [`Error::Timeout`](crate::Error::Timeout) once this much time has passed since it was first
    /// asked for an answer.
    ///
    /// ```
    /// # use acrwl_runtime::{self as acrwl, acrwl, solve};
    /// # use std::time::Duration;
    /// acrwl! {
    ///     functions
    ///         forever: Bool;
    ///         forever -> forever;
    /// }
    /// assert_eq!(solve!(|| forever).timeout(Duration::from_millis(10)).holds(), Err(acrwl::Error::Timeout));
    /// ```
    pub fn timeout(mut self, timeout: Duration) -> Self {
        self.question.timeout = Some(timeout);
        self
    }

    /// Ends the query with [`Error::StepLimit`](crate::Error::StepLimit) after this many steps. Unlike a timeout, it
    /// ends at the same point in every run and every build profile.
    ///
    /// ```
    /// # use acrwl_runtime::{self as acrwl, acrwl, solve};
    /// acrwl! {
    ///     functions
    ///         forever: Bool;
    ///         forever -> forever;
    /// }
    /// assert_eq!(solve!(|| forever).max_steps(1000).holds(), Err(acrwl::Error::StepLimit));
    /// ```
    pub fn max_steps(mut self, steps: u64) -> Self {
        self.question.bounds.steps = steps;
        self
    }

    /// Ends the query with [`Error::MemoryLimit`](crate::Error::MemoryLimit) if it needs more bytes than this. The
    /// default is 4 GiB, or 2 GiB on a 32-bit target.
    /// The process grows by at most a quarter more, apart from what opaque values own behind pointers.
    /// A query that makes garbage needs about twice what it keeps alive.
    ///
    /// ```
    /// # use acrwl_runtime::{self as acrwl, acrwl, solve};
    /// acrwl! {
    ///     functions
    ///         from: Int -> List<Int>;
    ///         from(n) -> [n | from(n + 1)];
    /// }
    /// assert_eq!(solve!(|xs| from(0) == xs).max_memory(1 << 20).first(), Err(acrwl::Error::MemoryLimit));
    /// ```
    pub fn max_memory(mut self, bytes: usize) -> Self {
        self.question.bounds.memory = bytes;
        self
    }

    /// Ends the query with [`Error::Cancelled`](crate::Error::Cancelled) once `flag` is set, from any thread.
    ///
    /// ```
    /// # use acrwl_runtime::{self as acrwl, acrwl, solve};
    /// # use std::sync::{Arc, atomic::{AtomicBool, Ordering}};
    /// acrwl! {
    ///     functions
    ///         forever: Bool;
    ///         forever -> forever;
    /// }
    /// let flag = Arc::new(AtomicBool::new(false));
    /// let query = solve!(|| forever).cancel_on(flag.clone());
    /// let search = std::thread::spawn(|| query.holds());
    /// flag.store(true, Ordering::Relaxed);
    /// assert_eq!(search.join().unwrap(), Err(acrwl::Error::Cancelled));
    /// ```
    pub fn cancel_on(mut self, flag: Arc<AtomicBool>) -> Self {
        self.question.bounds.cancelled = Some(flag);
        self
    }

    /// Sets how deep a Rust value may be nested in declared types. A deeper answer is
    /// [`Error::TooDeep`](crate::Error::TooDeep). The default is 5,000.
    ///
    /// Building a value takes none of the thread's stack. But Rust's own `Drop` recurses, and so do the derived traits:
    /// in a debug build, by up to 800 bytes for each level of a set. Raise the limit only on a thread with the stack
    /// for them.
    ///
    /// ```
    /// # use acrwl_runtime::{self as acrwl, acrwl, solve};
    /// acrwl! {
    ///     datatypes Nat;
    ///     constructors Zero: Nat; Suc: Nat -> Nat;
    /// }
    /// assert!(solve!(|n| n == Suc(Suc(Zero))).max_depth(2).first().is_ok());
    /// assert!(matches!(solve!(|n| n == Suc(Suc(Zero))).max_depth(1).first(), Err(acrwl::Error::TooDeep(_))));
    /// ```
    pub fn max_depth(mut self, depth: usize) -> Self {
        self.question.max_depth = depth;
        self
    }
}
