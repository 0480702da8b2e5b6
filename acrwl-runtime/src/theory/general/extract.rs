//! Choosing the canonical form of each class in a saturated graph.

use smallvec::SmallVec;

use super::graph::{Class, Graph, Node};
use crate::Error;
use crate::exchange::cell_tail;
use crate::ground::compare;
use crate::machine::{Machine, Value};
use crate::table::Constructor;
use crate::theory::canonical::canonical_by_shape;

fn node_size(graph: &Graph, smallest: &[usize], index: usize) -> usize {
    match &graph.nodes[index] {
        Node::Atom(_) => graph.sizes[index],
        Node::Apply(_, children) => children.iter().fold(1, |size: usize, &child| size.saturating_add(smallest[child])),
    }
}

/// The least among the smallest terms of each class, by its name.
pub(super) fn least_forms(machine: &mut Machine, graph: &Graph) -> Result<Vec<Value>, Error> {
    let mut classes: Vec<Class> = (0..graph.nodes.len()).filter(|&class| !graph.members[class].is_empty()).collect();
    let mut smallest = vec![usize::MAX; graph.nodes.len()];
    let mut is_improved = true;
    while std::mem::take(&mut is_improved) {
        for &class in &classes {
            let sizes = graph.members[class].iter().map(|&index| node_size(graph, &smallest, index));
            let size = sizes.min().unwrap_or(usize::MAX);
            is_improved |= size < std::mem::replace(&mut smallest[class], size);
        }
        machine.poll(graph.bytes())?;
    }
    if classes.iter().any(|&class| smallest[class] == usize::MAX) {
        return Err(Error::MemoryLimit);
    }
    classes.sort_by_key(|&class| smallest[class]);
    let mut least = vec![Value::NONE; graph.nodes.len()];
    for class in classes {
        for &index in
            graph.members[class].iter().filter(|&&index| node_size(graph, &smallest, index) == smallest[class])
        {
            let form = match &graph.nodes[index] {
                Node::Atom(value) => *value,
                Node::Apply(constructor, children) => {
                    let fields: SmallVec<[Value; 8]> = children.iter().map(|&child| least[child]).collect();
                    ground_form(machine, constructor, &fields)?
                }
            };
            if least[class] == Value::NONE || compare(machine, form, least[class]).is_lt() {
                least[class] = form;
            }
        }
    }
    Ok(least)
}

fn ground_form(machine: &mut Machine, constructor: &'static Constructor, written: &[Value]) -> Result<Value, Error> {
    if cell_tail(constructor).is_none() {
        return canonical_by_shape(machine, constructor, written);
    }
    let cell = machine.apply_written(constructor, written);
    canonical_by_shape(machine, constructor, &[cell.field(0), cell.field(1)])
}
