//! How many values a type has.

use std::cell::RefCell;

use super::graph::{Case, Node, acyclic_order, graph, types_inside};
use super::listing::listing;
use super::memo::{Facts, Memo};
use crate::table::{Datatype, Size, Theory, Type, builtin};

pub(in crate::constraint) struct Census {
    pub size: Size,
    /// For a type that is not recursive and holds no atoms, so that binding an unknown constructor by constructor comes
    /// to an end: the most values that it or any part of it has, where all those of one constructor with equations count
    /// as one.
    pub shapes: Option<usize>,
    /// Whether it is empty, or has a field of an empty type anywhere.
    pub mentions_empty: bool,
    /// Whether it is untracked, or has a field of an untracked type anywhere.
    pub mentions_untracked: bool,
}

thread_local! {
    static LOCAL: RefCell<Facts<Census>> = RefCell::default();
}

#[inline]
pub(in crate::constraint) fn census(ty: &'static Type) -> &'static Census {
    static CENSUSES: Memo<Census> = Memo::new(&LOCAL, take_census);
    static OF_ATOMS: Census =
        Census { size: Size::Endless, shapes: None, mentions_empty: false, mentions_untracked: false };
    if ty.is_atomic() { &OF_ATOMS } else { CENSUSES.get(ty) }
}

/// The number of values of a closed type, modulo the equations.
#[inline]
pub(crate) fn size(ty: &'static Type) -> Size {
    census(ty).size
}

/// Whether a datatype has constructors, and only constants among them.
pub(in crate::constraint) fn is_enumeration(datatype: &Datatype) -> bool {
    !datatype.constructors.is_empty() && datatype.constructors.iter().all(|constructor| constructor.arity() == 0)
}

fn take_census(ty: &'static Type) -> Census {
    let nodes = graph(ty);
    let mentions_empty = nodes.iter().any(Node::is_empty);
    let mentions_untracked = nodes.iter().any(|node| node.ty.untracked_size().is_some());
    // No equation makes up or drops a variable, so all the forms of a value hold the same atoms, literals aside.
    let size = if types_inside(&nodes, 0).iter().any(|&part| nodes[part].ty.is_atomic()) {
        Size::Endless
    } else {
        sizes(&nodes)[0]
    };
    // A constructor may have been dropped for a field that does have values.
    let is_vague = nodes.iter().any(|node| matches!(node.ty.untracked_size(), Some(Size::AtLeast(_))));
    let (size, shapes) = if is_vague { (size.as_bound(), None) } else { (size, shapes(&nodes)) };
    Census { size, shapes, mentions_empty, mentions_untracked }
}

/// The fields in which different values make different wholes, each larger than its part.
fn faithful_fields(case: &Case) -> impl Iterator<Item = usize> {
    let is_faithful = |position: usize| match case.constructor.theory {
        Theory::Free
        | Theory::Multiset { .. }
        | Theory::Commutative { .. }
        | Theory::Associative
        | Theory::AssociativeCommutative => true,
        Theory::Set { tail } => position != tail,
        Theory::Ground | Theory::General => false,
    };
    case.fields.iter().enumerate().filter(move |(position, _)| is_faithful(*position)).map(|(_, field)| *field)
}

/// A type is endless if faithful fields lead from it to a cycle, or if it holds an endless type under any equations but
/// general ones, since the others make only finitely many values of a field equal. The rest are counted.
fn sizes(nodes: &[Node]) -> Vec<Size> {
    let faithful: Vec<Vec<usize>> =
        nodes.iter().map(|node| node.cases.iter().flat_map(faithful_fields).collect()).collect();
    let order = acyclic_order(&faithful);
    let mut is_endless = vec![true; nodes.len()];
    for &number in &order {
        is_endless[number] = nodes[number].ty.is_atomic() || nodes[number].ty.untracked_size() == Some(Size::Endless);
    }
    let mut is_changed = true;
    while std::mem::take(&mut is_changed) {
        for &number in &order {
            let mut cases = nodes[number].cases.iter().filter(|case| case.constructor.theory != Theory::General);
            if !is_endless[number] && cases.any(|case| case.fields.iter().any(|&field| is_endless[field])) {
                (is_endless[number], is_changed) = (true, true);
            }
        }
    }
    let mut sizes = vec![Size::Endless; nodes.len()];
    for number in order.into_iter().filter(|&number| !is_endless[number]) {
        sizes[number] = count(&nodes[number], &sizes);
    }
    sizes
}

/// `sizes` has those of the node's faithful fields, none of which is endless.
fn count(node: &Node, sizes: &[Size]) -> Size {
    if let Some(size) = node.ty.untracked_size() {
        return size;
    }
    let (count, is_exact) = match &node.cases[..] {
        cases if cases.iter().all(|case| case.constructor.theory == Theory::Free) => {
            let products = cases.iter().map(|case| product(case.fields.iter().map(|&field| sizes[field].at_least())));
            (products.fold(0, usize::saturating_add), node.fields().all(|field| sizes[field].is_exact()))
        }
        [_, cell] if *cell.constructor == builtin::SET => return sizes[cell.fields[0]].subsets(),
        _ => (listing(node.ty).values.len().max(1), listing(node.ty).is_complete),
    };
    if is_exact { Size::Exactly(count) } else { Size::AtLeast(count) }
}

fn product(factors: impl Iterator<Item = usize>) -> usize {
    factors.fold(1, usize::saturating_mul)
}

fn shapes(nodes: &[Node]) -> Option<usize> {
    let fields: Vec<Vec<usize>> = nodes.iter().map(|node| node.fields().collect()).collect();
    let mut shapes: Vec<Option<usize>> = vec![None; nodes.len()];
    for number in acyclic_order(&fields) {
        let node = &nodes[number];
        let of_case = |case: &Case| match case.constructor.theory {
            Theory::Free => product(case.fields.iter().filter_map(|&field| shapes[field])),
            _ => 1,
        };
        let is_finite = node.ty.datatype().is_some() && node.fields().all(|field| shapes[field].is_some());
        shapes[number] = is_finite.then(|| node.cases.iter().map(of_case).fold(0, usize::saturating_add));
    }
    shapes[0].and(types_inside(nodes, 0).into_iter().chain([0]).filter_map(|number| shapes[number]).max())
}
