//! The functions and statics that native code refers to, each emitted once when it is first asked for.

use std::collections::{BTreeSet, HashMap, HashSet};

use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

use super::snippets::{suffixed, variable};
use crate::emit::names::Names;
use crate::lower::code::{Atom, Case, Var};
use crate::lower::{Determinism, Determinisms, Lowered, Promise};
use crate::model::{Expr, FunctionId, Program};

/// Keeps the build time of a large program in bounds.
const MOST_FORMULA_STEPS: usize = 1500;

/// A native function, by the number of its block.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Native {
    Block(usize),
    /// For the block of a thunk.
    Formula(usize),
    /// For the entry of a function.
    BaseCase(usize),
}

impl Native {
    pub fn name(self) -> Ident {
        match self {
            Self::Block(index) => suffixed("__code_", index),
            Self::Formula(index) => suffixed("__code_formula_", index),
            Self::BaseCase(index) => suffixed("__code_base_", index),
        }
    }
}

pub struct Items<'a> {
    pub names: &'a Names<'a>,
    pub lowered: &'a Lowered,
    pub determinisms: Determinisms,
    tokens: Vec<TokenStream>,
    /// By their text.
    descriptors: HashMap<String, Ident>,
    literals: HashMap<Expr, Ident>,
    types: HashMap<String, Ident>,
    statics: usize,
    wanted: HashSet<Native>,
    /// Those of them that have not been written.
    missing: BTreeSet<Native>,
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
            descriptors: HashMap::new(),
            literals: HashMap::new(),
            types: HashMap::new(),
            statics: 0,
            wanted: HashSet::new(),
            missing: BTreeSet::new(),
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

    /// The name of a function, which is written only if it is asked for.
    pub fn native(&mut self, native: Native) -> Ident {
        self.missing.extend(self.wanted.insert(native).then_some(native));
        native.name()
    }

    pub fn next_missing(&mut self) -> Option<Native> {
        self.missing.pop_first()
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
        let descriptor = self.new_descriptor(index, given);
        let text = descriptor.to_string();
        let name = self.descriptors.get(&text).cloned().unwrap_or_else(|| {
            let name = self.new_static(quote!(__rt::Block), descriptor);
            self.descriptors.insert(text, name.clone());
            name
        });
        quote!(&#name)
    }

    pub fn new_descriptor(&mut self, index: usize, given: &[Var]) -> TokenStream {
        let block = &self.lowered.blocks[index];
        let slots: Vec<Var> = block.parameters.iter().copied().filter(|var| !given.contains(var)).collect();
        let passed_on =
            block.only_call().and_then(|(id, atoms)| Some((self.lowered.entries[id.0]?.plain, atoms.to_vec())));
        let (callee, arguments) =
            passed_on.unwrap_or_else(|| (index, block.parameters.iter().copied().map(Atom::Var).collect()));
        let name = self.native(Native::Block(callee));
        let position = |vars: &[Var], atom: Atom| vars.iter().position(|&var| Atom::Var(var) == atom);
        let arguments = arguments.into_iter().map(|atom| match (position(&slots, atom), position(given, atom)) {
            (Some(slot), _) => {
                let slot = Literal::usize_unsuffixed(slot);
                quote!(__c.get(#slot))
            }
            (_, Some(0)) => quote!(__r),
            (_, Some(_)) => quote!(__m.rest),
            (None, None) => self.atom(atom),
        });
        let (slots, promise) = (slots.len(), given.is_empty().then(|| self.promise(self.determinisms.of_block(index))));
        // A closure would cost the native compiler two functions.
        quote!({
            fn __enter(__m: &mut __rt::Machine, __c: __rt::Closure, __r: __rt::Value) -> __rt::Value {
                #name(__m #(, #arguments)*)
            }
            unsafe { __rt::Block::compiled(#slots, __enter) }
        } #promise)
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
