//! The values that a hidden variable may take.

use foldhash::{HashMap, HashSet};

use super::sorts::{Name, Sort, Sorts};
use crate::Error;
use crate::calculus::cycle::has_cycle;
use crate::calculus::equality::Context;
use crate::calculus::syntax::{Expression, Head};
use crate::table::{Constructor, Theory};

/// The most sorts within one that are looked at, and the most terms that are built to list its values.
const MOST_SORTS: usize = 256;
const MOST_TERMS: usize = 20_000;

pub enum Range {
    /// Integers or strings, of which a new one can always be had.
    Atoms,
    /// There are values as large, or as new, as may be needed.
    Endless,
    Finite(Vec<Expression>),
    /// The type is not known, or is opaque, or its values could not be listed.
    Unclear,
}

/// A way to make a value of a sort: a constructor, with the sorts of its fields.
type Production = (Sort, &'static Constructor, Vec<Sort>);

pub fn range(sort: Sort, sorts: &mut Sorts, context: &mut Context) -> Result<Range, Error> {
    if matches!(sorts.name(sort), Name::Int | Name::Char | Name::Str) {
        return Ok(Range::Atoms);
    }
    // Other equations may make endlessly many terms equal.
    let keeps_apart = |constructor: &Constructor| {
        matches!(
            constructor.theory,
            Theory::Free | Theory::Commutative { .. } | Theory::Multiset { .. } | Theory::Set { .. }
        )
    };
    let (reached, productions) = reachable(sort, sorts, keeps_apart);
    let mut holds = Vec::new();
    for (whole, constructor, fields) in &productions {
        let grows = |(position, _): &(usize, &Sort)| constructor.theory != Theory::Set { tail: *position };
        holds.extend(fields.iter().enumerate().filter(grows).map(|(_, field)| (*whole, *field)));
    }
    if has_cycle(&holds) || reached.iter().any(|&part| matches!(sorts.name(part), Name::Int | Name::Char | Name::Str)) {
        return Ok(Range::Endless);
    }
    let (reached, productions) = reachable(sort, sorts, |_| true);
    if reached.len() > MOST_SORTS || !reached.iter().all(|&part| matches!(sorts.name(part), Name::Data(_))) {
        return Ok(Range::Unclear);
    }
    let listed = list_values(sort, &productions, context)?;
    Ok(if context.clear_doubt() { Range::Unclear } else { listed.map_or(Range::Unclear, Range::Finite) })
}

/// The sorts that the `chosen` constructors lead to from `sort`, and the productions on the way.
fn reachable(sort: Sort, sorts: &mut Sorts, chosen: impl Fn(&Constructor) -> bool) -> (Vec<Sort>, Vec<Production>) {
    let (mut reached, mut productions) = (vec![sort], Vec::new());
    for position in 0..MOST_SORTS {
        let Some(&whole) = reached.get(position) else { break };
        let Name::Data(datatype) = sorts.name(whole) else { continue };
        for &constructor in datatype.constructors.iter().filter(|constructor| chosen(constructor)) {
            let fields: Vec<Sort> = constructor.fields.iter().map(|field| sorts.instance(field, whole)).collect();
            for field in &fields {
                if !reached.contains(field) {
                    reached.push(*field);
                }
            }
            productions.push((whole, constructor, fields));
        }
    }
    (reached, productions)
}

/// The normal forms of `sort`, if applying the productions soon gives no new ones.
fn list_values(
    sort: Sort,
    productions: &[Production],
    context: &mut Context,
) -> Result<Option<Vec<Expression>>, Error> {
    let mut values: HashMap<Sort, Vec<Expression>> = HashMap::default();
    let (mut known, mut terms) = (HashSet::default(), 0_usize);
    loop {
        let before = known.len();
        for (whole, constructor, fields) in productions {
            let choices: Vec<_> = fields.iter().map(|field| values.get(field).cloned().unwrap_or_default()).collect();
            let count = choices.iter().map(Vec::len).fold(1, usize::saturating_mul);
            terms = terms.saturating_add(count);
            if terms > MOST_TERMS {
                return Ok(None);
            }
            for mut combination in 0..count {
                let pick = |choice: &Vec<Expression>| {
                    let value = choice[combination % choice.len()].clone();
                    combination /= choice.len();
                    value
                };
                let term = Expression::new(Head::Constructor(constructor), choices.iter().map(pick).collect());
                let value = context.normal_form(&term)?;
                if known.insert((*whole, value.clone())) {
                    values.entry(*whole).or_default().push(value);
                }
            }
        }
        if known.len() == before {
            return Ok(Some(values.remove(&sort).unwrap_or_default()));
        }
    }
}
