//! Turning evaluated values into terms, in the form in which they print.

use std::sync::Arc;

use foldhash::HashMap;

use super::arrange::arrange;
use super::parts::{cell_tail, leaves, spine, written_fields};
use crate::Error;
use crate::machine::{Atom, Machine, Value};
use crate::table::{Constructor, Theory};
use crate::term::{Symbol, Term};

const TASKS_BETWEEN_POLLS: usize = 1 << 14;

enum Task {
    Visit(Value),
    Write(&'static Constructor),
    /// A part of an algebraic term starts here.
    Boundary,
    /// The last so many parts belong to a term of this constructor.
    Arrange(&'static Constructor, usize),
}

/// Numbers unknowns as it first meets them, across all the values that it is given.
#[derive(Default)]
pub(crate) struct Flattener {
    numbers: Option<HashMap<Value, usize>>,
    /// By number.
    pub unknowns: Vec<Value>,
}

impl Flattener {
    /// For values whose unknowns all have `numbers`, which need not differ.
    pub(super) fn with_numbers(numbers: HashMap<Value, usize>) -> Self {
        Self { numbers: Some(numbers), unknowns: Vec::new() }
    }

    pub fn number(&mut self, unknown: Value) -> usize {
        *self.numbers.get_or_insert_default().entry(unknown).or_insert_with(|| {
            self.unknowns.push(unknown);
            self.unknowns.len() - 1
        })
    }

    /// Values that are equal under the equations with a shape, whatever their unknowns stand for, give the same term.
    pub fn flatten(&mut self, machine: &Machine, value: Value) -> Result<Term, Error> {
        let mut symbols: Vec<Symbol> = Vec::new();
        let mut boundaries: Vec<usize> = Vec::new();
        let mut tasks: smallvec::SmallVec<[Task; 16]> = smallvec::smallvec![Task::Visit(value)];
        let (mut done, mut text_bytes): (usize, usize) = (0, 0);
        while let Some(task) = tasks.pop() {
            done += 1;
            if done >= TASKS_BETWEEN_POLLS {
                done = 0;
                machine.poll(2 * size_of_val(&symbols[..]) + size_of_val(&tasks[..]) + text_bytes)?;
            }
            let value: Value = match task {
                Task::Visit(value) => value.settled(),
                Task::Write(constructor) => {
                    symbols.push(Symbol::Apply(constructor));
                    continue;
                }
                Task::Boundary => {
                    boundaries.push(symbols.len());
                    continue;
                }
                Task::Arrange(constructor, parts) => {
                    let first: usize = boundaries.len() - parts;
                    done += (symbols.len() - boundaries[first]) / 16;
                    arrange(machine, constructor, &mut symbols, &boundaries[first..])?;
                    boundaries.truncate(first);
                    continue;
                }
            };
            if value.is_reference() {
                symbols.push(Symbol::Unknown(self.number(value)));
                continue;
            }
            let Some(constructor) = value.constructor() else {
                symbols.push(match value.atom() {
                    Atom::Int(number) => Symbol::Int(number),
                    Atom::Str(text) => {
                        text_bytes += text.len();
                        Symbol::Str(Arc::new(text.to_owned()))
                    }
                    Atom::Opaque(opaque) => Symbol::Opaque(opaque),
                });
                continue;
            };
            if cell_tail(constructor).is_some() {
                let (elements, end): (Vec<Value>, Value) = spine(value, constructor);
                tasks.extend([Task::Arrange(constructor, elements.len() + 1), Task::Visit(end), Task::Boundary]);
                for &element in elements.iter().rev() {
                    tasks.extend(written_fields(element, constructor).into_iter().rev().map(Task::Visit));
                    tasks.extend([Task::Write(constructor), Task::Boundary]);
                }
                continue;
            }
            let parts: crate::ground::sorted::Elements = match constructor.theory {
                Theory::Associative | Theory::AssociativeCommutative => leaves(machine, value, constructor, true)?,
                Theory::Commutative { .. } => {
                    symbols.push(Symbol::Apply(constructor));
                    value.fields().collect()
                }
                _ => {
                    symbols.push(Symbol::Apply(constructor));
                    if value.is_node() {
                        tasks.extend(value.fields().rev().map(Task::Visit));
                    }
                    continue;
                }
            };
            tasks.push(Task::Arrange(constructor, parts.len()));
            tasks.extend(parts.into_iter().rev().flat_map(|part| [Task::Visit(part), Task::Boundary]));
        }
        Ok(Term { symbols })
    }
}
