//! Expressions and patterns, each checked against the type that its place demands.

use super::callee::Callee;
use super::{Clause, FAULTY, Kind, Position};
use crate::check::infer::Ty;
use crate::check::library;
use crate::check::scope::too_wide;
use crate::diagnostics::counted;
use crate::model::{ConstructorId, DatatypeId, Expr, Form};
use crate::syntax::{self, Collection, ExprKind, Name, Operator, habits};

pub(super) fn wrong_arity(name: &Name, wanted: usize, given: usize) -> String {
    format!("`{}` takes {}, but is given {given}", name.text, counted(wanted, "argument"))
}

impl<'a> Clause<'a> {
    pub fn expr(&mut self, source: &'a syntax::Expr, expected: Ty, position: Position) -> Expr {
        let (expr, ty) = match &source.kind {
            ExprKind::Int(value) => (Expr::Int(*value), Ty::INT),
            ExprKind::Char(letter) => (Expr::Char(*letter), Ty::CHAR),
            ExprKind::Str(text) => (Expr::Str(text.clone()), Ty::STR),
            ExprKind::Bool(false) => (Expr::Construct(ConstructorId::FALSE, Vec::new()), Ty::BOOL),
            ExprKind::Bool(true) => (Expr::Construct(ConstructorId::TRUE, Vec::new()), Ty::BOOL),
            ExprKind::Wildcard => return self.wildcard(expected),
            ExprKind::Tuple if source.operands.len() > DatatypeId::MAX_TUPLE => {
                self.errors.report(source.extent, too_wide(source.operands.len()));
                return self.unchecked(&source.operands, expected, position);
            }
            ExprKind::Tuple => {
                return self.construct(ConstructorId::tuple(source.operands.len()), source, expected, position);
            }
            ExprKind::Collection { kind, tail } => return self.collection(*kind, *tail, source, expected, position),
            ExprKind::Apply { name, conditions: Some(_) } if self.form(&name.text).is_none() => {
                if !self.scope.is_excused(&name.text) {
                    self.report_misplaced_conditions(name);
                }
                self.excuse_variables(source);
                return self.faulty(expected);
            }
            ExprKind::Bare(name) | ExprKind::Apply { name, .. } if name.is_capitalized() => {
                return self.constructor(name, source, expected, position);
            }
            ExprKind::Record { .. } => return self.record(source, expected, position),
            ExprKind::Others => {
                self.errors.report(source.extent, "`..` stands once among the fields of a constructor; write `_` here");
                return self.faulty(expected);
            }
            ExprKind::Bare(name)
                if self.scope.constant(&name.text).is_none()
                    && !(position == Position::Value && self.names_function(name, expected)) =>
            {
                return self.variable(name, expected, position);
            }
            ExprKind::Operator(Operator::Range | Operator::InclusiveRange) if position == Position::Parameter => {
                return self.range_pattern(source, expected);
            }
            _ if position != Position::Value => return self.not_data(source, expected),
            ExprKind::Apply { name, .. } if self.calls_variable(name) => {
                let ty = self.types.unknown();
                let function = self.variable(name, ty, position);
                return self.application((function, ty), &source.operands, source.extent, expected);
            }
            ExprKind::Bare(name) | ExprKind::Apply { name, .. } => return self.call(name, source, expected),
            ExprKind::Call => {
                let ty = self.types.unknown();
                let function = self.expr(&source.operands[0], ty, position);
                return self.application((function, ty), &source.operands[1..], source.extent, expected);
            }
            ExprKind::Field(name) => return self.field(name, source, expected),
            ExprKind::Lambda(annotations) => return self.lambda(annotations, source, expected),
            ExprKind::Match => return self.matching(source, expected),
            ExprKind::Arm { .. } => unreachable!("an arm stands only in a `match`"),
            ExprKind::Operator(operator) => return self.operator(*operator, source, expected),
            ExprKind::Rust(tokens) => return self.input(tokens, source.extent, expected),
            ExprKind::Arrow => {
                self.errors.report(source.extent, "`e -> pattern` is a condition, so it cannot stand for a value");
                self.excuse_variables(source);
                return self.faulty(expected);
            }
        };
        self.expect(expected, ty, source.extent, position);
        expr
    }

