//! The search forms. Each becomes a call of a function of its own.

use super::callee::Callee;
use super::frame::Frame;
use super::lifted::{Lifted, LiftedBody};
use super::variables::Captured;
use super::{Clause, Position};
use crate::check::infer::Ty;
use crate::diagnostics::counted;
use crate::model::{
    ConstructorId, DatatypeId, Expr, Form, Function, FunctionId, Operand, Outcome, Primitive, Source, Type,
    TypeArguments,
};
use crate::syntax::{self, ExprKind, Name};

/// The function that a form takes from state to state.
struct Step {
    inner: FunctionId,
    /// The types of its leading arguments.
    parameters: Vec<Ty>,
    /// Its type arguments, and then those.
    operands: Vec<Expr>,
}

impl<'a> Clause<'a> {
    /// The form of that name, unless a function hides it.
    pub(super) fn form(&self, name: &str) -> Option<Form> {
        let form = Form::ALL.into_iter().find(|form| form.name() == name)?;
        (!self.scope.functions.contains_key(name) && !self.scope.is_excused(name)).then_some(form)
    }

    pub(super) fn search(&mut self, form: Form, source: &'a syntax::Expr, expected: Ty) -> Expr {
        let split = if let ExprKind::Apply { conditions, .. } = source.kind { conditions } else { None };
        let count = source.operands.len();
        let (form_name, operand) = (form.name(), form.facts().operand);
        let is_pair = split.is_none() && count == 2;
        let usage = match operand {
            Operand::Expression if split.unwrap_or(count) == 1 => {
                return self.collect(form, source, source.operands.first(), expected);
            }
            Operand::Conditions if split.is_none() && count > 0 => return self.collect(form, source, None, expected),
            Operand::Step | Operand::Action if is_pair => return self.explore(form, source, expected),
            Operand::Expression => format!("`{form_name}(e)` or `{form_name}(e :- conditions)`"),
            Operand::Conditions => format!("`{form_name}(conditions)`"),
            Operand::Step => format!("`{form_name}(step, state)`"),
            Operand::Action => format!("`{form_name}(act, state)`"),
        };
        self.errors.report(source.extent, format!("`{form_name}` is written {usage}"));
        self.excuse_variables(source);
        self.faulty(expected)
    }

    /// For a `:-` among the operands of something that is no search form.
    pub(super) fn report_misplaced_conditions(&mut self, name: &Name) {
        let forms = Form::ALL.into_iter().filter(|form| form.facts().operand == Operand::Expression);
        let names: Vec<_> = forms.map(Form::name).collect();
        let hint = self.errors.suggestion(&name.text, names.iter().copied());
        let (last, others) = names.split_last().expect("`all` is such a form");
        let others = others.join("`, `");
        self.errors.report(name.span, format!("only `{others}` and `{last}` take conditions after `:-`{hint}"));
    }

    /// The type of a form whose inner function gives a `value`.
    fn outcome(&mut self, form: Form, value: Ty, action: Option<Ty>) -> Ty {
        match form.facts().outcome {
            Outcome::Same => value,
            Outcome::Bool => Ty::BOOL,
            Outcome::Within(datatype) => self.types.data(datatype, vec![value]),
            Outcome::WithActions => {
                let action = action.expect("a form that gives actions names a function that takes them");
                let actions = self.types.data(DatatypeId::LIST, vec![action]);
                self.types.data(DatatypeId::tuple(2), vec![actions, value])
            }
        }
    }

    /// A form with variables of its own. Its operands are `head`, if it has one, and then conditions.
    fn collect(&mut self, form: Form, source: &'a syntax::Expr, head: Option<&'a syntax::Expr>, expected: Ty) -> Expr {
        let value = if head.is_some() { self.types.unknown() } else { Ty::BOOL };
        let whole = self.outcome(form, value, None);
        let fits = self.types.unify(expected, whole).is_ok();

        self.frames.push(Frame::new([&source.operands, &[], &[]]));
        let conditions = self.conditions(&source.operands[usize::from(head.is_some())..]);
        let result = match head {
            None => Expr::Construct(ConstructorId::TRUE, Vec::new()),
            Some(head) => self.expr(head, value, Position::Value),
        };
        let Captured { types: parameters, patterns, operands } = self.captured();
        let draft = self.draft(patterns, conditions, result);

        if !fits {
            self.expect(expected, whole, source.extent, Position::Value);
        }
        let body = LiftedBody::Rule(Source::Form, draft);
        let inner = self.lift(Lifted { parameters: parameters.clone(), result: value, body });
        Expr::Call(self.lift(Lifted { parameters, result: whole, body: LiftedBody::Search(form, inner) }), operands)
    }

