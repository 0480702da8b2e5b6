//! Membership, which in a range needs no list if the element is known.

use super::code::{Call, Membership, Routine, Step};
use super::expressions::RuleLowering;
use crate::model::{ConstructorId, Expr, Primitive};

impl RuleLowering<'_, '_> {
    /// The call for an `in` or `!in` with these operands, on the collection that `cons` builds.
    pub fn membership(
        &mut self,
        test: Membership,
        cons: ConstructorId,
        operands: &[Expr],
        steps: &mut Vec<Step>,
    ) -> Call {
        if let [element, Expr::Primitive(Primitive::Range { is_inclusive }, bounds)] = operands
            && self.context.optimizes
        {
            let operands = std::iter::once(self.lazy(element, steps)).chain(self.all_strict(bounds, steps)).collect();
            return Call::Routine(Routine::InRange { test, is_inclusive: *is_inclusive }, operands);
        }
        let routine = match test {
            Membership::Member => Routine::Member(cons),
            Membership::NotMember => Routine::NotMember,
            Membership::Contains => Routine::Contains(cons),
        };
        Call::Routine(routine, self.all_lazy(operands, steps))
    }
}
