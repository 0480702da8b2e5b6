//! How a goal without a path finds its program.
//!
//! One macro name that all programs share will not do: rustc calls it ambiguous where one expansion's hides another's.
//! So a program is named after its [`Location`], and a goal has to learn that. All it can ask of rustc is whether a
//! name is in scope, one question to an expansion. Each program therefore marks every [`Range`] that it lies in, and
//! the goal searches the ranges by halves. The markers all name one macro, so they hide each other without ambiguity.
//!
//! The search ends at the nearest program in scope above the goal, or else below it. That is nearly always the
//! innermost, and the generated code has rustc make sure: the names of types hide each other as they should.

use std::hash::{DefaultHasher, Hash, Hasher};

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

/// Each bit of a [`Location::offset`] costs a question, and a line has room for few programs.
const COLUMN_BITS: u32 = 4;
const COLUMNS_PER_STEP: usize = 16;
const OFFSET_BITS: u32 = 20 + COLUMN_BITS;

/// Where a program or goal starts.
#[derive(Clone, Copy)]
pub struct Location {
    file: u64,
    /// The line, and then roughly the column.
    offset: u32,
}

/// The `1 << bits` offsets whose higher bits are `index`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Range {
    bits: u32,
    index: u32,
}

impl Range {
    fn around(offset: u32, bits: u32) -> Self {
        Self { bits, index: offset >> bits }
    }
}

/// What a goal does next.
pub enum Next {
    /// Finds out whether this marker is in scope.
    Ask(Ident),
    /// Calls this signature macro.
    Found(Ident),
    /// Gives up without a word, since its program is still waiting for a `use` that rustc has reported.
    Awaiting,
    NoneInFile,
}

impl Location {
    /// Outside the compiler, tokens have none.
    pub fn of(source: &TokenStream) -> Option<Self> {
        let span = source.clone().into_iter().next().filter(|_| proc_macro::is_available())?.span().unwrap();
        let mut hasher = DefaultHasher::new();
        span.file().hash(&mut hasher);
        let column = (span.column() / COLUMNS_PER_STEP).min((1 << COLUMN_BITS) - 1);
        let offset = (span.line() << COLUMN_BITS | column).min((1 << OFFSET_BITS) - 1);
        Some(Self { file: hasher.finish(), offset: offset as u32 })
    }

    /// The items by which goals find the program here. `module` is a free name, and `present` what the markers name.
    pub fn markers(self, module: &Ident, signature_macro: &TokenStream, present: &TokenStream) -> TokenStream {
        let name = self.name(self.offset);
        let markers = (0..=OFFSET_BITS).map(|bits| self.marker(Range::around(self.offset, bits)));
        // Through a glob, so that a second program in one scope is not an error for each marker.
        quote! {
            use #signature_macro as #name;
            mod #module { #(pub(crate) use #present as #markers;)* }
            use #module::*;
        }
    }

    /// The items that say that a program has been started here.
    pub fn awaiting_marker(self, present: &TokenStream) -> TokenStream {
        let (name, module) = (self.awaiting_name(), format_ident!("{}_awaiting", self.name(self.offset)));
        quote!(mod #module { pub(crate) use #present as #name; } use #module::*;)
    }

    fn awaiting_name(self) -> Ident {
        format_ident!("__acrwl_awaiting_{:x}", self.file)
    }

    /// The next step of the goal here, given the `answers` to its questions so far.
    pub fn next(self, answers: &[bool]) -> Next {
        let mut answers = answers.iter().copied();
        match search(self.offset, |range| answers.next().ok_or(range)) {
            Err(question) => Next::Ask(self.marker(question)),
            Ok(Some(offset)) => Next::Found(self.name(offset)),
            Ok(None) => match answers.next() {
                None => Next::Ask(self.awaiting_name()),
                Some(true) => Next::Awaiting,
                Some(false) => Next::NoneInFile,
            },
        }
    }

    fn name(self, offset: u32) -> Ident {
        format_ident!("__acrwl_at_{:x}_{offset:x}", self.file)
    }

    fn marker(self, Range { bits, index }: Range) -> Ident {
        format_ident!("__acrwl_in_{:x}_{bits}_{index:x}", self.file)
    }
}

/// The greatest offset of a program up to `goal`, or else the least. It stops where `has_program` gives no answer.
fn search<E>(goal: u32, mut has_program: impl FnMut(Range) -> Result<bool, E>) -> Result<Option<u32>, E> {
    if !has_program(Range::around(goal, OFFSET_BITS))? {
        return Ok(None);
    }
    // The other halves of the ranges around the goal cover all other offsets, the nearest first on each side.
    let others = (0..OFFSET_BITS).map(|bits| Range::around(goal ^ (1 << bits), bits));
    let (above, below): (Vec<_>, Vec<_>) = others.partition(|range| range.index & 1 == 0);
    for mut range in [Range::around(goal, 0)].into_iter().chain(above).chain(below) {
        if has_program(range)? {
            let nearer_half = u32::from(range.index & 1 == 0);
            while range.bits > 0 {
                range = Range { bits: range.bits - 1, index: range.index << 1 | nearer_half };
                range.index ^= u32::from(!has_program(range)?);
            }
            return Ok(Some(range.index));
        }
    }
    Ok(None)
}

/// An expression that hands `arguments` to the macro `marker` if that is in scope, and else to `absent`.
pub fn ask(marker: &Ident, absent: &TokenStream, arguments: &TokenStream) -> TokenStream {
    // An import succeeds if its name exists in any namespace, and hides an outer name only in those where it does.
    // rustc takes a name for absent only when all macros around are expanded, so no program comes too late.
    quote! {{
        use #absent as __acrwl_answer;
        {
            enum #marker {}
            use #marker as __acrwl_answer;
            (__acrwl_answer! { #arguments })
        }
    }}
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_search_finds_the_nearest_above_or_else_below() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..2000 {
            let limit = 1 << random.u32(1..=OFFSET_BITS);
            let programs: Vec<_> = (0..random.usize(..4)).map(|_| random.u32(..limit)).collect();
            let goal = random.u32(..limit);
            let found = search::<()>(goal, |it| Ok(programs.iter().any(|at| Range::around(*at, it.bits) == it)));
            let above = programs.iter().filter(|at| **at <= goal).max();
            assert_eq!(found, Ok(above.or(programs.iter().min()).copied()), "{goal} among {programs:?}");
        }
    }
}
