//! What goes by the sort order.

use super::operands::{afford, count_round, list_from_end, on_ground, option};
use crate::Error;
use crate::ground::sorted::{self, Elements};
use crate::ground::{compare, equal, rope};
use crate::machine::{Machine, Value, items};
use crate::table::builtin::{EMPTY_SET, SET};

on_ground! {
    /// Whether `a` is sorted before `b`.
    precedes(a, b) as "precedes" by is_before;
    /// The first element of a set or multiset, if it has any.
    minimum(collection) as "minimum" by least;
    /// The last one.
    maximum(collection) as "maximum" by greatest;
    /// A list in sorted order.
    sort(list) as "sort" by ascending;
    /// The set of the keys in a list of pairs, each with its values in a collection like `empty`.
    group(pairs, empty) as "group" by grouped;
}

#[inline]
fn is_before(machine: &mut Machine, a: Value, b: Value) -> Result<Value, Error> {
    Ok(Value::bool(compare(machine, a, b).is_lt()))
}

fn least(machine: &mut Machine, collection: Value) -> Result<Value, Error> {
    Ok(option(machine, collection.is_rope().then(|| rope::get(collection, 0))))
}

fn greatest(machine: &mut Machine, collection: Value) -> Result<Value, Error> {
    Ok(option(machine, collection.is_rope().then(|| rope::get(collection, collection.rope_len() - 1))))
}

/// The items of a list in the order of their keys. Those with equal keys keep theirs.
fn sorted_by(machine: &Machine, list: Value, key: impl Fn(Value) -> Value) -> Result<Elements, Error> {
    let mut all = Elements::new();
    for (round, item) in items(list).enumerate() {
        count_round(machine, round, all.len())?;
        all.push(item);
    }
    afford(machine, size_of_val(&all[..]) * 3 / 2)?;
    machine.sort_by(&mut all, |a, b| compare(machine, key(a), key(b)))?;
    Ok(all)
}

fn ascending(machine: &mut Machine, list: Value) -> Result<Value, Error> {
    let all = sorted_by(machine, list, |item| item)?;
    list_from_end(machine, all.len(), all.iter().rev().copied())
}

fn grouped(machine: &mut Machine, pairs: Value, empty: Value) -> Result<Value, Error> {
    let pairs = sorted_by(machine, pairs, |pair| pair.field(0))?;
    let cons = empty.as_constant().expect("an empty collection is a constant").datatype.constructors[1];
    let (mut groups, mut rest) = (Elements::new(), &pairs[..]);
    while let [first, later @ ..] = rest {
        count_round(machine, groups.len(), pairs.len() + groups.len())?;
        let key = first.field(0);
        let count = 1 + later.iter().take_while(|pair| equal(machine, pair.field(0), key)).count();
        let values = rest[..count].iter().map(|pair| pair.field(1));
        let part = if empty == Value::nil() {
            list_from_end(machine, count, values.rev())?
        } else {
            sorted::add(machine, cons, empty, &mut values.collect())?
        };
        groups.push(machine.pair(key, part));
        rest = &rest[count..];
    }
    sorted::add(machine, &SET, Value::constant(&EMPTY_SET), &mut groups)
}
