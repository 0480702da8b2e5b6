//! An answer with the constraints that are left on it. A hidden unknown that cannot escape its constraints is shown in
//! them, and stands for some value.

use super::pending::Pending;
use super::survey::Survey;
use crate::Error;
use crate::exchange::Flattener;
use crate::machine::{Machine, Value, items};
use crate::table::builtin;
use crate::term::{Constraint, Solution, Symbol, Term};

/// The answer in a list of evaluated values.
pub(crate) fn solution(machine: &mut Machine, values: Value) -> Result<Solution, Error> {
    let flatten_all = |flattener: &mut Flattener, machine: &Machine| {
        items(values).map(|value| flattener.flatten(machine, value)).collect::<Result<Vec<Term>, Error>>()
    };
    let mut first_pass: Flattener = Flattener::default();
    let mut terms: Vec<Term> = flatten_all(&mut first_pass, machine)?;
    if first_pass.unknowns.is_empty() {
        return Ok(Solution { values: terms, constraints: Vec::new() });
    }
    if let Some(ranked) = crate::exchange::ranked_unknowns(machine, values, &terms, &first_pass.unknowns)? {
        first_pass = Flattener::default();
        for unknown in ranked {
            first_pass.number(unknown);
        }
        terms = flatten_all(&mut first_pass, machine)?;
    }
    // Sorting has moved the unknowns about, so they are numbered again as they now appear.
    let mut flattener: Flattener = Flattener::default();
    for symbol in terms.iter().flat_map(|term| &term.symbols) {
        if let Symbol::Unknown(number) = symbol {
            flattener.number(first_pass.unknowns[*number]);
        }
    }
    let values: Vec<Term> = flatten_all(&mut flattener, machine)?;
    let mut survey = Survey::new(machine, &flattener.unknowns, std::iter::empty());
    survey.let_hidden_escape();
    let restrictions = survey.tied_to_visible().0.into_iter();
    let mut constraints: Vec<Constraint> =
        restrictions.map(|pending| present(machine, &mut flattener, pending)).collect::<Result<_, _>>()?;
    constraints.sort_by(|a, b| rank(a).cmp(&rank(b)));
    constraints.dedup();
    Ok(Solution { values, constraints })
}

fn present(machine: &Machine, flattener: &mut Flattener, pending: Pending) -> Result<Constraint, Error> {
    let mut both =
        |a: Value, b: Value| Ok::<_, Error>((flattener.flatten(machine, a)?, flattener.flatten(machine, b)?));
    let pairs: Value = match pending {
        Pending::In(element, list) => return both(element, list).map(|(a, b)| Constraint::In(a, b)),
        Pending::NotIn(element, collection) => return both(element, collection).map(|(a, b)| Constraint::NotIn(a, b)),
        Pending::NotEqual(pairs) => pairs,
    };
    let mut pairs: Vec<(Term, Term)> =
        items(pairs).map(|pair| both(pair.field(0), pair.field(1))).collect::<Result<_, _>>()?;
    for (a, b) in &mut pairs {
        if matches!((&a.symbols[0], &b.symbols[0]), (Symbol::Unknown(x), Symbol::Unknown(y)) if x > y) {
            std::mem::swap(a, b);
        }
    }
    pairs.sort();
    let (left, right): (Vec<Term>, Vec<Term>) = pairs.into_iter().unzip();
    Ok(Constraint::NotEqual(tuple(left), tuple(right)))
}

/// One term as it is, and several as a tuple, which nests if they are many.
fn tuple(terms: Vec<Term>) -> Term {
    let widest: usize = builtin::TUPLES.len() - 1;
    let mut symbols: Vec<Symbol> = Vec::new();
    let count: usize = terms.len();
    for (index, term) in terms.into_iter().enumerate() {
        if index % (widest - 1) == 0 && count - index > 1 {
            symbols.push(Symbol::Apply(&builtin::TUPLES[(count - index).min(widest)]));
        }
        symbols.extend(term.symbols);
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
