//! Putting the parts of an algebraic term in the order that makes it the least of its equal forms.

use std::cmp::Ordering;

use crate::Error;

use crate::machine::Machine;
use crate::table::{Constructor, Theory};
use crate::term::Symbol;

/// Rewrites the end of `symbols`, whose parts start at `boundaries`, as one term of `constructor`.
pub(super) fn arrange(
    machine: &Machine,
    constructor: &'static Constructor,
    symbols: &mut Vec<Symbol>,
    boundaries: &[usize],
) -> Result<(), Error> {
    let ends = boundaries[1..].iter().copied().chain([symbols.len()]);
    let mut parts: Vec<&[Symbol]> = boundaries.iter().zip(ends).map(|(&start, end)| &symbols[start..end]).collect();
    let arranged = match constructor.theory {
        Theory::Multiset { tail } => arrange_cells(machine, constructor, &parts, tail, false)?,
        Theory::Set { tail } => arrange_cells(machine, constructor, &parts, tail, true)?,
        Theory::Commutative { left, right } => {
            let (first, second) = (left.min(right), left.max(right));
            (parts[first] > parts[second]).then(|| {
                parts.swap(first, second);
                parts.concat()
            })
        }
        theory => {
            if theory == Theory::AssociativeCommutative {
                machine.sort_by(&mut parts, |a, b| compare_symbols(machine, a, b))?;
            }
            Some(bracket(constructor, &parts))
        }
    };
    if let Some(arranged) = arranged {
        symbols.truncate(boundaries[0]);
        symbols.extend(arranged);
    }
    Ok(())
}

/// It may take as long as the terms are, and may call a user's `Ord`.
pub(crate) fn compare_symbols(machine: &Machine, a: &[Symbol], b: &[Symbol]) -> Ordering {
    machine.watch_clock(64 + a.len().min(b.len()));
    a.cmp(b)
}

/// Each part but the last is the constructor and the fields of one element. `None` if they are right as they stand.
fn arrange_cells(
    machine: &Machine,
    cons: &Constructor,
    parts: &[&[Symbol]],
    tail: usize,
    is_set: bool,
) -> Result<Option<Vec<Symbol>>, Error> {
    let (end, cells) = (parts[parts.len() - 1], &parts[..parts.len() - 1]);
    let is_tail_last = tail + 1 == cons.arity();
    let greatest = if is_set { Ordering::Less } else { Ordering::Equal };
    if is_tail_last && cells.windows(2).all(|pair| pair[0].cmp(pair[1]) <= greatest) {
        return Ok(None);
    }
    let mut halves: Vec<(&[Symbol], &[Symbol])> =
        cells.iter().map(|cell| cell.split_at(1 + length_of_terms(&cell[1..], tail))).collect();
    // The fields after the tail are written innermost first.
    let compare = |a, b| compare_symbols(machine, a, b);
    machine.sort_by(&mut halves, |a, b| compare(a.0, b.0).then_with(|| compare(b.1, a.1)))?;
    if is_set {
        halves.dedup();
    }
    let written = halves.iter().map(|half| half.0).chain([end]).chain(halves.iter().rev().map(|half| half.1));
    Ok(Some(written.flatten().cloned().collect()))
}

fn length_of_terms(symbols: &[Symbol], mut terms: usize) -> usize {
    let mut length: usize = 0;
    while terms > 0 {
        terms = terms - 1 + symbols[length].arity();
        length += 1;
    }
    length
}

/// Nests to the right while the operands are less than the operator, and to the left from there on. Unknowns nest to
/// the right too, which reads better.
fn bracket(operator: &'static Constructor, operands: &[&[Symbol]]) -> Vec<Symbol> {
    let is_greater = |operand: &&[Symbol]| matches!(operand[0], Symbol::Apply(head) if head.index > operator.index);
    let lesser = operands.iter().position(is_greater).unwrap_or(operands.len() - 1);
    let mut symbols: Vec<Symbol> = Vec::new();
    for operand in &operands[..lesser] {
        symbols.push(Symbol::Apply(operator));
        symbols.extend_from_slice(operand);
    }
    symbols.extend(std::iter::repeat_n(Symbol::Apply(operator), operands.len() - lesser - 1));
    symbols.extend(operands[lesser..].iter().copied().flatten().cloned());
    symbols
}
