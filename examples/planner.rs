//! A shortest plan for any blocks world. Each tower is a word, from the table upwards:
//!
//! ```sh
//! cargo run --release --example planner -- "ac b" "cba"
//! ```

use std::collections::BTreeSet;
use std::error::Error;

use acrwl::{Mset, acrwl, solve};

acrwl! {
    datatypes Fact; Action;
    constructors
        Clear, OnTable, Holding: Char -> Fact;
        On: (Char, Char) -> Fact;
        HandEmpty: Fact;
        Pickup, Putdown: Char -> Action;
        Stack, Unstack: (Char, Char) -> Action;
    functions
        act: (Action, Mset<Fact>) -> Mset<Fact>;
        act(Pickup(x), {|Clear(x), OnTable(x), HandEmpty | rest|}) -> {|Holding(x) | rest|};
        act(Unstack(x, y), {|Clear(x), On(x, y), HandEmpty | rest|}) -> {|Holding(x), Clear(y) | rest|};
        act(Putdown(x), {|Holding(x) | rest|}) -> {|OnTable(x), Clear(x), HandEmpty | rest|};
        act(Stack(x, y), {|Holding(x), Clear(y) | rest|}) -> {|On(x, y), Clear(x), HandEmpty | rest|};
}

fn situation(towers: &str) -> Mset<Fact> {
    let mut facts: Mset<Fact> = Mset::from([Fact::HandEmpty]);
    for tower in towers.split_whitespace() {
        let blocks: Vec<char> = tower.chars().collect();
        facts.extend([Fact::OnTable(blocks[0]), Fact::Clear(blocks[blocks.len() - 1])]);
        facts.extend(blocks.windows(2).map(|pair| Fact::On(pair[1], pair[0])));
    }
    facts
}

fn shortest_plan(from: &str, to: &str) -> Result<Vec<Action>, Box<dyn Error>> {
    let [before, after]: [Mset<char>; 2] =
        [from, to].map(|text| text.split_whitespace().flat_map(str::chars).collect());
    if before != after || BTreeSet::from_iter(&before).len() != before.len() {
        return Err("both situations must hold the same blocks, each of them once".into());
    }
    let [start, finish]: [Mset<Fact>; 2] = [from, to].map(situation);
    let actions: Vec<Action> = solve!(|actions| plan(act, #start) == (actions, #finish)).first()?.ok_or("no plan")?;
    for (number, action) in (1..).zip(&actions) {
        println!("{number:2}. {action}");
    }
    Ok(actions)
}

fn main() -> Result<(), Box<dyn Error>> {
    match &std::env::args().skip(1).collect::<Vec<String>>()[..] {
        // Each of the five blocks has to move, and none more than once.
        [] => assert_eq!(shortest_plan("abcde", "edcba")?.len(), 10),
        [from, to] => drop(shortest_plan(from, to)?),
        _ => return Err(r#"expected two situations, such as "ac b" "cba""#.into()),
    }
    Ok(())
}
