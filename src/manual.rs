//! Makes tests of the Rust code in the manual, and of the examples.

macro_rules! pages {
    ($($name:ident: $path:literal),* $(,)?) => {$(
        #[doc = include_str!(concat!("../", $path))]
        mod $name {}
    )*};
}

macro_rules! examples {
    ($($name:ident),* $(,)?) => {$(
        // Inside a module, an example's `//!` lines do not keep rustdoc from building all the tests as one program.
        #[doc = concat!(
            "```\nmod example {\n",
            include_str!(concat!("../examples/", stringify!($name), ".rs")),
            "pub fn run() { main().unwrap() }\n}\nexample::run();\n```",
        )]
        mod $name {}
    )*};
}

pages! {
    readme: "README.md",
    equations: "docs/equations.md",
    functions: "docs/functions.md",
    inputs: "docs/inputs.md",
    language: "docs/language.md",
    library: "docs/library.md",
    your_own_types: "docs/own-types.md",
    paper: "docs/paper.md",
    queries: "docs/queries.md",
    rust: "docs/rust.md",
    search: "docs/search.md",
    tables: "docs/tables.md",
    tutorial: "docs/tutorial.md",
}

examples! {
    authorization, blocks_world, calculator, family, gamma, gamma_by_hand, grammar, lazy_sets, map_colouring, molecules,
    mutual_exclusion, own_types, planner, points_to, pricing, resolver, type_inference, why,
}
