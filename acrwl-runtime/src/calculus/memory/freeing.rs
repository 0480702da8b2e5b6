//! Freeing a large search takes about as long as making it, which would hold up the report of a timeout.

use super::meter::Meter;

const FREED_PROMPTLY: usize = 16 << 20;

/// Drops `bulk`, on another thread if the search that it belongs to holds many `bytes`.
pub fn free_elsewhere(bulk: impl Send + 'static, bytes: usize) {
    if bytes > FREED_PROMPTLY {
        // If there is no thread to be had, the closure is dropped here instead.
        let _ = std::thread::Builder::new().name("acrwl-free".to_owned()).spawn(move || drop(bulk));
    }
}

/// The same, if the search is past its deadline or has been cancelled.
pub fn free_if_late(bulk: impl Send + 'static, meter: &Meter) {
    if meter.limits().check_outside().is_err() {
        free_elsewhere(bulk, meter.memory());
    }
}
