//! The steps of a block's quick version that differ from the general one. See `lower::versions`.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::Writer;
use super::snippets::{load_fields, operator, variable};
use crate::lower::code::{Atom, Call, Code, End, Init, Operation, Routine, Step, Var, vars};
use crate::lower::compares_integers;

/// In a relation, an equation with a number more often binds an output than compares.
fn compared_integers(code: &Code, is_relation: bool) -> Option<(Routine, &[Atom])> {
    compares_integers(code).filter(|(routine, _)| !is_relation || *routine != Routine::Unify)
}

/// Whether `code` goes on to test that a variable is a small integer, which covers its being evaluated.
fn is_tested_as_integer(code: &Code, var: Var, is_relation: bool) -> bool {
    let has =
        |operation: &Operation| !operation.orders_chars() && vars(&operation.operands).any(|operand| operand == var);
    code.steps
        .iter()
        .any(|step| matches!(step, Step::Arithmetic(_, operation) | Step::Require(operation) if has(operation)))
        || matches!(&code.end, End::If(comparison, _) if has(comparison))
        || compared_integers(code, is_relation)
            .is_some_and(|(_, operands)| vars(operands).any(|operand| operand == var))
}

impl Writer<'_, '_> {
    /// `None` for a step of `code` that is the same in both versions, or if this is the general one.
    pub(super) fn quick_step(&mut self, step: &Step, code: &Code) -> Option<TokenStream> {
        if !self.is_quick {
            return None;
        }
        let (leave, is_relation) = (self.leave_for_general(), self.items.lowered.predicates[self.block.function.0]);
        Some(match step {
            // Leaving a block that builds nothing has no effect on the machine. So the general version can report the
            // rule, and this one needs no call that would cost it its registers.
            Step::Trace(..) if !self.block.code.allocates() => quote!(if __m.tracing { #leave; }),
            Step::Force(var) => {
                let name = variable(*var);
                if is_tested_as_integer(code, *var, is_relation) {
                    let may_be_bound = self.items.determinisms.meets_unknowns(self.index);
                    let follow = may_be_bound.then(|| quote!(#name = #name.followed_once();));
                    quote!(#follow if !#name.is_small() { #leave; })
                } else if is_relation {
                    quote!(if #name.is_reference() { #name = #name.followed(); if #name.is_thunk() { #leave; } })
                } else {
                    quote!(if #name.is_reference() { #name = #name.followed_once(); if #name.is_reference() { #leave; } })
                }
            }
            Step::Let(var, Init::Lazily(operation)) if operation.is_arithmetic() => {
                self.compute_quickly(&variable(*var), operation)
            }
            Step::Expect(var, arm) => {
                let name = variable(*var);
                let (test, fields) = (self.test(&name, &arm.case), load_fields(&name, &arm.fields));
                quote!(if !(#test) { if #name.is_reference() { #leave; } return __rt::Value::FAIL; } #fields)
            }
            Step::Call(var, Call::Routine(..)) => {
                let (routine, operands) = compared_integers(code, is_relation)?;
                let (name, a, b) = (variable(*var), self.items.atom(operands[0]), self.items.atom(operands[1]));
                let outcome = match routine {
                    Routine::Equals | Routine::Same(_) => quote!(let #name = __rt::Value::bool(#a == #b);),
                    Routine::Unify => quote!(if #a != #b { return __rt::Value::FAIL; }),
                    Routine::Differ => quote!(if #a == #b { return __rt::Value::FAIL; }),
                    _ => unreachable!("no other routine compares integers"),
                };
                quote!(if !__rt::arithmetic::are_small(#a, #b) { #leave; } #outcome)
            }
            _ => return None,
        })
    }

    /// Leaves the quick version, for the general one to start the block again.
    pub(super) fn leave_for_general(&self) -> TokenStream {
        let label = self.label(if self.has_traced { "reported" } else { "general" });
        quote!(break #label)
    }

    pub(super) fn compute_quickly(&self, name: &Ident, operation: &Operation) -> TokenStream {
        let (function, operands) = (operator(operation, "_quickly"), self.items.atoms(&operation.operands));
        let leave = self.leave_for_general();
        quote!(let __rt::Some(mut #name) = __rt::arithmetic::#function(#operands) else { #leave };)
    }
}
