//! Cycles in directed graphs.

use foldhash::HashMap;

/// Whether a directed graph has a cycle: whether edges remain once those that nothing leads to are taken away.
pub fn has_cycle(edges: &[(usize, usize)]) -> bool {
    let mut incoming: HashMap<usize, usize> = HashMap::default();
    let mut successors: HashMap<usize, Vec<usize>> = HashMap::default();
    for &(from, to) in edges {
        *incoming.entry(to).or_default() += 1;
        successors.entry(from).or_default().push(to);
    }
    let mut sources: Vec<usize> = successors.keys().copied().filter(|node| !incoming.contains_key(node)).collect();
    while let Some(source) = sources.pop() {
        for next in successors.remove(&source).unwrap_or_default() {
            let count = incoming.entry(next).or_default();
            *count -= 1;
            if *count == 0 {
                sources.push(next);
            }
        }
    }
    !successors.is_empty()
}
