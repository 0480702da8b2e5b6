//! A plain breadth-first search of a Petri net, for the Rust twins.

use std::collections::{HashSet, VecDeque};

/// The number of tokens in each place.
pub type Marking = Vec<u8>;

/// The distinct places that lose a token, and those that gain one.
pub type Transition = (Vec<usize>, Vec<usize>);

/// Prints the number of reachable markings of the net whose size is on the command line.
pub fn count(net: impl FnOnce(u8) -> (Marking, Vec<Transition>)) {
    let size = std::env::args().nth(1).and_then(|size| size.parse().ok()).expect("a size");
    let (start, transitions) = net(size);
    let mut seen = HashSet::from([start.clone()]);
    let mut queue = VecDeque::from([start]);
    while let Some(marking) = queue.pop_front() {
        for (inputs, outputs) in &transitions {
            if inputs.iter().all(|&place| marking[place] > 0) {
                let mut next = marking.clone();
                inputs.iter().for_each(|&place| next[place] -= 1);
                outputs.iter().for_each(|&place| next[place] += 1);
                if !seen.contains(&next) {
                    seen.insert(next.clone());
                    queue.push_back(next);
                }
            }
        }
    }
    println!("{}", seen.len());
}
