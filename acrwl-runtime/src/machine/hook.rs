//! The way into the checks of the `collect-always` build.

/// Calls a function of `audit` in the build that has it. In any other it is no code at all.
macro_rules! audit {
    ($($call:tt)*) => {
        #[cfg(feature = "collect-always")]
        $crate::machine::audit::$($call)*;
    };
}

pub(super) use audit;
