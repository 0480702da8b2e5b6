//! Telling the native compiler which way a test mostly goes, so that the usual path runs straight and keeps its registers.

/// `truth`, which is seldom `true`.
#[inline(always)]
pub(crate) fn is_rarely(truth: bool) -> bool {
    if truth {
        std::hint::cold_path();
    }
    truth
}
