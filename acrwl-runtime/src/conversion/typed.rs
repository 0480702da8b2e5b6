//! From a sort that rustc has inferred for a goal back to its type, which the goal's unknowns must know.

use super::{Bool, Char, Int, List, Opaque, Set, Str, for_each_tuple};
use crate::Mset;
use crate::table::Type;
use crate::table::builtin::{BOOL_TYPE, LIST_TYPE, MSET_TYPE, OPTION_TYPE, SET_TYPE, TUPLE_TYPES};

/// A sort that can name its type.
pub trait Typed {
    /// It has no parameters.
    const TYPE: Type;
}

impl<I> Typed for Int<I> {
    const TYPE: Type = Type::Int;
}

impl Typed for Char {
    const TYPE: Type = Type::Char;
}

impl Typed for Str {
    const TYPE: Type = Type::Str;
}

impl<T, const TAG: usize> Typed for Opaque<T, TAG> {
    const TYPE: Type = Type::OPAQUE;
}

macro_rules! datatype {
    ($own:ty: $datatype:expr $(, $sort:ident)*) => {
        impl<$($sort: Typed),*> Typed for $own {
            const TYPE: Type = Type::Data(&$datatype, &[$($sort::TYPE),*]);
        }
    };
}

datatype!(Bool: BOOL_TYPE);
datatype!(List<S>: LIST_TYPE, S);
datatype!(Set<S>: SET_TYPE, S);
datatype!(Mset<S>: MSET_TYPE, S);
datatype!(Option<S>: OPTION_TYPE, S);

macro_rules! tuple {
    ($arity:tt: $($sort:ident $rust:ident $index:tt)*) => {
        datatype!(($($sort,)*): TUPLE_TYPES[$arity] $(, $sort)*);
    };
}

for_each_tuple!(tuple);
