//! Trace-level events for the rules that a search tries.
//!
//! A search must go the same way whether or not it is watched. So nothing here takes a step or allocates on the
//! machine's heap.

use std::fmt::Write;

use crate::exchange::cell_tail;
use crate::ground::rope;
use crate::machine::{Atom, Machine, Value};
use crate::table::{Body, Constructor, Function, Notation};
use crate::theory::unwalked;

const TARGET: &str = "acrwl::rule";
/// An argument is cut short after so many nodes.
const NODES_SHOWN: usize = 48;

pub(crate) fn is_tracing_rules() -> bool {
    tracing::enabled!(target: TARGET, tracing::Level::TRACE)
}

/// Reports that the patterns of a rule have matched. `is_early` says that its value has not been asked for yet.
#[inline(always)]
pub fn trace<const N: usize>(
    machine: &mut Machine,
    function: &'static Function,
    rule: usize,
    arguments: [Value; N],
    is_early: bool,
) {
    // One by one: a slice of the caller's own frame would keep the compiler from turning its tail calls into jumps.
    for argument in arguments {
        show_argument(machine, argument);
    }
    report(machine, function, rule, is_early);
}

/// [`trace`], for a row of a table of facts.
pub(crate) fn trace_fact(
    machine: &mut Machine,
    function: &'static Function,
    rule: usize,
    arguments: impl Iterator<Item = Value>,
) {
    arguments.for_each(|argument| show_argument(machine, argument));
    report(machine, function, rule, false);
}

/// Passes on a signal from a block that has reported a rule, and will come by that rule again when it is resumed.
#[cold]
#[inline(never)]
pub fn traced(machine: &mut Machine, signal: Value) -> Value {
    if signal == Value::SUSPEND {
        machine.skip_next_report();
    }
    signal
}

#[cold]
#[inline(never)]
fn show_argument(machine: &mut Machine, argument: Value) {
    let shown = &mut machine.traced_arguments;
    shown.push_str(if shown.is_empty() { "" } else { ", " });
    show(shown, argument, &mut { NODES_SHOWN });
}

#[cold]
#[inline(never)]
fn report(machine: &mut Machine, function: &'static Function, rule: usize, is_early: bool) {
    let shown = std::mem::take(&mut machine.traced_arguments);
    let (Body::Rules(rules), false) = (&function.body, std::mem::take(&mut machine.is_rule_reported)) else { return };
    tracing::trace!(
        target: TARGET,
        function = function.name,
        file = function.file,
        line = rules.get()[rule].line,
        arguments = shown,
        speculative = is_early || machine.is_speculating(),
        "trying a rule",
    );
}

/// Writes a value as far as it is evaluated: `?` is what is not yet, `_` an unknown and `…` what is left out.
fn show(text: &mut String, value: Value, budget: &mut usize) {
    let value = value.resolved();
    if *budget == 0 {
        return text.push('…');
    }
    *budget -= 1;
    if value.is_reference() {
        return text.push(if value.is_thunk() { '?' } else { '_' });
    }
    let Some(constructor) = value.constructor() else {
        let _ = match value.atom() {
            Atom::Int(number) => write!(text, "{number}"),
            Atom::Char(letter) => write!(text, "{letter:?}"),
            Atom::Str(string) => write!(text, "{string:?}"),
            Atom::Opaque(opaque) => write!(text, "{opaque:?}"),
        };
        return;
    };
    let (mut parts, end) = parts(value, constructor, *budget + 1);
    let (name, open, close) = match constructor.notation {
        Notation::List => ("", "[", "]"),
        Notation::Set => ("", "{", "}"),
        Notation::Multiset => ("", "{|", "|}"),
        Notation::Record(_) => (constructor.name, " { ", " }"),
        Notation::Prefix if parts.is_empty() => (constructor.name, "", ""),
        Notation::Prefix | Notation::Tuple => (constructor.name, "(", ")"),
    };
    parts.truncate(*budget + 1);
    text.extend([name, open]);
    for (index, &part) in parts.iter().enumerate() {
        text.push_str(if index == 0 { "" } else { ", " });
        if let Notation::Record(names) = constructor.notation {
            text.extend([names[index], ": "]);
        }
        show(text, part, budget);
    }
    if let Some(end) = end.filter(|end| !end.is_immediate() || constructor.notation == Notation::Prefix) {
        text.push_str(" | ");
        show(text, end, budget);
    }
    text.push_str(close);
}

/// The fields of a value, or at most `most` elements of a collection and what follows them.
fn parts(mut value: Value, constructor: &Constructor, most: usize) -> (Vec<Value>, Option<Value>) {
    let is_chain = cell_tail(constructor).is_some() || constructor.notation == Notation::List;
    let mut parts: Vec<Value> = Vec::new();
    while is_chain && value.is_node() && value.node_constructor() == constructor && parts.len() < most {
        parts.push(value.field(0));
        value = value.field(1).resolved();
    }
    if value.is_rope() && value.rope_constructor() == constructor {
        parts.extend(rope::elements(value).take(most));
        value = value.rope_base();
    } else if let Some((rope, start)) = unwalked(value) {
        parts.extend((start..rope.rope_len()).take(most).map(|position| rope::get(rope, position)));
        value = rope.rope_base();
    } else if !is_chain && value.is_node() {
        parts.extend(value.fields());
    }
    (parts, is_chain.then_some(value))
}
