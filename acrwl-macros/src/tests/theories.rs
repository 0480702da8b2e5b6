use crate::expand::checked;
use crate::model::{Condition, Expr, Theory};

/// The theory of `C`, which has these fields and equations. `T` is its own type.
fn theory(fields: &str, equations: &str) -> Theory {
    let program =
        checked(&format!("datatypes T; constructors C: ({fields}) -> T; D: T -> T; E: T; equations {equations};"));
    program.constructors.iter().find(|constructor| constructor.name == "C").unwrap().theory
}

#[test]
fn multisets_whatever_the_order_and_number_of_fields() {
    assert_eq!(theory("Int, T", "C(x, C(y, r)) ~ C(y, C(x, r))"), Theory::Multiset { tail: 1 });
    assert_eq!(theory("T, Int", "C(C(r, q), p) ~ C(C(r, p), q)"), Theory::Multiset { tail: 0 });
    assert_eq!(theory("T, T", "C(x, C(y, r)) ~ C(y, C(x, r))"), Theory::Multiset { tail: 1 });
    assert_eq!(theory("Int, T, Str", "C(k, C(l, r, w), v) ~ C(l, C(k, r, v), w)"), Theory::Multiset { tail: 1 });
}

#[test]
fn sets_whatever_the_orientation() {
    let swap = "C(x, C(y, r)) ~ C(y, C(x, r))";
    assert_eq!(theory("Int, T", &format!("{swap}; C(x, C(x, r)) ~ C(x, r)")), Theory::Set { tail: 1 });
    assert_eq!(theory("Int, T", &format!("C(a, s) ~ C(a, C(a, s)); {swap}")), Theory::Set { tail: 1 });
}

#[test]
fn consequences_change_nothing() {
    let swap = "C(x, C(y, r)) ~ C(y, C(x, r))";
    let rotation = "C(x, C(y, C(z, r))) ~ C(y, C(z, C(x, r)))";
    assert_eq!(theory("Int, T", &format!("{swap}; {rotation}; {swap}")), Theory::Multiset { tail: 1 });
    assert_eq!(theory("Int, Int", "C(x, y) ~ C(y, x); C(1, 2) ~ C(2, 1)"), Theory::Commutative { left: 0, right: 1 });
}

#[test]
fn near_misses_of_collections_are_general() {
    let swap = "C(x, C(y, r)) ~ C(y, C(x, r))";
    for equations in [
        "C(x, C(x, r)) ~ C(x, r)".to_owned(),
        "C(x, C(y, E)) ~ C(y, C(x, E))".to_owned(),
        "C(0, C(y, r)) ~ C(y, C(0, r))".to_owned(),
        "C(x, C(y, C(z, r))) ~ C(y, C(z, C(x, r)))".to_owned(),
        format!("{swap}; C(0, C(0, r)) ~ C(0, r)"),
        format!("{swap}; C(x, C(x, C(x, r))) ~ C(x, r)"),
        format!("{swap}; C(0, r) ~ C(1, r)"),
        format!("{swap}; C(0, r) ~ D(r)"),
    ] {
        assert_eq!(theory("Int, T", &equations), Theory::General, "{equations}");
    }
    // Only the keys move.
    assert_eq!(theory("Int, Int, T", "C(k, v, C(l, w, r)) ~ C(l, v, C(k, w, r))"), Theory::General);
}

