//! The search forms. Each becomes a call of a function of its own.

use super::variables::Frame;
use super::{Clause, Lifted, LiftedBody, Position};
use crate::check::infer::Ty;
use crate::diagnostics::counted;
use crate::model::{ConstructorId, DatatypeId, Expr, Form, FunctionId, TypeArguments};
use crate::syntax::{self, ExprKind, Name};

pub(super) fn has_own_variables(form: Form) -> bool {
    matches!(form, Form::All | Form::Once | Form::Fails)
}

/// The function that `reach`, `plan` or `settle` names, at that use.
struct Step {
    inner: FunctionId,
    types: Option<Expr>,
    parameters: Vec<Ty>,
    state: Ty,
}

impl<'a> Clause<'a> {
    /// The form of that name, unless a function hides it.
    pub(super) fn form(&self, name: &str) -> Option<Form> {
        let form = match name {
            "all" => Form::All,
            "once" => Form::Once,
            "fails" => Form::Fails,
            "reach" => Form::Reach,
            "plan" => Form::Plan,
            "settle" => Form::Settle,
            _ => return None,
        };
        (!self.scope.functions.contains_key(name) && !self.scope.is_excused(name)).then_some(form)
    }

    pub(super) fn search(&mut self, form: Form, name: &Name, source: &'a syntax::Expr, expected: Ty) -> Expr {
        let split = if let ExprKind::Apply { conditions, .. } = source.kind { conditions } else { None };
        let count = source.operands.len();
        let (well_formed, usage) = match form {
            Form::All => (split.unwrap_or(count) == 1, "`all(e)` or `all(e :- conditions)`"),
            Form::Once => (split.unwrap_or(count) == 1, "`once(e)` or `once(e :- conditions)`"),
            Form::Fails => (split.is_none() && count > 0, "`fails(conditions)`"),
            Form::Reach => (split.is_none() && count == 2, "`reach(step, state)`"),
            Form::Plan => (split.is_none() && count == 2, "`plan(act, state)`"),
            Form::Settle => (split.is_none() && count == 2, "`settle(step, state)`"),
        };
        if !well_formed {
            self.errors.report(source.extent, format!("`{}` is written {usage}", name.text));
            self.excuse_variables(source);
            self.faulty(expected)
        } else if has_own_variables(form) {
            self.collect(form, source, expected)
        } else {
            self.explore(form, name, source, expected)
        }
    }

    /// `all`, `once` and `fails`
    fn collect(&mut self, form: Form, source: &'a syntax::Expr, expected: Ty) -> Expr {
        let value = if form == Form::Fails { Ty::BOOL } else { self.types.unknown() };
        let whole = match form {
            Form::All => self.types.data(DatatypeId::SET, vec![value]),
            Form::Once => self.types.data(DatatypeId::OPTION, vec![value]),
            _ => Ty::BOOL,
        };
        let fits = self.types.unify(expected, whole).is_ok();

        self.frames.push(Frame::new([&source.operands, &[], &[]]));
        let conditions = self.conditions(&source.operands[usize::from(form != Form::Fails)..]);
        let result = match form {
            Form::Fails => Expr::Construct(ConstructorId::TRUE, Vec::new()),
            _ => self.expr(&source.operands[0], value, Position::Value),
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

    /// `reach`, `plan` and `settle`
    fn explore(&mut self, form: Form, name: &Name, source: &'a syntax::Expr, expected: Ty) -> Expr {
        let (step, start) = (&source.operands[0], &source.operands[1]);
        let Some(Step { inner, types, mut parameters, state }) = self.step_function(form, name, step) else {
            self.excuse_variables(step);
            return self.unchecked(&source.operands[1..], expected, Position::Value);
        };
        let leading = step.operands.len();
        let result = if form == Form::Plan {
            let actions = self.types.data(DatatypeId::LIST, vec![parameters.remove(leading)]);
            self.types.data(DatatypeId::tuple(2), vec![actions, state])
        } else {
            state
        };
        let operands = step.operands.iter().chain([start]).zip(&parameters);
        let operands = operands.map(|(operand, ty)| self.expr(operand, *ty, Position::Value));
        let arguments = types.into_iter().chain(operands).collect();
        self.expect(expected, result, source.extent, Position::Value);
        Expr::Call(self.lift(Lifted { parameters, result, body: LiftedBody::Search(form, inner) }), arguments)
    }

    fn step_function(&mut self, form: Form, name: &Name, step: &syntax::Expr) -> Option<Step> {
        let (open, shape) = if form == Form::Plan { (2, "(a, s) -> s") } else { (1, "s -> s") };
        let needs = format!("`{}` needs a function of type `{shape}`", name.text);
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
        let (parameters, result, types) = self.instantiate(id);
        let fault = if parameters.len() != step.operands.len() + open {
            let (takes, given) = (counted(parameters.len(), "argument"), step.operands.len() + open);
            format!("takes {takes}, and here it would get {given}")
        } else if self.types.unify(parameters[parameters.len() - 1], result).is_err() {
            format!("leads from {} to {}", self.show(parameters[parameters.len() - 1]), self.show(result))
        } else {
            return Some(Step { inner: id, types, parameters, state: result });
        };
        self.errors.report(step.extent, format!("{needs}, but `{}` {fault}", function.text));
        None
    }
}
