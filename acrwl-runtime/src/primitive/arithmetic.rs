//! Integer operations, and comparisons, each in four ways.
//!
//! The plain one takes forced operands, and `None` means that it has raised an error. The one ending in `_quickly`
//! gives a result only if that and the operands are small, and the one ending in `_eagerly` first follows evaluated
//! thunks. The one ending in `_lazily` gives that result, or else a thunk. `site` names the function at work.

use std::cmp::Ordering;

use crate::Error;
use crate::constraint::equals;
use crate::ground;
use crate::machine::{Block, Closure, Machine, Promise, Value, attempt, block};
use crate::table::Function;

pub(super) type Site = &'static &'static str;

/// Whether both are integers that fit a word.
#[inline(always)]
pub fn are_small(a: Value, b: Value) -> bool {
    a.are_small(b)
}

/// The operands as numbers. Forcing the second may have bound the first.
#[inline]
pub(super) fn numbers(machine: &mut Machine, operator: &str, a: Value, b: Value, site: Site) -> Option<(i64, i64)> {
    a.followed().as_int().zip(b.followed().as_int()).or_else(|| still_unknown(machine, operator, site))
}

#[cold]
fn still_unknown<T>(machine: &mut Machine, operator: &str, site: Site) -> Option<T> {
    machine.raise(Error::Unbound(format!("an operand of `{operator}` in {} is still unknown", Function::quoted(site))));
    None
}

