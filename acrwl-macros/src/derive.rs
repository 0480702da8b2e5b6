//! The driver of `#[derive(Data)]`.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::Path;

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};

use crate::diagnostics::Diagnostics;
use crate::expand::place_of;
use crate::{check, emit, syntax};

pub fn data(input: TokenStream) -> TokenStream {
    let mut errors = Diagnostics::default();
    let item = match syntax::item(input.clone(), &mut errors) {
        Ok(item) => item,
        Err(error) => return error.tokens(),
    };
    let errors = errors.sorted();
    // One macro may write the same tokens twice, and only the `Debug` form of a span tells its expansions apart.
    let mut hasher = DefaultHasher::new();
    (place_of(&input), input.to_string(), format!("{:?}", Span::call_site())).hash(&mut hasher);
    let id = hasher.finish();
    let facade = item.facade.as_ref().map_or_else(facade, ToTokens::to_token_stream);
    emit::derived(&item, id, &check::paragraph(&item, id, !errors.is_empty()), &facade, &errors)
}

/// The path of the `acrwl` crate. A derive has no `$crate`, but it runs inside rustc, whose arguments name each
/// dependency as `--extern name=directory/libacrwl-hash.rlib`.
fn facade() -> TokenStream {
    let mut arguments: Vec<String> = Vec::new();
    for argument in std::env::args_os().filter_map(|argument| argument.into_string().ok()) {
        match argument.strip_prefix('@').and_then(|file| std::fs::read_to_string(file).ok()) {
            Some(text) => arguments.extend(text.lines().map(str::to_owned)),
            None => arguments.push(argument),
        }
    }
    match arguments.iter().find_map(|argument| name_of_facade(argument)) {
        Some(name) => quote!(::#name),
        None => quote!(acrwl),
    }
}

fn name_of_facade(argument: &str) -> Option<Ident> {
    let (name, file) = argument.trim_start_matches("--extern=").split_once('=')?;
    let library = Path::new(file).file_stem()?.to_str()?.split('-').next()?;
    (library == "libacrwl").then(|| syn::parse_str(name.rsplit(':').next()?).ok())?
}

#[cfg(test)]
mod tests {
    use super::name_of_facade;

    #[test]
    fn the_dependency_is_known_by_its_file() {
        let name = |argument: &str| name_of_facade(argument).map(|name| name.to_string());
        assert_eq!(name("logic=/t/deps/libacrwl-0f3a.rmeta").as_deref(), Some("logic"));
        assert_eq!(name("--extern=priv:acrwl=libacrwl.rlib").as_deref(), Some("acrwl"));
        assert_eq!(name("acrwl_runtime=/t/deps/libacrwl_runtime-0f3a.rlib"), None);
        assert_eq!(name("dependency=/libacrwl-0.1/deps"), None);
    }
}
