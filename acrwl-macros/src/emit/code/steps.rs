//! Steps and calls as Rust statements. Every way through them ends in a `return`, or leaves the block with a signal.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::Writer;
use super::items::Native;
use super::snippets::{operator, stream_name, variable, variables};
use crate::emit::names::type_arguments;
use crate::lower::code::{
    Atom, Call, Code, Early, End, Init, Operation, Order, Pick, Readiness, Rest, Routine, Sharing, Split, Step, Typing,
    Var, vars,
};
use crate::lower::consumed;
use crate::model::{ConstructorId, Role, Theory, Type};

impl Writer<'_, '_> {
    pub(super) fn code(&mut self, code: &Code) -> TokenStream {
        self.code_from(code, 0)
    }

    fn code_from(&mut self, code: &Code, first: usize) -> TokenStream {
        let mut statements = TokenStream::new();
        for (position, step) in code.steps.iter().enumerate().skip(first) {
            if position + 1 == code.steps.len() {
                statements.extend(self.sum_round(code));
            }
            statements.extend(self.quick_step(step, code).unwrap_or_else(|| self.step(step, &code.end)));
            if matches!(step, Step::Trace(..)) && (!self.is_quick || self.block.code.allocates()) {
                statements.extend(self.after_report(code, position + 1));
                return statements;
            }
        }
        if !matches!(code.steps.last(), Some(Step::Pick(_))) {
            statements.extend(self.end(&code.end));
        }
        statements
    }

