//! An answer with the constraints that are left on it. A hidden unknown that cannot escape its constraints is shown in
//! them, and stands for some value.

use std::cmp::Ordering;

use super::pending::Pending;
use super::survey::Survey;
use crate::Error;
use crate::exchange::{Flattener, compare_symbols, ranked_unknowns};
use crate::machine::{Machine, Value, items};
use crate::table::builtin;
use crate::term::{Constraint, Solution, Symbol, Term};

/// The answer in a list of evaluated values.
pub(crate) fn solution(machine: &mut Machine, values: Value) -> Result<Solution, Error> {
    let (values, mut flattener) = arranged(machine, values)?;
    let constraints =
        if flattener.unknowns.is_empty() { Vec::new() } else { constraints_shown(machine, &mut flattener)? };
    Ok(Solution { values, constraints })
}

/// A list of evaluated values as terms, and what has numbered their unknowns.
pub(crate) fn arranged(machine: &mut Machine, values: Value) -> Result<(Vec<Term>, Flattener), Error> {
    let flatten_all = |flattener: &mut Flattener, machine: &Machine| {
        items(values).map(|value| flattener.flatten(machine, value)).collect::<Result<Vec<Term>, Error>>()
    };
    let mut first_pass = Flattener::default();
    let mut terms = flatten_all(&mut first_pass, machine)?;
    if first_pass.unknowns.is_empty() {
        return Ok((terms, first_pass));
    }
    if let Some(ranked) = ranked_unknowns(machine, values, &terms, &first_pass.unknowns)? {
        first_pass = Flattener::default();
        for unknown in ranked {
            first_pass.number(unknown);
        }
        terms = flatten_all(&mut first_pass, machine)?;
    }
    // Sorting has moved the unknowns about, so they are numbered again as they now appear.
    let mut flattener = Flattener::default();
    for symbol in terms.iter().flat_map(|term| &term.symbols) {
        if let Symbol::Unknown(number) = symbol {
            flattener.number(first_pass.unknowns[*number]);
        }
    }
    Ok((flatten_all(&mut flattener, machine)?, flattener))
}

/// The constraints that bear on the unknowns of a `flattener`, which goes on to number the hidden ones in them.
pub(crate) fn constraints_shown(machine: &mut Machine, flattener: &mut Flattener) -> Result<Vec<Constraint>, Error> {
    let mut survey = Survey::new(machine, &flattener.unknowns, std::iter::empty());
    survey.let_hidden_escape();
    let restrictions = survey.tied_to_visible().0.into_iter();
    let constraints: Vec<Constraint> =
        restrictions.map(|pending| present(machine, flattener, pending)).collect::<Result<_, _>>()?;
    let mut sorted: Vec<&Constraint> = constraints.iter().collect();
    machine.sort_by(&mut sorted, |a, b| {
        let (a, b) = (rank(a), rank(b));
        a.0.cmp(&b.0).then_with(|| compare_pairs(machine, (a.1, a.2), (b.1, b.2)))
    })?;
    sorted.dedup();
    Ok(sorted.into_iter().cloned().collect())
}

fn compare_pairs(machine: &Machine, a: (&Term, &Term), b: (&Term, &Term)) -> Ordering {
    let compare = |a: &Term, b: &Term| compare_symbols(machine, &a.symbols, &b.symbols);
    compare(a.0, b.0).then_with(|| compare(a.1, b.1))
}

fn present(machine: &Machine, flattener: &mut Flattener, pending: Pending) -> Result<Constraint, Error> {
    let mut both =
        |a: Value, b: Value| Ok::<_, Error>((flattener.flatten(machine, a)?, flattener.flatten(machine, b)?));
    let pairs: Vec<(Value, Value)> = match pending {
        Pending::In(element, list) => return both(element, list).map(|(a, b)| Constraint::In(a, b)),
        Pending::NotIn(element, collection) => return both(element, collection).map(|(a, b)| Constraint::NotIn(a, b)),
        Pending::NotEqual(pairs) => items(pairs).map(|pair| (pair.field(0), pair.field(1))).collect(),
        Pending::Differ(unknown, other) => vec![(unknown, other)],
    };
    let mut pairs: Vec<(Term, Term)> = pairs.into_iter().map(|(a, b)| both(a, b)).collect::<Result<_, _>>()?;
    for (a, b) in &mut pairs {
        if matches!((&a.symbols[0], &b.symbols[0]), (Symbol::Unknown(x), Symbol::Unknown(y)) if x > y) {
            std::mem::swap(a, b);
        }
    }
    let mut sorted: Vec<_> = pairs.iter().map(|(a, b)| (a, b)).collect();
    machine.sort_by(&mut sorted, |a, b| compare_pairs(machine, a, b))?;
    let (left, right) = sorted.into_iter().unzip();
    Ok(Constraint::NotEqual(tuple(left), tuple(right)))
}

/// One term as it is, and several as a tuple, which nests if they are many.
fn tuple(terms: Vec<&Term>) -> Term {
    let widest = builtin::TUPLES.len() - 1;
    let mut symbols: Vec<Symbol> = Vec::new();
    let count = terms.len();
    for (index, term) in terms.into_iter().enumerate() {
        if index % (widest - 1) == 0 && count - index > 1 {
            symbols.push(Symbol::Apply(&builtin::TUPLES[(count - index).min(widest)]));
        }
        symbols.extend_from_slice(&term.symbols);
    }
    Term { symbols }
}

/// Constraints are listed by kind, and then by the unknown that they wait for.
fn rank(constraint: &Constraint) -> (u8, &Term, &Term) {
    match constraint {
        Constraint::NotEqual(a, b) => (0, a, b),
        Constraint::In(element, collection) => (1, collection, element),
        Constraint::NotIn(element, collection) => (2, collection, element),
    }
}
