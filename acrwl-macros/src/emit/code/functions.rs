//! A block as a native function, and as a part of its entry's loop. See `lower::loops`.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::Writer;
use super::items::{Items, Native};
use super::snippets::{suffixed, variable, variables};
use crate::emit::lints::abi_for;
use crate::lower::code::{Atom, Call, Code, End};
use crate::lower::{Recursion, addend};

/// In a larger program the native compiler may merge only the blocks that `lower` has chosen, which saves it much time.
const MOST_BLOCKS_OPEN_TO_INLINING: usize = 512;

pub fn function(items: &mut Items<'_>, index: usize) -> TokenStream {
    let block = &items.lowered.blocks[index];
    let (name, abi) = (Native::Block(index).name(), abi_for(2 + block.parameters.len()));
    let parameters: Vec<Ident> = block.parameters.iter().copied().map(variable).collect();
    let signature = quote!((__m: &mut __rt::Machine #(, mut #parameters: __rt::Value)*) -> __rt::Value);
    let general = block.has_quick_version.then(|| {
        let (name, body) = (general_name(index), Writer::new(items, index).general_body());
        quote!(#[inline(never)] #abi fn #name #signature { #body })
    });
    let mut writer = Writer { recursion: block.recursion, ..Writer::new(items, index) };
    let mut body = writer.body();
    if block.recursion != Recursion::Calls {
        let rounds: Vec<Ident> = (0..parameters.len()).map(loop_variable).collect();
        body = quote!(#(let mut #rounds = #parameters;)* '__again: loop { #(let mut #parameters = #rounds;)* #body });
    }
    if block.recursion == Recursion::Sums {
        let site = writer.site();
        body = quote! {
            #[inline(always)]
            #abi fn __rounds(__m: &mut __rt::Machine, __sum: &mut __rt::Sum #(, mut #parameters: __rt::Value)*) -> __rt::Value { #body }
            let mut __sum = __rt::Sum::EMPTY;
            let __r = __rounds(__m, &mut __sum #(, #parameters)*);
            __sum.added_to(__m, __r, #site)
        };
    }
    let is_large = items.lowered.blocks.len() > MOST_BLOCKS_OPEN_TO_INLINING;
    let inline =
        if block.is_inlined { Some(quote!(#[inline(always)])) } else { is_large.then(|| quote!(#[inline(never)])) };
    quote!(#general #inline #abi fn #name #signature { #body })
}

fn general_name(block: usize) -> Ident {
    format_ident!("{}_general", Native::Block(block).name())
}

/// The argument of the next round.
fn loop_variable(position: usize) -> Ident {
    suffixed("__next", position)
}

impl Writer<'_, '_> {
    /// Statements for all of the block.
    fn body(&mut self) -> TokenStream {
        if !self.block.has_quick_version {
            return self.general_body();
        }
        self.is_quick = true;
        let (general, name) = (self.label("general"), general_name(self.index));
        // A `break` that is never taken spares a block that needs no general version a warning of dead code.
        let must_pause = if self.block.ticks { quote!(__m.tick()) } else { quote!(false) };
        let untick = self.block.ticks.then(|| quote!(__m.untick();));
        let (quick, arguments) = (self.code(&self.block.code), variables(&self.block.parameters));
        quote!(#general: { if #must_pause { break #general; } #quick } #untick return #name(__m, #arguments);)
    }

    fn general_body(&mut self) -> TokenStream {
        let body = self.code(&self.block.code);
        if !self.restarts {
            return body;
        }
        let stop = self.label("stop");
        let tick = self.block.ticks.then(|| quote!(if __m.tick() { break #stop __m.paused(); }));
        let (descriptor, slots) = (self.items.descriptor(self.index, &[]), variables(&self.block.parameters));
        quote! {
            let __signal = #stop: { #tick #body };
            return __m.suspend(__signal, #descriptor, [#slots]);
        }
    }

    /// Statements that end the block with a jump or a call.
    pub(super) fn go_on(&mut self, target: &End) -> TokenStream {
        match target {
            _ if self.recursion == Recursion::Calls => {}
            End::Call(Call::Function(id, arguments)) if *id == self.block.function => {
                return self.next_round(arguments);
            }
            End::Jump(index, used) if self.items.lowered.blocks[*index].is_in_loop => {
                let body = Writer { recursion: self.recursion, ..Writer::new(self.items, *index) }.body();
                let used = used.iter().copied().map(variable);
                return quote!(#(let mut #used = #used;)* #body);
            }
            _ => {}
        }
        let value = self.run(target);
        quote!(return #value;)
    }

    /// What goes in front of the last step of `code`, if the loop can do that call and keep the sum.
    pub(super) fn sum_round(&self, code: &Code) -> Option<TokenStream> {
        if self.recursion != Recursion::Sums {
            return None;
        }
        let (addend, arguments) = addend(code, self.block.function, &self.items.lowered.blocks)?;
        let (addend, again) = (self.items.atom(addend), self.next_round(arguments));
        Some(quote!(if __sum.takes(#addend) { #again }))
    }

    fn next_round(&self, arguments: &[Atom]) -> TokenStream {
        let rounds = (0..arguments.len()).map(loop_variable);
        let arguments = arguments.iter().map(|&argument| self.items.atom(argument));
        quote!(#(#rounds = #arguments;)* continue '__again;)
    }
}