    /// A form on a function from state to state.
    fn explore(&mut self, form: Form, source: &'a syntax::Expr, expected: Ty) -> Expr {
        let (step, start) = (&source.operands[0], &source.operands[1]);
        let state = self.types.unknown();
        let action = (form.facts().operand == Operand::Action).then(|| self.types.unknown());
        let open: Vec<Ty> = action.into_iter().chain([state]).collect();
        let step = match self.program_function(step) {
            Some((name, id)) => self.named_step(form, (name, id), step, &open),
            None => Some(self.step_value(step, &open)),
        };
        let Some(Step { inner, mut parameters, mut operands }) = step else {
            self.excuse_variables(&source.operands[0]);
            return self.unchecked(&source.operands[1..], expected, Position::Value);
        };
        let result = self.outcome(form, state, action);
        parameters.push(state);
        operands.push(self.expr(start, state, Position::Value));
        self.expect(expected, result, source.extent, Position::Value);
        Expr::Call(self.lift(Lifted { parameters, result, body: LiftedBody::Search(form, inner) }), operands)
    }

    /// The function of the program that a step names, unless that only gives the function value.
    fn program_function(&mut self, step: &'a syntax::Expr) -> Option<(&'a Name, FunctionId)> {
        let (ExprKind::Bare(name) | ExprKind::Apply { name, conditions: None }) = &step.kind else { return None };
        let id = *self.scope.functions.get(&name.text)?;
        let Function { parameters, result, .. } = self.scope.program.function(id);
        let gives_function = matches!(result, Type::Data(DatatypeId::FUNCTION, _) | Type::Parameter(_));
        let is_value = gives_function && step.operands.len() >= parameters.len();
        (!is_value && !self.calls_variable(name)).then_some((name, id))
    }

    /// Any function value. A lambda's own function is searched, so that `settle` can see its patterns.
    fn step_value(&mut self, step: &'a syntax::Expr, open: &[Ty]) -> Step {
        let state = open[open.len() - 1];
        let ty = self.types.function(open.to_vec(), state);
        match self.expr(step, ty, Position::Value) {
            Expr::Primitive(Primitive::Partial(inner), operands) if matches!(step.kind, ExprKind::Lambda(_)) => {
                let held = self.lifted.last().map_or(&[][..], |lambda| &lambda.parameters[..operands.len() - 1]);
                Step { inner, parameters: held.to_vec(), operands }
            }
            value => {
                let parameters: Vec<Ty> = std::iter::once(ty).chain(open.iter().copied()).collect();
                let apply =
                    Callee { parameters, result: state, applied: Expr::Primitive(Primitive::Apply, Vec::new()) };
                let inner = self.lift_callee(apply, Source::Step);
                Step { inner, parameters: vec![ty], operands: vec![Expr::Types(TypeArguments::Own), value] }
            }
        }
    }

    /// A function of the program, with any leading arguments. `open` has the types of the others.
    fn named_step(
        &mut self,
        form: Form,
        (name, id): (&Name, FunctionId),
        step: &'a syntax::Expr,
        open: &[Ty],
    ) -> Option<Step> {
        let Callee { mut parameters, result, applied } = self.function_callee(id);
        let given = step.operands.len() + open.len();
        let fault = if parameters.len() != given {
            format!("takes {}, and here it would get {given}", counted(parameters.len(), "argument"))
        } else if self.types.unify(parameters[given - 1], result).is_err() {
            format!("leads from {} to {}", self.show(parameters[given - 1]), self.show(result))
        } else {
            for (own, new) in parameters.split_off(step.operands.len()).into_iter().zip(open) {
                self.expect(*new, own, step.extent, Position::Value);
            }
            let leading =
                step.operands.iter().zip(&parameters).map(|(operand, ty)| self.expr(operand, *ty, Position::Value));
            let operands = applied.parts().cloned().chain(leading).collect();
            return Some(Step { inner: id, parameters, operands });
        };
        let shape = if open.len() == 2 { "(a, s) -> s" } else { "s -> s" };
        let needs = format!("`{}` needs a function of type `{shape}`", form.name());
        self.errors.report(step.extent, format!("{needs}, but `{}` {fault}", name.text));
        None
    }
}
