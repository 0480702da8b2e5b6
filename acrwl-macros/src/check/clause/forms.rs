//! The search forms. Each becomes a call of a function of its own.

use super::callee::Callee;
use super::frame::Frame;
use super::{Clause, Lifted, LiftedBody, Position};
use crate::check::infer::Ty;
use crate::diagnostics::counted;
use crate::model::{ConstructorId, DatatypeId, Expr, Form, FunctionId, Operand, Outcome, TypeArguments};
use crate::syntax::{self, ExprKind, Name};

/// The function that a form names, at that use.
struct NamedFunction {
    inner: FunctionId,
    types: Option<Expr>,
    parameters: Vec<Ty>,
    state: Ty,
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
        let captures = std::mem::take(&mut self.innermost().captures);
        let parameters: Vec<Ty> = captures.iter().map(|(_, inner)| self.type_of(*inner)).collect();
        let patterns: Vec<Expr> = captures.iter().map(|(_, inner)| Expr::Variable(*inner)).collect();
        let draft = self.draft(patterns, conditions, result);

        if !fits {
            self.expect(expected, whole, source.extent, Position::Value);
        }
        let inner = self.lift(Lifted { parameters: parameters.clone(), result: value, body: LiftedBody::Rule(draft) });
        let outer = self.lift(Lifted { parameters, result: whole, body: LiftedBody::Search(form, inner) });
        let captured = captures.iter().map(|(outer, _)| Expr::Variable(*outer));
        Expr::Call(outer, std::iter::once(Expr::Types(TypeArguments::Own)).chain(captured).collect())
    }

    /// A form that names a function from state to state.
    fn explore(&mut self, form: Form, source: &'a syntax::Expr, expected: Ty) -> Expr {
        let (step, start) = (&source.operands[0], &source.operands[1]);
        let Some(NamedFunction { inner, types, mut parameters, state }) = self.named_function(form, step) else {
            self.excuse_variables(step);
            return self.unchecked(&source.operands[1..], expected, Position::Value);
        };
        let leading = step.operands.len();
        let action = (form.facts().operand == Operand::Action).then(|| parameters.remove(leading));
        let result = self.outcome(form, state, action);
        let operands = step.operands.iter().chain([start]).zip(&parameters);
        let operands = operands.map(|(operand, ty)| self.expr(operand, *ty, Position::Value));
        let arguments = types.into_iter().chain(operands).collect();
        self.expect(expected, result, source.extent, Position::Value);
        Expr::Call(self.lift(Lifted { parameters, result, body: LiftedBody::Search(form, inner) }), arguments)
    }

    fn named_function(&mut self, form: Form, step: &syntax::Expr) -> Option<NamedFunction> {
        let (open, shape) = if form.facts().operand == Operand::Action { (2, "(a, s) -> s") } else { (1, "s -> s") };
        let needs = format!("`{}` needs a function of type `{shape}`", form.name());
        let function = match &step.kind {
            ExprKind::Bare(function) | ExprKind::Apply { name: function, conditions: None }
                if !function.is_capitalized() =>
            {
                function
            }
            _ => {
                self.errors.report(step.extent, format!("{needs}; write its name, with any leading arguments"));
                return None;
            }
        };
        let Some(id) = self.scope.functions.get(&function.text).copied() else {
            self.report_unknown_function(function);
            return None;
        };
        let Callee { parameters, result, applied } = self.function_callee(id);
        let types = applied.parts().next().cloned();
        let fault = if parameters.len() != step.operands.len() + open {
            let (takes, given) = (counted(parameters.len(), "argument"), step.operands.len() + open);
            format!("takes {takes}, and here it would get {given}")
        } else if self.types.unify(parameters[parameters.len() - 1], result).is_err() {
            format!("leads from {} to {}", self.show(parameters[parameters.len() - 1]), self.show(result))
        } else {
            return Some(NamedFunction { inner: id, types, parameters, state: result });
        };
        self.errors.report(step.extent, format!("{needs}, but `{}` {fault}", function.text));
        None
    }
}
