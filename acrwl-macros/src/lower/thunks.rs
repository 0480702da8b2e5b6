//! Expressions that are built and not evaluated: data, and thunks.

use super::code::{Atom, Call, Code, End, Init, Routine, Step};
use super::expressions::{RuleLowering, operation};
use super::terms::{self, immediate};
use crate::model::{ConstructorId, Expr};

/// A longer literal that is not ground is built piecewise, when needed.
const ELEMENTS_AT_ONCE: usize = 16;

impl RuleLowering<'_, '_> {
    pub fn all_lazy(&mut self, exprs: &[Expr], steps: &mut Vec<Step>) -> Vec<Atom> {
        exprs.iter().map(|expr| self.lazy(expr, steps)).collect()
    }

    pub fn arguments(&mut self, exprs: &[Expr], steps: &mut Vec<Step>) -> Vec<Atom> {
        let argument = |expr: &Expr| {
            let value = self.lazy(expr, steps);
            if let (Expr::Call(..) | Expr::Primitive(..), Some(Step::Let(_, init))) = (expr, steps.last_mut())
                && let Init::Thunk(code) = init
            {
                *init = Init::Argument(std::mem::replace(code, Code::ending(End::Fail)));
            }
            value
        };
        exprs.iter().map(argument).collect()
    }

    /// Adds the steps that build `expr` without evaluating anything.
    pub fn lazy(&mut self, expr: &Expr, steps: &mut Vec<Step>) -> Atom {
        if let Some(atom) = immediate(self.context.program, expr) {
            return atom;
        }
        let init = match expr {
            Expr::Variable(variable) => {
                return self.values[*variable].unwrap_or_else(|| self.unknown(*variable, steps));
            }
            Expr::Types(arguments) => return self.type_arguments(arguments, steps),
            _ if terms::is_ground_data(expr) => Init::Literal(expr.clone()),
            Expr::Construct(id, fields) => {
                let fields = self.all_lazy(fields, steps);
                return self.construct(*id, fields, steps);
            }
            Expr::Chain(cons, elements, tail) => return self.chain(*cons, elements, tail, steps),
            Expr::Primitive(operator, operands) if is_cheap(expr) => {
                Init::Lazily(operation(*operator, &self.all_lazy(operands, steps)))
            }
            // Then the thunk can use the function's own entry.
            Expr::Call(id, arguments) if arguments.iter().all(is_cheap) => {
                Init::Thunk(Code::ending(End::Call(Call::Function(*id, self.all_lazy(arguments, steps)))))
            }
            _ => Init::Thunk(self.tail(expr, Vec::new())),
        };
        self.bind(steps, init)
    }

    /// A constructor applied to its fields in written order.
    fn construct(&mut self, id: ConstructorId, mut fields: Vec<Atom>, steps: &mut Vec<Step>) -> Atom {
        if let Some(tail) = terms::cell_tail(self.context.program, id) {
            let rest = fields.remove(tail);
            let element = match *fields {
                [only] => only,
                _ => self.bind(steps, Init::Construct(ConstructorId::tuple(fields.len()), fields)),
            };
            fields = vec![element, rest];
        }
        self.bind(steps, Init::Construct(id, fields))
    }

    fn chain(&mut self, cons: ConstructorId, elements: &[Expr], tail: &Expr, steps: &mut Vec<Step>) -> Atom {
        let mut rest = self.lazy(tail, steps);
        for (index, piece) in elements.chunks(ELEMENTS_AT_ONCE).enumerate().rev() {
            let mut building: Vec<Step> = Vec::new();
            if index > 0 && piece.iter().all(terms::is_ground_data) {
                let empty = Expr::Construct(ConstructorId(cons.0 - 1), Vec::new());
                let piece = self.bind(&mut building, Init::Literal(Expr::Chain(cons, piece.to_vec(), Box::new(empty))));
                let append = Call::Routine(Routine::Append(cons), vec![piece, rest]);
                rest = self.bind(steps, Init::Thunk(Code::new(building, End::Call(append))));
                continue;
            }
            for element in self.all_lazy(piece, &mut building).into_iter().rev() {
                rest = self.bind(&mut building, Init::Construct(cons, vec![element, rest]));
            }
            if index == 0 {
                steps.append(&mut building);
            } else {
                rest = self.bind(steps, Init::Thunk(Code::new(building, End::Return(rest))));
            }
        }
        rest
    }
}

/// Whether building an expression costs about what a thunk of it would.
fn is_cheap(expr: &Expr) -> bool {
    match expr {
        Expr::Variable(_) | Expr::Int(_) | Expr::Char(_) | Expr::Str(_) | Expr::Types(_) => true,
        Expr::Primitive(operator, operands) => operator.facts().on_words.is_some() && operands.iter().all(is_cheap),
        Expr::Construct(..) | Expr::Chain(..) => {
            let is_flat = expr.parts().nth(2).is_none()
                && expr.parts().all(|part| part.parts().next().is_none() && is_cheap(part));
            is_flat || terms::is_ground_data(expr)
        }
        Expr::Call(..) => false,
    }
}
