//! Code that gives up where it would need more than a few operations: the loop with which a stream runs ahead of demand,
//! and the test for a base case.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use super::Writer;
use super::branches::nodes_first;
use super::items::Native;
use super::snippets::{load_fields, operator, stream_name, variable, variables};
use crate::emit::lints::abi_for;
use crate::lower::code::{Atom, Call, Code, End, Init, Operation, Shortcut, Step, Var};
use crate::lower::consumed;
use crate::model::FunctionId;

impl Writer<'_, '_> {
    /// This writer's block must be the entry of the producer's function.
    pub(super) fn producer(&mut self, producer: &Shortcut) -> TokenStream {
        let (stream, entry) = (stream_name(producer.function), self.items.native(Native::Block(self.index)));
        let name = format_ident!("__code_ahead_{}", producer.function.0);
        let parameters: Vec<Ident> = producer.parameters.iter().copied().map(variable).collect();
        let slots: Vec<Literal> = (0..parameters.len()).map(Literal::usize_unsuffixed).collect();
        let (count, round) = (parameters.len(), self.round(producer, &producer.code, TokenStream::new()));
        let promise = self.items.promise(self.items.determinisms.of_block(self.index));
        let is_consumer = consumed(producer).is_some();
        let alone = is_consumer
            .then(|| quote!(if __c.get(#count) == __rt::Cells::NO_RUN { return #entry(__m #(, __c.get(#slots))*); }));
        let length = if is_consumer { quote!(length_if_fed) } else { quote!(length) };
        quote! {
            static #stream: __rt::Block = unsafe { __rt::Block::compiled(#count + 1, |__m, __c, _| {
                #alone
                #name(__m, __c, __c.get(#count), true)
            })
            .with_run_ahead(#name) #promise };

            fn #name(__m: &mut __rt::Machine, __c: __rt::Closure, __last: __rt::Value, __is_wanted: bool) -> __rt::Value {
                #(let mut #parameters = __c.get(#slots);)*
                let mut __run = __rt::Cells::new(__last, __is_wanted);
                // With this out of the loop, the native compiler makes a copy of it that reports nothing.
                let __is_traced = __m.tracing;
                while __run.goes_on() { #round }
                if __run.is_wanted() {
                    __run.stop(__m);
                    let __r = #entry(__m #(, #parameters)*);
                    return __rt::run_ahead(__m, __r, &#stream, __last);
                }
                if __run.is_idle() { return __rt::Value::NONE; }
                let __rest = __m.thunk(&#stream, [#(#parameters,)* __run.#length()]);
                __run.end(__m, __rest)
            }
        }
    }

    /// This writer's block must be the one that the shortcut stands in for.
    pub(super) fn base_case(&mut self, name: &Ident, shortcut: &Shortcut) -> TokenStream {
        self.is_quick = true;
        let parameters: Vec<Ident> = shortcut.parameters.iter().copied().map(variable).collect();
        let abi = abi_for(2 + parameters.len());
        let round = self.round(shortcut, &shortcut.code, TokenStream::new());
        quote! {
            #[inline(always)]
            #abi fn #name(__m: &mut __rt::Machine, __is_early: bool #(, mut #parameters: __rt::Value)*) -> __rt::Value {
                let __is_traced = __m.tracing;
                while true { #round }
                __rt::Value::NONE
            }
        }
    }

    /// The value of a call if it is a base case, and else `otherwise`. `is_early` is for the report of its rule.
    pub(super) fn base_case_or(&mut self, call: &Call, is_early: TokenStream, otherwise: TokenStream) -> TokenStream {
        let Call::Function(id, arguments) = call else { unreachable!("only a function has base cases") };
        let entry = self.items.lowered.entries[id.0].expect("a function with a base case has rules").plain;
        let (name, arguments) = (self.items.native(Native::BaseCase(entry)), self.items.atoms(arguments));
        quote!((match #name(__m, #is_early, #arguments) { __rt::Value::NONE => #otherwise, __r => __r }))
    }

    /// The value of a call of one of the program's functions, which may be worked out in line.
    pub(super) fn in_line_or(&mut self, call: &Call, id: FunctionId, direct: TokenStream) -> TokenStream {
        let Some(base_case) = &self.items.lowered.base_cases[id.0] else { return direct };
        let is_wanted =
            base_case.formula_size.map_or(id == self.block.function, |size| self.items.affords_formula(size));
        if is_wanted { self.base_case_or(call, quote!(false), direct) } else { direct }
    }

    /// The value of the code of a thunk if that is a formula which applies, and else the `thunk`.
    pub(super) fn formula_or(&mut self, target: &End, thunk: TokenStream) -> TokenStream {
        let lowered = self.items.lowered;
        match target {
            End::Call(call @ Call::Function(id, _))
                if lowered.base_cases[id.0]
                    .as_ref()
                    .and_then(|it| it.formula_size)
                    .is_some_and(|size| self.items.affords_formula(size)) =>
            {
                self.base_case_or(call, quote!(true), thunk)
            }
            End::Jump(index, used)
                if lowered.blocks[*index]
                    .formula
                    .as_ref()
                    .and_then(|it| it.formula_size)
                    .is_some_and(|size| self.items.affords_formula(size)) =>
            {
                let (name, arguments) = (self.items.native(Native::Formula(*index)), variables(used));
                quote!((match #name(__m, true, #arguments) { __rt::Value::NONE => #thunk, __r => __r }))
            }
            _ => thunk,
        }
    }

    /// The result of an operation on forced operands, or the loop stops. That of a comparison is a `bool` if it is
    /// `tested`, and else a value.
    fn computed_or_stop(&self, operation: &Operation, is_tested: bool) -> TokenStream {
        let suffix = if is_tested || operation.is_arithmetic() { "_quickly" } else { "_eagerly" };
        let (function, operands) = (operator(operation, suffix), self.items.atoms(&operation.operands));
        quote!((match __rt::arithmetic::#function(#operands) { __rt::Some(__r) => __r, _ => break }))
    }

    /// `report` is for the rule that has matched so far. It waits for the end of the round, since a round that stops
    /// leaves that rule to the function itself.
    fn round(&mut self, shortcut: &Shortcut, code: &Code, mut report: TokenStream) -> TokenStream {
        let had_built = self.has_built;
        let mut statements = TokenStream::new();
        let mut next: Option<(Var, &[Atom])> = None;
        let mut last_cell = TokenStream::new();
        for step in &code.steps {
            statements.extend(match step {
                Step::Let(var, Init::Stream(arguments)) => {
                    next = Some((*var, arguments));
                    let name = variable(*var);
                    quote!(let #name = __rt::Value::NONE;)
                }
                Step::Let(var, init) => {
                    let name = variable(*var);
                    self.has_built = true;
                    if let (Init::Construct(_, fields), Some((hole, _))) = (init, next)
                        && fields.last() == Some(&Atom::Var(hole))
                    {
                        let field = fields.len() - 1;
                        last_cell = quote!(#name, #field);
                    }
                    let value = self.init(init);
                    quote!(let mut #name = #value;)
                }
                // A round that starts again would build the same thunk anew.
                Step::Force(var) if !self.is_quick && !self.has_built => {
                    let (name, stream, slots) = (
                        variable(*var),
                        stream_name(shortcut.function),
                        shortcut.parameters.iter().copied().map(variable),
                    );
                    quote! {
                        #name = #name.followed();
                        if #name.is_reference() {
                            if !__run.is_wanted() { break; }
                            let __r = __rt::force_for_stream(__m, #name);
                            if __r.is_signal() { return __m.suspend(__r, &#stream, [#(#slots,)* __last]); }
                            if __r.is_reference() { break; }
                            #name = __r;
                        }
                    }
                }
                Step::Force(var) => {
                    let name = variable(*var);
                    // A base case that is no formula only looks at values as they stand.
                    let follow = (!self.is_quick || shortcut.is_formula()).then(|| quote!(#name = #name.followed();));
                    quote!(#follow if #name.is_reference() { break; })
                }
                Step::Arithmetic(var, operation) => {
                    let (name, value) = (variable(*var), self.computed_or_stop(operation, false));
                    quote!(let mut #name = #value;)
                }
                Step::Require(comparison) => {
                    let truth = self.computed_or_stop(comparison, true);
                    quote!(if !#truth { break; })
                }
                Step::Expect(var, arm) => {
                    let name = variable(*var);
                    let (test, fields) = (self.test(&name, &arm.case), load_fields(&name, &arm.fields));
                    quote!(if !(#test) { break; } #fields)
                }
                Step::Call(var, call) => {
                    let (name, value) = (variable(*var), self.base_case_or(call, self.is_early(), quote!(break)));
                    quote!(let mut #name = #value;)
                }
                Step::Trace(rule, arguments) => {
                    let traced = self.report(*rule, arguments, self.is_early());
                    report = quote!(if __is_traced { #traced });
                    continue;
                }
                Step::RequireView(..) | Step::RequireRule(..) | Step::Offer(..) | Step::Pick(_) => {
                    unreachable!("a shortcut matches no algebraic term")
                }
            });
        }
        if matches!(code.end, End::Return(_) | End::Force(_) | End::Call(Call::Function(..))) {
            statements.extend(report.clone());
        }
        statements.extend(match (&code.end, next) {
            (End::Return(first), Some((_, arguments))) => {
                let (first, again) = (self.items.atom(*first), self.again(shortcut, arguments));
                quote!(__run.add(#first, #last_cell); #again)
            }
            (End::Return(atom), None) => self.last(*atom),
            (End::Force(var), _) => self.last(Atom::Var(*var)),
            (End::Call(Call::Function(_, arguments)), _) => self.again(shortcut, arguments),
            (End::If(comparison, branches), _) => {
                let truth = self.computed_or_stop(comparison, true);
                let (yes, no) =
                    (self.round(shortcut, &branches[0], report.clone()), self.round(shortcut, &branches[1], report));
                quote!(if #truth { #yes } else { #no })
            }
            (End::Switch(var, arms), _) => {
                let name = variable(*var);
                let arms = nodes_first(arms).map(|arm| {
                    let (test, fields) = (self.test(&name, &arm.case), load_fields(&name, &arm.fields));
                    let body = self.round(shortcut, &arm.body, report.clone());
                    quote!(if #test { #fields #body })
                });
                quote!(#(#arms)* break;)
            }
            (End::Fail, _) => quote!(break;),
            (End::Call(_) | End::Or(_) | End::Jump(..) | End::Try(_), _) => {
                unreachable!("a shortcut makes no choice, and ends in no call but its own")
            }
        });
        self.has_built = had_built;
        statements
    }

    /// Whether the value of the round has not been asked for yet.
    fn is_early(&self) -> TokenStream {
        if self.is_quick { quote!(__is_early) } else { quote!(!__run.is_wanted()) }
    }

    fn last(&self, rest: Atom) -> TokenStream {
        let rest = self.items.atom(rest);
        if self.is_quick { quote!(return #rest;) } else { quote!(return __run.end(__m, #rest);) }
    }

    fn again(&self, shortcut: &Shortcut, arguments: &[Atom]) -> TokenStream {
        let (parameters, arguments) = (shortcut.parameters.iter().copied().map(variable), self.items.atoms(arguments));
        quote!((#(#parameters),*) = (#arguments); continue;)
    }
}
