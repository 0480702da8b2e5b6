//! Building the machine's values from terms and from the data expressions in rule tables.

use smallvec::SmallVec;

use crate::Error;
use crate::machine::{Machine, Value};
use crate::table::Expr;
use crate::term::{Symbol, Term};

const SYMBOLS_BETWEEN_POLLS: usize = 1 << 13;

/// A term as a value that is evaluated but not yet canonical. `unknowns` has those made so far, by number.
pub(crate) fn load(machine: &mut Machine, term: &Term, unknowns: &mut Vec<Value>) -> Result<Value, Error> {
    load_symbols(machine, &term.symbols, unknowns)
}

/// [`load`], for the symbols of one term.
pub(crate) fn load_symbols(machine: &mut Machine, term: &[Symbol], unknowns: &mut Vec<Value>) -> Result<Value, Error> {
    let mut built: SmallVec<[Value; 16]> = SmallVec::new();
    for (index, symbol) in term.iter().rev().enumerate() {
        if (index + 1).is_multiple_of(SYMBOLS_BETWEEN_POLLS) {
            machine.poll(0)?;
        }
        let value = match symbol {
            Symbol::Int(number) => machine.heap.int(*number),
            Symbol::Char(letter) => Value::char(*letter),
            Symbol::Str(text) => {
                machine.charge(text.len() / 32);
                machine.heap.string(text)
            }
            Symbol::Opaque(opaque) => {
                machine.charge_bytes(opaque.bytes());
                machine.heap.opaque(opaque.clone())
            }
            Symbol::Unknown(number) => {
                while unknowns.len() <= *number {
                    unknowns.push(machine.unknown());
                }
                unknowns[*number]
            }
            Symbol::Bottom => return Err(Error::Unsupported("a partial term cannot enter a query".to_owned())),
            Symbol::Apply(constructor) => {
                let first = built.len() - constructor.arity();
                built[first..].reverse();
                let value = machine.apply_written(constructor, &built[first..]);
                built.truncate(first);
                value
            }
        };
        built.push(value);
    }
    built.pop().ok_or_else(|| Error::Unsupported("an empty term cannot enter a query".to_owned()))
}

/// A data expression with `variables` in the places of its variables.
pub(crate) fn instantiate(machine: &mut Machine, expr: &Expr, variables: &[Value]) -> Value {
    match expr {
        Expr::Variable(index) => variables[*index],
        Expr::Int(number) => machine.heap.int(*number),
        Expr::Char(letter) => Value::char(*letter),
        Expr::Str(text) => machine.heap.string(text),
        Expr::Construct(constructor, fields) => {
            let fields: SmallVec<[Value; 8]> =
                fields.iter().map(|field| instantiate(machine, field, variables)).collect();
            machine.apply_written(constructor, &fields)
        }
        Expr::Chain(cons, elements, tail) => {
            let tail = instantiate(machine, tail, variables);
            elements.iter().rfold(tail, |rest, element| {
                let element = instantiate(machine, element, variables);
                machine.apply(cons, &[element, rest])
            })
        }
        Expr::Call(..) | Expr::Primitive(..) => unreachable!("the checker allows no calls in data terms"),
    }
}