#[test]
fn commutative_pairs_among_other_fields() {
    assert_eq!(theory("T, T", "C(x, y) ~ C(y, x)"), Theory::Commutative { left: 0, right: 1 });
    assert_eq!(theory("Int, Str, Int", "C(a, k, b) ~ C(b, k, a)"), Theory::Commutative { left: 0, right: 2 });
    assert_eq!(theory("Int, Str, Int", r#"C(a, "k", b) ~ C(b, "k", a)"#), Theory::General);
    assert_eq!(theory("Int, Int, Int", "C(x, y, z) ~ C(y, z, x)"), Theory::General);
    assert_eq!(theory("Int, Int, Int", "C(x, y, z) ~ C(y, x, z); C(x, y, z) ~ C(x, z, y)"), Theory::General);
}

#[test]
fn associativity_with_and_without_commutativity() {
    let swap = "C(x, y) ~ C(y, x)";
    assert_eq!(theory("T, T", "C(C(x, y), z) ~ C(x, C(y, z))"), Theory::Associative);
    assert_eq!(theory("T, T", "C(c, C(b, a)) ~ C(C(c, b), a)"), Theory::Associative);
    for law in ["C(C(x, y), z) ~ C(x, C(y, z))", "C(x, C(y, z)) ~ C(y, C(x, z))", "C(C(x, y), z) ~ C(C(y, z), x)"] {
        assert_eq!(theory("T, T", &format!("{swap}; {law}")), Theory::AssociativeCommutative, "{law}");
    }
    assert_eq!(theory("T, T", "C(C(x, y), z) ~ C(C(y, z), x)"), Theory::General);
    assert_eq!(theory("T, T", "C(C(x, x), z) ~ C(x, C(x, z))"), Theory::General);
    assert_ne!(theory("T, T", &format!("{swap}; C(C(x, y), z) ~ C(z, C(y, x))")), Theory::AssociativeCommutative);
}

#[test]
fn a_group_has_one_theory() {
    let program =
        checked("datatypes T; constructors A, B, C: T; S, W: T -> T; equations S(S(A)) ~ A; B ~ C; W(x) ~ W(W(x));");
    let theories: Vec<Theory> = program.constructors.iter().rev().take(5).rev().map(|it| it.theory).collect();
    assert_eq!(theories, [Theory::Ground, Theory::Ground, Theory::Ground, Theory::Ground, Theory::General]);
    assert_eq!(theory("T", "C(E) ~ E; C(x) ~ D(x)"), Theory::General);
    assert_eq!(theory("T", "D(C(x)) ~ D(x)"), Theory::Free);
}

#[test]
fn equations_are_linearized_as_in_the_paper() {
    let program =
        checked("datatypes T; constructors C, D: (Int, Int, Int, Int) -> T; equations C(x, x, x, y) ~ D(y, y, y, x);");
    let mutations = &program.datatypes.last().unwrap().mutations;
    assert_eq!(mutations.len(), 2);
    for (mutation, other) in mutations.iter().zip(mutations.iter().rev()) {
        assert_eq!(mutation.rule.patterns, [0, 1, 2, 3].map(Expr::Variable));
        assert_eq!(mutation.rule.result, Expr::Construct(other.constructor, [3, 3, 3, 0].map(Expr::Variable).to_vec()));
        assert!(matches!(
            mutation.rule.conditions[..],
            [
                Condition::Join(Expr::Variable(0), Expr::Variable(1)),
                Condition::Join(Expr::Variable(0), Expr::Variable(2))
            ]
        ));
    }
    let symmetric = checked("datatypes T; constructors P: (Int, Int) -> T; equations P(x, y) ~ P(y, x);");
    assert_eq!(symmetric.datatypes.last().unwrap().mutations.len(), 1);
}

#[test]
fn the_docs_of_a_type_follow_the_users_and_say_what_ends() {
    let source = "runtime (
        datatypes #[doc = \"A word.\"] Word; Letter;
        constructors Cat: (Word, Word) -> Word; A: Letter;
        equations Cat(Cat(x, y), z) ~ Cat(x, Cat(y, z));
    )"
    .parse()
    .unwrap();
    let file: syn::File = syn::parse2(crate::expand::program(source)).unwrap();
    let docs = |name: &str| {
        let item = file.items.iter().find_map(|item| match item {
            syn::Item::Enum(item) if item.ident == name => Some(&item.attrs),
            _ => None,
        });
        item.unwrap().iter().map(|attribute| quote::quote!(#attribute).to_string()).collect::<String>()
    };
    let word = docs("Word");
    let theory = word.find("`Cat` is **associative**. Matching and `==` end when one side is ground.");
    assert!(word.find("A word.").unwrap() < theory.unwrap());
    assert!(docs("Letter").contains("free"));
}