    /// The rest of a rule that has been reported. If it has its block run again, that must not report it twice.
    fn after_report(&mut self, code: &Code, first: usize) -> TokenStream {
        let had_traced = std::mem::replace(&mut self.has_traced, true);
        let rest = self.code_from(code, first);
        self.has_traced = had_traced;
        if !self.is_quick {
            return rest;
        }
        // The first `break` is never taken. It spares a rule that needs no general version a warning of dead code.
        let (reported, general) = (self.label("reported"), self.label("general"));
        quote!(#reported: { if false { break #reported; } #rest } __m.skip_next_report(); break #general;)
    }

    /// Reports that the patterns of a rule have matched. Whether it does has no effect on the machine.
    pub(super) fn report(&self, rule: usize, arguments: &[Var], is_early: TokenStream) -> TokenStream {
        let (function, arguments) = (self.items.names.function(self.block.function), variables(arguments));
        let rule = self.items.program().function(self.block.function).written_number(rule);
        quote!(if __m.tracing { __rt::trace(__m, #function, #rule, [#arguments], #is_early); })
    }

    /// If the step is a call or a pick, `next` is the jump that follows it.
    fn step(&mut self, step: &Step, next: &End) -> TokenStream {
        match step {
            Step::Let(var, init) => {
                let (name, value) = (variable(*var), self.init(init));
                quote!(let mut #name = #value;)
            }
            Step::Force(var) => {
                let (name, stop) = (variable(*var), self.stop());
                let is_relation = self.items.lowered.predicates[self.block.function.0];
                let force = if is_relation { quote!(force_or_follow) } else { quote!(force_in) };
                quote!(if let __rt::Some(__r) = __m.#force(&mut #name) { #stop })
            }
            Step::Arithmetic(var, operation) => self.compute(&variable(*var), operation),
            Step::Require(comparison) => {
                let compare = self.compute(&format_ident!("__holds"), comparison);
                quote!(#compare if !__holds { return __rt::Value::FAIL; })
            }
            Step::RequireView(var, id) => {
                let (name, constructor) = (variable(*var), self.items.names.constructor(*id));
                quote!(if !__rt::may_view(#name, #constructor) { return __rt::Value::FAIL; })
            }
            Step::RequireRule(admitted, rules) => {
                let name = variable(*admitted);
                quote!(if #name.as_small() & #rules == 0 { return __rt::Value::FAIL; })
            }
            Step::Expect(var, arm) => self.expect(*var, arm),
            Step::Offer(var, id, fields) => {
                let (name, constructor) = (variable(*var), self.items.names.constructor(*id));
                let own = self.items.program().constructor(*id);
                let parameters = (0..self.items.program().datatype(own.datatype).parameters).map(Type::Parameter);
                let whole = Type::Data(own.datatype, parameters.collect());
                let (recurs, fields) = (own.fields.iter().map(|ty| *ty == whole), self.items.atoms(fields));
                quote!(#name = __m.offer(#name, #constructor, [#fields], [#(#recurs),*]);)
            }
            Step::Call(var, call) => {
                let (name, call) = (variable(*var), self.call(call));
                let frame = self.closure_parts(next, &[*var]);
                quote!(let #name = #call; if #name.is_signal() { return __m.suspend(#name, #frame); })
            }
            Step::Pick(pick) => self.pick(pick, next),
            Step::Trace(rule, arguments) => self.report(*rule, arguments, quote!(false)),
        }
    }

    /// Binds `name` to the result of an operation on forced operands.
    pub(super) fn compute(&self, name: &Ident, operation: &Operation) -> TokenStream {
        if self.is_quick {
            return self.compute_quickly(name, operation);
        }
        let (function, operands, site) = (operator(operation, ""), self.items.atoms(&operation.operands), self.site());
        quote! {
            let __rt::Some(mut #name) = __rt::arithmetic::#function(__m, #operands, #site) else { return __rt::Value::SUSPEND };
        }
    }

    pub(super) fn init(&mut self, init: &Init) -> TokenStream {
        match init {
            Init::Atom(atom) => self.items.atom(*atom),
            Init::Literal(expr) => self.items.literal(expr),
            Init::Construct(id, fields) => {
                let (constructor, fields) = (self.items.names.constructor(*id), self.items.atoms(fields));
                match self.items.program().constructor(*id).theory {
                    Theory::Free => quote!(__m.construct(#constructor, [#fields])),
                    _ => quote!(__m.construct_algebraic(#constructor, [#fields])),
                }
            }
            Init::Field(var, index) => {
                let name = variable(*var);
                quote!(#name.field(#index))
            }
            Init::Unknown(Typing { written, own }) => {
                let ty = self.items.ty(self.items.names.ty(written));
                match own.map(variable) {
                    Some(own) => quote!(__m.unknown_within(&#ty, #own)),
                    None => quote!(__m.unknown_typed(&#ty)),
                }
            }
            Init::Types(Typing { written, own }, grows) => {
                let types = self.items.ty(type_arguments(written.iter().map(|ty| self.items.names.ty(ty))));
                match own.map(variable) {
                    Some(own) if *grows => quote!(__rt::growing_type_arguments(&#types, #own)),
                    Some(own) => quote!(__rt::type_arguments(&#types, #own)),
                    None => quote!(__rt::Value::of_type(&#types)),
                }
            }
            Init::Thunk(code) | Init::Argument(code) => {
                let parts = self.closure_parts(&code.end, &[]);
                let thunk = quote!(__m.thunk(#parts));
                self.formula_or(&code.end, thunk)
            }
            Init::Stream(arguments) => {
                let stream = stream_name(self.block.function);
                let arguments: Vec<TokenStream> = arguments.iter().map(|&argument| self.items.atom(argument)).collect();
                let producer = self.items.lowered.producers.iter().find(|it| it.function == self.block.function);
                if let Some(input) = producer.and_then(consumed).map(|position| &arguments[position]) {
                    return quote!({
                        let __rest = __m.thunk(&#stream, [#(#arguments,)* __rt::Cells::NO_RUN]);
                        if #input.is_known() { __rt::consume_ahead(__m, __rest, &#stream) } else { __rest }
                    });
                }
                quote!(__m.thunk(&#stream, [#(#arguments,)* __rt::Cells::FIRST_LENGTH]))
            }
            Init::Lazily(operation) => {
                let (function, operands, site) =
                    (operator(operation, "_lazily"), self.items.atoms(&operation.operands), self.site());
                quote!(__rt::arithmetic::#function(__m, #operands, #site))
            }
            Init::Tested(outcome) => {
                let name = variable(*outcome);
                quote!(#name.tested())
            }
            Init::Admitted(outcome) => {
                let name = variable(*outcome);
                quote!(#name.admitted())
            }
            Init::Speculate(var) => {
                let name = variable(*var);
                quote!(if #name.is_reference() { __m.force_speculatively(#name) } else { #name })
            }
        }
    }

    /// The descriptor and the array of slots for a jump or a function call, which is `given` some variables when it
    /// runs.
    pub(super) fn closure_parts(&mut self, target: &End, given: &[Var]) -> TokenStream {
        let (descriptor, slots) = match target {
            End::Call(Call::Function(id, arguments)) => (self.items.names.entry(*id), self.items.atoms(arguments)),
            End::Jump(index, used) => {
                let slots: Vec<Var> = used.iter().copied().filter(|var| !given.contains(var)).collect();
                (self.items.descriptor(*index, given), variables(&slots))
            }
            _ => unreachable!("after splitting, a closure stands for a jump or a call of a function"),
        };
        quote!(#descriptor, [#slots])
    }

    /// The value of a jump or a function call.
    pub(super) fn run(&mut self, target: &End) -> TokenStream {
        match target {
            End::Call(call) => self.call(call),
            End::Jump(index, _) if self.items.lowered.blocks[*index].only_call().is_some() => {
                self.run(&self.items.lowered.blocks[*index].code.end)
            }
            End::Jump(index, used) => {
                let (name, arguments) = (self.items.native(Native::Block(*index)), variables(used));
                quote!(#name(__m, #arguments))
            }
            End::Return(_) | End::Force(_) | End::Fail | End::Switch(..) | End::If(..) | End::Or(_) | End::Try(_) => {
                unreachable!("after splitting, inner code is a jump or a call")
            }
        }
    }

    fn call(&mut self, call: &Call) -> TokenStream {
        match call {
            Call::Function(id, arguments) => {
                let arguments = self.items.atoms(arguments);
                if let Some(entry) = self.items.lowered.entries[id.0] {
                    let name = self.items.native(Native::Block(entry.plain));
                    let direct = quote!(#name(__m, #arguments));
                    return self.in_line_or(call, *id, direct);
                }
                if self.items.program().function(*id).role == Role::Input {
                    let function = self.items.names.function(*id);
                    return quote!(__rt::call_input(__m, &[#arguments], #function));
                }
                let entry = self.items.names.entry(*id);
                quote!(__rt::call(__m, #entry, [#arguments]))
            }
            Call::Routine(routine, operands) => self.routine(*routine, operands),
            Call::Facts(rules, arguments) => {
                let (function, start, end) = (self.items.names.function(self.block.function), rules.start, rules.end);
                let facts =
                    self.items.new_static(quote!(__rt::Facts), quote!(__rt::Facts::new(#function, #start..#end)));
                let arguments = self.items.atoms(arguments);
                quote!(#facts.call(__m, &[#arguments]))
            }
            Call::Local(code) => self.run(&code.end),
            Call::Shared(Sharing { admitted, rules, purpose }, code) => {
                let purpose = format_ident!("{purpose:?}");
                let admitted = admitted.map_or(quote!(__rt::Value::EVERY_RULE), |var| variables(&[var]));
                let (run, parts) = (self.run(&code.end), self.closure_parts(&code.end, &[]));
                quote!(if __m.keeps_order {
                    let __test = __m.closure(#parts);
                    __rt::in_order(__m, __test, #admitted, #rules, __rt::Purpose::#purpose)
                } else {
                    #run
                })
            }
            Call::IfKnown(Early { known, reorders }, code) => {
                let known = vars(known).map(variable);
                let (run, parts) = (self.run(&code.end), self.closure_parts(&code.end, &[]));
                if *reorders {
                    return quote!(if !__m.keeps_order #(&& #known.is_known())* { #run } else {
                        let __thunk = __m.thunk(#parts);
                        __m.force_speculatively(__thunk)
                    });
                }
                if self.is_quick {
                    let leave = self.leave_for_general();
                    return quote!({ if #(#known.is_reference())||* { #leave; } #run });
                }
                quote!(if #(#known.is_known())&&* { #run } else { __m.thunk(#parts) })
            }
        }
    }

    fn routine(&mut self, routine: Routine, operands: &[Atom]) -> TokenStream {
        let (names, mut operands) = (self.items.names, self.items.atoms(operands));
        if matches!(routine, Routine::Partial(..) | Routine::Apply) {
            operands = quote!([#operands]);
        } else if matches!(routine, Routine::LookUp(_)) {
            operands = quote!(&[#operands]);
        }
        let constructor = |id: ConstructorId| names.constructor(id);
        let more = match routine {
            Routine::Unify
            | Routine::Differ
            | Routine::Equals
            | Routine::Normalize
            | Routine::NotMember
            | Routine::SpeculateOnUpdate
            | Routine::UnifyIfSeen
            | Routine::UnifyPutOff => TokenStream::new(),
            Routine::Member(cons)
            | Routine::Contains(cons)
            | Routine::Is(cons)
            | Routine::Append(cons)
            | Routine::Elements(cons) => constructor(cons),
            Routine::Same(first) => quote!(#first),
            Routine::Size | Routine::Apply | Routine::Compute(_) => self.site(),
            Routine::InRange { test, is_inclusive } => {
                let (test, site) = (format_ident!("{}", format!("{test:?}")), self.site());
                quote!(__rt::Membership::#test, #is_inclusive, #site)
            }
            Routine::Range { is_inclusive } => {
                let site = self.site();
                quote!(#is_inclusive, #site)
            }
            Routine::Partial(id, given) => {
                let ty = quote!(__rt::Encoded<&__rt::Constructor>);
                let constructor = self.items.new_static(ty, names.function_value(id, given));
                quote!(&#constructor)
            }
            Routine::SizeOfAll(id) | Routine::LookUp(id) => self.items.names.function(id),
            Routine::IsReady(cons, Readiness { elements, is_ground, evaluated }) => {
                let (cons, evaluated) = (constructor(cons), format_ident!("{}", format!("{evaluated:?}")));
                quote!(#cons, __rt::Readiness { elements: #elements, is_ground: #is_ground, evaluated: __rt::Evaluated::#evaluated })
            }
            Routine::View(id, split) => {
                let constructor = constructor(id);
                match split {
                    Split::Anywhere => quote!(#constructor, __rt::Split::Anywhere),
                    Split::AfterFirst => quote!(#constructor, __rt::Split::AfterFirst),
                    Split::BeforeLast => quote!(#constructor, __rt::Split::BeforeLast),
                    Split::WithKey | Split::WithPart => constructor,
                    Split::Shared { copies, is_all } => quote!(#constructor, #copies, #is_all),
                }
            }
        };
        let function = format_ident!("{}", routine.name());
        quote!(__rt::#function(__m, #operands, #more))
    }

    fn pick(&mut self, pick: &Pick, body: &End) -> TokenStream {
        let Pick { element, rest, collection, cons, key, is_certain, is_chained, order } = pick;
        let (collection, cons, key) =
            (variable(*collection), self.items.names.constructor(*cons), self.items.atom(*key));
        let pick = match *order {
            Order::Every => {
                quote!(pick(__m, #collection, #cons, #key, __body, __rt::Removal { is_certain: #is_certain, is_chained: #is_chained }))
            }
            Order::First(fate) => {
                let (element, rest, is_walked) = (variable(*element), variable(*rest), fate == Rest::Walked);
                let body = self.end(body);
                return quote! {
                    let __rt::Some((mut #element, mut #rest)) = __rt::take_first(__m, #collection, #cons, #is_walked) else {
                        return __rt::Value::FAIL;
                    };
                    #body
                };
            }
            Order::FirstToOpen(fate) => {
                let is_walked = fate == Rest::Walked;
                quote!(pick_first_to_open(__m, #collection, #cons, #key, __body, #is_walked))
            }
        };
        let body = self.closure_parts(body, &[*element, *rest]);
        quote!(let __body = __m.closure(#body); return __rt::#pick;)
    }
}
