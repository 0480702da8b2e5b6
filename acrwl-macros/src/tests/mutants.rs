//! Feeds both macros token streams that are a few edits away from valid ones.

use fastrand::Rng;
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::quote;

use crate::check::signature;
use crate::expand;

const LIBRARY: &str = r#"
    datatypes Nat; Bag<a>; City = crate::City; Edge;
    constructors
        /// Nothing.
        Zero: Nat;
        Suc: Nat -> Nat;
        Empty: Bag<a>;
        Add: (a, Bag<a>) -> Bag<a>;
        Edge: (City, City, Int) -> Edge;
    equations
        Add(x, Add(y, r)) ~ Add(y, Add(x, r));
        Suc(Suc(Zero)) ~ Zero;
    functions
        gcd: (Int, Int) -> Int = |a, b| num::gcd(a, b);
        select: Set<a> -> a;
        select({x | _}) -> x;
        coin: Int;
        coin -> 0 ? -1;
        step: (Int, Mset<Int>) -> Mset<Int>;
        step(n, {|x, x | rest|}) -> {|x * n | rest|} :- x !in rest, coin -> y, y <= x || x == 0;
        twice: (fn(a) -> a, a) -> a;
        twice(f, x) -> f(f(x));
        adder: Int -> fn(Int) -> Int;
        adder(n) -> match (n, {|n|}) { (0, _) | (_, {|1 | _|}) => twice(gcd(n)), _ => |x: Int| x + n };
"#;

const PROGRAM: &str = r#"
    use crate::library;
    datatypes #[derive(Clone, Default)] Tree<a>;
    constructors #[default] Leaf: Tree<a>; Node: (Tree<a>, Option<(a, Nat)>, Tree<a>) -> Tree<a>;
    equations Node(l, x, r) ~ Node(r, x, l);
    functions
        depth, width: Tree<a> -> Int;
        depth(Leaf) -> size(all(x :- x in [1, 2] ++ [coin], fails(x == 1)));
        depth(Node(l, Some((_, Zero)), _)) -> if depth(l) > 0 then 1 else size(settle(step(2), {|1, 1|}));
        name: (Str, Int) -> Int;
        name("one", n) -> n + 1;
        left: (Tree<a>, Int) -> Option<Nat>;
        left(t, n) -> match t {
            Node(_, Some((_, k)), Leaf) if adder(n)(1) > 2 => twice(|m| Some(twice(Suc, k)), None),
            Leaf => match [n] { [1, m | _] | [m] => once(reach(|z| Suc(z), Zero) :- m == n), _ => None },
            _ => None,
        };
        route: List<Str>;
        route -> path :- plan(name, 0) == (path, 3), once(select({})) != Some(true);
"#;

const GOAL: &str = r#"crate::library, |x, bag: Bag<(Int, _)>, s| select(#set) == x, Add((x, #(1 + 1)), Empty) == bag,
    reach(step(x), {|1|}) -> {|_ | s|}, x in #primes, size(all(y :- y != #x, y in [x])) > match twice(|n| n + x, #n) { 1 | 2 => 0, k => k }"#;

const STRAYS: &str = r#"_ ; , : :- -> ~ | || # ! - < > = ? . :: 'a 0 -5 1.5 "" b'x' 99999999999999999999 () [] {} {||} r#type
    => match fn let Self self crate use if then else in true datatypes constructors equations functions all size Int Set None é Ж $"#;

fn flatten(tokens: TokenStream, all: &mut Vec<TokenTree>) {
    for tree in tokens {
        if let TokenTree::Group(group) = &tree {
            flatten(group.stream(), all);
        }
        all.push(tree);
    }
}

fn mutate(tokens: TokenStream, pool: &[TokenTree], rng: &mut Rng) -> TokenStream {
    let mut trees: Vec<TokenTree> = tokens.into_iter().collect();
    let stray = pool[rng.usize(..pool.len())].clone();
    if trees.is_empty() {
        return stray.into();
    }
    let (at, other) = (rng.usize(..trees.len()), rng.usize(..trees.len()));
    let delimiters = [Delimiter::Parenthesis, Delimiter::Bracket, Delimiter::Brace, Delimiter::None];
    match (&trees[at], rng.u8(..12)) {
        (TokenTree::Group(group), 0) => trees[at] = Group::new(delimiters[rng.usize(..4)], group.stream()).into(),
        (TokenTree::Group(group), 1..=9) => {
            trees[at] = Group::new(group.delimiter(), mutate(group.stream(), pool, rng)).into()
        }
        (TokenTree::Ident(_), 0..=5) => {
            let words: Vec<&TokenTree> = pool.iter().filter(|tree| matches!(tree, TokenTree::Ident(_))).collect();
            trees[at] = words[rng.usize(..words.len())].clone();
        }
        _ => match rng.u8(..9) {
            0 | 1 => drop(trees.remove(at)),
            2 | 3 => trees.insert(at, stray),
            4 | 5 => trees[at] = stray,
            6 => trees.swap(at, other),
            7 => trees.truncate(at),
            _ => {
                trees[at] =
                    Group::new(Delimiter::None, trees[at..trees.len().min(at + 2)].iter().cloned().collect()).into()
            }
        },
    }
    trees.into_iter().collect()
}

/// Expands mutants of `source`, each of which must give Rust that parses as a `T`. Most must be refused, but not all.
fn expand_mutants<T: syn::parse::Parse>(source: &str, seed: u64, expand: impl Fn(&TokenStream) -> TokenStream) {
    let rounds = std::env::var("ACRWL_MUTANTS").map_or(600, |count| count.parse().unwrap());
    let original = source.parse().unwrap();
    let is_refused = |output: &TokenStream| output.to_string().contains("compile_error");
    assert!(!is_refused(&expand(&original)), "{}", expand(&original));

    let (mut rng, mut pool, mut refused) = (Rng::with_seed(seed), Vec::new(), 0);
    flatten(format!("{source} {STRAYS}").parse().unwrap(), &mut pool);
    for _ in 0..rounds {
        let mutant = (0..rng.usize(1..=3)).fold(original.clone(), |tokens, _| mutate(tokens, &pool, &mut rng));
        let output = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| expand(&mutant)));
        let output = output.unwrap_or_else(|_| panic!("panicked on: {mutant}"));
        refused += usize::from(is_refused(&output));
        if let Err(error) = syn::parse2::<T>(output) {
            panic!("{error} in the expansion of: {mutant}");
        }
    }
    assert!(rounds / 2 < refused && refused < rounds, "{refused} of {rounds} were refused");
}

fn library_signature() -> String {
    signature::of(&expand::checked(LIBRARY), false, "library").1
}

#[test]
fn programs() {
    expand_mutants::<syn::File>(LIBRARY, 1, |source| expand::program(quote!(runtime (#source))));
}

#[test]
fn programs_that_use_others() {
    let signature = library_signature();
    expand_mutants::<syn::File>(PROGRAM, 2, |source| {
        let first_stage = expand::program(quote!(runtime (#source)));
        assert!(syn::parse2::<syn::File>(first_stage).is_ok());
        expand::program_with_signatures(quote!(runtime (#source) #signature))
    });
}

#[test]
fn goals() {
    let signature = library_signature();
    expand_mutants::<syn::Expr>(GOAL, 3, |source| {
        assert!(syn::parse2::<syn::Expr>(expand::goal(quote!(runtime (#source)))).is_ok());
        expand::goal_with_signature(quote!(runtime (#source) #signature))
    });
}
