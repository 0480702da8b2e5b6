//! What a name in front of operands stands for: a function, a constructor or a primitive, at one use.

use super::Clause;
use crate::check::infer::Ty;
use crate::check::library::Entry;
use crate::model::{ConstructorId, Expr, FunctionId};

pub(super) struct Callee {
    pub parameters: Vec<Ty>,
    pub result: Ty,
    /// Its application so far, which has no operand but any type arguments.
    pub applied: Expr,
}

impl Callee {
    pub fn on(mut self, operands: Vec<Expr>) -> Expr {
        match &mut self.applied {
            Expr::Call(_, given) | Expr::Construct(_, given) | Expr::Primitive(_, given) => given.extend(operands),
            _ => unreachable!("a callee is a function, a constructor or a primitive"),
        }
        self.applied
    }
}

impl Clause<'_> {
    /// The function of that name, be it the program's or built in.
    pub(super) fn callee(&mut self, name: &str) -> Option<Callee> {
        if let Some(id) = self.scope.functions.get(name) {
            return Some(self.function_callee(*id));
        }
        Entry::named(name, self.scope).map(|entry| self.library_callee(entry))
    }

    pub(super) fn function_callee(&mut self, id: FunctionId) -> Callee {
        let function = self.scope.program.function(id);
        let mut instance: Vec<Ty> = Vec::new();
        let parameters = function.parameters.iter().map(|ty| self.types.instantiate(ty, &mut instance)).collect();
        let result = self.types.instantiate(&function.result, &mut instance);
        Callee { parameters, result, applied: Expr::Call(id, Self::pending_types(&instance).into_iter().collect()) }
    }

    pub(super) fn constructor_callee(&mut self, id: ConstructorId) -> Callee {
        let constructor = self.scope.program.constructor(id);
        let count = self.scope.program.datatype(constructor.datatype).parameters;
        let mut instance: Vec<Ty> = (0..count).map(|_| self.types.unknown()).collect();
        let parameters = constructor.fields.iter().map(|ty| self.types.instantiate(ty, &mut instance)).collect();
        let result = self.types.data(constructor.datatype, instance);
        Callee { parameters, result, applied: Expr::Construct(id, Vec::new()) }
    }
}