    /// Checks the operands of something whose type is `result`.
    pub(super) fn operands(
        &mut self,
        source: &'a syntax::Expr,
        types: &dyn Fn(usize) -> Ty,
        result: Ty,
        expected: Ty,
        position: Position,
    ) -> Vec<Expr> {
        // The expected type goes in first, so that an error lands on the smallest part that is wrong.
        let fits = self.types.unify(expected, result).is_ok();
        let mut operands: Vec<Expr> = Vec::with_capacity(source.operands.len());
        for operand in &source.operands {
            operands.push(self.expr(operand, types(operands.len()), position));
        }
        if !fits {
            self.expect(expected, result, source.extent, position);
            self.faulty(result);
        }
        operands
    }

    /// Stands for something with an error, and keeps that from showing up again as a type error.
    pub(super) fn faulty(&mut self, expected: Ty) -> Expr {
        let _ = self.types.unify(expected, Ty::FAULTY);
        FAULTY
    }

    /// Looks for independent errors in the operands of something that has an error.
    pub(super) fn unchecked(&mut self, operands: &'a [syntax::Expr], expected: Ty, position: Position) -> Expr {
        for operand in operands {
            self.expr(operand, Ty::FAULTY, position);
        }
        self.faulty(expected)
    }

    fn not_data(&mut self, source: &'a syntax::Expr, expected: Ty) -> Expr {
        let what = match &source.kind {
            ExprKind::Bare(name) | ExprKind::Apply { name, .. } if self.scope.functions.contains_key(&name.text) => {
                format!("`{}` is a function", name.text)
            }
            ExprKind::Bare(name) | ExprKind::Apply { name, .. } => {
                if self.scope.is_excused(&name.text) {
                    self.excuse_variables(source);
                    return self.faulty(expected);
                }
                let hint = self.errors.suggestion(&name.text, self.scope.constructors.keys().map(String::as_str));
                format!("`{}` is not a constructor{hint}", name.text)
            }
            ExprKind::Rust(_) => "this is a Rust value".to_owned(),
            ExprKind::Lambda(_) => "this is a lambda".to_owned(),
            _ => "this is an operation".to_owned(),
        };
        let message = match self.kind {
            Kind::Equation => format!(
                "an equation says which data are equal, so it holds only constructors and variables, but {what}"
            ),
            _ => format!("a pattern holds only constructors and variables, but {what}"),
        };
        self.errors.report(source.extent, message);
        self.excuse_variables(source);
        self.faulty(expected)
    }

    /// Whether `source` gives `name` its `wanted` number of arguments.
    pub(super) fn has_arity(&mut self, name: &Name, wanted: usize, source: &syntax::Expr) -> bool {
        let given = source.operands.len();
        if given != wanted {
            self.errors.report(source.extent, wrong_arity(name, wanted, given));
        }
        given == wanted
    }

    fn constructor(&mut self, name: &Name, source: &'a syntax::Expr, expected: Ty, position: Position) -> Expr {
        let id = self.scope.constructor(&name.text);
        if let Some(expr) = id.and_then(|id| self.unusual_operands((name, id), source, expected, position)) {
            return expr;
        }
        match id {
            Some(id) if position == Position::Value => {
                let callee = self.constructor_callee(id);
                if let Some(expr) = self.called(name, callee, source, expected) {
                    return expr;
                }
            }
            Some(id) if self.has_arity(name, self.scope.program.constructor(id).fields.len(), source) => {
                return self.construct(id, source, expected, position);
            }
            Some(_) => {}
            None => self.report_unknown_constructor(name, source),
        }
        self.unchecked(&source.operands, expected, position)
    }

