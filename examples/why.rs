//! Asks why answers hold: the derivations of `double(coin)`, and a checked proof of a blocks-world plan.
//!
//! Run it with `cargo run --example why`. With `-- --dot` it prints only the proof, for Graphviz.

use std::error::Error;

use acrwl::proof::Proof;
use acrwl::{Answer, Engine, acrwl, solve};

acrwl! {
    datatypes Nat; Block; Fact; Action;
    constructors
        Zero: Nat;
        Suc: Nat -> Nat;

        B1, B2, B3: Block;
        Clear, OnTable, Held: Block -> Fact;
        On: (Block, Block) -> Fact;
        Free: Fact;
        Pickup, Putdown: Block -> Action;
        Stack, Unstack: (Block, Block) -> Action;
    functions
        coin: Nat;
        coin -> Zero;
        coin -> Suc(Zero);

        plus: (Nat, Nat) -> Nat;
        plus(Zero, y) -> y;
        plus(Suc(x), y) -> Suc(plus(x, y));

        double: Nat -> Nat;
        double(x) -> plus(x, x);

        after: (List<Action>, Mset<Fact>) -> Mset<Fact>;
        after([], facts) -> facts;
        after([action | rest], facts) -> after(rest, act(action, facts));

        act: (Action, Mset<Fact>) -> Mset<Fact>;
        act(Pickup(x), {|Clear(x), OnTable(x), Free | rest|}) -> {|Held(x) | rest|};
        act(Unstack(x, y), {|Clear(x), On(x, y), Free | rest|}) -> {|Held(x), Clear(y) | rest|};
        act(Putdown(x), {|Held(x) | rest|}) -> {|OnTable(x), Clear(x), Free | rest|};
        act(Stack(x, y), {|Held(x), Clear(y) | rest|}) -> {|On(x, y), Clear(x), Free | rest|};

        start, finish: Mset<Fact>;
        start -> {|Clear(B2), Clear(B3), On(B3, B1), OnTable(B2), OnTable(B1), Free|};
        finish -> {|Clear(B1), On(B1, B2), On(B2, B3), OnTable(B3), Free|};
}

fn main() -> Result<(), Box<dyn Error>> {
    let plan: Answer<Vec<Action>> = solve!(|plan| after(plan, start) == finish).answers().next().ok_or("no plan")??;
    let proof: Proof = plan.proof()?;
    proof.check()?;
    if std::env::args().any(|argument| argument == "--dot") {
        print!("{}", proof.to_graphviz());
        return Ok(());
    }

    // Both uses of `x` share the statement `coin -> x`, so `Suc(Zero)` is no answer.
    for answer in solve!(|r| double(coin) == r).engine(Engine::Lncec).answers() {
        let answer: Answer<Nat> = answer?;
        println!("The derivation of {answer}:\n{}\n", answer.derivation().ok_or("no derivation")?);
    }

    println!("The proof of {plan}:\n{proof}");
    println!("It has {} steps and {} assumptions, and it checks.", proof.steps().len(), proof.assumptions().count());
    Ok(())
}
