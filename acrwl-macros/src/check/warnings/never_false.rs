//! Tests for `false` on a relation, which is `true` or has no value.

use super::{Finding, Lint};
use crate::check::library::Entry;
use crate::check::scope::Scope;
use crate::model::{DatatypeId, Function, Rule, Theory, Truths, Type};
use crate::syntax::{Collection, Expr, ExprKind, Name, Operator};

/// The variables that hide functions in a rule or goal, given the functions that its parts have become.
pub fn function_variables(rule: &Rule, lifted: &[Function]) -> Vec<String> {
    let variables = lifted.iter().flat_map(Function::rules).chain([rule]).flat_map(|rule| &rule.variables);
    variables.filter(|it| matches!(it.ty, Type::Data(DatatypeId::FUNCTION, _))).map(|it| it.name.clone()).collect()
}

/// The warnings for the expressions of a rule or goal, whose [`function_variables`] are `hidden`.
pub fn check<'a>(scope: &Scope, hidden: &[String], expressions: impl IntoIterator<Item = &'a Expr>) -> Vec<Finding> {
    let mut finder = Finder { scope, hidden, found: Vec::new() };
    expressions.into_iter().for_each(|expr| finder.visit(expr, &mut None));
    finder.found
}

struct Finder<'s> {
    scope: &'s Scope,
    hidden: &'s [String],
    found: Vec<Finding>,
}

/// What waits for a `false`.
#[derive(Clone, Copy)]
enum Test {
    Negation,
    If,
    Guard,
    Or,
    /// That of `filter` or `any`.
    Element,
}

impl Finder<'_> {
    /// `test` is what would act on `expr` being false. It is one mistake, so the first relation that it meets takes it.
    fn visit(&mut self, expr: &Expr, test: &mut Option<Test>) {
        if let ExprKind::Bare(name) | ExprKind::Apply { name, .. } = &expr.kind
            && let Some(test) = test.take_if(|_| self.is_relation(name, expr.operands.len()))
        {
            self.found.push(warning(name, expr.operands.len(), test));
        }
        for (index, operand) in expr.operands.iter().enumerate() {
            match self.library_call(expr).filter(|_| index == 0) {
                Some("filter" | "any") => self.visit_function(operand, &mut Some(Test::Element)),
                Some("every") => self.visit_function(operand, &mut test.take().map(|_| Test::Element)),
                _ => self.visit_operand(expr, index, test),
            }
        }
    }

    fn library_call(&self, expr: &Expr) -> Option<&'static str> {
        let ExprKind::Apply { name, .. } = &expr.kind else { return None };
        Entry::named(&name.text, self.scope).filter(|_| !self.hidden.contains(&name.text)).map(Entry::name)
    }

    /// `test` is what would act on a call of `function` with one argument being false.
    fn visit_function(&mut self, function: &Expr, test: &mut Option<Test>) {
        match (&function.kind, &function.operands[..]) {
            (ExprKind::Lambda(_), [_, body]) => return self.visit(body, test),
            (ExprKind::Bare(name) | ExprKind::Apply { name, .. }, given) if self.is_relation(name, given.len() + 1) => {
                self.found.extend(test.map(|test| warning(name, given.len() + 1, test)));
            }
            _ => {}
        }
        self.visit(function, &mut None);
    }

    fn visit_operand(&mut self, expr: &Expr, index: usize, test: &mut Option<Test>) {
        let compares_with = |value| matches!(expr.operands[1 - index].kind, ExprKind::Bool(it) if it == value);
        let test = match expr.kind {
            ExprKind::Operator(Operator::Not) => &mut Some(Test::Negation),
            ExprKind::Operator(Operator::Equal) | ExprKind::Arrow if compares_with(false) => &mut Some(Test::Negation),
            ExprKind::Operator(Operator::NotEqual) if compares_with(true) => &mut Some(Test::Negation),
            ExprKind::Operator(Operator::Equal) if compares_with(true) => &mut *test,
            ExprKind::Operator(Operator::NotEqual) if compares_with(false) => &mut *test,
            ExprKind::Operator(Operator::If) if index == 0 => &mut Some(Test::If),
            ExprKind::Arm { has_guard: true } if index + 2 == expr.operands.len() && !self.is_searched(expr) => {
                &mut Some(Test::Guard)
            }
            ExprKind::Operator(Operator::Or) if index == 0 && test.is_none() => &mut Some(Test::Or),
            ExprKind::Operator(Operator::If | Operator::And | Operator::Or | Operator::Choice) => &mut *test,
            _ => &mut None,
        };
        self.visit(&expr.operands[index], test);
    }

    /// Whether an arm's patterns have equations, so that a guard without a value counts as not fitting.
    fn is_searched(&self, arm: &Expr) -> bool {
        let mut pending: Vec<&Expr> = arm.as_arm().0.iter().collect();
        std::iter::from_fn(|| pending.pop().inspect(|part| pending.extend(&part.operands))).any(|part| {
            match &part.kind {
                ExprKind::Collection { kind, .. } => *kind != Collection::List && !part.operands.is_empty(),
                ExprKind::Apply { name, .. } => self
                    .scope
                    .constructors
                    .get(&name.text)
                    .is_some_and(|id| self.scope.program.constructor(*id).theory != Theory::Free),
                _ => false,
            }
        })
    }

    fn is_relation(&self, name: &Name, arguments: usize) -> bool {
        let function = self.scope.functions.get(&name.text).map(|id| self.scope.program.function(*id));
        let function = function.filter(|_| !self.hidden.contains(&name.text));
        // Any other variable may have the name of a function that takes arguments.
        function.is_some_and(|function| function.truths == Truths::TRUE && function.parameters.len() == arguments)
    }
}

fn warning(name: &Name, arguments: usize, test: Test) -> Finding {
    let call = format!("{}{}", name.text, if arguments == 0 { "" } else { "(…)" });
    let remedy = match test {
        Test::Negation => format!("to ask that it does not hold, write `fails({call})`"),
        Test::If => format!("to reach the `else` when it does not hold, write `!fails({call})`"),
        Test::Guard => format!("to reach the next arm when it does not hold, write `!fails({call})`"),
        Test::Element => format!("to get past an element for which it does not hold, write `|x| !fails({call})`"),
        Test::Or => format!("to reach the other side of `||`, write `?` instead, or `!fails({call})`"),
    };
    let message = format!("`{}` is `true` or has no value, and is never `false`; {remedy}", name.text);
    Finding { lint: Lint::NeverFalse, span: name.span, message }
}
