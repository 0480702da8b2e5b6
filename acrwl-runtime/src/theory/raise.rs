//! Turning an `Err` into the signal that a block gives for it.

/// The value of a `Result`, or the function raises its error.
macro_rules! or_raise {
    ($machine:ident, $result:expr) => {
        match $result {
            Ok(value) => value,
            Err(error) => return $machine.raise(error),
        }
    };
}

pub(crate) use or_raise;
