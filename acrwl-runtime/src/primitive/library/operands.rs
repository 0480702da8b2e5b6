//! What the functions on ground operands share.
//!
//! Once its operands are ground such a function cannot suspend, so it keeps to the limits by polling.

use crate::Error;
use crate::machine::{Machine, Value};
use crate::table::{Function, builtin};
use crate::theory::{normalize, why_not_ground};

const ROUNDS_BETWEEN_POLLS: usize = 1 << 8;
/// What a change to a rope counts as. It copies a leaf and the branches above it, about a kilobyte in a large one.
pub(super) const STEPS_PER_PATH: usize = 2;

/// For each `name(operands) as "written" by function;`, makes the routine `name`. It evaluates its operands fully, and
/// passes them to `function` if they are ground.
macro_rules! on_ground {
    ($($(#[$doc:meta])* $name:ident($($operand:ident),+) as $written:literal by $function:path;)*) => {$(
        $(#[$doc])*
        #[inline]
        pub fn $name(machine: &mut Machine, $($operand: Value,)+ site: $crate::primitive::arithmetic::Site) -> Value {
            static GROUND: $crate::machine::Block = $crate::machine::block!(ground($($operand,)+ site, done));

            #[inline(never)]
            fn ground(machine: &mut Machine, $($operand: Value,)+ site: Value, done: Value) -> Value {
                use $crate::primitive::library::operands::make_ground;
                let (mut operands, mut done) = ([$($operand),+], done.as_count());
                let outcome = make_ground(machine, &mut operands, &mut done, $written, site);
                $crate::machine::attempt!(machine, outcome, GROUND[$($operand,)+ site, Value::count(done)]);
                let [$($operand),+] = operands;
                $name(machine, $($operand,)+ site.as_static())
            }

            if $($operand.is_ground())&&+ {
                $crate::theory::or_raise!(machine, $function(machine, $($operand),+))
            } else {
                ground(machine, $($operand,)+ Value::of_static(site), Value::count(0))
            }
        }
    )*};
}

pub(super) use on_ground;

/// Replaces each operand by its ground form, or gives a signal. `done` counts the evaluations that have been started.
/// None may be started again after a suspension, since one that ends at an unknown would then never be over.
pub(super) fn make_ground(
    machine: &mut Machine,
    operands: &mut [Value],
    done: &mut usize,
    name: &str,
    site: Value,
) -> Value {
    // Evaluating one part may bind an unknown in an earlier one, which takes a second round.
    for operand in operands.iter().chain(&*operands).skip(*done) {
        *done += 1;
        let outcome = normalize(machine, operand.resolved());
        if outcome.is_signal() {
            return outcome;
        }
    }
    operands.iter_mut().for_each(|operand| *operand = operand.resolved());
    let Some(&open) = operands.iter().find(|operand| !operand.is_ground()) else { return Value::holds() };
    let which = if operands.len() == 1 { "the" } else { "an" };
    let what = format!("{which} argument of `{name}` in {}", Function::quoted(site.as_static::<&str>()));
    let error = why_not_ground(machine, open, &what);
    machine.raise(error)
}

/// Counts a round of a loop that holds `held` values outside the heap.
#[inline]
pub(super) fn count_round(machine: &Machine, round: usize, held: usize) -> Result<(), Error> {
    machine.charge(1);
    if (round + 1).is_multiple_of(ROUNDS_BETWEEN_POLLS) { machine.poll(held * size_of::<Value>()) } else { Ok(()) }
}

/// Whether there is room for so many more bytes, if they are many.
#[inline]
pub(super) fn afford(machine: &Machine, bytes: usize) -> Result<(), Error> {
    const FEW: usize = 1 << 14;
    if bytes < FEW { Ok(()) } else { machine.poll(bytes) }
}

/// The list of so many `items`, given from the last to the first.
pub(super) fn list_from_end(
    machine: &mut Machine,
    count: usize,
    items: impl Iterator<Item = Value>,
) -> Result<Value, Error> {
    const CELL_BYTES: usize = 3 * size_of::<Value>();
    afford(machine, count.saturating_mul(CELL_BYTES))?;
    machine.charge(count);
    Ok(items.fold(Value::nil(), |rest, item| machine.cons(item, rest)))
}

#[inline]
pub(super) fn option(machine: &mut Machine, value: Option<Value>) -> Value {
    value.map_or(Value::constant(&builtin::NONE), |value| machine.construct(&builtin::SOME, [value]))
}
