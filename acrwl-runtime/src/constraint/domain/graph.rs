//! A type with all the types that its values can hold.

use std::ptr;

use foldhash::HashMap;

use crate::table::{Constructor, Type};

pub(super) struct Node {
    pub ty: &'static Type,
    /// The constructors that build any value, so none with a field of an empty type.
    pub cases: Vec<Case>,
}

pub(super) struct Case {
    pub constructor: &'static Constructor,
    /// The nodes of its fields' types.
    pub fields: Vec<usize>,
}

impl Node {
    /// Whether it has values that no constructor builds.
    fn has_atoms(&self) -> bool {
        self.ty.is_atomic() || self.ty.untracked_size().is_some_and(|size| size.at_least() > 0)
    }

    pub fn is_empty(&self) -> bool {
        self.cases.is_empty() && !self.has_atoms()
    }

    pub fn fields(&self) -> impl Iterator<Item = usize> {
        self.cases.iter().flat_map(|case| &case.fields).copied()
    }
}

/// The nodes for an interned type, its own first.
pub(super) fn graph(root: &'static Type) -> Vec<Node> {
    let mut nodes = vec![Node { ty: root, cases: Vec::new() }];
    let mut numbers = HashMap::from_iter([(ptr::from_ref(root), 0)]);
    let mut next = 0;
    while let Some(&Node { ty: whole, .. }) = nodes.get(next) {
        for &constructor in whole.datatype().map_or(&[][..], |datatype| datatype.constructors) {
            let number = |field: &'static Type| {
                let ty = field.within(whole).interned();
                *numbers.entry(ptr::from_ref(ty)).or_insert_with(|| {
                    nodes.push(Node { ty, cases: Vec::new() });
                    nodes.len() - 1
                })
            };
            let fields = constructor.fields.iter().map(number).collect();
            nodes[next].cases.push(Case { constructor, fields });
        }
        next += 1;
    }
    drop_empty_cases(&mut nodes);
    nodes
}

/// A type has values if a constructor builds a finite one. So does a stream, whose values are all infinite but can be
/// told apart by their beginnings.
fn drop_empty_cases(nodes: &mut [Node]) {
    let lazily_filled = fixed_point(nodes, vec![true; nodes.len()], Node::has_atoms);
    keep_cases(nodes, &lazily_filled);
    let mut filled = fixed_point(nodes, vec![false; nodes.len()], Node::has_atoms);
    let is_stream = |&number: &usize| {
        let held = types_inside(nodes, number);
        held.contains(&number) && held.iter().any(|&part| nodes[part].cases.len() > 1 || nodes[part].has_atoms())
    };
    let streams: Vec<&Type> =
        (0..nodes.len()).filter(|&number| !filled[number]).filter(is_stream).map(|number| nodes[number].ty).collect();
    if !streams.is_empty() {
        filled = fixed_point(nodes, filled, |node| node.has_atoms() || streams.iter().any(|&ty| ptr::eq(ty, node.ty)));
    }
    keep_cases(nodes, &filled);
}

/// Revises which nodes have values until nothing changes.
fn fixed_point(nodes: &[Node], mut filled: Vec<bool>, is_given: impl Fn(&Node) -> bool) -> Vec<bool> {
    let mut is_changed = true;
    while std::mem::take(&mut is_changed) {
        for (number, node) in nodes.iter().enumerate().rev() {
            let now = is_given(node) || node.cases.iter().any(|case| case.fields.iter().all(|&field| filled[field]));
            is_changed |= std::mem::replace(&mut filled[number], now) != now;
        }
    }
    filled
}

fn keep_cases(nodes: &mut [Node], filled: &[bool]) {
    for node in nodes {
        node.cases.retain(|case| case.fields.iter().all(|&field| filled[field]));
    }
}

/// The nodes whose values can be proper parts of this one's.
pub(super) fn types_inside(nodes: &[Node], whole: usize) -> Vec<usize> {
    let (mut held, mut is_seen) = (Vec::new(), vec![false; nodes.len()]);
    let mut pending: Vec<usize> = nodes[whole].fields().collect();
    while let Some(part) = pending.pop() {
        if !std::mem::replace(&mut is_seen[part], true) {
            held.push(part);
            pending.extend(nodes[part].fields());
        }
    }
    held
}

/// The vertices from which no path leads to a cycle, each after its successors.
pub(in crate::constraint) fn acyclic_order(successors: &[Vec<usize>]) -> Vec<usize> {
    let mut predecessors = vec![Vec::new(); successors.len()];
    for (vertex, own) in successors.iter().enumerate() {
        own.iter().for_each(|&successor| predecessors[successor].push(vertex));
    }
    let mut waiting: Vec<usize> = successors.iter().map(Vec::len).collect();
    let mut order: Vec<usize> = (0..successors.len()).filter(|&vertex| waiting[vertex] == 0).collect();
    let mut next = 0;
    while let Some(&done) = order.get(next) {
        for &vertex in &predecessors[done] {
            waiting[vertex] -= 1;
            if waiting[vertex] == 0 {
                order.push(vertex);
            }
        }
        next += 1;
    }
    order
}
