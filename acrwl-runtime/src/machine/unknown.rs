//! Unknowns, and the closures that watch them.
//!
//! A plain unknown is `[domain | UNKNOWN, binding]`. One with constraints is `[WATCHED, binding, plain header, watchers]`.

use smallvec::SmallVec;

use super::Machine;
use super::block::{Block, Closure, attempt, block, step};
use super::construct::items;
use super::trail::{Change, WATCHERS};
use super::value::{OPEN, REFERENCE, Value};
use crate::table::{Constructor, Datatype, Theory, Type};

const UNKNOWN: u64 = 1;
const WATCHED: Value = Value(0b1000 | UNKNOWN);

static WAKE: Block = block!(wake(watchers));

/// The words in a node with this header, if it is an unknown.
#[inline(always)]
pub(super) fn extent(header: Value) -> Option<usize> {
    (header.0 & UNKNOWN != 0).then_some(if header == WATCHED { 4 } else { 2 })
}

/// Whether a datatype has constructors, and only constants among them.
pub(crate) fn is_enumeration(datatype: &Datatype) -> bool {
    !datatype.constructors.is_empty() && datatype.constructors.iter().all(|constructor| constructor.arity() == 0)
}

impl Value {
    /// Whether a followed value is still to be evaluated.
    #[inline(always)]
    pub(crate) fn is_thunk(self) -> bool {
        self.is_reference() && self.word(0).0 & UNKNOWN == 0
    }

    /// Whether a followed value is an unknown.
    #[inline(always)]
    pub(crate) fn is_unknown(self) -> bool {
        self.is_reference() && self.word(0).0 & UNKNOWN != 0
    }

    #[inline(always)]
    pub(crate) fn is_watched(self) -> bool {
        self.word(0) == WATCHED
    }

    /// The datatype of an unknown, if that was known where it was made.
    pub(crate) fn domain(self) -> Option<&'static Datatype> {
        let header: Self = self.word(if self.is_watched() { 2 } else { 0 });
        (header.address() != 0).then(|| header.as_static())
    }

    /// The closures that watch an unknown, newest first.
    pub(crate) fn watchers(self) -> impl Iterator<Item = Closure> {
        items(if self.is_watched() { self.word(WATCHERS) } else { Self::nil() }).map(Self::closure)
    }
}

impl Machine {
    /// A new unknown.
    #[inline(always)]
    pub fn unknown(&mut self) -> Value {
        self.heap.node(REFERENCE, [Value(UNKNOWN), Value::NONE], &[])
    }

    /// A new unknown of a known datatype.
    #[inline(always)]
    pub fn unknown_of(&mut self, datatype: &'static Datatype) -> Value {
        self.heap.node(REFERENCE, [Value::of_static(datatype), Value::NONE], &[])
    }

    #[inline]
    pub(crate) fn unknown_typed(&mut self, ty: &Type) -> Value {
        match ty {
            Type::Data(datatype, _) => self.unknown_of(datatype),
            _ => self.unknown(),
        }
    }

    /// A constructor applied to new unknowns.
    pub(crate) fn most_general(&mut self, constructor: &'static Constructor) -> Value {
        if constructor.theory == Theory::Free && constructor.arity() > 0 {
            let node: Value = Value::tagged(self.heap.allocate(1 + constructor.arity()), OPEN);
            node.set_word(0, Value::header(constructor));
            for (index, ty) in constructor.fields.iter().enumerate() {
                node.set_word(1 + index, self.unknown_typed(ty));
            }
            return node;
        }
        let fields: SmallVec<[Value; 8]> = constructor.fields.iter().map(|ty| self.unknown_typed(ty)).collect();
        self.apply_written(constructor, &fields)
    }

    /// The list of [`Self::most_general`] for each constructor of a datatype.
    pub(crate) fn most_general_terms(&mut self, datatype: &Datatype) -> Value {
        let terms: Vec<Value> =
            datatype.constructors.iter().map(|constructor| self.most_general(constructor)).collect();
        self.list(terms.into_iter())
    }

    /// Binds an unbound unknown to a term that holds neither it nor any thunk, and runs its watchers.
    #[inline(always)]
    pub(crate) fn bind(&mut self, unknown: Value, term: Value) -> Value {
        self.assign(unknown, term);
        if unknown.is_watched() { wake(self, unknown.word(WATCHERS)) } else { Value::holds() }
    }

    /// Makes two different unbound unknowns one.
    #[inline]
    pub(crate) fn bind_unknowns(&mut self, older: Value, newer: Value) -> Value {
        // The survivor is the one with more to lose, and else the one less likely to need a trail entry.
        let keeps_newer: bool = if older.is_watched() || newer.is_watched() {
            !older.is_watched()
        } else {
            older.word(0) == Value(UNKNOWN) && (newer.word(0) != Value(UNKNOWN) || self.is_newest(older))
        };
        if keeps_newer { self.bind(older, newer) } else { self.bind(newer, older) }
    }

    /// Has `watcher` run when an unbound unknown is bound. The unknown must be followed again afterwards.
    pub(crate) fn watch(&mut self, unknown: Value, watcher: Closure) {
        self.has_watched = true;
        if unknown.is_watched() {
            let watchers: Value = self.cons(watcher.value(), unknown.word(WATCHERS));
            unknown.set_word(WATCHERS, watchers);
            self.record(Change::Watched, unknown, Value::NONE);
        } else {
            let watchers: Value = self.cons(watcher.value(), Value::nil());
            let watched: Value = self.heap.node(REFERENCE, [WATCHED, Value::NONE, unknown.word(0), watchers], &[]);
            self.assign(unknown, watched);
        }
    }
}

fn wake(machine: &mut Machine, mut watchers: Value) -> Value {
    while watchers.is_node() {
        step!(machine, WAKE[watchers]);
        let watcher: Closure = watchers.field(0).closure();
        watchers = watchers.field(1);
        attempt!(machine, machine.enter(watcher, Value::NONE), WAKE[watchers]);
    }
    Value::holds()
}
