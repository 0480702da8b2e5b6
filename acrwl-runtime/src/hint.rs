//! Telling the native compiler which way a test mostly goes, so that the usual path runs straight and keeps its registers.

/// `truth`, which is seldom `true`.
#[inline(always)]
pub(crate) fn is_rarely(truth: bool) -> bool {
    // `std::hint::cold_path` does the same, but needs Rust 1.95.
    #[cold]
    #[inline(always)]
    fn cold_path() {}

    if truth {
        cold_path();
    }
    truth
}
