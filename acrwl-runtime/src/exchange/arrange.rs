//! Putting the parts of an algebraic term in the order that makes it the least of its equal forms.

use std::cmp::Ordering;

use crate::Error;
use crate::machine::Machine;
use crate::table::{Constructor, Theory};
use crate::term::Symbol;

const COMPARISONS_BETWEEN_POLLS: usize = 1 << 12;

/// Rewrites the end of `symbols`, whose parts start at `boundaries`, as one term of `constructor`.
pub(super) fn arrange(
    machine: &Machine,
    constructor: &'static Constructor,
    symbols: &mut Vec<Symbol>,
    boundaries: &[usize],
) -> Result<(), Error> {
    let ends = boundaries[1..].iter().copied().chain([symbols.len()]);
    let mut parts: Vec<&[Symbol]> = boundaries.iter().zip(ends).map(|(&start, end)| &symbols[start..end]).collect();
    let arranged: Option<Vec<Symbol>> = match constructor.theory {
        Theory::Multiset { tail } => arrange_cells(machine, constructor, &parts, tail, false)?,
        Theory::Set { tail } => arrange_cells(machine, constructor, &parts, tail, true)?,
        Theory::Commutative { left, right } => {
            let (first, second): (usize, usize) = (left.min(right), left.max(right));
            (parts[first] > parts[second]).then(|| {
                parts.swap(first, second);
                parts.concat()
            })
        }
        theory => {
            if theory == Theory::AssociativeCommutative {
                sort_by(machine, &mut parts, Ord::cmp)?;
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

/// A stable sort that obeys the query's limits. The standard one may panic if an opaque type's `Ord` is inconsistent.
pub(super) fn sort_by<T: Copy>(
    machine: &Machine,
    items: &mut Vec<T>,
    order: impl Fn(T, T) -> Ordering,
) -> Result<(), Error> {
    if items.is_sorted_by(|&a, &b| order(a, b).is_le()) {
        return Ok(());
    }
    let mut merged = Vec::with_capacity(items.len());
    let (mut width, mut comparisons) = (1, 0_usize);
    while width < items.len() {
        for runs in items.chunks(2 * width) {
            let (mut left, mut right) = runs.split_at(width.min(runs.len()));
            while let ([a, ..], [b, ..]) = (left, right) {
                comparisons += 1;
                if comparisons.is_multiple_of(COMPARISONS_BETWEEN_POLLS) {
                    machine.poll(0)?;
                }
                let lesser = if order(*a, *b).is_le() { &mut left } else { &mut right };
                merged.extend(lesser.split_off_first());
            }
            merged.extend(left.iter().chain(right));
        }
        std::mem::swap(items, &mut merged);
        merged.clear();
        width *= 2;
    }
    Ok(())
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
    let is_tail_last: bool = tail + 1 == cons.arity();
    let greatest: Ordering = if is_set { Ordering::Less } else { Ordering::Equal };
    if is_tail_last && cells.windows(2).all(|pair| pair[0].cmp(pair[1]) <= greatest) {
        return Ok(None);
    }
    let mut halves: Vec<(&[Symbol], &[Symbol])> =
        cells.iter().map(|cell| cell.split_at(1 + length_of_terms(&cell[1..], tail))).collect();
    // The fields after the tail are written innermost first.
    sort_by(machine, &mut halves, |a, b| a.0.cmp(b.0).then_with(|| b.1.cmp(a.1)))?;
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
    let lesser: usize = operands.iter().position(is_greater).unwrap_or(operands.len() - 1);
    let mut symbols: Vec<Symbol> = Vec::new();
    for operand in &operands[..lesser] {
        symbols.push(Symbol::Apply(operator));
        symbols.extend_from_slice(operand);
    }
    symbols.extend(std::iter::repeat_n(Symbol::Apply(operator), operands.len() - lesser - 1));
    symbols.extend(operands[lesser..].iter().copied().flatten().cloned());
    symbols
}
