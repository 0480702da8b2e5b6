//! Which variable a name means, and which variables a search form, lambda or `match` takes from around it.

use std::collections::BTreeSet;

use proc_macro2::TokenStream;

use super::frame::{Frame, Occurs};
use super::{Clause, FAULTY, Kind, Position};
use crate::check::infer::Ty;
use crate::diagnostics::{Extent, counted};
use crate::model::{Condition, Expr, Operand, TypeArguments};
use crate::syntax::{self, ExprKind, Name, habits};

/// The first parameters of the function that a frame becomes.
pub(super) struct Captured {
    pub types: Vec<Ty>,
    pub patterns: Vec<Expr>,
    /// What a call of it starts with, its type arguments included.
    pub operands: Vec<Expr>,
}

impl<'a> Clause<'a> {
    pub(super) fn innermost(&mut self) -> &mut Frame<'a> {
        let level = self.frames.len() - 1;
        &mut self.frames[level]
    }

    pub fn type_of(&mut self, variable: usize) -> Ty {
        self.innermost().locals[variable].ty
    }

    /// That of the variable of this name, if it has occurred in any frame.
    pub(super) fn visible_type(&self, name: &str) -> Option<Ty> {
        self.frames.iter().rev().find_map(|frame| Some(frame.locals[*frame.named.get(name)?].ty))
    }

    pub(super) fn is_mentioned(&self, name: &str) -> bool {
        self.frames.iter().any(|frame| self.mentioned(frame).contains(name))
    }

    /// What the innermost frame takes from around it, once it is complete.
    pub(super) fn captured(&mut self) -> Captured {
        let captures = std::mem::take(&mut self.innermost().captures);
        let outer = captures.iter().map(|(outer, _)| Expr::Variable(*outer));
        Captured {
            types: captures.iter().map(|(_, inner)| self.type_of(*inner)).collect(),
            patterns: captures.iter().map(|(_, inner)| Expr::Variable(*inner)).collect(),
            operands: std::iter::once(Expr::Types(TypeArguments::Own)).chain(outer).collect(),
        }
    }

    /// Declares a variable that a goal lists.
    pub fn list(&mut self, name: &'a Name, ty: Ty) -> usize {
        self.frames[0].add_named(&name.text, ty, Occurs::NotYet)
    }

    pub(super) fn wildcard(&mut self, expected: Ty) -> Expr {
        Expr::Variable(self.innermost().add("_", expected))
    }

    /// A Rust value is an argument of the goal, handed down through the forms around it.
    pub(super) fn input(&mut self, rust: &'a TokenStream, extent: Extent, expected: Ty) -> Expr {
        if self.kind != Kind::Goal {
            self.errors.report(extent, "a Rust value can stand only in a goal; pass it to the function as an argument");
            return self.faulty(expected);
        }
        let text = rust.to_string();
        let name = if text.len() > 40 { "#(…)".to_owned() } else { format!("#{text}") };
        let mut index = self.frames[0].add(&name, expected);
        self.inputs.push((rust, extent, index));
        for frame in &mut self.frames[1..] {
            let inner = frame.add(&name, expected);
            frame.captures.push((index, inner));
            index = inner;
        }
        Expr::Variable(index)
    }

    pub(super) fn variable(&mut self, name: &'a Name, expected: Ty, position: Position) -> Expr {
        if position == Position::Value && self.types.is_function(expected) && self.has_no_source(&name.text) {
            self.report_unknown_function(name);
            return self.faulty(expected);
        }
        let level = self.frames.len() - 1;
        let known = self.frames[level].named.get(name.text.as_str()).copied();
        let index = match (position, known) {
            (Position::Value, _) => self.find(name, level),
            (Position::Binding, _) if self.is_bound_already(name) => {
                let message = format!(
                    "`{}` is already a variable here, but a pattern after `->` takes only new ones; compare with `==`",
                    name.text
                );
                self.errors.report(name.span, message);
                return FAULTY;
            }
            (_, Some(first)) => {
                let ty = self.type_of(first);
                let repeat = self.frames[level].add(&name.text, ty);
                if position != Position::Binding {
                    self.frames[level].locals[first].occurs = Occurs::Enough;
                }
                self.joins.push(Condition::Join(Expr::Variable(first), Expr::Variable(repeat)));
                if position == Position::Binding {
                    self.frames[level].named.insert(&name.text, repeat);
                }
                repeat
            }
            (Position::Binding, None) if self.kind == Kind::Goal && level == 0 => self.find(name, level),
            (_, None) => self.frames[level].add_named(&name.text, expected, Occurs::OnceInPattern),
        };
        let ty = self.type_of(index);
        if !self.expect(expected, ty, name.span.into(), position) {
            self.frames[level].locals[index].ty = Ty::FAULTY;
        }
        Expr::Variable(index)
    }

    /// Whether a name is no variable yet, where none can be new.
    fn has_no_source(&self, name: &str) -> bool {
        let is_in_clause = self.frames[1..].iter().all(|frame| frame.is_transparent);
        is_in_clause && (self.in_result || self.kind == Kind::Goal) && self.visible_type(name).is_none()
    }

    fn is_bound_already(&self, name: &Name) -> bool {
        let level = self.frames.len() - 1;
        match self.frames[level].named.get(name.text.as_str()) {
            Some(index) => !matches!(self.frames[level].locals[*index].occurs, Occurs::NotYet),
            None => self.belongs_outside(&name.text, level),
        }
    }

    /// The variable of that name in the frame at `level`, which is made or captured at its first occurrence.
    fn find(&mut self, name: &'a Name, level: usize) -> usize {
        if let Some(index) = self.frames[level].named.get(name.text.as_str()).copied() {
            self.frames[level].locals[index].occurs = Occurs::Enough;
            if self.frames[level].captures.iter().any(|(_, inner)| *inner == index) {
                // It counts as an occurrence where it comes from, too.
                self.find(name, level - 1);
            }
            return index;
        }
        if self.frames[level].is_transparent || self.belongs_outside(&name.text, level) {
            let outer = self.find(name, level - 1);
            let ty = self.frames[level - 1].locals[outer].ty;
            let inner = self.frames[level].add_named(&name.text, ty, Occurs::Enough);
            self.frames[level].captures.push((outer, inner));
            return inner;
        }
        let ty: Ty = if self.scope.is_excused(&name.text) {
            Ty::FAULTY
        } else if level == 0 && (self.in_result || self.kind == Kind::Goal) {
            self.report_unknown_variable(name);
            // If it turns out to be a function's type, the name was the function's, and this is no error.
            if self.callee(&name.text).is_some() { self.types.unknown() } else { Ty::FAULTY }
        } else {
            self.types.unknown()
        };
        self.frames[level].add_named(&name.text, ty, Occurs::OnceAsUnknown(name.span))
    }

    fn belongs_outside(&self, name: &str, level: usize) -> bool {
        self.frames[..level].iter().any(|frame| frame.named.contains_key(name) || self.mentioned(frame).contains(name))
    }

    /// The names that stand in a frame, outside any search form.
    pub(super) fn mentioned<'f>(&self, frame: &'f Frame<'a>) -> &'f BTreeSet<&'a str> {
        frame.mentioned.get_or_init(|| self.names_in(frame.parts.into_iter().flatten()))
    }

    fn collect_names(&self, source: &'a syntax::Expr, names: &mut BTreeSet<&'a str>) {
        let mut operands: &[syntax::Expr] = &source.operands;
        match &source.kind {
            ExprKind::Bare(name) => drop(names.insert(&name.text)),
            ExprKind::Apply { name, .. } => match self.form(&name.text).map(|form| form.facts().operand) {
                Some(Operand::Expression | Operand::Conditions) => return,
                // There the name of a function is no unknown.
                Some(Operand::Step | Operand::Action) => {
                    if let [syntax::Expr { kind: ExprKind::Bare(_), .. }, rest @ ..] = operands {
                        operands = rest;
                    }
                }
                None => {}
            },
            ExprKind::Lambda(parameters) => {
                let (patterns, body) = operands.split_at(parameters.len());
                return self.collect_unbound_names(patterns, body, names);
            }
            ExprKind::Arm { .. } => {
                let (patterns, scope) = operands.split_at(source.as_arm().0.len());
                return self.collect_unbound_names(patterns, scope, names);
            }
            _ => {}
        }
        operands.iter().for_each(|operand| self.collect_names(operand, names));
    }

    /// The names in `scope` that `patterns` do not bind.
    fn collect_unbound_names(
        &self,
        patterns: &'a [syntax::Expr],
        scope: &'a [syntax::Expr],
        names: &mut BTreeSet<&'a str>,
    ) {
        names.extend(self.names_in(scope).difference(&self.names_in(patterns)));
    }

    pub(super) fn names_in(&self, parts: impl IntoIterator<Item = &'a syntax::Expr>) -> BTreeSet<&'a str> {
        let mut names = BTreeSet::new();
        parts.into_iter().for_each(|part| self.collect_names(part, &mut names));
        names
    }

    /// Declares the variables of something that cannot be checked, so that their other uses are no errors.
    pub(super) fn excuse_variables(&mut self, source: &'a syntax::Expr) {
        if let ExprKind::Bare(name) = &source.kind
            && !self.innermost().named.contains_key(name.text.as_str())
        {
            self.innermost().add_named(&name.text, Ty::FAULTY, Occurs::Enough);
        }
        source.operands.iter().for_each(|operand| self.excuse_variables(operand));
    }

    fn report_unknown_variable(&mut self, name: &Name) {
        let text = &name.text;
        let known = self.frames[0].named.keys().copied().chain(self.scope.bare_names());
        let mut hint = match self.scope.functions.get(text) {
            Some(id) => {
                let arguments = counted(self.scope.program.function(*id).parameters.len(), "argument");
                format!("; the function `{text}` takes {arguments}")
            }
            None => habits::for_name(text).map_or_else(|| self.errors.suggestion(text, known), |it| format!("; {it}")),
        };
        let message = if self.kind == Kind::Goal {
            if hint.is_empty() {
                hint = format!("; list it between the bars, or write `#{text}` for a Rust value");
            }
            format!("cannot find `{text}` among the goal's variables{hint}")
        } else {
            format!("the variable `{text}` occurs neither on the left-hand side nor in a condition{hint}")
        };
        self.errors.report(name.span, message);
    }
}
