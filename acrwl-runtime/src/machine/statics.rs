//! The types whose statics a word may point to, and those that a machine carries for its query.
//!
//! This is the one place where `machine` names types from the layers above it.

use super::block::Block;
use super::raw::Static;
pub(super) use crate::input::Inputs;
use crate::literal::Facts;
use crate::primitive::Cases;
use crate::table::{Constructor, Function, Type};
pub(super) use crate::trace::Watch;

macro_rules! statics {
    ($($kind:literal: $ty:ty,)*) => {
        $(impl Static for $ty {
            #[cfg(feature = "collect-always")]
            const KIND: u32 = $kind;
        })*
    };
}

statics! {
    0: Block,
    1: Constructor,
    2: Type,
    3: Function,
    4: Facts,
    5: Cases,
    6: &'static str,
}
