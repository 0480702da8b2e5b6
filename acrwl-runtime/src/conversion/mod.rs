//! Conversions between Rust values and terms.
//!
//! A Rust type does not say which type of the language it stands for: a `Vec` may be a list or a set, and a `String`
//! may be opaque. So conversions go by *sorts*, marker types that mirror the language's types. [`Yields`] reads a term,
//! [`Accepts`] writes one, [`Sort`] names the Rust type of an answer, and [`Suggests`] infers a sort where only a Rust
//! value fixes it.

mod accepts;
mod collections;
mod derived;
mod host;
mod numbers;
mod pointers;
mod preferred;
mod prepared;
mod reader;
pub(crate) mod relation;
mod rows;
mod sorts;
mod suggests;
mod supplied;
mod typed;
mod writer;
mod yields;

pub use accepts::{Printed, Shape, display};
pub use collections::Collection;
pub use derived::{Data, Derived, HoldsOpaque, Id, Instance, Registered, assert_holds_opaque, derived, held};
pub use host::{Generic, HostCall, constant};
pub use numbers::Float;
pub use pointers::Pointer;
pub use preferred::{Offer, Prefers};
pub use prepared::Prepared;
pub use reader::{DEFAULT_MAX_DEPTH, Reader, Unreadable, Yields, read};
pub use rows::Rows;
pub use sorts::{Bool, Char, Int, List, Opaque, OpaqueValue, Set, Sort, Str, assert_opaque};
pub use suggests::{Exact, Inferred, Suggests, Usual, Wide, Wider};
pub use supplied::Supplied;
pub use typed::Typed;
pub use writer::{Accepts, Writer};

/// How many levels of a value are converted by native recursion. What lies deeper is put off, and converted afresh.
const LEVELS_AT_ONCE: usize = 32;

/// Calls a macro for each size of tuple, with a sort, a Rust type and an index for each field.
macro_rules! for_each_tuple {
    ($each:ident) => {
        $each!(0:);
        $each!(1: A VA 0);
        for_each_tuple!(@ $each [A VA 0] B VB 1 2, C VC 2 3, D VD 3 4, E VE 4 5, F VF 5 6, G VG 6 7, H VH 7 8, I VI 8 9,
            J VJ 9 10, K VK 10 11, L VL 11 12,);
    };
    (@ $each:ident [$($done:tt)*]) => {};
    (@ $each:ident [$($done:tt)*] $sort:ident $rust:ident $index:tt $arity:tt, $($rest:tt)*) => {
        $each!($arity: $($done)* $sort $rust $index);
        for_each_tuple!(@ $each [$($done)* $sort $rust $index] $($rest)*);
    };
}

use for_each_tuple;
