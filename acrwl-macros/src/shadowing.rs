//! Lets a program hide one in a scope around it.
//!
//! A goal finds its program through a macro whose name all programs share. But rustc calls a macro name ambiguous when
//! one expansion's hides another's. So each program also has a name made of its place in the source, and a goal first
//! tries that of the nearest program above it. This is only a hint: rustc decides whether that name is in scope.

use std::collections::BTreeSet;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::{Mutex, MutexGuard, PoisonError};

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

/// A hash of the file, the line and the column.
type Place = (u64, usize, usize);

fn programs() -> MutexGuard<'static, BTreeSet<Place>> {
    static PROGRAMS: Mutex<BTreeSet<Place>> = Mutex::new(BTreeSet::new());
    PROGRAMS.lock().unwrap_or_else(PoisonError::into_inner)
}

fn place(source: &TokenStream) -> Option<Place> {
    let span: proc_macro::Span =
        source.clone().into_iter().next().filter(|_| proc_macro::is_available())?.span().unwrap();
    let mut hasher: DefaultHasher = DefaultHasher::new();
    span.file().hash(&mut hasher);
    Some((hasher.finish(), span.line(), span.column()))
}

fn name((file, line, column): Place) -> Ident {
    format_ident!("__acrwl_{file:x}_{line}_{column}")
}

/// Notes where a program stands, and gives the name for that place.
pub fn register(program: &TokenStream) -> Option<Ident> {
    let place: Place = place(program)?;
    programs().insert(place);
    Some(name(place))
}

/// An expression that hands `arguments` to the signature macro of the nearest program above `goal` if that is in scope,
/// and else to `otherwise`.
pub fn try_nearest(goal: &TokenStream, otherwise: &TokenStream, arguments: &TokenStream) -> Option<TokenStream> {
    let place: Place = place(goal)?;
    let nearest: Ident = name(*programs().range((place.0, 0, 0)..place).next_back()?);
    // An import succeeds if its name exists in any namespace, and hides an outer name only in those where it does.
    Some(quote! {{
        #[allow(unused_imports)]
        use #otherwise as __acrwl_nearest;
        {
            #[allow(dead_code, non_camel_case_types)]
            enum #nearest {}
            #[allow(unused_imports)]
            use #nearest as __acrwl_nearest;
            (__acrwl_nearest! { #arguments })
        }
    }})
}
