//! Ground literals, each built once for all queries.

use once_cell::sync::OnceCell;

use crate::Error;
use crate::exchange::instantiate;
use crate::limits::Limits;
use crate::machine::{Event, Frozen, Machine, Value};
use crate::table::{Encoded, Expr};
use crate::theory::FULLY;

const STEPS_BETWEEN_CHECKS: u64 = 1 << 13;
/// A literal that takes longer has equations with very many forms, and is left to each query and its limits.
const MOST_STEPS: u64 = 1 << 20;

/// A ground data term in a rule.
pub struct Constant {
    expr: Encoded<Expr>,
    frozen: OnceCell<Option<Frozen>>,
}

impl Constant {
    /// The value of `expr`.
    pub const fn new(expr: Encoded<Expr>) -> Self {
        Self { expr, frozen: OnceCell::new() }
    }

    /// Its value, which is evaluated.
    #[inline(always)]
    pub fn get(&self, machine: &mut Machine) -> Value {
        if let Some(Some(frozen)) = self.frozen.get() { frozen.value() } else { self.build(machine) }
    }

    #[cold]
    fn build(&self, machine: &mut Machine) -> Value {
        let limits = Limits { steps: MOST_STEPS, ..Limits::default() };
        let freeze = || freeze_value(&limits, |machine| Ok(instantiate(machine, self.expr.get(), &[]))).ok().flatten();
        self.frozen
            .get_or_init(freeze)
            .as_ref()
            .map_or_else(|| instantiate(machine, self.expr.get(), &[]), Frozen::value)
    }
}

/// Brings a value without thunks to its ground form, as far as it has one, in a machine whose continuation is empty.
pub(crate) fn evaluate_now(machine: &mut Machine, value: Value) -> Result<Value, Error> {
    let value = value.resolved();
    if !value.is_open() {
        return Ok(value);
    }
    machine.push_frame(&FULLY, &[value]);
    machine.reply(Value::NONE);
    loop {
        match machine.run() {
            Event::Returned(value) => return Ok(value),
            Event::Error(error) => return Err(error),
            _ => {
                machine.poll(0)?;
                machine.refuel(STEPS_BETWEEN_CHECKS);
            }
        }
    }
}

/// The value that `build` makes, unless it has no ground form.
pub(crate) fn freeze_value(
    limits: &Limits,
    build: impl FnOnce(&mut Machine) -> Result<Value, Error>,
) -> Result<Option<Frozen>, Error> {
    let mut machine = Machine::acquire(limits, false);
    let value = build(&mut machine)?;
    let value = evaluate_now(&mut machine, value)?;
    let frozen = value.is_ground().then(|| machine.freeze(value)).transpose()?;
    machine.release();
    Ok(frozen)
}
