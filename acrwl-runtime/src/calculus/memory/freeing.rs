//! Freeing a large search takes about as long as making it, which would hold up the report of a timeout.

use super::meter::Meter;

const FREED_PROMPTLY: usize = 16 << 20;

/// Drops `bulk`: on another thread, if its search holds much and is past its deadline or has been cancelled.
pub fn free_if_late(bulk: impl Send + 'static, meter: &Meter) {
    if meter.memory() > FREED_PROMPTLY && meter.limits().check_outside().is_err() {
        // If there is no thread to be had, the closure is dropped here instead.
        let _ = std::thread::Builder::new().name("acrwl-free".to_owned()).spawn(move || drop(bulk));
    }
}
