//! Numbering the unknowns of an answer with sums in it, so that answers which differ only in names come out the same.
//!
//! The order in which the operands of a sum are met is an accident of the search. So the unknowns are ranked by their
//! roles instead: first by the fixed positions below which they occur, and then by how the answer reads with one of
//! them marked and the others replaced by their ranks. Where that tells no more apart, one of a tie is put first.
//!
//! Ties are nearly always symmetries, so it does not matter which. If it does, or the answer is too large to finish,
//! an answer may be given twice.

use std::cmp::Ordering;

use super::flatten::Flattener;
use crate::Error;
use crate::machine::{Machine, Value, items};
use crate::table::Theory;
use crate::term::{Symbol, Term};

/// The symbols that may be written to break the ties of one answer.
const MOST_SYMBOLS: usize = 1 << 14;

/// The `unknowns` of a list of `values` by rank, given the `terms` in which they have their present numbers. `None` if
/// the order in which they were met will do.
pub(crate) fn ranked_unknowns(
    machine: &mut Machine,
    values: Value,
    terms: &[Term],
    unknowns: &[Value],
) -> Result<Option<Vec<Value>>, Error> {
    let symbols = || terms.iter().flat_map(|term| &term.symbols);
    let is_sum =
        |symbol: &Symbol| matches!(symbol, Symbol::Apply(head) if head.theory == Theory::AssociativeCommutative);
    if unknowns.len() < 2 || !symbols().any(is_sum) {
        return Ok(None);
    }
    let positions = positions(terms, unknowns.len());
    let mut ranks = ranks_by(machine, unknowns.len(), |a, b| positions[a].cmp(&positions[b]))?;
    let (size, mut written) = (symbols().count(), 0_usize);
    loop {
        let mut counts = vec![0_usize; ranks.len()];
        ranks.iter().for_each(|&rank| counts[rank] += 1);
        let tied: Vec<_> = (0..ranks.len()).filter(|&number| counts[ranks[number]] > 1).collect();
        written = written.saturating_add(tied.len().saturating_mul(size));
        let Some(&first) = tied.iter().min_by_key(|&&number| ranks[number]).filter(|_| written <= MOST_SYMBOLS) else {
            break;
        };
        let mut readings = vec![Vec::new(); ranks.len()];
        for &marked in &tied {
            let numbers = (0..ranks.len()).map(|number| if number == marked { 0 } else { ranks[number] + 1 });
            let mut flattener = Flattener::with_numbers(unknowns.iter().copied().zip(numbers).collect());
            readings[marked] =
                items(values).map(|value| flattener.flatten(machine, value)).collect::<Result<_, _>>()?;
            machine.charge(size / 4);
        }
        let finer = ranks_by(machine, ranks.len(), |a, b| (ranks[a], &readings[a]).cmp(&(ranks[b], &readings[b])))?;
        ranks = if finer == ranks {
            ranks_by(machine, ranks.len(), |a, b| (ranks[a], a != first).cmp(&(ranks[b], b != first)))?
        } else {
            finer
        };
    }
    let mut order: Vec<_> = (0..ranks.len()).collect();
    order.sort_by_key(|&number| ranks[number]);
    Ok(Some(order.into_iter().map(|number| unknowns[number]).collect()))
}

/// For each unknown, where it occurs. All of a term whose parts can move is one position.
fn positions(terms: &[Term], unknowns: usize) -> Vec<Vec<usize>> {
    let mut positions = vec![Vec::new(); unknowns];
    let (mut position, mut movable_parts) = (0, 0);
    for symbol in terms.iter().flat_map(|term| &term.symbols) {
        if movable_parts > 0 {
            movable_parts = movable_parts - 1 + symbol.arity();
        } else {
            position += 1;
            if matches!(symbol, Symbol::Apply(head) if head.theory != Theory::Free) {
                movable_parts = symbol.arity();
            }
        }
        if let Symbol::Unknown(number) = symbol {
            positions[*number].push(position);
        }
    }
    // Of two that start alike, the one that occurs again goes first.
    positions.iter_mut().for_each(|own| own.push(usize::MAX));
    positions
}

/// For each number below `count`, how many come strictly before it.
fn ranks_by(machine: &Machine, count: usize, order: impl Fn(usize, usize) -> Ordering) -> Result<Vec<usize>, Error> {
    let mut sorted: Vec<_> = (0..count).collect();
    machine.sort_by(&mut sorted, &order)?;
    let mut ranks = vec![0; count];
    for place in 1..count {
        let (previous, own) = (sorted[place - 1], sorted[place]);
        ranks[own] = if order(previous, own).is_eq() { ranks[previous] } else { place };
    }
    Ok(ranks)
}
