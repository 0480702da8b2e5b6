//! Uses of the library, and the warning for a sum over a set that has merged equal values.

use proc_macro2::Span;

use super::Clause;
use super::callee::Callee;
use crate::check::infer::Ty;
use crate::check::library::{Entry, Reference};
use crate::check::warnings::{Finding, Lint};
use crate::model::{DatatypeId, Expr, FunctionId};
use crate::syntax::{self, ExprKind, Name};

/// A `sum` that loses copies if it turns out to be over a set.
pub(super) struct DoubtfulSum {
    span: Span,
    kind: Ty,
    message: &'static str,
}

const OVER_ALL: &str = "`all` gives a set, so `sum` counts equal values only once; use `sum_by` on the collection \
    itself, or on an `all` of values that differ";
const OVER_MAP: &str = "the `map` of a set is a set, so `sum` counts equal values only once; write `sum_by(f, s)`";

impl Clause<'_> {
    pub(super) fn library_callee(&mut self, entry: Entry) -> Callee {
        let signature = entry.signature();
        let generic = signature.generic.map(|(id, class)| (id, self.types.unknown_of(class)));
        let mut instance: Vec<Ty> = Vec::new();
        let mut instantiate = |ty| self.types.instantiate_over(generic, ty, &mut instance);
        let parameters = signature.parameters.iter().map(&mut instantiate).collect();
        let result = instantiate(&signature.result);
        // Any type that is no kind counts as that of lists.
        let reference = Reference { entry, kind: generic.map_or(Ty::INT, |(_, kind)| kind).0 };
        let types = Self::pending_types(&instance).into_iter().collect();
        Callee { parameters, result, applied: Expr::Call(reference.id(), types) }
    }

    /// Puts in the kind of collection that inference has found, if `id` refers to the library.
    pub(super) fn fill_in_kind(&self, id: &mut FunctionId) {
        if let Some(reference) = Reference::of(*id) {
            *id = Reference { kind: self.types.kind(Ty(reference.kind)).0, ..reference }.id();
        }
    }

    /// `call` is what `source` has become.
    pub(super) fn note_sum(&mut self, name: &Name, source: &syntax::Expr, call: &Expr) {
        let reference_to = |name: &str, expr: &Expr| match expr {
            Expr::Call(id, _) => Reference::of(*id).filter(|reference| reference.entry.name() == name),
            _ => None,
        };
        let (Some(sum), [operand]) = (reference_to("sum", call), &source.operands[..]) else { return };
        let message = match &operand.kind {
            ExprKind::Apply { name, .. } if name.text == "all" && self.form("all").is_some() => OVER_ALL,
            _ if call.parts().any(|operand| reference_to("map", operand).is_some()) => OVER_MAP,
            _ => return,
        };
        self.sums.push(DoubtfulSum { span: name.span, kind: Ty(sum.kind), message });
    }

    /// For when all of the clause has been looked at.
    pub(super) fn warn_of_lost_copies(&mut self) {
        for DoubtfulSum { span, kind, message } in std::mem::take(&mut self.sums) {
            if self.types.kind(kind) == DatatypeId::SET {
                self.warnings.push(Finding { lint: Lint::LostCopies, span, message: message.to_owned() });
            }
        }
    }
}
