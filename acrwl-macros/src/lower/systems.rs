//! Runs of equations between sums. The engine solves the sums inside one `==` together, while solving them in turn
//! gives answers that are instances of each other.

use super::terms;
use crate::model::{Condition, ConstructorId, Expr, Program, Theory};

/// One equation for the first few `conditions`, and how many those are, if they are two or more equations without calls
/// and the first may have open sums on both sides. The sides are lists, whose elements need not have one type.
pub fn leading(program: &Program, conditions: &[Condition]) -> Option<([Expr; 2], usize)> {
    let is_data = |side: &Expr| !terms::any(side, &mut |part| matches!(part, Expr::Call(..) | Expr::Primitive(..)));
    let has_open_sum = |side: &Expr| {
        !terms::is_ground_data(side)
            && terms::has_theory(program, side, |theory| theory == Theory::AssociativeCommutative)
    };
    let mut equations = conditions.iter().map_while(|condition| match condition {
        Condition::Join(a, b) => (is_data(a) && is_data(b)).then_some((a, b)),
        Condition::Approximate(..) | Condition::Holds(_) => None,
    });
    let first = equations.next().filter(|(a, b)| has_open_sum(a) && has_open_sum(b))?;
    let (left, right): (Vec<_>, Vec<_>) =
        std::iter::once(first).chain(equations).map(|(a, b)| (a.clone(), b.clone())).unzip();
    let count = left.len();
    let list =
        |sides| Expr::Chain(ConstructorId::CONS, sides, Box::new(Expr::Construct(ConstructorId::NIL, Vec::new())));
    (count > 1).then(|| ([left, right].map(list), count))
}
