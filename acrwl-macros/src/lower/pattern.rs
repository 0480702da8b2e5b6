//! Patterns, sorted by how they are matched.

use std::rc::Rc;

use super::code::Case;
use super::terms;
use crate::model::{Condition, ConstructorId, Expr, Primitive, Program, Rule, Theory};

/// A larger ground pattern is compared with a constant rather than taken apart.
const LARGEST_TAKEN_APART: usize = 16;

#[derive(Clone, Debug)]
pub enum Pattern<'p> {
    Variable(usize),
    /// A literal, or a free constructor with its fields.
    Free(Case, Vec<Self>),
    /// The elements of a list from some position on, and its tail. A long one is never a deep tree.
    List(Rc<[Self]>, usize),
    /// Only a total value matches, so matching is `==`.
    Ground(&'p Expr),
    Bag(ConstructorId, Vec<Element<'p>>, Box<Self>),
    /// Two or more operands of an associative constructor.
    Operands(ConstructorId, Vec<Self>),
    /// Any other constructor with equations.
    View(ConstructorId, Vec<Self>),
}

#[derive(Clone, Debug)]
pub struct Element<'p> {
    pub pattern: Pattern<'p>,
    /// As written, if it is one field.
    pub source: Option<&'p Expr>,
}

impl<'p> Pattern<'p> {
    pub fn of(program: &Program, expr: &'p Expr) -> Self {
        let all = |exprs: &'p [Expr]| exprs.iter().map(|expr| Self::of(program, expr)).collect::<Vec<Self>>();
        let id = match expr {
            Expr::Variable(variable) => return Self::Variable(*variable),
            Expr::Int(number) => return Self::Free(Case::Int(*number), Vec::new()),
            Expr::Char(letter) => return Self::Free(Case::Char(*letter), Vec::new()),
            Expr::Str(text) => return Self::Free(Case::Str(text.clone()), Vec::new()),
            Expr::Construct(id, _) | Expr::Chain(id, ..) if !is_compared_whole(program, expr) => *id,
            _ => return Self::Ground(expr),
        };
        match (program.constructor(id).theory, expr) {
            (Theory::Multiset { tail } | Theory::Set { tail }, _) => Self::bag(program, id, tail, expr),
            (_, Expr::Chain(_, elements, tail)) => {
                Self::List(elements.iter().chain([&**tail]).map(|part| Self::of(program, part)).collect(), 0)
            }
            (Theory::Associative | Theory::AssociativeCommutative, _) => {
                let (mut operands, mut pending): (Vec<Self>, Vec<&Expr>) = (Vec::new(), vec![expr]);
                while let Some(part) = pending.pop() {
                    match part {
                        Expr::Construct(inner, fields) if *inner == id => pending.extend(fields.iter().rev()),
                        _ => operands.push(Self::of(program, part)),
                    }
                }
                Self::Operands(id, operands)
            }
            (Theory::Free, Expr::Construct(_, fields)) => Self::Free(Case::Constructor(id), all(fields)),
            (_, Expr::Construct(_, fields)) => Self::View(id, all(fields)),
            _ => Self::Ground(expr),
        }
    }

    fn bag(program: &Program, cons: ConstructorId, tail: usize, mut expr: &'p Expr) -> Self {
        let single = |source: &'p Expr| Element { pattern: Self::of(program, source), source: Some(source) };
        let mut elements: Vec<Element<'p>> = Vec::new();
        loop {
            expr = match expr {
                Expr::Chain(id, written, rest) if *id == cons => {
                    elements.extend(written.iter().map(single));
                    rest
                }
                Expr::Construct(id, fields) if *id == cons => {
                    let parts: Vec<&Expr> = fields[..tail].iter().chain(&fields[tail + 1..]).collect();
                    elements.push(if let [only] = *parts {
                        single(only)
                    } else {
                        let tuple = Case::Constructor(ConstructorId::tuple(parts.len()));
                        Element {
                            pattern: Self::Free(tuple, parts.into_iter().map(|part| Self::of(program, part)).collect()),
                            source: None,
                        }
                    });
                    &fields[tail]
                }
                _ => return Self::Bag(cons, elements, Box::new(Self::of(program, expr))),
            };
        }
    }

    /// The case that a switch can select it by.
    pub fn case(&self) -> Option<Case> {
        match self {
            Self::Free(case, _) => Some(case.clone()),
            Self::List(..) => Some(Case::Constructor(ConstructorId::CONS)),
            _ => None,
        }
    }

    /// The patterns for the fields of its [`Self::case`].
    pub fn into_fields(self) -> Vec<Self> {
        match self {
            Self::Free(_, fields) => fields,
            Self::List(parts, from) if from + 2 == parts.len() => parts[from..].to_vec(),
            Self::List(parts, from) => vec![parts[from].clone(), Self::List(parts, from + 1)],
            _ => Vec::new(),
        }
    }

    /// The constructor that its value must be able to start with, if that has equations.
    pub fn algebraic_head(&self) -> Option<ConstructorId> {
        if let Self::Bag(id, ..) | Self::Operands(id, _) | Self::View(id, _) = self { Some(*id) } else { None }
    }

    pub fn is_variable(&self) -> bool {
        matches!(self, Self::Variable(_))
    }

    /// The elements that its sets and multisets name, without those inside other algebraic terms.
    pub fn outer_elements(&self) -> Vec<&Element<'p>> {
        match self {
            Self::Free(_, fields) => fields.iter().flat_map(Self::outer_elements).collect(),
            Self::Bag(_, elements, _) => elements.iter().collect(),
            _ => Vec::new(),
        }
    }
}

/// The elements that `cons` joins in front of an expression, and its tail. An element of several fields is a tuple.
pub fn cells<'e>(program: &Program, cons: ConstructorId, mut expr: &'e Expr) -> (Vec<Expr>, &'e Expr) {
    let mut elements: Vec<Expr> = Vec::new();
    loop {
        expr = match (expr, terms::cell_tail(program, cons)) {
            (Expr::Chain(id, written, rest), _) if *id == cons => {
                elements.extend(written.iter().cloned());
                rest
            }
            (Expr::Construct(id, fields), Some(tail)) if *id == cons => {
                let mut parts = [&fields[..tail], &fields[tail + 1..]].concat();
                let tuple = ConstructorId::tuple(parts.len());
                elements.push(if parts.len() == 1 { parts.remove(0) } else { Expr::Construct(tuple, parts) });
                &fields[tail]
            }
            _ => return (elements, expr),
        };
    }
}

/// Whether a condition of a rule says that the variable `rest` lacks `element`.
pub fn excludes(rule: &Rule, condition: &Condition, element: &Expr, rest: usize) -> bool {
    let operands = match condition {
        Condition::Holds(Expr::Primitive(Primitive::NotIn(_), operands)) => operands,
        Condition::Holds(Expr::Primitive(Primitive::Not, negated)) => match &negated[0] {
            Expr::Primitive(Primitive::In(_), operands) => operands,
            _ => return false,
        },
        _ => return false,
    };
    terms::are_joined(rule, &operands[0], element) && operands[1] == Expr::Variable(rest)
}

fn is_compared_whole(program: &Program, expr: &Expr) -> bool {
    let is_algebraic = terms::constructor(expr).is_some_and(|id| program.constructor(id).theory != Theory::Free);
    let mut size: usize = 0;
    let is_large = |_: &Expr| {
        size += 1;
        size > LARGEST_TAKEN_APART
    };
    (is_algebraic || terms::any(expr, &mut { is_large })) && terms::is_ground_data(expr)
}
