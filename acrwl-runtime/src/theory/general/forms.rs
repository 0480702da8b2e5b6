//! What the graph of a term's equal forms answers: its canonical form, all its views, and whether it equals another.

use smallvec::SmallVec;

use super::equations::{Equations, largest_side, may_apply};
use super::extract::least_forms;
use super::graph::{Class, Graph};
use super::saturate::saturate;
use crate::Error;
use crate::ground::size_up_to;
use crate::machine::{Block, Machine, Value, alternative, block};
use crate::table::{Constructor, Theory};
use crate::theory::normalize;
use crate::theory::raise::or_raise;

static ONE_OF: Block = block!(one_of(values));

/// The steps that may go into finding that a term is ground, before it is matched lazily instead.
const GROUNDING_FUEL: u64 = 1 << 14;

/// The graph of a constructor on ground fields with all its equal forms, unless those seem to have no end.
fn equal_forms(
    machine: &mut Machine,
    constructor: &'static Constructor,
    fields: &[Value],
) -> Result<Option<(Graph, Class)>, Error> {
    let equations = Equations::around(constructor);
    let mut graph = Graph::default();
    let root = graph.load(machine, &equations, constructor, fields)?;
    Ok(saturate(machine, &mut graph, &equations)?.then_some((graph, root)))
}

/// Whether no equation can apply at the top, which needs no graph to see.
fn is_inert(constructor: &'static Constructor, fields: &[Value]) -> bool {
    if constructor.theory != Theory::Ground {
        return constructor.datatype.mutations.get().iter().all(|mutation| !may_apply(mutation, constructor, fields));
    }
    // A canonical field is the smallest of its forms, so if it is larger than every equation it is part of none.
    let largest = largest_side(constructor.datatype);
    fields.iter().any(|&field| size_up_to(field, largest) == largest)
}

/// The least among the smallest forms of a constructor on ground fields, if that can be found.
pub(in crate::theory) fn canonical(
    machine: &mut Machine,
    constructor: &'static Constructor,
    fields: &[Value],
) -> Result<Option<Value>, Error> {
    if is_inert(constructor, fields) {
        return Ok(Some(machine.canonical(constructor, fields)));
    }
    let Some((graph, root)) = equal_forms(machine, constructor, fields)? else {
        return Ok(None);
    };
    Ok(Some(least_forms(machine, &graph)?[graph.find(root)]))
}

/// Whether two evaluated terms, the first an open node, are equal whatever their unknowns stand for. `false` is unsure.
pub(crate) fn are_always_equal(machine: &mut Machine, a: Value, b: Value) -> Result<bool, Error> {
    let equations = Equations::around(a.node_constructor());
    let mut graph = Graph::default();
    let mut load = |term: Value| {
        let constructor = term.constructor().unwrap_or(a.node_constructor());
        graph.load(machine, &equations, constructor, &fields_of(term))
    };
    let (a, b) = (load(a)?, load(b)?);
    saturate(machine, &mut graph, &equations)?;
    Ok(graph.find(a) == graph.find(b))
}

fn fields_of(term: Value) -> SmallVec<[Value; 8]> {
    if term.is_node() { term.fields().collect() } else { SmallVec::new() }
}

/// Every view of `term` at once, if it is ground or cheaply found to be; else [`Value::NONE`].
pub(super) fn view_if_ground(
    machine: &mut Machine,
    mut term: Value,
    wanted: &'static Constructor,
    is_mutated: bool,
) -> Value {
    if !term.is_ground() {
        // A mutated term mostly has the parts that were tried in vain before.
        let fuel = if is_mutated { machine.affordable_fuel().unwrap_or(GROUNDING_FUEL / 32) } else { GROUNDING_FUEL };
        term = machine.speculate_for(fuel, |machine| normalize(machine, term));
    }
    let Some(constructor) = term.is_ground().then(|| term.constructor()).flatten() else {
        return Value::NONE;
    };
    let fields = fields_of(term);
    if is_inert(constructor, &fields) {
        return if constructor == wanted { machine.apply(wanted, &fields) } else { Value::FAIL };
    }
    let Some((graph, root)) = or_raise!(machine, equal_forms(machine, constructor, &fields)) else {
        return Value::NONE;
    };
    let least = or_raise!(machine, least_forms(machine, &graph));
    let mut views: Vec<Value> = Vec::new();
    for children in graph.applications(root, wanted) {
        let fields: SmallVec<[Value; 8]> = children.iter().map(|&child| least[child]).collect();
        views.push(machine.apply(wanted, &fields));
    }
    let views = machine.list(views.into_iter());
    one_of(machine, views)
}

fn one_of(machine: &mut Machine, values: Value) -> Value {
    if !values.is_node() {
        return Value::FAIL;
    }
    if values.field(1).is_node() {
        alternative!(machine, values.field(0), ONE_OF[values.field(1)]);
    }
    values.field(0)
}
