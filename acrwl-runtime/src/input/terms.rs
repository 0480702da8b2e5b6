//! Facts as terms, for the calculi. A fact's *number* is its position in the index that knows nothing.

use std::ops::Range;

use super::Inputs;
use super::chunk::ROWS_BETWEEN_CHECKS;
use crate::Error;
use crate::exchange::{Flattener, load};
use crate::limits::Limits;
use crate::literal::evaluate_now;
use crate::machine::{Machine, Value};
use crate::table::Function;
use crate::term::{Symbol, Term};

impl Inputs {
    /// The arguments and then the result of a fact, if the input has so many.
    pub fn fact_terms(&self, input: &Function, number: usize) -> Result<Option<Vec<Term>>, Error> {
        let Some((_, base)) = self.of(input).filter(|(_, base)| number < base.index(0).len()) else { return Ok(None) };
        let result = (!base.layout.has_result).then(Value::holds);
        let cells = base.index(0).row(number).iter().copied().chain(result);
        let machine = Machine::acquire(&Limits::default(), false);
        let terms: Result<Vec<Term>, Error> = cells.map(|cell| Flattener::default().flatten(&machine, cell)).collect();
        machine.release();
        terms.map(Some)
    }

    /// The numbers of the facts at some positions among those that may match. `known` has the arguments and then the
    /// result, where an unknown or ⊥ stands for anything.
    pub fn fact_numbers(
        &self,
        input: &Function,
        known: &[Term],
        positions: Range<usize>,
        limits: &Limits,
    ) -> Result<Vec<usize>, Error> {
        let Some((_, base)) = self.of(input) else { return Ok(Vec::new()) };
        // As on the machine, the result counts only where the arguments leave a choice.
        let has_choice = !known[..input.arity].iter().all(Term::is_ground);
        let known = &known[..if has_choice { base.layout.width() } else { input.arity }];
        let mut machine = Machine::acquire(limits, false);
        for term in known {
            let is_open = |symbol: &Symbol| matches!(symbol, Symbol::Unknown(_) | Symbol::Bottom);
            let symbols = term.symbols.iter().map(|it| if is_open(it) { Symbol::Unknown(0) } else { it.clone() });
            let value = load(&mut machine, &Term { symbols: symbols.collect() }, &mut Vec::new())?;
            let value = evaluate_now(&mut machine, value)?;
            machine.roots.push(value);
        }
        let arguments: Vec<Value> = machine.roots.iter().map(|value| value.resolved()).collect();
        let (index, candidates) = base.candidates(&arguments, &machine)?;
        machine.release();
        let wanted = candidates.skip(positions.start).take(positions.len());
        let number = |(done, position): (usize, usize)| {
            if (done + 1).is_multiple_of(ROWS_BETWEEN_CHECKS) {
                limits.check(0, done * size_of::<usize>())?;
            }
            Ok(base.index(index).position_in(base.index(0), position))
        };
        wanted.enumerate().map(number).collect()
    }
}
