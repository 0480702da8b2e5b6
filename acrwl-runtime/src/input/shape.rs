//! What a call knows of its arguments, and the key that a call or a row has for that.
//!
//! One function gives the key of both, and a row that matches a call has the same values wherever the call's shape
//! looks. So they have the same key. Other rows may have it too, and are told apart by matching.

use std::hash::{BuildHasher, Hash};

use foldhash::fast::FixedState;
use smallvec::SmallVec;

use crate::ground::rope;
use crate::machine::{Atom, Value};
use crate::table::Theory;

/// A shape looks through so many constructors of an argument that is not ground, and at so many places in all.
pub(super) const DEEPEST: usize = 4;
const MOST_PARTS: usize = 16;
/// A key rests on so many nodes of a value. With sharing, a value can have exponentially many.
const MOST_NODES_HASHED: usize = 1 << 10;
const BYTES_PER_NODE: usize = 64;

#[derive(Clone, Default, PartialEq, Eq)]
pub(super) struct Shape {
    /// A bit for each argument that is ground.
    columns: u32,
    /// What is known of the others.
    parts: Vec<Part>,
}

/// A place inside an argument, which is reached through free constructors.
#[derive(Clone, PartialEq, Eq)]
struct Part {
    /// The argument, and then a field for each constructor.
    path: SmallVec<[usize; 1 + DEEPEST]>,
    /// Otherwise only its constructor is known.
    is_ground: bool,
}

/// Whether a resolved value has fields that stay in their places under the equations.
pub(super) fn is_free_node(value: Value) -> bool {
    value.is_node() && value.node_constructor().theory == Theory::Free
}

impl Shape {
    /// The arguments are resolved.
    pub fn of(arguments: &[Value]) -> Self {
        let mut shape = Self { columns: ground_columns(arguments), parts: Vec::new() };
        for (column, &argument) in arguments.iter().enumerate().filter(|(_, argument)| !argument.is_ground()) {
            shape.add_parts(argument, &mut smallvec::smallvec![column]);
        }
        shape
    }

    fn add_parts(&mut self, value: Value, path: &mut SmallVec<[usize; 1 + DEEPEST]>) {
        let is_ground = value.is_ground();
        if self.parts.len() == MOST_PARTS || !is_ground && !is_free_node(value) {
            return;
        }
        if is_ground || value.node_constructor().datatype.constructors.len() > 1 {
            self.parts.push(Part { path: path.clone(), is_ground });
        }
        if !is_ground && path.len() <= DEEPEST {
            for (index, field) in value.fields().enumerate() {
                path.push(index);
                self.add_parts(field.resolved(), path);
                path.pop();
            }
        }
    }

    /// Whether it knows these columns and nothing else.
    #[inline(always)]
    pub fn is_of_columns(&self, columns: u32) -> bool {
        self.columns == columns && self.parts.is_empty()
    }

    /// How many things it knows, if `call` knows them all.
    pub fn shared_with(&self, call: &Self) -> Option<usize> {
        let is_within = self.columns & !call.columns == 0 && self.parts.iter().all(|part| call.parts.contains(part));
        is_within.then(|| self.columns.count_ones() as usize + self.parts.len())
    }

    /// The key of a row, or of the resolved arguments of a call that knows all that this shape does.
    pub fn key(&self, cells: &[Value]) -> Key {
        let mut key = Key::of_columns(cells, self.columns);
        for Part { path, is_ground } in &self.parts {
            let field = |node: Value, &index: &usize| {
                (is_free_node(node) && index < node.fields().len()).then(|| node.field(index).resolved())
            };
            match path[1..].iter().try_fold(cells[path[0]], field) {
                Some(value) if *is_ground => key.add(value),
                Some(value) => key.mix(value.constructor().map(|constructor| constructor.index)),
                None => {}
            }
        }
        key
    }
}

#[inline(always)]
pub(super) fn ground_columns(arguments: &[Value]) -> u32 {
    arguments.iter().enumerate().fold(0, |columns, (at, argument)| columns | u32::from(argument.is_ground()) << at)
}

/// A hash of ground values that depends on no address.
#[derive(Clone, Copy, Default)]
pub(super) struct Key {
    pub hash: u64,
    /// The nodes that were read for it.
    pub work: usize,
}

impl Key {
    /// [`Shape::key`] for a shape that knows these columns and nothing else.
    #[inline(always)]
    pub fn of_columns(cells: &[Value], columns: u32) -> Self {
        let mut key = Self::default();
        for (column, &cell) in cells.iter().enumerate() {
            if columns >> column & 1 != 0 {
                key.add(cell);
            }
        }
        key
    }

    #[inline(always)]
    fn add(&mut self, value: Value) {
        if value.is_small() { self.mix(value.as_small()) } else { *self = self.with_any(value) }
    }

    #[inline(always)]
    fn mix(&mut self, part: impl Hash) {
        self.hash = FixedState::default().hash_one((self.hash, part));
    }

    #[inline(never)]
    fn with_any(mut self, value: Value) -> Self {
        let mut pending: SmallVec<[Value; 16]> = SmallVec::new();
        let (mut next, mut room) = (Some(value), MOST_NODES_HASHED);
        while let Some(value) = next {
            let before = pending.len();
            match value.constructor() {
                Some(constructor) if value.is_rope() => {
                    self.mix((constructor.index, value.rope_len()));
                    pending.extend(rope::elements(value).chain([value.rope_base()]).take(room));
                }
                Some(constructor) => {
                    self.mix(constructor.index);
                    if value.is_node() {
                        pending.extend(value.fields().take(room));
                    }
                }
                None if value.is_immediate() => self.mix(value),
                None => {
                    let atom = value.atom();
                    self.work += if let Atom::Str(text) = atom { text.len() / BYTES_PER_NODE } else { 0 };
                    self.mix(atom);
                }
            }
            room -= pending.len() - before;
            pending[before..].reverse();
            next = pending.pop();
        }
        Self { work: self.work + MOST_NODES_HASHED - room, ..self }
    }
}
