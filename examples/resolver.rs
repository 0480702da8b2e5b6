//! Chooses one version of each package that is needed. It prefers new versions, and goes back on a conflict.

use std::collections::BTreeSet;

use acrwl::{Error, Strategy, acrwl, solve};

acrwl! {
    datatypes Need; Release;
    constructors
        /// A package, with the oldest and the newest version that will do.
        Need: (Str, Int, Int) -> Need;
        Release: (Str, Int, List<Need>) -> Release;
    functions
        resolve: (List<Release>, List<Need>, Set<(Str, Int)>) -> Set<(Str, Int)>;
        resolve(_, [], chosen) -> chosen;
        resolve(index, [Need(name, low, high) | open], chosen) -> resolve(index, open, chosen) :-
            (name, version) in chosen, version in low..=high;
        resolve(index, [Need(name, low, high) | open], chosen)
            -> resolve(index, open ++ needs, {(name, version) | chosen}) :-
            get(name, chosen) == None, Release(name, version, needs) in index, version in low..=high;
}

fn needs(ranges: &[(&str, i64, i64)]) -> Vec<Need> {
    ranges.iter().map(|&(name, low, high)| Need(name.to_owned(), low, high)).collect()
}

fn resolve(index: &[Release], wanted: &[(&str, i64, i64)]) -> Result<Option<String>, Error> {
    // Depth-first search tries the releases in the order of the index, which is the order of preference.
    let chosen: Option<BTreeSet<(String, i64)>> =
        solve!(|chosen| resolve(#index, #(needs(wanted)), {}) == chosen).strategy(Strategy::DepthFirst).first()?;
    let text: Option<String> = chosen
        .map(|chosen| chosen.iter().map(|(name, version)| format!("{name} {version}")).collect::<Vec<_>>().join(", "));
    println!("{wanted:?}: {}", text.as_deref().unwrap_or("no versions fit together"));
    Ok(text)
}

fn main() -> Result<(), Error> {
    let index: [Release; 7] = [
        Release("web".into(), 3, needs(&[("tls", 2, 2), ("log", 1, 2)])),
        Release("web".into(), 2, needs(&[("tls", 1, 2), ("log", 1, 2)])),
        Release("db".into(), 1, needs(&[("tls", 1, 1)])),
        Release("tls".into(), 2, needs(&[("log", 2, 2)])),
        Release("tls".into(), 1, needs(&[("log", 1, 1)])),
        Release("log".into(), 2, needs(&[])),
        Release("log".into(), 1, needs(&[])),
    ];
    assert_eq!(resolve(&index, &[("web", 1, 3)])?.as_deref(), Some("log 2, tls 2, web 3"));

    // `db` needs the old `tls`, which holds back both `web` and `log`.
    assert_eq!(resolve(&index, &[("web", 1, 3), ("db", 1, 1)])?.as_deref(), Some("db 1, log 1, tls 1, web 2"));
    assert_eq!(resolve(&index, &[("web", 3, 3), ("db", 1, 1)])?, None);
    Ok(())
}
