//! Facts and Horn clauses, as in Prolog, on some of the Greek gods.

use std::collections::BTreeSet;

use acrwl::{Error, acrwl, solve};

acrwl! {
    datatypes God;
    constructors Gaia, Cronus, Rhea, Zeus, Hera, Hades, Ares, Athena: God;
    functions
        parent: (God, God) -> Bool;
        parent(Gaia, Cronus); parent(Gaia, Rhea);
        parent(Cronus, Zeus); parent(Cronus, Hera); parent(Cronus, Hades);
        parent(Rhea, Zeus); parent(Rhea, Hera); parent(Rhea, Hades);
        parent(Zeus, Ares); parent(Hera, Ares); parent(Zeus, Athena);

        sibling, ancestor: (God, God) -> Bool;
        sibling(x, y) :- parent(p, x), parent(p, y), x != y;
        ancestor(x, y) :- parent(x, y);
        ancestor(x, z) :- parent(x, y), ancestor(y, z);
}

fn main() -> Result<(), Error> {
    // Each sibling follows from both parents, but an answer comes only once.
    let mut siblings: Vec<God> = solve!(|x| sibling(Zeus, x)).all()?;
    siblings.sort();
    println!("siblings of Zeus: {siblings:?}");
    assert_eq!(siblings, [God::Hera, God::Hades]);

    // A relation runs in either direction.
    let ancestors: BTreeSet<God> = solve!(|x| ancestor(x, Athena)).collect::<Result<_, _>>()?;
    println!("ancestors of Athena: {ancestors:?}");
    assert_eq!(ancestors, BTreeSet::from([God::Gaia, God::Cronus, God::Rhea, God::Zeus]));

    // `fails` is Prolog's `\+`, and `all` its `setof`.
    let childless: BTreeSet<God> = solve!(|x| parent(_, x), fails(parent(x, _))).collect::<Result<_, _>>()?;
    println!("without children: {childless:?}");
    assert_eq!(childless, BTreeSet::from([God::Hades, God::Ares, God::Athena]));

    let descendants: Option<i64> = solve!(|n| size(all(x :- ancestor(Gaia, x))) == n).first()?;
    println!("descendants of Gaia: {descendants:?}");
    assert_eq!(descendants, Some(7));
    Ok(())
}
