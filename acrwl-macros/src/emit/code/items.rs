//! The statics that native code refers to, each emitted once when it is first asked for.

use std::collections::{HashMap, HashSet};

use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

use super::snippets::{code_name, suffixed, variable};
use crate::emit::names::Names;
use crate::lower::code::{Atom, Case, Shortcut, Var};
use crate::lower::{Determinism, Determinisms, Lowered, Promise};
use crate::model::{Expr, FunctionId, Program};

/// Keeps the build time of a large program in bounds.
const MOST_FORMULA_STEPS: usize = 1500;

pub struct Items<'a> {
    pub names: &'a Names<'a>,
    pub lowered: &'a Lowered,
    pub determinisms: Determinisms,
    tokens: Vec<TokenStream>,
    descriptors: HashSet<(usize, bool)>,
    literals: HashMap<Expr, Ident>,
    types: HashMap<String, Ident>,
    statics: usize,
    wanted_base_cases: HashSet<FunctionId>,
    /// Those of them that have not been written.
    missing_base_cases: Vec<FunctionId>,
    /// How many more steps of formulas may be put in the place of calls.
    formula_room: usize,
}

impl<'a> Items<'a> {
    pub fn new(names: &'a Names<'a>, lowered: &'a Lowered) -> Self {
        Self {
            names,
            lowered,
            determinisms: Determinisms::of(names.program, lowered),
            tokens: Vec::new(),
            descriptors: HashSet::new(),
            literals: HashMap::new(),
            types: HashMap::new(),
            statics: 0,
            wanted_base_cases: HashSet::new(),
            missing_base_cases: Vec::new(),
            formula_room: MOST_FORMULA_STEPS,
        }
    }

    pub fn program(&self) -> &'a Program {
        self.names.program
    }

    pub fn add(&mut self, item: TokenStream) {
        self.tokens.push(item);
    }

    pub fn finish(self) -> TokenStream {
        self.tokens.into_iter().collect()
    }

    /// Whether there is room to write out a formula of so many steps once more, which then takes it.
    pub fn affords_formula(&mut self, size: usize) -> bool {
        self.formula_room.checked_sub(size).inspect(|&left| self.formula_room = left).is_some()
    }

    pub fn want_base_case(&mut self, function: FunctionId) {
        self.missing_base_cases.extend(self.wanted_base_cases.insert(function).then_some(function));
    }

    pub fn next_base_case(&mut self) -> Option<&'a Shortcut> {
        self.lowered.base_cases[self.missing_base_cases.pop()?.0].as_ref()
    }

    pub fn new_static(&mut self, ty: TokenStream, value: TokenStream) -> Ident {
        self.statics += 1;
        let name = suffixed("__CODE_DATA_", self.statics);
        self.add(quote!(static #name: #ty = #value;));
        name
    }

    /// A `&'static __rt::Block` for a block. Of the `given` variables, the first is the value returned to it and the
    /// second is the machine's rest. Its other parameters are its slots.
    pub fn descriptor(&mut self, index: usize, given: &[Var]) -> TokenStream {
        let block = &self.lowered.blocks[index];
        if self.lowered.entries[block.function.0].is_some_and(|entry| entry.plain == index) {
            return self.names.entry(block.function);
        }
        let is_given = given.iter().any(|var| block.parameters.contains(var));
        let name = suffixed(if is_given { "__CODE_RETURN_" } else { "__CODE_" }, index);
        if self.descriptors.insert((index, is_given)) {
            let descriptor = self.new_descriptor(index, given);
            self.add(quote!(static #name: __rt::Block = #descriptor;));
        }
        quote!(&#name)
    }

    pub fn new_descriptor(&self, index: usize, given: &[Var]) -> TokenStream {
        let mut slots: usize = 0;
        let argument = |parameter: &Var| match given.iter().position(|var| var == parameter) {
            Some(0) => quote!(__r),
            Some(_) => quote!(__m.rest),
            None => {
                let slot = Literal::usize_unsuffixed(slots);
                slots += 1;
                quote!(__c.get(#slot))
            }
        };
        let arguments: Vec<TokenStream> = self.lowered.blocks[index].parameters.iter().map(argument).collect();
        let name = code_name(index);
        let promise = given.is_empty().then(|| self.promise(self.determinisms.of_block(index)));
        quote!(unsafe { __rt::Block::compiled(#slots, |__m, __c, __r| #name(__m #(, #arguments)*)) #promise })
    }

    /// The calls, if any, that have a `__rt::Block` make its promise.
    pub fn promise(&self, determinism: &Determinism) -> TokenStream {
        let promise = match determinism.promise {
            Promise::Nothing => return TokenStream::new(),
            Promise::NoUnknown => quote!(.promising(__rt::Promise::NoUnknown)),
            Promise::OneValue => quote!(.promising(__rt::Promise::OneValue)),
        };
        let callees = determinism.callees.iter().map(|&id| self.names.entry(FunctionId(id)));
        let least = callees
            .map(|entry| quote!(__rt::Block::promise(#entry)))
            .reduce(|least, other| quote!(::core::cmp::Ord::min(#least, #other)));
        least.map_or(promise.clone(), |least| quote!(#promise.resting_on(|| #least)))
    }

    /// The value of a ground data term.
    pub fn literal(&mut self, expr: &Expr) -> TokenStream {
        let name = self.literals.get(expr).cloned().unwrap_or_else(|| {
            let encoded = self.names.encoded(expr);
            let name = self.new_static(quote!(__rt::Constant), quote!(__rt::Constant::new(#encoded)));
            self.literals.insert(expr.clone(), name.clone());
            name
        });
        quote!(#name.get(__m))
    }

    /// A `static` that holds a `__rt::Type`.
    pub fn ty(&mut self, ty: TokenStream) -> Ident {
        let text = ty.to_string();
        self.types.get(&text).cloned().unwrap_or_else(|| {
            let name = self.new_static(quote!(__rt::Type), ty);
            self.types.insert(text, name.clone());
            name
        })
    }

    pub fn atom(&self, atom: Atom) -> TokenStream {
        match atom {
            Atom::Var(var) => {
                let name = variable(var);
                quote!(#name)
            }
            Atom::Int(number) => quote!(__rt::Value::small(#number)),
            Atom::Char(letter) => quote!(__rt::Value::char(#letter)),
            Atom::Constant(id) => {
                let constructor = self.names.constructor(id);
                quote!(__rt::Value::constant(#constructor))
            }
            Atom::Any => quote!(__rt::Value::ANY),
        }
    }

    /// With commas between them.
    pub fn atoms(&self, atoms: &[Atom]) -> TokenStream {
        let atoms = atoms.iter().map(|&atom| self.atom(atom));
        quote!(#(#atoms),*)
    }

    /// A `__rt::Case`.
    pub fn case(&self, case: &Case) -> TokenStream {
        match case {
            Case::Constructor(id) => {
                let constructor = self.names.constructor(*id);
                quote!(__rt::Case::Constructor(#constructor))
            }
            Case::Int(number) => quote!(__rt::Case::Int(#number)),
            Case::Char(letter) => quote!(__rt::Case::Char(#letter)),
            Case::Str(text) => quote!(__rt::Case::Str(#text)),
            Case::Unknown => unreachable!("no unknown is bound to the case for unknowns"),
        }
    }
}
