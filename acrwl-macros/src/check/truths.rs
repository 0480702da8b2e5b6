//! Works out [`Function::truths`](crate::model::Function::truths), as a least fixed point over the rules.

use std::collections::BTreeSet;

use crate::model::{Body, ConstructorId, Expr, FunctionId, Primitive, Program, Truths};

pub fn infer(program: &mut Program) {
    let mut pending = BTreeSet::new();
    for (index, function) in program.functions.iter_mut().enumerate() {
        if matches!(function.body, Body::Rules(_)) {
            function.truths = Truths::NEITHER;
            pending.insert(index);
        }
    }
    let mut callers = vec![BTreeSet::new(); program.functions.len()];
    while let Some(index) = pending.pop_first() {
        let Body::Rules(rules) = &program.functions[index].body else { unreachable!("only rules call functions") };
        let mut of_call = |callee: FunctionId| {
            callers[callee.0].insert(index);
            program.function(callee).truths
        };
        let truths = rules.iter().map(|rule| of(&rule.result, &mut of_call)).fold(Truths::NEITHER, Truths::union);
        if std::mem::replace(&mut program.functions[index].truths, truths) != truths {
            pending.extend(&callers[index]);
        }
    }
}

fn of(expr: &Expr, of_call: &mut dyn FnMut(FunctionId) -> Truths) -> Truths {
    match expr {
        Expr::Construct(ConstructorId::TRUE, _) => Truths::TRUE,
        Expr::Construct(ConstructorId::FALSE, _) => Truths::FALSE,
        Expr::Call(callee, _) => of_call(*callee),
        Expr::Primitive(primitive, operands) => {
            let mut operand = |index: usize| of(&operands[index], of_call);
            match primitive {
                Primitive::Not => operand(0).branch(Truths::FALSE, Truths::TRUE),
                Primitive::And => operand(0).branch(operand(1), Truths::FALSE),
                Primitive::Or => operand(0).branch(Truths::TRUE, operand(1)),
                Primitive::If => operand(0).branch(operand(1), operand(2)),
                Primitive::Choice => (0..operands.len()).map(operand).fold(Truths::NEITHER, Truths::union),
                Primitive::Negate
                | Primitive::Add
                | Primitive::Subtract
                | Primitive::Multiply
                | Primitive::Divide
                | Primitive::Remainder
                | Primitive::Less
                | Primitive::LessOrEqual
                | Primitive::Greater
                | Primitive::GreaterOrEqual
                | Primitive::Equal
                | Primitive::NotEqual
                | Primitive::Append(_)
                | Primitive::In(_)
                | Primitive::NotIn(_)
                | Primitive::Partial(_)
                | Primitive::Apply
                | Primitive::Is(_)
                | Primitive::Elements(_)
                | Primitive::Range { .. }
                | Primitive::Compute(_)
                | Primitive::Size(_) => Truths::EITHER,
            }
        }
        Expr::Variable(_)
        | Expr::Int(_)
        | Expr::Char(_)
        | Expr::Str(_)
        | Expr::Types(_)
        | Expr::Construct(..)
        | Expr::Chain(..) => Truths::EITHER,
    }
}
