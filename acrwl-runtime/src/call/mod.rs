//! Calls that leave the compiled code of a program: to another program, to Rust, and to a search form.

mod entry;
mod form;
mod host;
mod type_arguments;

pub use entry::call;
pub(crate) use entry::entry_of;
pub use form::call_form;
pub(crate) use form::describe;
pub use host::call_host;
pub use type_arguments::{growing_type_arguments, type_arguments};
