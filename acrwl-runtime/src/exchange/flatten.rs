//! Turning evaluated values into terms, in the form in which they print.

use foldhash::HashMap;

use super::arrange::arrange;
use super::parts::{cell_tail, is_cell, leaves, written_fields};
use crate::Error;
use crate::ground::{rope, sorted};
use crate::machine::{Atom, Machine, Value};
use crate::table::{Constructor, Theory};
use crate::term::{Symbol, Term};

const TASKS_BETWEEN_POLLS: usize = 1 << 13;
/// What it takes to note where a part of an algebraic term starts, and later to sort it.
const BYTES_PER_PART: usize = 72;
/// What a string takes beside its text.
const BYTES_PER_STRING: usize = 72;

enum Task {
    Visit(Value),
    Write(&'static Constructor),
    /// The rest of a set or multiset of this constructor, from a position in it if it is a rope, after so many parts.
    Cells(&'static Constructor, Value, usize, usize),
    /// A part of an algebraic term starts here.
    Boundary,
    /// The last so many parts belong to a term of this constructor.
    Arrange(&'static Constructor, usize),
}

type Tasks = smallvec::SmallVec<[Task; 16]>;

/// One element at a time, so that the tasks of a large collection do not take more memory than its term.
fn push_next_cell(tasks: &mut Tasks, cons: &'static Constructor, rest: Value, position: usize, parts: usize) {
    let is_rope = sorted::is_filled(rest, cons);
    let (element, next) = if is_cell(rest, cons) {
        (rest.field(0), Task::Cells(cons, rest.field(1), 0, parts + 1))
    } else if is_rope && position < rest.rope_len() {
        (rope::get(rest, position), Task::Cells(cons, rest, position + 1, parts + 1))
    } else {
        let end = if is_rope { rest.rope_base() } else { rest };
        return tasks.extend([Task::Arrange(cons, parts + 1), Task::Visit(end), Task::Boundary]);
    };
    tasks.push(next);
    tasks.extend(written_fields(element, cons).into_iter().rev().map(Task::Visit));
    tasks.extend([Task::Write(cons), Task::Boundary]);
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
        let (mut next, mut tasks) = (Some(Task::Visit(value)), Tasks::new());
        let (mut done, mut text_bytes) = (0, 0);
        while let Some(task) = next.take().or_else(|| tasks.pop()) {
            done += 1;
            if done >= TASKS_BETWEEN_POLLS {
                done = 0;
                machine.poll(
                    2 * size_of_val(&symbols[..])
                        + size_of_val(&tasks[..])
                        + boundaries.len() * BYTES_PER_PART
                        + text_bytes,
                )?;
            }
            let value = match task {
                Task::Visit(value) => value.resolved(),
                Task::Write(constructor) => {
                    symbols.push(Symbol::Apply(constructor));
                    continue;
                }
                Task::Cells(cons, rest, position, parts) => {
                    push_next_cell(&mut tasks, cons, rest.resolved(), position, parts);
                    continue;
                }
                Task::Boundary => {
                    boundaries.push(symbols.len());
                    continue;
                }
                Task::Arrange(constructor, parts) => {
                    let first = boundaries.len() - parts;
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
                    Atom::Char(letter) => Symbol::Char(letter),
                    Atom::Str(text) => {
                        text_bytes += text.len() + BYTES_PER_STRING;
                        done += text.len() / 64;
                        Symbol::Str(text.into())
                    }
                    Atom::Opaque(opaque) => Symbol::Opaque(opaque),
                });
                continue;
            };
            if cell_tail(constructor).is_some() {
                tasks.push(Task::Cells(constructor, value, 0, 0));
                continue;
            }
            let parts = match constructor.theory {
                Theory::Associative | Theory::AssociativeCommutative => leaves(machine, value, constructor, true)?,
                Theory::Commutative { .. } => {
                    symbols.push(Symbol::Apply(constructor));
                    value.fields().collect()
                }
                Theory::Multiset { .. } | Theory::Set { .. } => unreachable!("cells are a task of their own"),
                Theory::Free | Theory::Ground | Theory::General => {
                    symbols.push(Symbol::Apply(constructor));
                    for index in (1..constructor.arity()).rev() {
                        tasks.push(Task::Visit(value.field(index)));
                    }
                    next = value.is_node().then(|| Task::Visit(value.field(0)));
                    continue;
                }
            };
            if parts.len() > TASKS_BETWEEN_POLLS {
                machine.poll(parts.len() * 2 * size_of::<Task>())?;
            }
            tasks.push(Task::Arrange(constructor, parts.len()));
            tasks.extend(parts.into_iter().rev().flat_map(|part| [Task::Visit(part), Task::Boundary]));
        }
        Ok(Term { symbols })
    }
}
