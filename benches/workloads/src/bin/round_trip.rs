//! Times trees of a million nodes on their way into a query and back, against cloning them.

use std::time::{Duration, Instant};

use acrwl::{Data, Error, acrwl, solve};

const NODES: u32 = 1_000_000;
const RUNS: usize = 5;

#[derive(Clone, PartialEq, Data)]
enum Expr {
    Num(i32),
    Var(String),
    Add(Box<Expr>, Box<Expr>),
    Call { name: String, args: Vec<Expr> },
}

acrwl! {
    use crate::Expr;
}

fn numbers(nodes: u32) -> Expr {
    if nodes < 3 {
        return Expr::Num(nodes as i32);
    }
    let left = ((nodes - 1) / 2) | 1;
    Expr::Add(Box::new(numbers(left)), Box::new(numbers(nodes - 1 - left)))
}

/// Nearly every node has a string, and a third have a vector.
fn calls(nodes: u32) -> Expr {
    if nodes == 1 {
        return Expr::Var("a_variable".to_owned());
    }
    let parts = (0..3).map(|part| (nodes - 1 + part) / 3).filter(|nodes| *nodes > 0);
    Expr::Call { name: format!("f{}", nodes % 100), args: parts.map(calls).collect() }
}

/// The time that it takes to make a copy of `tree`. That is never freed, or the next time would depend on what the
/// allocator had been left with.
fn timed(tree: &Expr, copy: impl Fn() -> Result<Option<Expr>, Error>) -> Result<Duration, Error> {
    let start = Instant::now();
    let copy = copy()?;
    let time = start.elapsed();
    assert!(copy.as_ref() == Some(tree));
    std::mem::forget(copy);
    Ok(time)
}

fn main() -> Result<(), Error> {
    println!("| tree | clone | in and back | ratio |\n|---|--:|--:|--:|");
    for (name, make) in [("numbers", numbers as fn(u32) -> Expr), ("calls", calls)] {
        let tree = make(NODES + 1);
        let mut times: [Vec<Duration>; 2] = Default::default();
        for _ in 0..RUNS {
            times[0].push(timed(&tree, || Ok(Some(tree.clone())))?);
            times[1].push(timed(&tree, || solve!(|back| back == #tree).first())?);
        }
        let [clone, back] = times.map(|mut times| times.select_nth_unstable(RUNS / 2).1.as_secs_f64() * 1e3);
        println!("| {name} | {clone:.0} ms | {back:.0} ms | {:.1} |", back / clone);
    }
    Ok(())
}
