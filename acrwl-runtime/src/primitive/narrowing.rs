//! Binding an unknown that a pattern inspects to each of the cases that the rules have for it.

use crate::machine::{Atom, Block, Closure, ENTER, Machine, RETURN, Value, alternative, attempt, block, step};
use crate::table::Constructor;

static NARROW: Block = block!(from_case(unknown, cases, restart, index));
static IS_CASE: Block = block!(is_case_from(unknown, constructor, index));

/// The outermost part of a pattern.
pub enum Case {
    /// A free constructor.
    Constructor(&'static Constructor),
    /// An integer.
    Int(i64),
    /// A character.
    Char(char),
    /// A string.
    Str(&'static str),
}

/// The cases of one branching, in written order.
#[repr(align(8))]
pub struct Cases(pub &'static [Case]);

impl Case {
    /// The number in a forced value of type `Int`, unless it is an unknown.
    #[inline(always)]
    pub fn int(value: Value) -> Option<i64> {
        value.as_int()
    }

    /// The character in a forced value of type `Char`, unless it is an unknown.
    #[inline(always)]
    pub fn char(value: Value) -> Option<char> {
        value.as_char()
    }

    /// The text in a forced value of type `Str`, unless it is an unknown.
    #[inline]
    pub fn text(value: &Value) -> Option<&str> {
        match value.is_ground().then(|| value.atom()) {
            Some(Atom::Str(text)) => Some(text),
            _ => None,
        }
    }

    #[inline]
    fn most_general(&self, machine: &mut Machine, unknown: Value) -> Value {
        match *self {
            Self::Constructor(constructor) => machine.most_general(unknown, constructor),
            Self::Int(number) => machine.heap.int(number),
            Self::Char(letter) => Value::char(letter),
            Self::Str(text) => machine.heap.string(text),
        }
    }
}

/// Binds an unbound unknown to one case, and returns its value.
#[inline(never)]
pub fn instantiate(machine: &mut Machine, unknown: Value, case: Case) -> Value {
    let value = case.most_general(machine, unknown);
    attempt!(machine, machine.bind(unknown, value), RETURN[value]);
    value
}

/// Binds an unbound unknown to each case in turn, and runs `restart`.
#[cold]
pub fn narrow(machine: &mut Machine, unknown: Value, cases: &'static Cases, restart: Closure) -> Value {
    from_case(machine, unknown, Value::of_static(cases), restart.value(), Value::count(0))
}

fn from_case(machine: &mut Machine, unknown: Value, cases: Value, restart: Value, index: Value) -> Value {
    let all = cases.as_static::<Cases>().0;
    for (index, case) in all.iter().enumerate().skip(index.as_count()) {
        step!(machine, NARROW[unknown, cases, restart, Value::count(index)]);
        let run = |machine: &mut Machine| {
            let value = case.most_general(machine, unknown);
            attempt!(machine, machine.bind(unknown, value), ENTER[restart]);
            machine.enter(restart.closure(), Value::NONE)
        };
        if index + 1 == all.len() {
            return run(machine);
        }
        alternative!(machine, run(machine), NARROW[unknown, cases, restart, Value::count(index + 1)]);
    }
    Value::FAIL
}

/// Whether a forced value has a free constructor outermost. An unknown is bound to each constructor of its type in turn.
#[inline(always)]
pub fn is_case(machine: &mut Machine, value: Value, constructor: &'static Constructor) -> Value {
    match value.followed() {
        known if !known.is_reference() => Value::bool(known.constructor() == Some(constructor)),
        unknown => is_case_from(machine, unknown, Value::of_static(constructor), Value::count(0)),
    }
}

#[cold]
fn is_case_from(machine: &mut Machine, unknown: Value, constructor: Value, index: Value) -> Value {
    let wanted: &'static Constructor = constructor.as_static();
    let all = wanted.datatype.constructors;
    for (index, &case) in all.iter().enumerate().skip(index.as_count()) {
        step!(machine, IS_CASE[unknown, constructor, Value::count(index)]);
        let run = |machine: &mut Machine| {
            let (unknown, truth) = (unknown.followed(), Value::bool(case == wanted));
            let value = machine.most_general(unknown, case);
            attempt!(machine, machine.bind(unknown, value), RETURN[truth]);
            truth
        };
        if index + 1 == all.len() {
            return run(machine);
        }
        alternative!(machine, run(machine), IS_CASE[unknown, constructor, Value::count(index + 1)]);
    }
    Value::FAIL
}
