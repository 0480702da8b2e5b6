//! The blocks world of Arenas-Sánchez and Rodríguez-Artalejo. The rules only say how to carry out a plan; narrowing
//! runs them backwards to find one. `planner.rs` solves larger instances with `plan`.

use acrwl::{Error, acrwl, solve};

acrwl! {
    datatypes Block; Fact; Action;
    constructors
        A, B, C: Block;
        Clear, OnTable, Holding: Block -> Fact;
        On: (Block, Block) -> Fact;
        HandEmpty: Fact;
        Pickup, Putdown: Block -> Action;
        Stack, Unstack: (Block, Block) -> Action;
    functions
        // A situation is a multiset, so each rule finds its facts wherever they stand and leaves the rest alone.
        act: (Action, Mset<Fact>) -> Mset<Fact>;
        act(Pickup(x), {|Clear(x), OnTable(x), HandEmpty | rest|}) -> {|Holding(x) | rest|};
        act(Unstack(x, y), {|Clear(x), On(x, y), HandEmpty | rest|}) -> {|Holding(x), Clear(y) | rest|};
        act(Putdown(x), {|Holding(x) | rest|}) -> {|OnTable(x), Clear(x), HandEmpty | rest|};
        act(Stack(x, y), {|Holding(x), Clear(y) | rest|}) -> {|On(x, y), Clear(x), HandEmpty | rest|};

        after: (List<Action>, Mset<Fact>) -> Mset<Fact>;
        after([], situation) -> situation;
        after([action | actions], situation) -> after(actions, act(action, situation));

        start, finish: Mset<Fact>;
        start -> {|Clear(C), On(C, A), OnTable(A), Clear(B), OnTable(B), HandEmpty|};
        finish -> {|Clear(A), On(A, B), On(B, C), OnTable(C), HandEmpty|};
}

fn main() -> Result<(), Error> {
    use Action::{Pickup, Putdown, Stack, Unstack};
    use Block::{A, B, C};

    // Depth-first search would pick up one block and put it down for ever. The default strategy gets past that.
    let actions: Vec<Action> = solve!(|actions| after(actions, start) == finish).first()?.expect("there is a plan");
    for action in &actions {
        println!("{action}");
    }
    assert_eq!(actions, [Unstack(C, A), Putdown(C), Pickup(B), Stack(B, C), Pickup(A), Stack(A, B)]);
    Ok(())
}
