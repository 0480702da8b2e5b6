//! What is judged, on what grounds, and with what outcome.

use crate::calculus::syntax::{Expression, Head, Statement, Variable};
use crate::table::builtin::{FALSE, TRUE};
use crate::table::{Constructor, Primitive, PrimitiveKind, Type};

/// What an answer says.
#[derive(Clone, Debug, Default)]
pub struct Given {
    /// The value and type of each variable of the goal.
    pub values: Vec<(Expression, Type)>,
    /// Calls of `!=`, `in` and `!in` that are true.
    pub constraints: Vec<Expression>,
}

/// The worse comes first, so that the least of several is that of them all together.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Verdict {
    /// With the reason.
    Fails(&'static str),
    /// Neither could be shown within the bounds on the work.
    Undecided,
    Holds,
}

impl Verdict {
    pub const WRONG: Self = Self::Fails("that is not its value");
    pub const ILL_TYPED: Self = Self::Fails("it is ill-typed");
    pub const UNKNOWN_OPERAND: Self = Self::Fails("an operand is not known");
    pub const NOT_IMPLIED: Self = Self::Fails("the answer's constraints do not imply it");
    pub const NO_WITNESS: Self = Self::Fails("no values of the proof's own variables meet all its assumptions on them");
}

/// Whether `head` is one of the functions that are judged here.
pub fn is_test(head: &Head) -> bool {
    head.primitive_kind().is_some_and(|kind| match kind {
        PrimitiveKind::Predicate | PrimitiveKind::Count => true,
        PrimitiveKind::Arithmetic | PrimitiveKind::Sorted | PrimitiveKind::Rules => false,
    })
}

/// What `call -> value` says of the two operands of a [`Test`].
#[derive(Clone, Copy)]
pub enum Kind {
    Equal,
    Differ,
    /// With the constructor of the collection, as are the others.
    Member(&'static Constructor),
    Absent(&'static Constructor),
    /// The first operand is the size of the second.
    Size(&'static Constructor),
}

#[derive(Clone)]
pub struct Test {
    pub kind: Kind,
    /// Data terms, possibly partial.
    pub operands: [Expression; 2],
}

impl Test {
    /// What `statement` says, if it gives a test on data terms a value of the right type.
    pub fn of(statement: &Statement) -> Option<Self> {
        use Primitive::{Equal, In, NotEqual, NotIn, Size};
        let Statement { left: call, right: value, .. } = statement;
        let truth = [(&FALSE, false), (&TRUE, true)].into_iter().find(|(c, _)| *value.head() == Head::Constructor(c));
        let &Head::Primitive(primitive) = call.head() else { return None };
        let kind = match (primitive, truth.map(|(_, truth)| truth)) {
            (Equal, Some(true)) | (NotEqual, Some(false)) => Kind::Equal,
            (Equal, Some(false)) | (NotEqual, Some(true)) => Kind::Differ,
            (In(cons), Some(true)) | (NotIn(cons), Some(false)) => Kind::Member(cons),
            (In(cons), Some(false)) | (NotIn(cons), Some(true)) => Kind::Absent(cons),
            (Size(cons), None) => Kind::Size(cons),
            _ => return None,
        };
        let operands = match call.arguments() {
            [collection] => [value.clone(), collection.clone()],
            [a, b] => [a.clone(), b.clone()],
            _ => return None,
        };
        operands.iter().all(Expression::is_data).then_some(Self { kind, operands })
    }

    pub fn variables(&self) -> impl Iterator<Item = Variable> {
        self.operands.iter().flat_map(Expression::variable_set)
    }
}

/// The name of the variables that stand for ⊥, and for the parts that a case leaves open. No proof has it.
const ANYTHING: &str = "?";

/// Makes variables that may be anything.
#[derive(Default)]
pub struct Fresh(usize);

impl Fresh {
    pub fn variable(&mut self) -> Expression {
        self.0 += 1;
        Variable { number: self.0, name: ANYTHING, fresh: true }.expression()
    }
}

pub fn is_hidden(x: Variable) -> bool {
    !x.is_unknown() && x.name != ANYTHING
}

/// The variable that `term` is, if a counterexample may give it a value.
pub fn as_flexible(term: &Expression) -> Option<Variable> {
    term.as_variable().filter(|x| !is_hidden(*x))
}
