//! The type checker for one rule, goal or equation.
//!
//! Expressions, conditions, lambdas and search forms nest in each other, so the methods of [`Clause`] in these files call each
//! other.

mod callee;
mod conditions;
mod exprs;
mod fields;
mod forms;
mod frame;
mod function_values;
mod library_calls;
mod lifted;
mod lone;
mod matches;
mod primitives;
mod readings;
mod records;
mod variables;

use proc_macro2::TokenStream;

use super::infer::{Failure, Ty, Types};
use super::scope::Scope;
use super::warnings::Finding;
use crate::diagnostics::{Diagnostics, Extent, line};
use crate::model::{Condition, DatatypeId, Expr, Function, Rule, Type, TypeArguments, Variable};
use crate::syntax;
use frame::Frame;
use library_calls::DoubtfulSum;
use lifted::Lifted;
use readings::Reading;
pub use readings::{Readings, with_readings};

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
    /// A parameter of a lambda, or the pattern of an arm.
    Parameter,
    Value,
}

/// A rule whose types may still have unknown parts.
pub struct Draft {
    patterns: Vec<Expr>,
    conditions: Vec<Condition>,
    result: Expr,
    variables: Vec<(String, Ty)>,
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
    /// The clause itself, then each search form, lambda and `match` that the checker is inside.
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
    sums: Vec<DoubtfulSum>,
    lifted: Vec<Lifted>,
    pub readings: Readings,
    /// The other ways to read some names, each of which is right if its type is that of a function.
    doubts: Vec<(Reading, Ty)>,
    /// Where a field is read of a type that was not known yet, and that type.
    open_fields: Vec<(usize, Ty)>,
    /// The calls that lack arguments where no function was asked for, each with its error should it not fit.
    partials: Vec<(Ty, Extent, String)>,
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
            sums: Vec::new(),
            lifted: Vec::new(),
            readings: Readings::default(),
            doubts: Vec::new(),
            open_fields: Vec::new(),
            partials: Vec::new(),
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
        let is_no_function = |ty: Ty| !self.types.may_be_function(ty);
        let lacks_arguments = |(ty, ..): &&(Ty, Extent, String)| {
            [(expected, found), (found, expected)]
                .iter()
                .any(|&(it, other)| self.types.is_same(*ty, it) && is_no_function(other))
        };
        if let Some((_, call, message)) = self.partials.iter().find(lacks_arguments) {
            self.errors.report(*call, message);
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
        if self.frames.len() == 1 {
            self.warn_of_lost_copies();
        }
        let variables = self.frames.pop().expect("each frame is ended once").into_variables();
        Draft { patterns, conditions, result, variables }
    }

    /// The checked rule, and the functions that its parts have become. Those must be added to the program next.
    pub fn finish(mut self, draft: Draft) -> (Rule, Vec<Function>) {
        (self.rule(draft), self.lifted_functions())
    }

    fn variables(&mut self, variables: Vec<(String, Ty)>) -> Vec<Variable> {
        variables.into_iter().map(|(name, ty)| Variable { name, ty: self.export(ty) }).collect()
    }

    fn rule(&mut self, draft: Draft) -> Rule {
        let Draft { patterns, conditions, result, variables } = draft;
        let variables = self.variables(variables);
        let mut rule = Rule { patterns, conditions, result, variables, line: line(self.extent.first) };
        rule.body_mut().for_each(|expr| expr.each_part_mut(&mut |part| self.fill_in(part)));
        rule
    }

    /// Until inference is over a call holds, as its type arguments, the numbers of the types in its `instance`.
    fn pending_types(instance: &[Ty]) -> Option<Expr> {
        let types = instance.iter().map(|ty| Type::Parameter(ty.0)).collect();
        (!instance.is_empty()).then_some(Expr::Types(TypeArguments::Written { types, grows: false }))
    }

    /// Puts in what was pending.
    fn fill_in(&mut self, expr: &mut Expr) {
        expr.callee_mut().into_iter().for_each(|(id, _)| self.fill_in_kind(id));
        match expr {
            Expr::Primitive(primitive, _) => self.fill_in_collection(primitive),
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