type Operator = (&'static str, fn(i64, i64) -> Option<i64>);

#[cold]
#[inline(never)]
fn compute(machine: &mut Machine, a: Value, b: Value, site: Site, &(operator, operation): &Operator) -> Option<Value> {
    let (a, b) = numbers(machine, operator, a, b, site)?;
    let Some(result) = operation(a, b) else {
        let fault = if b == 0 { "divides by zero" } else { "overflows" };
        machine.raise(Error::Arithmetic(format!("`{a} {operator} {b}` in {} {fault}", Function::quoted(site))));
        return None;
    };
    Some(machine.heap.int(result))
}

/// Of integers, characters or strings.
#[cold]
#[inline(never)]
fn compare(machine: &mut Machine, a: Value, b: Value, site: Site, operator: &str) -> Option<Ordering> {
    let (a, b) = (a.followed(), b.followed());
    if are_chars(a, b) {
        Some(a.small_rank().cmp(&b.small_rank()))
    } else if a.is_ground() && b.is_ground() {
        Some(ground::compare(machine, a, b))
    } else {
        still_unknown(machine, operator, site)
    }
}

/// `/` or `%` on small integers. Narrow division is much the faster.
#[inline(always)]
fn divide_small<const IS_REMAINDER: bool>(a: Value, b: Value) -> Option<Value> {
    let (a, b) = (a.as_small(), b.as_small());
    if b == 0 {
        return None;
    }
    let result = match ((a | b) as u64 >> u32::BITS == 0, IS_REMAINDER) {
        (true, false) => (a as u32 / b as u32) as i64,
        (true, true) => (a as u32 % b as u32) as i64,
        (false, false) => a.wrapping_div(b),
        (false, true) => a.wrapping_rem(b),
    };
    if IS_REMAINDER || Value::fits_small(result) { Some(Value::small(result)) } else { None }
}

/// Evaluates the thunk of an operation, whose code is `own`.
#[inline(always)]
fn evaluate(
    machine: &mut Machine,
    thunk: Closure,
    own: &'static Block,
    operation: impl FnOnce(&mut Machine, Value, Value, Site) -> Option<Value>,
) -> Value {
    let [a, b, site]: [Value; 3] = thunk.slots();
    let mut operands = [a, b];
    for index in 0..operands.len() {
        let forced = machine.force(operands[index]);
        if forced.is_signal() {
            return machine.suspend(forced, own, [operands[0], operands[1], site]);
        }
        operands[index] = forced;
    }
    operation(machine, operands[0], operands[1], site.as_static()).unwrap_or(Value::SUSPEND)
}

macro_rules! eager_and_lazy {
    ($eagerly:ident, $lazily:ident, $applies:expr, $small:expr, $forced:expr) => {
        /// See the module's description.
        #[inline(always)]
        pub fn $eagerly(a: Value, b: Value) -> Option<Value> {
            let (a, b) = (a.followed(), b.followed());
            if $applies(a, b) { $small(a, b) } else { None }
        }

        /// See the module's description.
        #[inline(always)]
        pub fn $lazily(machine: &mut Machine, a: Value, b: Value, site: Site) -> Value {
            static THUNK: Block = Block::new(3, |machine, thunk, _| evaluate(machine, thunk, &THUNK, $forced))
                .promising(Promise::OneValue);

            #[inline(never)]
            fn follow_or_delay(machine: &mut Machine, a: Value, b: Value, site: Site) -> Value {
                $eagerly(a, b).unwrap_or_else(|| machine.thunk(&THUNK, [a, b, Value::of_static(site)]))
            }

            if $applies(a, b)
                && let Some(result) = $small(a, b)
            {
                return result;
            }
            follow_or_delay(machine, a, b, site)
        }
    };
}

macro_rules! operations {
    ($($name:ident $quickly:ident $eagerly:ident $lazily:ident $operator:literal $wide:path, $small:expr;)*) => {$(
        #[doc = concat!("`a ", $operator, " b`")]
        #[inline(always)]
        pub fn $name(machine: &mut Machine, a: Value, b: Value, site: Site) -> Option<Value> {
            if let result @ Some(_) = $quickly(a, b) { result } else { compute(machine, a, b, site, &($operator, $wide)) }
        }

        /// See the module's description.
        #[inline(always)]
        pub fn $quickly(a: Value, b: Value) -> Option<Value> {
            if are_small(a, b) { $small(a, b) } else { None }
        }

        eager_and_lazy!($eagerly, $lazily, are_small, $small, $name);
    )*};
}

operations! {
    add add_quickly add_eagerly add_lazily "+" i64::checked_add, Value::small_add;
    subtract subtract_quickly subtract_eagerly subtract_lazily "-" i64::checked_sub, Value::small_subtract;
    multiply multiply_quickly multiply_eagerly multiply_lazily "*" i64::checked_mul, Value::small_multiply;
    divide divide_quickly divide_eagerly divide_lazily "/" i64::checked_div, divide_small::<false>;
    remainder remainder_quickly remainder_eagerly remainder_lazily "%" i64::checked_rem, divide_small::<true>;
}

macro_rules! comparisons {
    ($applies:ident: $($name:ident $quickly:ident $eagerly:ident $lazily:ident $operator:tt $holds:ident;)*) => {$(
        #[doc = concat!("`a ", stringify!($operator), " b`")]
        #[inline(always)]
        pub fn $name(machine: &mut Machine, a: Value, b: Value, site: Site) -> Option<bool> {
            if let truth @ Some(_) = $quickly(a, b) { truth } else { Some(compare(machine, a, b, site, stringify!($operator))?.$holds()) }
        }

        /// See the module's description.
        #[inline(always)]
        pub fn $quickly(a: Value, b: Value) -> Option<bool> {
            if $applies(a, b) { Some(a.small_rank() $operator b.small_rank()) } else { None }
        }

        eager_and_lazy!(
            $eagerly,
            $lazily,
            $applies,
            |a: Value, b: Value| Some(Value::bool(a.small_rank() $operator b.small_rank())),
            |machine, a, b, site| $name(machine, a, b, site).map(Value::bool)
        );
    )*};
}

comparisons! {
    are_small:
    less less_quickly less_eagerly less_lazily < is_lt;
    less_or_equal less_or_equal_quickly less_or_equal_eagerly less_or_equal_lazily <= is_le;
    greater greater_quickly greater_eagerly greater_lazily > is_gt;
    greater_or_equal greater_or_equal_quickly greater_or_equal_eagerly greater_or_equal_lazily >= is_ge;
}

#[inline(always)]
fn are_chars(a: Value, b: Value) -> bool {
    a.is_char() && b.is_char()
}

// For where the compiler sees a character.
comparisons! {
    are_chars:
    less_char less_char_quickly less_char_eagerly less_char_lazily < is_lt;
    less_or_equal_char less_or_equal_char_quickly less_or_equal_char_eagerly less_or_equal_char_lazily <= is_le;
    greater_char greater_char_quickly greater_char_eagerly greater_char_lazily > is_gt;
    greater_or_equal_char greater_or_equal_char_quickly greater_or_equal_char_eagerly greater_or_equal_char_lazily >= is_ge;
}

static NEGATE: Block = block!(negate(returned));

fn negate(_: &mut Machine, truth: Value) -> Value {
    Value::bool(truth != Value::bool(true))
}

fn not_equal(machine: &mut Machine, a: Value, b: Value) -> Value {
    let is_equal = attempt!(machine, equals(machine, a, b), NEGATE[]);
    negate(machine, is_equal)
}

#[inline(always)]
fn are_immediate(a: Value, b: Value) -> bool {
    a.is_immediate() && b.is_immediate()
}

/// See the module's description.
#[inline(always)]
pub fn equal_quickly(a: Value, b: Value) -> Option<bool> {
    are_immediate(a, b).then_some(a == b)
}

/// See the module's description.
#[inline(always)]
pub fn not_equal_quickly(a: Value, b: Value) -> Option<bool> {
    are_immediate(a, b).then_some(a != b)
}

eager_and_lazy!(equal_eagerly, equal_lazily, are_immediate, |a, b| Some(Value::bool(a == b)), |machine, a, b, _| {
    Some(equals(machine, a, b))
});
eager_and_lazy!(
    not_equal_eagerly,
    not_equal_lazily,
    are_immediate,
    |a, b| Some(Value::bool(a != b)),
    |machine, a, b, _| { Some(not_equal(machine, a, b)) }
);
