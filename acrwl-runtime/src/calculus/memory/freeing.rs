//! Freeing a large search takes about as long as making it, which would hold up the report of a timeout.

use super::meter::Meter;
use crate::limits::free_elsewhere;

/// Drops `bulk`: on another thread, if its search holds much and is past its deadline or has been cancelled.
pub fn free_if_late(bulk: impl Send + 'static, meter: &Meter) {
    if meter.limits().is_too_late_to_free(meter.memory()) {
        free_elsewhere(bulk);
    }
}
