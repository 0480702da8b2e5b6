//! Facts in the machine's form.

use std::sync::Arc;

use crate::exchange::load_symbols;
use crate::limits::Limits;
use crate::literal::freeze_value;
use crate::machine::{Frozen, Value, items};
use crate::term::{Symbol, Term, first_length};
use crate::{Error, allocation};

pub(super) const ROWS_BETWEEN_CHECKS: usize = 1 << 12;

/// How an input's facts are written in Rust: its arguments, in a tuple if there are several, and that in a pair with
/// the result if there is one.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Layout {
    pub arity: usize,
    /// Otherwise every fact gives `true`.
    pub has_result: bool,
}

impl Layout {
    /// The cells of a row: the arguments, and then any result.
    #[inline(always)]
    pub(super) fn width(self) -> usize {
        self.arity + usize::from(self.has_result)
    }
}

/// Rows of ground values, which any thread may read for as long as this lives.
pub(crate) struct Chunk {
    pub(super) layout: Layout,
    pub(super) cells: Vec<Value>,
    /// What the cells point into, unless each is a word of its own.
    pub(super) heap: Option<Arc<Frozen>>,
}

impl Chunk {
    /// The facts in a list, set or multiset, in written order. Their function has arguments.
    pub fn load(facts: &Term, layout: Layout, limits: &Limits) -> Result<Self, Error> {
        let mut cells: Vec<Value> = Vec::new();
        // The terms for the cells that are left as `NONE` at first.
        let mut nodes: Vec<&[Symbol]> = Vec::new();
        let before_cells = 1 + usize::from(layout.has_result) + usize::from(layout.arity > 1);
        let (mut rest, mut rows) = (&facts.symbols[..], 0_usize);
        while rest[0].arity() > 0 {
            rest = &rest[before_cells..];
            for _ in 0..layout.width() {
                let cell;
                (cell, rest) = rest.split_at(first_length(rest));
                if let [Symbol::Int(number)] = *cell
                    && Value::fits_small(number)
                {
                    allocation::push(&mut cells, Value::small(number));
                } else {
                    allocation::push(&mut cells, Value::NONE);
                    allocation::push(&mut nodes, cell);
                }
            }
            rows += 1;
            if rows.is_multiple_of(ROWS_BETWEEN_CHECKS) {
                limits.check(0, size_of_val(&cells[..]) + size_of_val(&nodes[..]))?;
            }
        }
        cells.shrink_to_fit();
        let heap = (!nodes.is_empty()).then(|| freeze_all(&nodes, limits)).transpose()?;
        let frozen = heap.iter().flat_map(|heap| items(heap.value()));
        cells.iter_mut().filter(|cell| **cell == Value::NONE).zip(frozen).for_each(|(cell, value)| *cell = value);
        let heap = heap.filter(|_| !cells.iter().all(|cell| cell.is_immediate()));
        Ok(Self { layout, cells, heap: heap.map(Arc::new) })
    }

    /// The one fact of a function without arguments.
    pub fn of_value(value: Arc<Frozen>) -> Self {
        Self { layout: Layout { arity: 0, has_result: true }, cells: vec![value.value()], heap: Some(value) }
    }

    pub(super) fn len(&self) -> usize {
        self.cells.len() / self.layout.width()
    }

    #[inline(always)]
    pub(super) fn row(&self, number: usize) -> &[Value] {
        let width = self.layout.width();
        &self.cells[number * width..][..width]
    }
}

/// The list of the terms' ground forms.
fn freeze_all(terms: &[&[Symbol]], limits: &Limits) -> Result<Frozen, Error> {
    let list = freeze_value(limits, |machine| {
        let mut list = Value::nil();
        for (done, term) in terms.iter().rev().enumerate() {
            let value = load_symbols(machine, term, &mut Vec::new())?;
            list = machine.cons(value, list);
            if (done + 1).is_multiple_of(ROWS_BETWEEN_CHECKS) {
                machine.poll(0)?;
            }
        }
        Ok(list)
    })?;
    list.ok_or_else(|| Error::Unsupported("a value with endlessly many equal forms cannot be in a fact".to_owned()))
}
