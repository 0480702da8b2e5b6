//! Andersen's points-to analysis: which objects each variable of a program may refer to.
//!
//! Run it with `cargo run --example points_to`.

use std::collections::BTreeSet;

use acrwl::{Error, acrwl, solve};

acrwl! {
    datatypes Statement;
    constructors
        // `to = new object`, and `to = from`
        New, Assign: (Str, Str) -> Statement;
        // `to = base.field`, and `base.field = from`
        Load, Store: (Str, Str, Str) -> Statement;
    functions
        #[input] statement: Statement -> Bool;

        #[table] points_to: Str -> Str;
        points_to(to) -> object :- statement(New(to, object));
        points_to(to) -> points_to(from) :- statement(Assign(to, from));
        points_to(to) -> holds(points_to(base), field) :- statement(Load(to, base, field));

        #[table] holds: (Str, Str) -> Str;
        holds(object, field) -> points_to(from) :- statement(Store(base, field, from)), points_to(base) == object;
}

fn main() -> Result<(), Error> {
    use Statement::{Assign, Load, New, Store};
    // A ring of two nodes with an item each, and a loop that walks it.
    let program: Vec<Statement> = vec![
        New("head".into(), "node 1".into()),
        New("tail".into(), "node 2".into()),
        New("apple".into(), "item 1".into()),
        New("pear".into(), "item 2".into()),
        New("spare".into(), "item 3".into()),
        Store("head".into(), "next".into(), "tail".into()),
        Store("tail".into(), "next".into(), "head".into()),
        Store("head".into(), "item".into(), "apple".into()),
        Store("tail".into(), "item".into(), "pear".into()),
        Assign("cursor".into(), "head".into()),
        Load("cursor".into(), "cursor".into(), "next".into()),
        Load("found".into(), "cursor".into(), "item".into()),
    ];

    for (variable, expected) in [("cursor", ["node 1", "node 2"]), ("found", ["item 1", "item 2"])] {
        let objects: BTreeSet<String> =
            solve!(|object| points_to(#variable) == object where statement = #program).collect::<Result<_, _>>()?;
        println!("{variable} may point to {objects:?}");
        assert!(objects.iter().eq(expected));
    }

    let aliases: BTreeSet<String> =
        solve!(|other| points_to("found") == points_to(other), other != "found" where statement = #program)
            .collect::<Result<_, _>>()?;
    println!("found may be an alias of {aliases:?}");
    assert!(aliases.iter().eq(["apple", "pear"]));
    Ok(())
}
