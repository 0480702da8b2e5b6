//! The type checker for one rule, goal or equation.
//!
//! Expressions, conditions and search forms nest in each other, so the methods of [`Clause`] in these files call each
//! other.

mod callee;
mod conditions;
mod exprs;
mod forms;
mod frame;
mod lone;
mod primitives;
mod variables;

use proc_macro2::TokenStream;

use super::infer::{Failure, Ty, Types};
use super::scope::Scope;
use super::warnings::Finding;
use crate::diagnostics::{Diagnostics, Extent, line};
use crate::model::{
    Body, Condition, ConstructorId, DatatypeId, Expr, Form, Function, FunctionId, Origin, Place, Rule, Source, Type,
    TypeArguments, Variable,
};
use crate::syntax;
use frame::Frame;

/// What stands in for an expression that has an error.
const FAULTY: Expr = Expr::Int(0);

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Rule,
    Goal,
    Equation,
}

/// Where an expression stands, which decides what it may hold and what its variables do.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Position {
    /// A left-hand side, or a side of an equation.
    Head,
    /// After the `->` of a condition.
    Binding,
    Value,
}

/// A rule whose types may still have unknown parts.
pub struct Draft {
    patterns: Vec<Expr>,
    conditions: Vec<Condition>,
    result: Expr,
    variables: Vec<(String, Ty)>,
}

/// A function that a search form has become.
struct Lifted {
    parameters: Vec<Ty>,
    result: Ty,
    body: LiftedBody,
}

enum LiftedBody {
    Search(Form, FunctionId),
    Rule(Draft),
}

pub struct Clause<'a> {
    scope: &'a Scope,
    pub errors: &'a mut Diagnostics,
    pub types: Types,
    kind: Kind,
    /// The function that the clause belongs to, and the names of its type variables.
    name: &'a str,
    rigid: &'a [String],
    extent: Extent,
    /// The clause itself, then each search form that the checker is inside.
    frames: Vec<Frame<'a>>,
    /// Whether a rule's conditions are over, so that a new variable would have no source.
    pub in_result: bool,
    /// The equalities that stand for repeated variables, or for goal variables in a `->` pattern.
    pub joins: Vec<Condition>,
    /// A goal's Rust values, with the variables that hold them.
    pub inputs: Vec<(&'a TokenStream, Extent, usize)>,
    /// The positions in `inputs` of those that are the collection of an `in` or `!in`.
    pub searched: Vec<usize>,
    /// Those of the frames that have ended.
    pub warnings: Vec<Finding>,
    lifted: Vec<Lifted>,
    /// The pairs of types that have been reported as different.
    reported: Vec<[String; 2]>,
    too_large: bool,
}

