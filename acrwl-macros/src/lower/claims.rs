//! What tests say about numbers and constants, to tell when one test settles another.

use super::code::{Atom, Call, Case, Operation, Routine, Step, Var};
use crate::model::Primitive;

/// A variable, or the difference of two.
type Subject = (Var, Option<Var>);

/// That a subject is in a set of numbers. A character counts as its code, and a constant as its number.
#[derive(Clone, Debug)]
pub struct Claim {
    pub subject: Subject,
    /// Half-open, ascending and apart.
    ranges: Vec<(i128, i128)>,
    /// Whether it comes from `<` or the like, which shows the operands to be known integers.
    pub is_order: bool,
}

const LEAST: i128 = i128::MIN;
const MOST: i128 = i128::MAX;

/// The comparison that a step demands.
pub fn comparison(step: &Step) -> Option<Operation> {
    match step {
        Step::Require(comparison) => Some(*comparison),
        Step::Expect(var, arm) if arm.fields.is_empty() => {
            Some(Operation { operator: Primitive::Equal, operands: [Atom::Var(*var), atom(&arm.case)?] })
        }
        Step::Call(_, call) => comparison_by(call),
        _ => None,
    }
}

/// The comparison that a call demands.
pub fn comparison_by(call: &Call) -> Option<Operation> {
    let (operator, operands) = match call {
        Call::Routine(Routine::Unify, operands) => (Primitive::Equal, operands),
        Call::Routine(Routine::Differ, operands) => (Primitive::NotEqual, operands),
        _ => return None,
    };
    Some(Operation { operator, operands: [operands[0], operands[1]] })
}

fn atom(case: &Case) -> Option<Atom> {
    match *case {
        Case::Int(number) => Atom::int(number),
        Case::Char(letter) => Some(Atom::Char(letter)),
        Case::Constructor(id) => Some(Atom::Constant(id)),
        Case::Str(_) | Case::Unknown => None,
    }
}

impl Claim {
    pub fn of(step: &Step) -> Option<Self> {
        let Operation { operator, operands: [a, b] } = comparison(step)?;
        let number = |atom: Atom| match atom {
            Atom::Int(number) => Some(i128::from(number)),
            Atom::Char(letter) => Some(u32::from(letter).into()),
            Atom::Constant(id) => Some(id.0 as i128),
            Atom::Var(_) | Atom::Any => None,
        };
        let (subject, pivot, is_mirrored) = match (a, b) {
            (Atom::Var(a), Atom::Var(b)) if a != b => ((a.min(b), Some(a.max(b))), 0, a > b),
            (Atom::Var(a), _) => ((a, None), number(b)?, false),
            (_, Atom::Var(b)) => ((b, None), number(a)?, true),
            _ => return None,
        };
        let [below, at, above] = [(LEAST, pivot), (pivot, pivot + 1), (pivot + 1, MOST)];
        let (less, greater) = if is_mirrored { (above, below) } else { (below, above) };
        let joined = |a: (i128, i128), b: (i128, i128)| (a.0.min(b.0), a.1.max(b.1));
        let ranges = match operator {
            Primitive::Less => vec![less],
            Primitive::LessOrEqual => vec![joined(less, at)],
            Primitive::Greater => vec![greater],
            Primitive::GreaterOrEqual => vec![joined(greater, at)],
            Primitive::Equal => vec![at],
            Primitive::NotEqual => vec![below, above],
            _ => return None,
        };
        Some(Self { subject, ranges, is_order: operator.opposite().is_some() })
    }

    pub fn opposite(&self) -> Self {
        let ends: Vec<i128> =
            [LEAST].into_iter().chain(self.ranges.iter().flat_map(|range| [range.0, range.1])).chain([MOST]).collect();
        let ranges = ends.chunks(2).map(|ends| (ends[0], ends[1])).filter(|range| range.0 < range.1).collect();
        Self { ranges, ..*self }
    }

    /// This claim together with those of `others` that have its subject.
    pub fn given<'c>(&self, others: impl IntoIterator<Item = &'c Self>) -> Self {
        others.into_iter().filter(|other| other.subject == self.subject).fold(self.clone(), |own, other| {
            let overlaps = own.ranges.iter().flat_map(|a| other.ranges.iter().map(|b| (a.0.max(b.0), a.1.min(b.1))));
            let ranges = overlaps.filter(|range| range.0 < range.1).collect();
            Self { subject: own.subject, ranges, is_order: own.is_order || other.is_order }
        })
    }

    pub fn is_impossible(&self) -> bool {
        self.ranges.is_empty()
    }

    /// Whether its test is sure to pass, and to have no effect, once `facts` have been tested.
    pub fn follows_from(&self, facts: &[Self]) -> bool {
        let needs_no_error = !self.is_order || facts.iter().any(|fact| fact.subject == self.subject && fact.is_order);
        needs_no_error && self.opposite().given(facts).is_impossible()
    }
}
