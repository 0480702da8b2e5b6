//! Times `put` and `get` beside Rust's `BTreeMap`, and prints a table: `maps [KEYS]`.

use std::collections::BTreeMap;
use std::error::Error;

use acrwl::{acrwl, solve};

acrwl! {
    functions
        key: (Bool, Int) -> Int;
        key(false, i) -> i;
        key(true, i) -> (i * i % 2147483647 * 48271 + i) % 2147483647;

        filled: (Bool, Int) -> Set<(Int, Int)>;
        filled(scattered, count) -> fold(|m, i| put(key(scattered, i), i, m), {}, 0..count);

        total: (Bool, Int, Set<(Int, Int)>) -> Int;
        total(scattered, count, m) -> sum_by(|i| value(get(key(scattered, i), m)), 0..count);
        value: Option<Int> -> Int;
        value(Some(x)) -> x;

        /// The first value comes once the map is full, and the second once it has been read.
        stages: (Bool, Int) -> Int;
        stages(scattered, count) -> -size(m) ? total(scattered, count, m) :- m == filled(scattered, count);
}

const RUNS: usize = 5;

/// The result of each stage, with its seconds.
type Stages = [(i64, f64); 2];

/// The processor time of this thread so far, which other work on the machine disturbs less than it does the clock.
fn seconds() -> f64 {
    let figures = std::fs::read_to_string("/proc/thread-self/schedstat").expect("this needs Linux");
    figures.split(' ').next().and_then(|nanoseconds| nanoseconds.parse::<f64>().ok()).expect("it starts with a time")
        / 1e9
}

fn timed(stage: impl FnOnce() -> i64) -> (i64, f64) {
    let start = seconds();
    (stage(), seconds() - start)
}

fn in_acrwl(scattered: bool, count: i64) -> Stages {
    let mut values = solve!(|n| stages(#scattered, #count) == n);
    [(); 2].map(|()| timed(|| values.next().expect("there are two stages").expect("no stage fails")))
}

fn in_rust(scattered: bool, count: i64) -> Stages {
    let key = |i: i64| if scattered { (i * i % 2147483647 * 48271 + i) % 2147483647 } else { i };
    let mut map: BTreeMap<i64, i64> = BTreeMap::new();
    let put = timed(|| {
        (0..count).for_each(|i| _ = map.insert(key(i), i));
        -(map.len() as i64)
    });
    [put, timed(|| (0..count).map(|i| map[&key(i)]).sum())]
}

fn main() -> Result<(), Box<dyn Error>> {
    let count: i64 = std::env::args().nth(1).map_or(Ok(1_000_000), |count| count.parse())?;
    println!("| keys | operation | acrwl, s | `BTreeMap`, s | ratio |\n|---|---|--:|--:|--:|");
    for (order, scattered) in [("ascending", false), ("scattered", true)] {
        let runs: Vec<[Stages; 2]> =
            (0..RUNS).map(|_| [in_acrwl(scattered, count), in_rust(scattered, count)]).collect();
        assert!(runs.iter().all(|[ours, theirs]| ours.map(|stage| stage.0) == theirs.map(|stage| stage.0)));
        let least =
            |stage: usize| [0, 1].map(|side| runs.iter().map(|run| run[side][stage].1).fold(f64::MAX, f64::min));
        let (put, get) = (least(0), least(1));
        for (operation, [ours, theirs]) in
            [("`put`", put), ("`get`", get), ("both", [put[0] + get[0], put[1] + get[1]])]
        {
            println!("| {order} | {operation} | {ours:.3} | {theirs:.3} | {:.1} |", ours / theirs);
        }
    }
    Ok(())
}
