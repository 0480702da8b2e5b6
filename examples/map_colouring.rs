//! Colours a map with constraints: say first which regions differ, and choose their colours afterwards.

use std::collections::{BTreeMap, BTreeSet};

use acrwl::{Error, acrwl, solve};

acrwl! {
    datatypes Colour;
    constructors Red, Green, Blue: Colour;
    functions
        colouring: (List<Str>, List<(Str, Str)>, List<Colour>) -> List<(Str, Colour)>;
        colouring(regions, borders, palette) -> map :- blank(regions) == map, differ(borders, map), paint(map, palette);

        /// Each region with a new unknown.
        blank: List<Str> -> List<(Str, Colour)>;
        blank([]) -> [];
        blank([region | regions]) -> [(region, _) | blank(regions)];

        /// `x != y` waits on the two unknowns, and fails as soon as they get one colour.
        differ: (List<(Str, Str)>, List<(Str, Colour)>) -> Bool;
        differ([], _);
        differ([(a, b) | borders], map) :- (a, x) in map, (b, y) in map, x != y, differ(borders, map);

        paint: (List<(Str, Colour)>, List<Colour>) -> Bool;
        paint([], _);
        paint([(_, colour) | map], palette) :- colour in palette, paint(map, palette);
}

/// The mainland states and territories of Australia, but for the two smallest.
const BORDERS: [(&str, &str); 9] = [
    ("WA", "NT"),
    ("WA", "SA"),
    ("NT", "SA"),
    ("NT", "QLD"),
    ("SA", "QLD"),
    ("SA", "NSW"),
    ("SA", "VIC"),
    ("QLD", "NSW"),
    ("NSW", "VIC"),
];

fn main() -> Result<(), Error> {
    let regions: BTreeSet<&str> = BORDERS.iter().flat_map(|&(a, b)| [a, b]).collect();
    let maps: Vec<Vec<(String, Colour)>> =
        solve!(|map| colouring(#regions, #BORDERS, [Red, Green, Blue]) == map).all()?;
    for map in &maps {
        let colours: BTreeMap<&str, Colour> = map.iter().map(|(region, colour)| (&**region, *colour)).collect();
        println!("{colours:?}");
        assert!(BORDERS.iter().all(|(a, b)| colours[a] != colours[b]));
    }
    assert_eq!(maps.len(), 6);
    assert!(!solve!(|| colouring(#regions, #BORDERS, [Red, Green]) == _).holds()?);
    println!("Two colours are not enough.");
    Ok(())
}
