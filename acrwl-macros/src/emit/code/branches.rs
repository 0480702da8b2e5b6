//! The ends of code: returns, switches and choices with their guards.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use super::Writer;
use super::snippets::{label, load_fields, operator, variable};
use crate::lower::code::{Arm, Atom, Case, Check, Code, End, Guarded, Operation, Var, for_known};
use crate::lower::equated_lists;
use crate::model::{Constructor, Primitive, Theory};

/// A switch on more constructors looks at their index rather than testing for each in turn.
const MOST_TESTED_IN_TURN: usize = 3;

/// The order in which to test for cases. A recursion meets more nodes than constants.
pub(super) fn nodes_first(arms: &[Arm<Code>]) -> impl Iterator<Item = &Arm<Code>> + Clone {
    arms.iter().filter(|arm| !arm.fields.is_empty()).chain(arms.iter().filter(|arm| arm.fields.is_empty()))
}

impl Writer<'_, '_> {
    pub(super) fn end(&mut self, end: &End) -> TokenStream {
        let value = match end {
            End::Return(atom) => self.items.atom(*atom),
            End::Force(var) => {
                let name = variable(*var);
                quote!(__m.force(#name))
            }
            End::Switch(var, arms) => return self.switch(*var, arms),
            End::If(comparison, branches) => {
                let compare = self.compute(&format_ident!("__holds"), comparison);
                let (yes, no) = (self.code(&branches[0]), self.code(&branches[1]));
                return quote!(#compare if __holds { #yes } else { #no });
            }
            End::Try(both) => return self.choice(both),
            End::Fail => quote!(__rt::Value::FAIL),
            End::Call(_) | End::Jump(..) => return self.go_on(end),
            End::Or(_) => unreachable!("splitting turns a choice into tries"),
        };
        quote!(return #value;)
    }

    /// Whether a followed value is of a case.
    pub(super) fn test(&self, name: &Ident, case: &Case) -> TokenStream {
        let id = match case {
            Case::Int(number) if Atom::int(*number).is_some() => return quote!(#name == __rt::Value::small(#number)),
            Case::Int(number) => return quote!(__rt::Case::int(#name) == __rt::Some(#number)),
            Case::Char(letter) => return quote!(#name == __rt::Value::char(#letter)),
            Case::Str(text) => return quote!(__rt::Case::text(&#name) == __rt::Some(#text)),
            Case::Unknown => return quote!(#name.is_reference()),
            Case::Constructor(id) => *id,
        };
        let program = self.items.program();
        let own = program.constructor(id);
        let is_never_a_node = |other: &Constructor| other.fields.is_empty() && other.theory == Theory::Free;
        let mut siblings = program.datatype(own.datatype).constructors.iter().filter(|&&other| other != id);
        let constructor = self.items.names.constructor(id);
        if own.fields.is_empty() {
            quote!(#name == __rt::Value::constant(#constructor))
        } else if siblings.all(|&other| is_never_a_node(program.constructor(other))) {
            quote!(#name.has_fields())
        } else {
            quote!(#name.has_fields_of(#constructor))
        }
    }

    pub(super) fn expect(&mut self, var: Var, arm: &Arm<()>) -> TokenStream {
        let name = variable(var);
        let (test, case, stop) = (self.test(&name, &arm.case), self.items.case(&arm.case), self.stop());
        let fields = load_fields(&name, &arm.fields);
        quote! {
            if !(#test) {
                if !#name.is_reference() { return __rt::Value::FAIL; }
                let __r = __rt::instantiate(__m, #name, #case);
                if __r.is_signal() { #stop }
                #name = __r;
            }
            #fields
        }
    }

    fn switch(&mut self, var: Var, arms: &[Arm<Code>]) -> TokenStream {
        let name = variable(var);
        let (arms, for_unknown) = arms.split_at(for_known(arms).len());
        let in_turn = nodes_first(arms);
        let body = |arm: &Arm<Code>| [load_fields(&name, &arm.fields), self.code(&arm.body)].into_iter().collect();
        let bodies: Vec<TokenStream> = in_turn.clone().map(body).collect();
        let selection = if arms.len() <= MOST_TESTED_IN_TURN {
            let tests = in_turn.map(|arm| self.test(&name, &arm.case));
            quote!(#(if #tests { #bodies })*)
        } else {
            let scrutinee = match arms[0].case {
                Case::Constructor(_) => quote!(#name.index()),
                Case::Int(_) => quote!(__rt::Case::int(#name)),
                Case::Char(_) => quote!(__rt::Case::char(#name)),
                Case::Str(_) => quote!(__rt::Case::text(&{ #name })),
                Case::Unknown => unreachable!("it is the last arm"),
            };
            let patterns = in_turn.map(|arm| match &arm.case {
                Case::Constructor(id) => {
                    let index = Literal::usize_unsuffixed(self.items.program().constructor(*id).index);
                    quote!(#index)
                }
                Case::Int(number) => quote!(__rt::Some(#number)),
                Case::Char(letter) => quote!(__rt::Some(#letter)),
                Case::Str(text) => quote!(__rt::Some(#text)),
                Case::Unknown => unreachable!("it is the last arm"),
            });
            quote!(match #scrutinee { #(#patterns => { #bodies })* _ => {} })
        };
        if self.is_quick {
            let leave = self.leave_for_general();
            return quote!(#selection if !#name.is_reference() { return __rt::Value::FAIL; } #leave;);
        }
        if let [arm] = for_unknown {
            let body = self.run(&arm.body.end);
            return quote!(#selection if !#name.is_reference() { return __rt::Value::FAIL; } return #body;);
        }
        let cases: Vec<TokenStream> = arms.iter().map(|arm| self.items.case(&arm.case)).collect();
        let cases = self.items.new_static(quote!(__rt::Cases), quote!(__rt::Cases(&[#(#cases),*])));
        let restart = self.restart();
        quote! {
            #selection
            if !#name.is_reference() { return __rt::Value::FAIL; }
            let __again = #restart;
            return __rt::narrow(__m, #name, &#cases, __again);
        }
    }

    fn choice(&mut self, both: &[Guarded; 2]) -> TokenStream {
        let [first, later] = both;
        let (run_first, retry) = (self.run(&first.code.end), self.closure_parts(&later.code.end, &[]));
        let only = self.guards(&later.guards, false).into_iter();
        let [mark, keep, undo] =
            if later.is_doubtful { ["doubt", "keep_if_viable", "retract"] } else { ["mark", "keep", "undo"] }
                .map(|name| format_ident!("{name}"));
        let lists = equated_lists(&first.guards[0], &later.guards).into_iter().map(variable).collect::<Vec<Ident>>();
        let mut attempt = quote! {
            #(if !(#only) { break '__choice true; })*
            #(#lists = __m.ground_if_plain_list(#lists);)*
            let __mark = __m.#mark();
            let __r = #run_first;
            if __r != __rt::Value::FAIL { return __m.#keep(__mark, __r, #retry); }
            __m.#undo(__mark);
        };
        if let Some(may_apply) = self.guards(&first.guards, true) {
            attempt = quote!(if #may_apply { #attempt });
        }
        let later = self.go_on(&later.code.end);
        if !first.may_run_alone(both) {
            return quote!(#attempt #later);
        }
        let decider = first.decider.map(|test| self.peeking(&test, "_quickly")).into_iter();
        let first = self.go_on(&first.code.end);
        quote! {
            let __is_first = '__choice: {
                #(if let __rt::Some(__holds) = #decider { break '__choice __holds; })*
                #attempt
                false
            };
            if __is_first { #first } else { #later }
        }
    }

    /// Whether any of the guards holds; `None` if one always does. `is_its_turn` says that they are of the rule that
    /// would be tried now, which is then reported if its conditions rule it out.
    fn guards(&mut self, guards: &[Vec<Check>], is_its_turn: bool) -> Option<TokenStream> {
        let tests = guards.iter().map(|checks| self.guard(checks, is_its_turn, 0));
        (!guards.iter().any(Vec::is_empty)).then(|| quote!(#(#tests)||*))
    }

    fn guard(&mut self, checks: &[Check], is_its_turn: bool, depth: usize) -> TokenStream {
        let label = label("guard", depth);
        let mut tests = TokenStream::new();
        for (position, check) in checks.iter().enumerate() {
            if let (Check::Matched(rule, arguments), true) = (check, is_its_turn) {
                let conditions: Vec<TokenStream> = checks[position + 1..]
                    .iter()
                    .map(|check| self.check(check, &quote!('__conditions), depth))
                    .collect();
                let report = self.report(*rule, arguments, quote!(false));
                return quote!((#label: { #tests ('__conditions: { #(#conditions)* true }) || { #report false } }));
            }
            tests.extend(self.check(check, &label, depth));
        }
        quote!((#label: { #tests true }))
    }

    /// An operation on its operands as far as they are cheap to get.
    fn peeking(&self, operation: &Operation, suffix: &str) -> TokenStream {
        let function = operator(operation, suffix);
        let operands = operation.operands.map(|operand| self.items.atom(operand));
        quote!(__rt::arithmetic::#function(#(__m.peek(#operands)),*))
    }

    /// Statements that leave the block `label` with the outcome, unless later checks are to decide.
    fn check(&mut self, check: &Check, label: &TokenStream, depth: usize) -> TokenStream {
        match check {
            Check::OneOf(var, arms) => {
                let (name, followed) = (variable(*var), format_ident!("__followed"));
                let tests = arms.iter().map(|arm| self.test(&followed, &arm.case));
                let (fields, indices) = (arms[0].fields.iter().copied().map(variable), 0..arms[0].fields.len());
                quote! {
                    let __followed = #name.followed();
                    let __is_case = #(#tests)||*;
                    if !__is_case && !__followed.is_reference() { break #label false; }
                    #(let #fields = if __is_case { __followed.field(#indices) } else { __m.stand_in() };)*
                }
            }
            Check::Any(guards) => {
                let tests: Vec<TokenStream> =
                    guards.iter().map(|checks| self.guard(checks, false, depth + 1)).collect();
                quote!(if !(false #(|| #tests)*) { break #label false; })
            }
            Check::View(var, id) => {
                let (name, constructor) = (variable(*var), self.items.names.constructor(*id));
                quote!(if !__rt::may_view(#name, #constructor) { break #label false; })
            }
            Check::Literal(var, expr) => {
                let (name, value) = (variable(*var), self.items.literal(expr));
                quote!(let #name = #value;)
            }
            Check::Compute(var, operation) => {
                let (name, value) = (variable(*var), self.peeking(operation, "_eagerly"));
                quote!(let __rt::Some(#name) = #value else { break #label true };)
            }
            Check::Holds(Operation { operator: Primitive::Equal, operands }) => {
                let operands = self.items.atoms(operands);
                quote!(if !__rt::may_unify(#operands) { break #label false; })
            }
            Check::Holds(comparison) => {
                let truth = self.peeking(comparison, "_quickly");
                quote!(if #truth == __rt::Some(false) { break #label false; })
            }
            Check::Matched(..) => TokenStream::new(),
        }
    }
}
