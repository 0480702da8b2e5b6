//! Colours a map with constraints: say first which regions differ, and choose their colours afterwards.

use std::collections::{BTreeMap, BTreeSet};

use acrwl::{Error, acrwl, solve};

acrwl! {
    datatypes Colour;
    constructors Red, Green, Blue: Colour;
    functions
        /// Each region starts with a new unknown for its colour.
        colouring: (List<Str>, List<(Str, Str)>, List<Colour>) -> List<(Str, Colour)>;
        colouring(regions, borders, palette) -> colours :-
            map(|region| (region, _), regions) == colours,
            every(differ(colours), borders),
            every(paint(palette), colours);

        /// `x != y` waits on the two unknowns, and fails as soon as they get one colour.
        differ: (List<(Str, Colour)>, (Str, Str)) -> Bool;
        differ(colours, (a, b)) :- (a, x) in colours, (b, y) in colours, x != y;

        paint: (List<Colour>, (Str, Colour)) -> Bool;
        paint(palette, (_, colour)) :- colour in palette;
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
