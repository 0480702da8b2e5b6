//! Ranges, and membership in one, which does not walk the list if the element is known.

use super::code::{Atom, Call, Routine, Step};
use super::expressions::RuleLowering;
use crate::model::{Expr, Primitive};

impl RuleLowering<'_, '_> {
    /// The element and the collection of an `in` or `!in` that is about to be evaluated.
    pub fn membership_operands(&mut self, operands: &[Expr], steps: &mut Vec<Step>) -> Vec<Atom> {
        let ([element, Expr::Primitive(Primitive::Range { is_inclusive }, bounds)], true) =
            (operands, self.context.optimizes)
        else {
            return self.all_lazy(operands, steps);
        };
        let element = self.lazy(element, steps);
        let operands = std::iter::once(element).chain(self.all_strict(bounds, steps)).collect();
        let candidates = Call::Routine(Routine::Candidates { is_inclusive: *is_inclusive }, operands);
        vec![element, Atom::Var(self.call(steps, candidates))]
    }
}
