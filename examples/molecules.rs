//! A theory of one's own: a bond has no direction, and a ring may be turned and flipped.

use acrwl::{Error, acrwl, solve};

acrwl! {
    datatypes Element; Atom; Bond; Benzene;
    constructors
        C, O, Cl, H: Element;
        /// The number tells atoms of one element apart.
        Atom: (Element, Int) -> Atom;
        Bond: (Atom, Atom) -> Bond;
        /// What is attached to each of the six carbons.
        Ring: (Element, Element, Element, Element, Element, Element) -> Benzene;
    equations
        Bond(x, y) ~ Bond(y, x);
        Ring(a, b, c, d, e, f) ~ Ring(b, c, d, e, f, a);
        Ring(a, b, c, d, e, f) ~ Ring(f, e, d, c, b, a);
    functions
        /// The carbon of a C-O-H group. One rule covers every way to write the two bonds.
        hydroxyl: Set<Bond> -> Int;
        hydroxyl({Bond(Atom(C, n), Atom(O, o)), Bond(Atom(O, o), Atom(H, _)) | _}) -> n;

        // Only the bonds that hold carbons and oxygens together, and the hydrogen on an oxygen.
        ethanol, ether: Set<Bond>;
        ethanol -> {Bond(Atom(C, 1), Atom(C, 2)), Bond(Atom(O, 3), Atom(C, 2)), Bond(Atom(H, 4), Atom(O, 3))};
        ether -> {Bond(Atom(C, 1), Atom(O, 2)), Bond(Atom(O, 2), Atom(C, 3))};

        arrange: Mset<Element> -> Benzene;
        arrange({|a, b, c, d, e, f|}) -> Ring(a, b, c, d, e, f);

        /// Whether two chlorines are neighbours, anywhere on the ring.
        ortho: Benzene -> Bool;
        ortho(Ring(Cl, Cl, _, _, _, _));
}

fn main() -> Result<(), Error> {
    let carbons: Vec<i64> = solve!(|n| hydroxyl(ethanol) == n).all()?;
    println!("ethanol has a hydroxyl group on carbon {carbons:?}");
    assert_eq!(carbons, [2]);
    assert!(!solve!(|| hydroxyl(ether) == _).holds()?);

    // There are 15 ways to place two chlorines. Equal answers come once, which leaves the three isomers.
    let isomers: Vec<Benzene> = solve!(|ring| arrange({|Cl, Cl, H, H, H, H|}) == ring).all()?;
    for isomer in &isomers {
        println!("dichlorobenzene: {isomer}");
    }
    assert_eq!(isomers.len(), 3);
    assert_eq!(solve!(|ring| ring in #isomers, ortho(ring)).count()?, 1);
    assert!(solve!(|| ortho(Ring(Cl, H, H, H, H, Cl))).holds()?);
    Ok(())
}