impl<'a> Clause<'a> {
    /// `parts` are all the expressions of the clause.
    pub fn new(
        scope: &'a Scope,
        errors: &'a mut Diagnostics,
        kind: Kind,
        (name, extent): (&'a str, Extent),
        rigid: &'a [String],
        parts: [&'a [syntax::Expr]; 3],
    ) -> Self {
        Self {
            scope,
            errors,
            types: Types::new(rigid.len()),
            kind,
            name,
            rigid,
            extent,
            frames: vec![Frame::new(parts)],
            in_result: false,
            joins: Vec::new(),
            inputs: Vec::new(),
            searched: Vec::new(),
            warnings: Vec::new(),
            lifted: Vec::new(),
            reported: Vec::new(),
            too_large: false,
        }
    }

    pub fn show(&self, ty: Ty) -> String {
        self.types.show(ty, &self.scope.program, self.rigid)
    }

    /// Demands that what stands at `extent` has the `expected` type, and says whether it has.
    fn expect(&mut self, expected: Ty, found: Ty, extent: Extent, position: Position) -> bool {
        let Err(failure) = self.types.unify(expected, found) else { return true };
        if failure == Failure::TooLarge {
            self.report_too_large(extent);
            return false;
        }
        let (wanted, given) = (self.show(expected), self.show(found));
        let mut message = format!("mismatched types: expected {wanted}, found {given}");
        if failure == Failure::Infinite {
            message += "; a type cannot contain itself";
        } else if let Some(variable) =
            self.types.rigid_in_conflict(expected, found, 4).and_then(|at| self.rigid.get(at))
        {
            let name = self.name;
            message += &match (self.kind, position) {
                (Kind::Equation, _) => format!(
                    "; an equation must be well typed for every type `{variable}`, or using it could change the type of \
                     a `{name}`"
                ),
                (_, Position::Head) => format!(
                    "; a left-hand side must have the declared type of `{name}` itself, where `{variable}` stands for \
                     every type"
                ),
                _ => format!("; the signature of `{name}` lets its caller choose the type `{variable}`"),
            };
        }
        // The same two types at odds again are most likely the same mistake.
        let mut pair = [wanted, given];
        pair.sort();
        if !self.reported.contains(&pair) {
            self.reported.push(pair);
            self.errors.report(extent, message);
        }
        false
    }

    fn report_too_large(&mut self, extent: Extent) {
        if !std::mem::replace(&mut self.too_large, true) {
            self.errors.report(extent, "a type here is too large or too deeply nested; declare a datatype for it");
        }
    }

    /// What a type that nothing fixes becomes. In a rule it has endlessly many values, and so satisfies any `!=`.
    fn default_type(&mut self) -> Ty {
        match self.kind {
            Kind::Goal => self.types.data(DatatypeId::tuple(0), Vec::new()),
            Kind::Rule | Kind::Equation => Ty::INT,
        }
    }

    /// The final form of a type.
    pub fn export(&mut self, ty: Ty) -> Type {
        let default = self.default_type();
        self.export_with(ty, Some(default))
    }

    /// The same, but what nothing has fixed becomes a type variable.
    pub fn export_open(&mut self, ty: Ty) -> Type {
        self.export_with(ty, None)
    }

    fn export_with(&mut self, ty: Ty, default: Option<Ty>) -> Type {
        if !self.too_large
            && let Ok(ty) = self.types.export(ty, default)
        {
            return ty;
        }
        self.report_too_large(self.extent);
        Type::FAULTY
    }

    /// Ends the innermost frame.
    pub fn draft(&mut self, patterns: Vec<Expr>, conditions: Vec<Condition>, result: Expr) -> Draft {
        self.warn_of_lone_unknowns();
        let variables = self.frames.pop().expect("each frame is ended once").into_variables();
        Draft { patterns, conditions, result, variables }
    }

    /// The checked rule, and the functions that its search forms have become. Those must be added to the program next.
    pub fn finish(mut self, draft: Draft) -> (Rule, Vec<Function>) {
        let rule = self.rule(draft);
        let mut functions: Vec<Function> = Vec::new();
        for lifted in std::mem::take(&mut self.lifted) {
            let first = self.scope.program.next_function(Origin::Own);
            let parameters = lifted.parameters.iter().map(|ty| self.export(*ty)).collect();
            let result = self.export(lifted.result);
            let body = match lifted.body {
                LiftedBody::Search(form, inner) => Body::Search { form, inner },
                LiftedBody::Rule(draft) => Body::Rules(vec![self.rule(draft)]),
            };
            let place = Place { index: first.index + functions.len(), ..first };
            functions.push(Function::new(self.name.to_owned(), parameters, result, body, place, Source::Form));
        }
        (rule, functions)
    }

    fn lift(&mut self, lifted: Lifted) -> FunctionId {
        self.lifted.push(lifted);
        FunctionId(self.scope.program.functions.len() + self.lifted.len() - 1)
    }

    fn rule(&mut self, draft: Draft) -> Rule {
        let Draft { patterns, conditions, result, variables } = draft;
        let variables: Vec<Variable> =
            variables.into_iter().map(|(name, ty)| Variable { name, ty: self.export(ty) }).collect();
        let mut rule = Rule { patterns, conditions, result, variables, line: line(self.extent.first) };
        rule.body_mut().for_each(|expr| expr.each_part_mut(&mut |part| self.fill_in(part)));
        rule
    }

    /// Until inference is over, a primitive on collections holds the unknown of its kind in place of a constructor.
    fn pending_kind(kind: Ty) -> ConstructorId {
        ConstructorId(kind.0)
    }

    /// Likewise a call holds, as its type arguments, the numbers of the types in its `instance`.
    fn pending_types(instance: &[Ty]) -> Option<Expr> {
        let types = instance.iter().map(|ty| Type::Parameter(ty.0)).collect();
        (!instance.is_empty()).then_some(Expr::Types(TypeArguments::Written { types, grows: false }))
    }

    /// Puts in what was pending.
    fn fill_in(&mut self, expr: &mut Expr) {
        match expr {
            Expr::Primitive(primitive, _) => {
                if let Some(cons) = primitive.collection_mut() {
                    *cons = self.scope.program.datatype(self.types.kind(Ty(cons.0))).constructors[1];
                }
            }
            Expr::Types(TypeArguments::Written { types, .. }) => {
                let default = self.default_type();
                for ty in types {
                    let Type::Parameter(pending) = *ty else { unreachable!("type arguments are filled in once") };
                    *ty = self.types.export(Ty(pending), Some(default)).unwrap_or(Type::UNTRACKED);
                }
            }
            _ => {}
        }
    }
}
