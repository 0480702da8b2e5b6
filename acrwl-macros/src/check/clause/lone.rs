//! Unknowns that occur once. Such an unknown matches anything, and is most often a misspelling.

use super::Clause;
use super::frame::Occurs;
use crate::check::warnings::{Finding, Lint};
use crate::diagnostics::{counted, nearest};
use crate::syntax::{Name, habits};

impl Clause<'_> {
    /// Warns of those of the innermost frame, which must be complete.
    pub(super) fn warn_of_lone_unknowns(&mut self) {
        let Some(frame) = self.frames.last() else { return };
        let place = if self.frames.len() == 1 { "its rule" } else { "its search form" };
        let mut functions: Vec<Name> = Vec::new();
        for local in &frame.locals {
            let (name, Occurs::OnceAsUnknown(span)) = (&local.name, local.occurs) else { continue };
            if name.starts_with('_') {
                continue;
            }
            // Nothing could be done with it.
            if self.types.is_function(local.ty) {
                functions.push(Name { text: name.clone(), span });
                continue;
            }
            let hint = self.hint_for(name);
            let message = format!(
                "the unknown `{name}` occurs only once in {place}, so any value will do for it; {hint}if that is \
                 meant, write `_` or `_{name}`"
            );
            self.warnings.push(Finding { lint: Lint::LoneUnknown, span, message });
        }
        functions.iter().for_each(|name| self.report_unknown_function(name));
    }

    /// What the user may have meant by `name`, as the start of a sentence, or nothing.
    fn hint_for(&self, name: &str) -> String {
        if let Some(id) = self.scope.functions.get(name) {
            let arguments = counted(self.scope.program.function(*id).parameters.len(), "argument");
            return format!("the function `{name}` takes {arguments}; ");
        }
        if let Some(advice) = habits::for_name(name) {
            return format!("{advice}; ");
        }
        if !self.errors.wants_suggestions() {
            return String::new();
        }
        let variables = self.frames.iter().flat_map(|frame| self.mentioned(frame)).copied();
        let listed = self.frames[0].locals.iter().map(|local| local.name.as_str());
        let known = variables.chain(listed).chain(self.scope.bare_names()).chain(["true", "false"]);
        let meant = nearest(name, known).or_else(|| {
            let locals = self.frames.iter().flat_map(|frame| &frame.locals);
            let unused = locals.filter(|it| matches!(it.occurs, Occurs::OnceInPattern) && !it.name.starts_with('_'));
            unused.map(|local| local.name.as_str()).min_by_key(|unused| strsim::osa_distance(name, unused))
        });
        meant.map_or_else(String::new, |meant| format!("did you mean `{meant}`? Or, "))
    }
}
