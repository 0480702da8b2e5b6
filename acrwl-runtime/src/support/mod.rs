//! What compiled rules call besides the machine, the theories and the constraints.

pub mod arithmetic;
mod collections;
mod constant;
mod facts;
mod foreign;
mod narrowing;
mod trace;
mod type_arguments;

pub use collections::{append, size};
pub use constant::Constant;
pub(crate) use constant::{evaluate_now, freeze_value};
pub use facts::Facts;
pub use foreign::{call, call_lifted};
pub(crate) use foreign::{describe_form, entry_of, form_of, why_not_ground};
pub use narrowing::{Case, Cases, instantiate, narrow};
pub(crate) use trace::is_tracing_rules;
pub use trace::{trace, traced};
pub use type_arguments::{growing_type_arguments, type_arguments};