    pub(super) fn report_unknown_constructor(&mut self, name: &Name, source: &syntax::Expr) {
        if self.scope.is_excused(&name.text) {
            return;
        }
        if let Some(message) = self.qualification_fault(&name.text) {
            return self.errors.report(source.extent.to(name.span), message);
        }
        let known = self.scope.constructors.keys().chain(self.scope.functions.keys()).map(String::as_str);
        let mut hint = self.errors.suggestion(&name.text, known.chain(["true", "false"]));
        if hint.is_empty() && self.scope.datatypes.contains_key(&name.text) {
            hint = "; it is a datatype".to_owned();
        } else if hint.is_empty() && matches!(source.kind, ExprKind::Record { .. }) {
            hint = "; bring in its Rust type with `use`".to_owned();
        } else if hint.is_empty() && source.operands.is_empty() {
            hint = "; a variable starts in lower case".to_owned();
        }
        self.errors.report(name.span, format!("cannot find the constructor `{}`{hint}", name.text));
    }

    fn construct(&mut self, id: ConstructorId, source: &'a syntax::Expr, expected: Ty, position: Position) -> Expr {
        let callee = self.constructor_callee(id);
        self.applied(callee, source, expected, position)
    }

    /// `source` must have as many operands as the callee takes.
    pub(super) fn applied(
        &mut self,
        callee: Callee,
        source: &'a syntax::Expr,
        expected: Ty,
        position: Position,
    ) -> Expr {
        let operands = self.operands(source, &|index| callee.parameters[index], callee.result, expected, position);
        callee.on(operands)
    }

    fn collection(
        &mut self,
        kind: Collection,
        tail: bool,
        source: &'a syntax::Expr,
        expected: Ty,
        position: Position,
    ) -> Expr {
        let (datatype, empty, cons) = match kind {
            Collection::List => (DatatypeId::LIST, ConstructorId::NIL, ConstructorId::CONS),
            Collection::Set => (DatatypeId::SET, ConstructorId::EMPTY_SET, ConstructorId::SET),
            Collection::Multiset => (DatatypeId::MSET, ConstructorId::EMPTY_MSET, ConstructorId::MSET),
        };
        let element = self.types.unknown();
        let whole = self.types.data(datatype, vec![element]);
        let length = source.operands.len() - usize::from(tail);
        // With the wrong brackets, the tail is likely to be of the right kind, and that is no second mistake.
        let rest = if self.types.unify(expected, whole).is_ok() { whole } else { Ty::FAULTY };
        let types = |index: usize| -> Ty { if index < length { element } else { rest } };
        let mut elements = self.operands(source, &types, whole, expected, position);
        match elements.pop_if(|_| tail).unwrap_or(Expr::Construct(empty, Vec::new())) {
            rest if elements.is_empty() => rest,
            Expr::Chain(_, more, rest) => {
                elements.extend(more);
                Expr::Chain(cons, elements, rest)
            }
            rest => Expr::Chain(cons, elements, Box::new(rest)),
        }
    }

    fn call(&mut self, name: &Name, source: &'a syntax::Expr, expected: Ty) -> Expr {
        if let Some(callee) = self.callee(&name.text) {
            if let Some(expr) = self.called(name, callee, source, expected) {
                self.note_sum(name, source, &expr);
                return expr;
            }
        } else if let Some(form) = self.form(&name.text) {
            return self.search(form, source, expected);
        } else {
            self.report_unknown_function(name);
            if Form::ALL.iter().any(|form| strsim::osa_distance(form.name(), &name.text) < 2) {
                // The operands of a misspelled search form would have had variables of their own.
                self.excuse_variables(source);
                return self.faulty(expected);
            }
        }
        self.unchecked(&source.operands, expected, Position::Value)
    }

    pub(super) fn report_unknown_function(&mut self, name: &Name) {
        if !self.scope.is_excused(&name.text) {
            let known = self.scope.functions.keys().chain(self.scope.constructors.keys()).map(String::as_str);
            let known = known.chain(library::names().map(|name| name as &str));
            let hint = self.errors.suggestion(&name.text, known.chain(Form::ALL.map(Form::name)));
            let hint = habits::for_function(&name.text).filter(|_| hint.is_empty()).unwrap_or(&hint);
            self.errors.report(name.span, format!("cannot find the function `{}`{hint}", name.text));
        }
    }
}
