//! A run of rules that are ground facts, as a table with an index on each argument.

use std::ops::Range;

use once_cell::sync::OnceCell;

use super::constant::freeze_value;
use crate::Error;
use crate::exchange::instantiate;
use crate::ground::{Column, compare_uncounted};
use crate::limits::Limits;
use crate::machine::{Block, Frozen, Machine, Value, alternative, attempt, block, items, step};
use crate::table::{Body, Function};
use crate::theory::{or_raise, try_ground, unify};
use crate::trace::trace_fact;

static LOOK_UP: Block = block!(look_up(facts, arguments));
static NEXT_ROW: Block = block!(from_row(facts, arguments, row));
static MATCH_ROW: Block = block!(match_row(facts, arguments, row, column));

/// Some consecutive rules of a function, none with a variable, a call or a condition.
pub struct Facts {
    function: &'static Function,
    rules: Range<usize>,
    table: OnceCell<Table>,
}

struct Table {
    _heap: Frozen,
    /// Row by row: the arguments, then the result.
    cells: Vec<Value>,
    width: usize,
    columns: Vec<OnceCell<Column>>,
}

impl Facts {
    /// The rules of `function` at these positions.
    pub const fn new(function: &'static Function, rules: Range<usize>) -> Self {
        Self { function, rules, table: OnceCell::new() }
    }

    /// The result of each fact that matches, in written order.
    pub fn call(&'static self, machine: &mut Machine, arguments: &[Value]) -> Value {
        let arguments = machine.list(arguments.iter().copied());
        look_up(machine, Value::of_static(self), arguments)
    }

    fn table(&self) -> Result<&Table, Error> {
        self.table.get_or_try_init(|| {
            let rules = match &self.function.body {
                Body::Rules(rules) => &rules.get()[self.rules.clone()],
                _ => &[],
            };
            let heap = freeze_value(&Limits::default(), |machine| {
                let cells = rules.iter().flat_map(|rule| rule.patterns.iter().chain([&rule.result]));
                Ok(cells.rfold(Value::nil(), |list, cell| {
                    let cell = instantiate(machine, cell, &[]);
                    machine.cons(cell, list)
                }))
            })?;
            let heap = heap.ok_or(Error::MemoryLimit)?;
            let columns: Vec<OnceCell<Column>> = (0..self.function.arity).map(|_| OnceCell::new()).collect();
            Ok(Table { cells: items(heap.value()).collect(), _heap: heap, width: self.function.arity + 1, columns })
        })
    }
}

impl Table {
    fn row(&self, row: usize) -> &[Value] {
        &self.cells[row * self.width..][..self.width]
    }

    fn column(&self, column: usize) -> Result<&Column, Error> {
        let cells = self.cells.chunks(self.width).map(|row| row[column]);
        self.columns[column].get_or_try_init(|| Column::new(cells.zip(0..), &Limits::default()))
    }

    /// The rows from `first` on that agree with those arguments that are ground.
    fn candidates(&self, arguments: Value, first: usize) -> Result<impl Iterator<Item = usize>, Error> {
        let known: smallvec::SmallVec<[(usize, Value); 4]> =
            items(arguments).map(Value::resolved).enumerate().filter(|(_, argument)| argument.is_ground()).collect();
        let mut indexed: Option<&[(Value, usize)]> = None;
        for &(column, argument) in &known {
            let rows = self.column(column)?.rows(|cell| compare_uncounted(cell, argument), first);
            indexed = indexed.filter(|fewest| fewest.len() <= rows.len()).or(Some(rows));
        }
        let count = indexed.map_or(self.cells.len() / self.width - first, <[_]>::len);
        let agrees = move |row: &usize| {
            known.iter().all(|&(column, argument)| compare_uncounted(self.row(*row)[column], argument).is_eq())
        };
        Ok((0..count).map(move |index| indexed.map_or(first + index, |rows| rows[index].1)).filter(agrees))
    }
}

/// Every fact inspects every argument, so they are evaluated in order for as long as some fact is left. After
/// one that a fact will bind, they must wait for that.
fn look_up(machine: &mut Machine, facts: Value, arguments: Value) -> Value {
    let table = or_raise!(machine, facts.as_static::<Facts>().table());
    let mut are_ground = true;
    for mut argument in items(arguments) {
        if are_ground && argument.followed().is_thunk() {
            if or_raise!(machine, table.candidates(arguments, 0)).next().is_none() {
                return Value::FAIL;
            }
            argument = attempt!(machine, machine.evaluate(argument), LOOK_UP[facts, arguments]);
        }
        are_ground &= try_ground(machine, argument).is_ground();
    }
    from_row(machine, facts, arguments, Value::count(0))
}

fn from_row(machine: &mut Machine, facts: Value, arguments: Value, first: Value) -> Value {
    let table = or_raise!(machine, facts.as_static::<Facts>().table());
    let mut rows = or_raise!(machine, table.candidates(arguments, first.as_count())).map(Value::count).peekable();
    while let Some(row) = rows.next() {
        step!(machine, NEXT_ROW[facts, arguments, row]);
        if machine.tracing {
            let Facts { function, rules, .. } = facts.as_static();
            trace_fact(machine, function, rules.start + row.as_count(), items(arguments));
        }
        let Some(&next) = rows.peek() else {
            return match_row(machine, facts, arguments, row, Value::count(0));
        };
        alternative!(
            machine,
            match_row(machine, facts, arguments, row, Value::count(0)),
            NEXT_ROW[facts, arguments, next]
        );
    }
    Value::FAIL
}

/// Unifies a row from `column` on with the list of the remaining `arguments`.
fn match_row(machine: &mut Machine, facts: Value, mut arguments: Value, row: Value, column: Value) -> Value {
    let table = or_raise!(machine, facts.as_static::<Facts>().table());
    let cells = table.row(row.as_count());
    for (column, &cell) in cells[..table.width - 1].iter().enumerate().skip(column.as_count()) {
        let argument = arguments.field(0);
        arguments = arguments.field(1);
        attempt!(machine, unify(machine, argument, cell), MATCH_ROW[facts, arguments, row, Value::count(column + 1)]);
    }
    cells[table.width - 1]
}
