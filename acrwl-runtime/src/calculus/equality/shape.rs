//! The usual equations of the recognized theories.
//!
//! A program may state such a theory by other equations that amount to the same. Its normal forms are then as usual,
//! but a proof has to use the program's own equations, so it is found as for a general theory.

use std::sync::Arc;

use super::mutation::mutate;
use crate::calculus::syntax::{Expression, Head, Program, Variable};
use crate::table::{Constructor, Theory};

/// What a linearized equation of a recognized theory does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Shape {
    /// `{x, y | r} -> {y, x | r}` or `C(x, y) -> C(y, x)`
    Swap,
    /// `{x | r} -> {x, x | r}`
    Duplicate,
    /// `{x, y | r} -> {x | r} :- x == y`
    Contract,
    /// `C(C(x, y), z) -> C(x, C(y, z))`
    RotateRight,
    /// `C(x, C(y, z)) -> C(C(x, y), z)`
    RotateLeft,
}

impl Shape {
    /// Its two sides for `constructor`, if it belongs to that constructor's theory.
    fn sides(self, constructor: &'static Constructor) -> Option<[Expression; 2]> {
        let arity = constructor.arity();
        let variable = |number: usize| -> Expression { Variable::unknown(number).expression() };
        let applied = |arguments: Vec<Expression>| Expression::new(Head::Constructor(constructor), arguments);
        let [x, y] = [0, arity].map(|first| applied((first..first + arity).map(variable).collect()));
        Some(match (constructor.theory, self) {
            (Theory::Multiset { tail } | Theory::Set { tail }, Self::Swap) => {
                [x.with_argument(tail, y.clone()), y.with_argument(tail, x.with_argument(tail, variable(arity + tail)))]
            }
            (Theory::Set { tail }, Self::Duplicate) => [x.clone(), x.with_argument(tail, x.clone())],
            (Theory::Set { tail }, Self::Contract) => [x.with_argument(tail, x.clone()), x],
            (Theory::Commutative { left, right }, Self::Swap) => {
                [x.clone(), x.with_argument(left, variable(right)).with_argument(right, variable(left))]
            }
            (Theory::AssociativeCommutative, Self::Swap) => [x, applied(vec![variable(1), variable(0)])],
            (Theory::Associative | Theory::AssociativeCommutative, Self::RotateRight | Self::RotateLeft) => {
                let left = applied(vec![x, variable(2)]);
                let right = applied(vec![variable(0), applied(vec![variable(1), variable(2)])]);
                if self == Self::RotateRight { [left, right] } else { [right, left] }
            }
            _ => return None,
        })
    }
}

/// The position of each usual equation among the linearized equations of a constructor.
pub type Shapes = Arc<[(Shape, usize)]>;

/// The usual equations of the theory of `constructor`, if the program has them all.
pub fn usual_equations(constructor: &'static Constructor, program: &mut Program) -> Option<Shapes> {
    use Shape::{Contract, Duplicate, RotateLeft, RotateRight, Swap};
    let clauses = program.clauses(&Head::Constructor(constructor), constructor.arity())?;
    let usual = [Swap, Duplicate, Contract, RotateRight, RotateLeft].map(|s| Some((s, s.sides(constructor)?)));
    let position = |(shape, [from, to]): (Shape, [Expression; 2])| {
        Some((shape, clauses.iter().position(|c| mutate(&from, c).is_some_and(|(result, _)| result == to))?))
    };
    usual.into_iter().flatten().map(position).collect::<Option<Shapes>>().filter(|found| !found.is_empty())
}
