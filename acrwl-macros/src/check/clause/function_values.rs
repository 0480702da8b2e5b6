//! Functions as values: names, calls that lack arguments, lambdas, and the calls of all these.
//!
//! Each value is a function with its first arguments. A lambda becomes a function whose first arguments are the
//! variables that it uses.

use super::callee::Callee;
use super::exprs::wrong_arity;
use super::frame::Frame;
use super::lifted::{Lifted, LiftedBody};
use super::readings::Reading;
use super::{Clause, Position};
use crate::check::infer::Ty;
use crate::check::scope::too_many_parameters;
use crate::diagnostics::{Extent, counted};
use crate::model::{DatatypeId, Expr, Primitive, Source, Type};
use crate::syntax::{self, Name};

impl<'a> Clause<'a> {
    /// Whether a name without operands is the function of that name, and not a variable.
    pub(super) fn names_function(&mut self, name: &Name, expected: Ty) -> bool {
        self.visible_type(&name.text).is_none()
            && self.callee(&name.text).is_some()
            && self.reads(Reading::Function(name.text.clone()), expected)
    }

    /// Whether a name in front of operands is a variable's.
    pub(super) fn calls_variable(&mut self, name: &Name) -> bool {
        let is_function = self.callee(&name.text).is_some() || self.form(&name.text).is_some();
        match self.visible_type(&name.text) {
            Some(ty) => !is_function || self.reads(Reading::variable_call(name), ty),
            None => !is_function && self.is_mentioned(&name.text),
        }
    }

    /// A function or constructor with as many operands as `source` gives it, unless no such value can stand there.
    pub(super) fn called(
        &mut self,
        name: &Name,
        callee: Callee,
        source: &'a syntax::Expr,
        expected: Ty,
    ) -> Option<Expr> {
        let (given, wanted) = (source.operands.len(), callee.parameters.len());
        if given < wanted && wanted - given <= DatatypeId::MAX_TUPLE && self.types.may_be_function(expected) {
            return Some(self.partial(name, callee, source, expected));
        }
        if given > 0 && wanted == 0 && self.types.is_function(callee.result) {
            return Some(self.application((callee.applied, callee.result), &source.operands, source.extent, expected));
        }
        self.has_arity(name, wanted, source).then(|| self.applied(callee, source, expected, Position::Value))
    }

    fn partial(&mut self, name: &Name, callee: Callee, source: &'a syntax::Expr, expected: Ty) -> Expr {
        let (held, open) = callee.parameters.split_at(source.operands.len());
        let ty = self.types.function(open.to_vec(), callee.result);
        if !self.types.is_function(expected) {
            self.partials.push((ty, source.extent, wrong_arity(name, callee.parameters.len(), held.len())));
        }
        let operands = self.operands(source, &|index| held[index], ty, expected, Position::Value);
        let (id, types) = match callee.applied {
            Expr::Call(id, types) => (id, types),
            // Its own type variables are those of its datatype.
            Expr::Construct(id, _) => {
                let types = Self::pending_types(&self.types.arguments(callee.result));
                let lifted =
                    Lifted { parameters: Vec::new(), result: callee.result, body: LiftedBody::Constructor(id) };
                (self.lift(lifted), types.into_iter().collect())
            }
            _ => unreachable!("a name is that of a function or a constructor"),
        };
        Expr::Primitive(Primitive::Partial(id), types.into_iter().chain(operands).collect())
    }

    /// A call of a function value, which is given with its type.
    pub(super) fn application(
        &mut self,
        (function, ty): (Expr, Ty),
        sources: &'a [syntax::Expr],
        extent: Extent,
        expected: Ty,
    ) -> Expr {
        if sources.len() > DatatypeId::MAX_TUPLE {
            self.errors.report(extent, too_many_parameters(sources.len()));
            return self.unchecked(sources, expected, Position::Value);
        }
        let (parameters, result): (Vec<Ty>, _) =
            (sources.iter().map(|_| self.types.unknown()).collect(), self.types.unknown());
        let needed = self.types.function(parameters.clone(), result);
        if self.types.unify(needed, ty).is_err() {
            let count = counted(sources.len(), "argument");
            let found = self.show(ty);
            self.errors
                .report(extent, format!("this calls a value of type {found}, which is not a function of {count}"));
            return self.unchecked(sources, expected, Position::Value);
        }
        let fits = self.types.unify(expected, result).is_ok();
        let arguments = sources.iter().zip(parameters).map(|(source, ty)| self.expr(source, ty, Position::Value));
        let operands = std::iter::once(function).chain(arguments).collect();
        if !fits {
            self.expect(expected, result, extent, Position::Value);
        }
        Expr::Primitive(Primitive::Apply, operands)
    }

    /// The operands of `source` are the parameters, each with one of `annotations`, and then the body.
    pub(super) fn lambda(
        &mut self,
        annotations: &[Option<syntax::Type>],
        source: &'a syntax::Expr,
        expected: Ty,
    ) -> Expr {
        if annotations.len() > DatatypeId::MAX_TUPLE {
            self.errors.report(source.extent, too_many_parameters(annotations.len()));
            return self.faulty(expected);
        }
        let open: Vec<Ty> = annotations.iter().map(|annotation| self.annotated(annotation.as_ref())).collect();
        let result = self.types.unknown();
        let ty = self.types.function(open.clone(), result);
        let fits = self.types.unify(expected, ty).is_ok();

        self.frames.push(Frame::transparent());
        let around = std::mem::take(&mut self.joins);
        let patterns: Vec<Expr> = source
            .operands
            .iter()
            .zip(&open)
            .map(|(pattern, ty)| self.expr(pattern, *ty, Position::Parameter))
            .collect();
        let joins = std::mem::replace(&mut self.joins, around);
        let body = self.expr(&source.operands[open.len()], result, Position::Value);
        let mut captured = self.captured();
        captured.patterns.extend(patterns);
        captured.types.extend(open);
        let draft = self.draft(captured.patterns, joins, body);

        if !fits {
            self.expect(expected, ty, source.extent, Position::Value);
        }
        let lifted = Lifted { parameters: captured.types, result, body: LiftedBody::Rule(Source::Lambda, draft) };
        Expr::Primitive(Primitive::Partial(self.lift(lifted)), captured.operands)
    }

    /// The type that is written for a parameter. What the clause's signature does not name is left to inference.
    fn annotated(&mut self, annotation: Option<&syntax::Type>) -> Ty {
        let Some(annotation) = annotation else { return self.types.unknown() };
        let mut names = self.rigid.to_vec();
        let ty = self.scope.resolve_open(annotation, &mut names, self.errors);
        let mut instance: Vec<Ty> =
            (0..self.rigid.len()).map(|index| self.types.rigid(&Type::Parameter(index))).collect();
        self.types.instantiate(&ty, &mut instance)
    }
}
