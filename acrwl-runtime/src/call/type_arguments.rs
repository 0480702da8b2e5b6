//! The hidden first argument of a polymorphic function that makes unknowns: the closed types that its type variables
//! stand for in this call, as the arguments of [`TYPE_ARGUMENTS`].

use crate::constraint::size;
use crate::machine::Value;
use crate::table::Type;
use crate::table::builtin::TYPE_ARGUMENTS;

/// Where a recursion makes its type arguments ever larger, those nested deeper than this are known only by their size.
const DEEPEST_TRACKED: usize = 5;

/// The type arguments for a call, which are `written` in terms of the caller's `own`.
#[inline(always)]
pub fn type_arguments(written: &'static Type, own: Value) -> Value {
    Value::of_type(written.within(own.as_type()))
}

/// [`type_arguments`] for a call that may come round to its caller with larger ones.
pub fn growing_type_arguments(written: &'static Type, own: Value) -> Value {
    let tracked = |ty: &'static Type| if is_deeper(ty, DEEPEST_TRACKED) { Type::untracked(size(ty)) } else { *ty };
    let own: Vec<Type> = own.as_type().arguments().iter().map(tracked).collect();
    Value::of_type(written.within(Type::apply(&TYPE_ARGUMENTS, &own)))
}

fn is_deeper(ty: &Type, depth: usize) -> bool {
    ty.arguments().iter().any(|argument| depth == 0 || is_deeper(argument, depth - 1))
}
