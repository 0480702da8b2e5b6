//! The part of solving evaluated equations that needs no theory but commutativity.

use crate::Error;
use crate::exchange::Flattener;
use crate::machine::{Block, Machine, Value, attempt, block, step};
use crate::table::Theory;
use crate::theory::fields::detached;
use crate::theory::occurs::glance;
use crate::theory::raise::or_raise;
use crate::theory::{commutative, unify};

static DECOMPOSE: Block = block!(decompose(pairs, postponed));
static VIEWED: Block = block!(viewed(returned, term, pairs, postponed));

/// Solves a list of evaluated `pairs`, except for the equations in them between two open terms of some other theory.
/// It returns those, last first, in front of the ones `postponed` already.
pub(super) fn decompose(machine: &mut Machine, mut pairs: Value, mut postponed: Value) -> Value {
    while pairs.is_node() {
        step!(machine, DECOMPOSE[pairs, postponed]);
        let pair = pairs.field(0);
        let (a, b) = (pair.field(0).resolved(), pair.field(1).resolved());
        pairs = pairs.field(1);
        if a == b {
            continue;
        }
        if !a.is_open() || !b.is_open() {
            attempt!(machine, unify(machine, a, b), DECOMPOSE[pairs, postponed]);
            continue;
        }
        match a.node_constructor().theory {
            Theory::Ground | Theory::General => postponed = machine.cons(pair, postponed),
            _ if a.node_constructor() != b.node_constructor() => return Value::FAIL,
            Theory::Free => pairs = with_fields(machine, a, b, pairs),
            Theory::Commutative { left, right } => {
                let term = detached(machine, a);
                let view = match or_raise!(machine, only_view(machine, a, b, [left, right])) {
                    Some(view) => view,
                    None => attempt!(machine, commutative::view(machine, b), VIEWED[term, pairs, postponed]),
                };
                pairs = with_fields(machine, term, view, pairs);
            }
            Theory::Multiset { .. } | Theory::Set { .. } | Theory::Associative | Theory::AssociativeCommutative => {
                postponed = machine.cons(pair, postponed);
            }
        }
    }
    postponed
}

/// The view of the commutative node `b` whose solutions include those of the other, if two of the four fields that may
/// be swapped are identical.
fn only_view(machine: &mut Machine, a: Value, b: Value, [left, right]: [usize; 2]) -> Result<Option<Value>, Error> {
    // Comparing large fields at every level would take quadratic time.
    if glance(a).is_none() || glance(b).is_none() {
        return Ok(None);
    }
    let mut flattener = Flattener::default();
    let mut identity = |node: Value, index: usize| {
        flattener.flatten(machine, node.field(index)).inspect(|term| machine.charge(term.symbols.len() / 4))
    };
    let [p, q, r, s] = [identity(a, left)?, identity(a, right)?, identity(b, left)?, identity(b, right)?];
    let mut fields: Vec<_> = b.fields().collect();
    if p == s || q == r {
        fields.swap(left, right);
    } else if p != r && q != s && p != q && r != s {
        return Ok(None);
    }
    Ok(Some(machine.apply(b.node_constructor(), &fields)))
}

fn viewed(machine: &mut Machine, view: Value, term: Value, pairs: Value, postponed: Value) -> Value {
    let pairs = with_fields(machine, term, view, pairs);
    decompose(machine, pairs, postponed)
}

fn with_fields(machine: &mut Machine, a: Value, b: Value, pairs: Value) -> Value {
    a.fields().zip(b.fields()).rfold(pairs, |pairs, (x, y)| {
        let pair = machine.pair(x, y);
        machine.cons(pair, pairs)
    })
}
