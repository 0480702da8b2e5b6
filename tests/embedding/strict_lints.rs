//! The macros where lints are forbidden, so that generated code can neither raise nor allow them.
#![forbid(warnings, unused, dead_code, unused_imports, deprecated, nonstandard_style, rust_2018_idioms, unsafe_code)]
#![forbid(let_underscore, missing_docs, private_interfaces, unreachable_pub, unused_qualifications)]
#![forbid(non_local_definitions, clippy::all, clippy::pedantic, clippy::nursery)]

use acrwl::{acrwl, solve};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Private(u8);

#[derive(acrwl::Data)]
struct Record<T> {
    first: T,
    #[acrwl(opaque)]
    second: Private,
}

mod never_asked {
    #[derive(acrwl::Data)]
    enum Unused {}

    #[derive(acrwl::Data)]
    pub(super) enum Old {
        #[deprecated]
        Older(u8, Option<Box<Self>>),
    }

    acrwl::acrwl! {
        datatypes Empty; Ghost<a>; Lower_case<b>;
        constructors Ghost: Ghost<a>; Never_built, ALL_CAPITALS: Lower_case<b>;
        functions
            without_rules: Empty -> Int;
            unusedArgument: (a, b) -> a;
            unusedArgument(x, y) -> x;
    }
}

mod base {
    acrwl::acrwl! {
        datatypes Colour; Pair<a>;
        constructors ColourRed, ColourGreen, ColourBlue: Colour; P: (a, a) -> Pair<a>;
        equations P(x, y) ~ P(y, x);
    }
}

acrwl! {
    use self::{Record, base, never_asked::Old};
    datatypes Secret = Private; Tree;
    constructors Leaf: Secret -> Tree; Node: (Tree, List<Pair<Colour>>) -> Tree; Twig: Record<Old> -> Tree;
    functions
        reveal: Secret -> Int = |secret| secret.0.into();
        limit: Int = 3;
        total: Tree -> Int;
        total(Leaf(secret)) -> reveal(secret);
        total(Node(tree, pairs)) -> total(tree) + size(pairs);
        count: Int -> Int;
        count(n) -> n + 1 :- n < limit;
}

#[test]
fn goals_run() {
    let secret = Private(4);
    assert_eq!(solve!(self, |n| size(all(reach(count, #(1 - 1)))) == n).all(), Ok(vec![4]));
    assert_eq!(solve!(|| total(Leaf(#secret)) == 4).holds(), Ok(true));
    let record = Record { first: 1_u8, second: secret };
    assert_eq!(solve!(|n| #record == Record { first: n, .. }).all(), Ok(vec![1]));
}

#[test]
fn a_program_may_stand_in_a_function() {
    #[derive(acrwl::Data)]
    struct Inner;
    acrwl! {
        use self;
        use Inner;
        datatypes Local;
        constructors Used, Unused: Local;
    }
    assert_eq!(solve!(|x| x == Used, limit == 3).all(), Ok(vec![Local::Used]));
}
