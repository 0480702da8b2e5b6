//! In `owner(doc) == user`, a known `user` can find the facts of an input as well as a known `doc` can. So the look-up
//! is told what its result will be compared with. The comparison stays.

use super::code::{Atom, Call, Routine, Step};
use super::expressions::RuleLowering;
use super::terms;
use crate::model::{Expr, Role};

impl RuleLowering<'_, '_> {
    /// The values of the sides of an equation between a call of an input and a data term.
    pub fn look_up_by_result(&mut self, a: &Expr, b: &Expr, steps: &mut Vec<Step>) -> Option<[Atom; 2]> {
        let (call, expected) = if matches!(a, Expr::Call(..)) { (a, b) } else { (b, a) };
        let Expr::Call(id, arguments) = call else { return None };
        let function = self.context.program.function(*id);
        let is_of_use = function.role == Role::Input && !function.has_only_true_facts() && !arguments.is_empty();
        let has_call = || terms::any(expected, &mut |part| matches!(part, Expr::Call(..) | Expr::Primitive(..)));
        if !self.context.optimizes || !is_of_use || has_call() {
            return None;
        }
        let (mut operands, expected) = (self.arguments(arguments, steps), self.lazy(expected, steps));
        operands.push(expected);
        let result = Atom::Var(self.call(steps, Call::Routine(Routine::LookUp(*id), operands)));
        Some(if std::ptr::eq(call, a) { [result, expected] } else { [expected, result] })
    }
}
