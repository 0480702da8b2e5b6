//! Each way of breaking the contract that `audit` is to catch.

use crate::limits::Limits;
use crate::machine::layout::OPEN;
use crate::machine::{Machine, Value};
use crate::table::{Function, builtin};

fn machine_with_pair() -> (Box<Machine>, Value) {
    let mut machine = Machine::acquire(&Limits::default(), false);
    let pair = machine.pair(Value::small(1), Value::small(2));
    (machine, pair)
}

#[test]
fn a_root_outlives_collections() {
    let (mut machine, pair) = machine_with_pair();
    machine.roots.push(pair);
    for _ in 0..3 {
        machine.collect_all().unwrap();
        assert_eq!(machine.roots[0].field(1), Value::small(2));
    }
}

#[test]
#[should_panic(expected = "points to no live node")]
fn a_value_is_stale_after_a_collection() {
    let (mut machine, pair) = machine_with_pair();
    machine.roots.push(pair);
    machine.collect_all().unwrap();
    pair.field(0);
}

#[test]
#[should_panic(expected = "points to no live node")]
fn an_old_value_is_stale_after_a_major_collection() {
    let (mut machine, pair) = machine_with_pair();
    machine.roots.push(pair);
    machine.collect_all().unwrap();
    let old = machine.roots[0];
    machine.collect_all().unwrap();
    old.field(0);
}

#[test]
#[should_panic(expected = "points to no live node")]
fn a_value_is_stale_after_its_alternative_failed() {
    let (mut machine, pair) = machine_with_pair();
    let mark = machine.mark();
    let newer = machine.pair(pair, pair);
    machine.undo(mark);
    newer.field(0);
}

#[test]
fn a_frozen_value_outlives_its_machine_on_any_thread() {
    let (mut machine, pair) = machine_with_pair();
    let frozen = machine.freeze(pair).unwrap();
    machine.release();
    assert_eq!(std::thread::spawn(move || frozen.value().field(1)).join().unwrap(), Value::small(2));
}

#[test]
#[should_panic(expected = "is not a constructor with fields")]
fn an_unknown_has_no_fields() {
    let (mut machine, _) = machine_with_pair();
    machine.unknown().field(0);
}

#[test]
#[should_panic(expected = "points to a node with the tag 011")]
fn a_value_has_the_tag_of_its_node() {
    let (_machine, pair) = machine_with_pair();
    Value::tagged(pair.address(), OPEN).field(0);
}

#[test]
#[should_panic(expected = "has 3 words, and so no word 3")]
fn a_node_ends_before_the_next() {
    let (mut machine, pair) = machine_with_pair();
    machine.pair(pair, pair);
    pair.field(2);
}

#[test]
#[should_panic(expected = "is no static")]
fn a_static_is_read_as_its_own_type() {
    Value::constant(&builtin::NIL).as_static::<Function>();
}
