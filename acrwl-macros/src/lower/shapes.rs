//! Equations that only name the parts of a value, such as `split(xs) == (left, right)`. They are matched as patterns
//! are, so no unknown is made for a new variable only to be bound at once.

use super::code::{Arm, Atom, Call, Case, Routine, Step, Var};
use super::expressions::RuleLowering;
use super::terms;
use crate::model::{ConstructorId, Expr, Theory};

/// A larger shape is built and unified, which takes less code.
const MOST_PARTS: usize = 16;

impl RuleLowering<'_, '_> {
    /// Adds the steps for `a == b` if one side is such a shape, and says whether it was.
    pub fn take_apart(&mut self, a: &Expr, b: &Expr, steps: &mut Vec<Step>) -> bool {
        let Some((whole, shape)) = [(a, b), (b, a)].into_iter().find(|(whole, shape)| self.is_shape_for(shape, whole))
        else {
            return false;
        };
        self.make_unknowns(whole, steps);
        let value = self.strict(whole, steps);
        let var = self.named(steps, value);
        self.match_shape(var, shape, std::ptr::eq(shape, a), steps);
        true
    }

    fn is_shape_for(&self, shape: &Expr, whole: &Expr) -> bool {
        let (mut new, mut old, mut parts): (Vec<usize>, usize, usize) = (Vec::new(), 0, 0);
        let is_unfit = terms::any(shape, &mut |part| {
            parts += 1;
            match part {
                Expr::Variable(variable) if self.values[*variable].is_none() && !new.contains(variable) => {
                    new.push(*variable);
                }
                Expr::Variable(_) => old += 1,
                _ => {}
            }
            let is_algebraic = |id: ConstructorId| self.context.program.constructor(id).theory != Theory::Free;
            parts > MOST_PARTS
                || matches!(part, Expr::Call(..) | Expr::Primitive(..))
                || terms::constructor(part).is_some_and(is_algebraic)
        });
        let is_in_whole = terms::any(whole, &mut |part| matches!(part, Expr::Variable(it) if new.contains(it)));
        // Two old variables may hold sums, which are best solved together.
        !is_unfit
            && !is_in_whole
            && !new.is_empty()
            && old <= 1
            && terms::constructor(shape).is_some()
            && terms::constructor(whole).is_none()
    }

    fn match_shape(&mut self, var: Var, shape: &Expr, is_left: bool, steps: &mut Vec<Step>) {
        match shape {
            Expr::Variable(variable) if self.values[*variable].is_none() => {
                let value = self.call(steps, Call::Routine(Routine::Normalize, vec![Atom::Var(var)]));
                self.values[*variable] = Some(Atom::Var(value));
            }
            Expr::Construct(id, parts) if !terms::is_ground_data(shape) => {
                let fields = self.expect(var, *id, parts.len(), steps);
                fields.into_iter().zip(parts).for_each(|(field, part)| self.match_shape(field, part, is_left, steps));
            }
            Expr::Chain(cons, elements, tail) if !terms::is_ground_data(shape) => {
                let rest = elements.iter().fold(var, |list, element| {
                    let fields = self.expect(list, *cons, 2, steps);
                    self.match_shape(fields[0], element, is_left, steps);
                    fields[1]
                });
                self.match_shape(rest, tail, is_left, steps);
            }
            _ => {
                let value = self.lazy(shape, steps);
                self.unify(if is_left { [value, Atom::Var(var)] } else { [Atom::Var(var), value] }, steps);
            }
        }
    }

    fn expect(&mut self, var: Var, id: ConstructorId, arity: usize, steps: &mut Vec<Step>) -> Vec<Var> {
        let fields = self.fresh.vars(arity);
        let arm = Arm { case: Case::Constructor(id), fields: fields.clone(), body: () };
        steps.extend([Step::Force(var), Step::Expect(var, arm)]);
        fields
    }
}
