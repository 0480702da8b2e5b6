//! Calls that leave the compiled code of a program: to another program, to a function value, to Rust, and to a search
//! form.

mod entry;
mod form;
mod function_value;
mod host;
mod in_place;
mod plan;
mod type_arguments;

pub use entry::call;
pub(crate) use entry::entry_of;
pub(crate) use form::describe;
pub use form::{call_form, size_of_all};
pub use function_value::{apply, partial};
pub use host::call_host;
pub(crate) use plan::actions_later;
pub use plan::{unify_if_seen, unify_put_off};
pub use type_arguments::{growing_type_arguments, type_arguments};
