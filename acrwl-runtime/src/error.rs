//! Why a query stopped early.

use std::fmt;

/// Why a query stopped before it had searched everything.
///
/// ```
/// # use acrwl_runtime as acrwl;
/// fn worth_retrying(error: &acrwl::Error) -> bool {
///     matches!(error, acrwl::Error::Timeout | acrwl::Error::MemoryLimit)
/// }
/// assert!(worth_retrying(&acrwl::Error::Timeout));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// An overflow, a division by zero, or an integer that does not fit its Rust type or `Int`. The text says where.
    Arithmetic(String),
    /// Something that needs a ground value met an unknown. The text names it.
    Unbound(String),
    /// An answer still holds unknowns or constraints, so it has no Rust value. The text shows it.
    NotGround(String),
    /// An answer is nested too deeply for a Rust value. The text names the variable.
    TooDeep(String),
    /// The program needs something that the chosen engine cannot do. The text names it.
    Unsupported(String),
    /// The query ran past its timeout.
    Timeout,
    /// The query took more steps than it was allowed.
    StepLimit,
    /// The query needed more memory than it was allowed.
    MemoryLimit,
    /// The query's cancellation flag was set.
    Cancelled,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Arithmetic(text) | Self::Unbound(text) | Self::TooDeep(text) | Self::Unsupported(text) => {
                f.write_str(text)
            }
            Self::NotGround(answer) => {
                write!(f, "the answer `{answer}` is not ground, so it has no Rust value; read it with `answers()`")
            }
            Self::Timeout => f.write_str("the query ran past its timeout"),
            Self::StepLimit => f.write_str("the query reached its step limit"),
            Self::MemoryLimit => f.write_str("the query reached its memory limit"),
            Self::Cancelled => f.write_str("the query was cancelled"),
        }
    }
}

impl std::error::Error for Error {}
