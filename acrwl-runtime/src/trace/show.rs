//! The arguments of a call, as an event shows them.

use std::fmt::Write;

use crate::exchange::cell_tail;
use crate::ground::rope;
use crate::machine::{Atom, Value};
use crate::table::{Constructor, Notation};
use crate::theory::unwalked;

/// An argument is cut short after so many nodes.
const NODES_SHOWN: usize = 48;

pub(super) fn shown(arguments: &[Value]) -> String {
    let mut text = String::new();
    for (index, &argument) in arguments.iter().enumerate() {
        text.push_str(if index == 0 { "" } else { ", " });
        show(&mut text, argument, &mut { NODES_SHOWN });
    }
    text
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
