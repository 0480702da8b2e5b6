//! Counting the operands of equations between sums.

use std::collections::BTreeMap;

use foldhash::HashMap;

use super::basis::{Column, Kind, System};
use crate::Error;
use crate::exchange::{Flattener, leaves};
use crate::machine::{Machine, Value};
use crate::table::Constructor;
use crate::term::{Symbol, Term};
use crate::theory::canonical::sorted_sum;
use crate::theory::operands::sequence;

const OPERANDS_BETWEEN_POLLS: usize = 1 << 10;

/// Equations between sums of one operator. Operands that are equal whatever their unknowns stand for count as one.
pub(super) struct Tally {
    pub operator: &'static Constructor,
    flattener: Flattener,
    /// Positions in `operands`.
    numbers: HashMap<Term, usize>,
    /// In the order met, each with its coefficients.
    operands: Vec<(Value, Column)>,
    rows: usize,
    bytes: usize,
}

/// An equation without the operands that its sides share.
pub(super) enum Reduced {
    Identical,
    Unsolvable,
    /// One side is ground or a single operand, so it needs no counting.
    Simple(Value, Value),
    /// It has become a row of the tally.
    Counted,
}

/// The different operands of one side, each with its number of copies.
type Side = Vec<(Value, usize)>;

impl Tally {
    pub fn new(operator: &'static Constructor) -> Self {
        let (flattener, numbers) = Default::default();
        Self { operator, flattener, numbers, operands: Vec::new(), rows: 0, bytes: 0 }
    }

    /// Takes in an equation between two evaluated sums.
    pub fn add(&mut self, machine: &mut Machine, a: Value, b: Value) -> Result<Reduced, Error> {
        let mut row = BTreeMap::new();
        for (sum, sign) in [(a, 1), (b, -1)] {
            for (index, operand) in leaves(machine, sum, self.operator, true)?.into_iter().enumerate() {
                if index % OPERANDS_BETWEEN_POLLS == OPERANDS_BETWEEN_POLLS - 1 {
                    machine.poll(self.bytes)?;
                }
                *row.entry(self.number(machine, operand)?).or_insert(0_i64) += sign;
            }
        }
        row.retain(|_, coefficient| *coefficient != 0);
        let [left, right] = [1, -1].map(|sign| -> Side {
            let side = row.iter().filter(|(_, coefficient)| coefficient.signum() == sign);
            side.map(|(&number, coefficient)| (self.operands[number].0, coefficient.unsigned_abs() as usize)).collect()
        });
        if row.is_empty() {
            return Ok(Reduced::Identical);
        }
        if is_too_short(&left, &right) || is_too_short(&right, &left) {
            return Ok(Reduced::Unsolvable);
        }
        if is_simple(&left) || is_simple(&right) {
            return Ok(Reduced::Simple(self.sum(machine, &left)?, self.sum(machine, &right)?));
        }
        for (number, coefficient) in row {
            self.operands[number].1.coefficients.push((self.rows, coefficient));
        }
        self.rows += 1;
        Ok(Reduced::Counted)
    }

    /// The operands that have not cancelled out, and the system that has a column for each.
    pub fn into_system(mut self) -> (Vec<Value>, System) {
        self.operands.retain(|(_, column)| !column.coefficients.is_empty());
        self.operands.sort_by_key(|(_, column)| column.kind);
        let (operands, columns) = self.operands.into_iter().unzip();
        (operands, System { columns, rows: self.rows })
    }

    fn number(&mut self, machine: &mut Machine, operand: Value) -> Result<usize, Error> {
        let identity = self.flattener.flatten(machine, operand)?;
        let symbols = identity.symbols.len();
        machine.charge(1 + symbols / 4);
        Ok(*self.numbers.entry(identity).or_insert_with(|| {
            let kind = if operand.is_ground() {
                Kind::Ground
            } else if operand.is_reference() {
                Kind::Unknown
            } else {
                Kind::Open
            };
            self.bytes += 2 * size_of::<(Term, usize, Value, Column)>() + symbols * size_of::<Symbol>();
            self.operands.push((operand, Column { kind, coefficients: Vec::new() }));
            self.operands.len() - 1
        }))
    }

    /// A side that has operands as a term, in its ground form if it has one.
    fn sum(&self, machine: &mut Machine, side: &Side) -> Result<Value, Error> {
        let operands: Vec<_> =
            side.iter().flat_map(|&(operand, copies)| std::iter::repeat_n(operand, copies)).collect();
        if operands.len() > 1 && operands.iter().all(|operand| operand.is_ground()) {
            sorted_sum(machine, self.operator, &operands)
        } else {
            Ok(sequence(machine, self.operator, &operands))
        }
    }
}

fn length(side: &Side) -> usize {
    side.iter().map(|&(_, copies)| copies).sum()
}

/// Whether `side` has fewer operands than `other`, and no unknown to make up for that.
fn is_too_short(side: &Side, other: &Side) -> bool {
    length(side) < length(other) && !side.iter().any(|(operand, _)| operand.is_reference())
}

fn is_simple(side: &Side) -> bool {
    length(side) == 1 || side.iter().all(|(operand, _)| operand.is_ground())
}
