//! Unknowns, and the closures that watch them.
//!
//! An unknown has a closed type, which never changes. A plain one has no room for watchers: when it gets its first, it
//! is bound to a new, watched unknown, which stands for it from then on.

use smallvec::SmallVec;

use super::Machine;
use super::block::{Block, Closure, attempt, block, step};
use super::construct::items;
use super::hook::audit;
use super::layout::{INT, OPEN, REFERENCE, UNKNOWN, WATCHED, WATCHERS};
use super::trail::Change;
use super::value::Value;
use crate::hint::is_rarely;
use crate::table::{Constructor, Theory, Type, UNTRACKED};

static WAKE: Block = block!(wake(watchers, term));

/// The words in a node with this header, if it is an unknown.
#[inline(always)]
pub(super) fn extent(header: Value) -> Option<usize> {
    (header.0 & UNKNOWN != 0).then_some(if header.0 == WATCHED { 4 } else { 2 })
}

impl Value {
    /// Whether a followed value is still to be evaluated.
    #[inline(always)]
    pub fn is_thunk(self) -> bool {
        self.is_reference() && self.word(0).0 & UNKNOWN == 0
    }

    /// Whether a followed value is an unknown.
    #[inline(always)]
    pub(crate) fn is_unknown(self) -> bool {
        self.is_reference() && self.word(0).0 & UNKNOWN != 0
    }

    #[inline(always)]
    pub(crate) fn is_watched(self) -> bool {
        self.word(0).0 == WATCHED
    }

    /// The closed type of an unknown.
    #[inline(always)]
    pub(crate) fn own_type(self) -> &'static Type {
        audit!(kind(self.0, self.is_unknown(), "an unknown"));
        self.word(if self.is_watched() { 2 } else { 0 }).as_static()
    }

    /// A closed type as an argument. To all other code it looks like an integer.
    #[inline(always)]
    pub fn of_type(ty: &'static Type) -> Self {
        Self(Self::of_static(ty).0 | INT)
    }

    /// The type that [`Self::of_type`] was given.
    #[inline(always)]
    pub(crate) fn as_type(self) -> &'static Type {
        self.as_static()
    }

    /// The closures that watch an unknown, newest first.
    pub(crate) fn watchers(self) -> impl Iterator<Item = Closure> {
        items(if self.is_watched() { self.word(WATCHERS) } else { Self::nil() }).map(Self::closure)
    }
}

impl Machine {
    /// A new unknown for the engine's own use, which no constraint will be put on.
    #[inline(always)]
    pub(crate) fn unknown(&mut self) -> Value {
        self.unknown_typed(&UNTRACKED)
    }

    /// A new unknown of a closed type.
    #[inline(always)]
    pub fn unknown_typed(&mut self, ty: &'static Type) -> Value {
        self.heap.node(REFERENCE, [Value::of_static(ty), Value::NONE], &[])
    }

    /// A new unknown of a type that mentions the type variables of a function, which has been given `types`.
    #[inline(always)]
    pub fn unknown_within(&mut self, ty: &'static Type, types: Value) -> Value {
        self.unknown_typed(ty.within(types.as_type()))
    }

    /// An unknown that is never bound, to stand for a value about which a guard knows nothing.
    #[inline(always)]
    pub fn stand_in(&self) -> Value {
        self.suspects
    }

    /// A new unknown of the same type as another.
    #[inline(always)]
    pub(crate) fn unknown_like(&mut self, unknown: Value) -> Value {
        self.unknown_typed(unknown.own_type())
    }

    /// A constructor applied to new unknowns, as a value for `unknown`.
    #[inline]
    pub(crate) fn most_general(&mut self, unknown: Value, constructor: &'static Constructor) -> Value {
        if constructor.theory == Theory::Free && constructor.arity() == 0 {
            return Value::constant(constructor);
        }
        self.most_general_node(unknown, constructor)
    }

    fn most_general_node(&mut self, unknown: Value, constructor: &'static Constructor) -> Value {
        let whole = unknown.own_type();
        if constructor.theory != Theory::Free {
            let fields: SmallVec<[Value; 8]> =
                constructor.fields.iter().map(|ty| self.unknown_typed(ty.within(whole))).collect();
            return self.apply_written(constructor, &fields);
        }
        let node = self.heap.allocate(OPEN, 1 + constructor.arity());
        node.set_word(0, Value::header(constructor));
        for (index, ty) in constructor.fields.iter().enumerate() {
            node.set_word(1 + index, self.unknown_typed(ty.within(whole)));
        }
        node
    }

    /// Binds an unknown without watchers to a free constructor applied, and gives its value. Each field is the one
    /// offered if that is ground, and else a new unknown. Any other forced value is given back as it is.
    /// `recurs` says which fields have the type of the whole.
    #[inline(always)]
    pub fn offer<const N: usize>(
        &mut self,
        value: Value,
        constructor: &'static Constructor,
        offered: [Value; N],
        recurs: [bool; N],
    ) -> Value {
        if !value.is_reference() || value.is_watched() {
            return value;
        }
        let mut fields = offered;
        for (index, field) in fields.iter_mut().enumerate() {
            *field = field.resolved();
            if !field.is_ground() {
                *field = if recurs[index] {
                    self.unknown_typed(value.word(0).as_static())
                } else {
                    self.unknown_field(value, constructor, index)
                };
            }
        }
        let node = self.construct(constructor, fields);
        self.assign(value, node);
        self.lookahead.effects += 1;
        node
    }

    #[inline(never)]
    fn unknown_field(&mut self, whole: Value, constructor: &'static Constructor, index: usize) -> Value {
        self.unknown_typed(constructor.fields[index].within(whole.own_type()))
    }

    /// Binds an unbound unknown to a term that holds neither it nor any thunk, and runs its watchers.
    #[inline(always)]
    pub(crate) fn bind(&mut self, unknown: Value, term: Value) -> Value {
        self.bind_quietly(unknown, term);
        if unknown.is_watched() { wake(self, unknown.word(WATCHERS), term) } else { Value::holds() }
    }

    /// [`Self::bind`] for a followed reference, if that is an unknown and binding it takes no call. Says whether it did.
    #[inline(always)]
    pub(crate) fn bind_at_once(&mut self, reference: Value, term: Value) -> bool {
        let is_simple = reference.is_unknown() && !reference.is_watched() && self.trail.len() != self.trail.capacity();
        if is_simple {
            self.bind_quietly(reference, term);
        }
        is_simple
    }

    /// [`Self::bind`], without running any watchers.
    #[inline(always)]
    pub(crate) fn bind_quietly(&mut self, unknown: Value, term: Value) {
        self.assign(unknown, term);
        self.lookahead.effects += 1;
    }

    /// [`Self::bind_quietly`] for an unknown that may have been bound since the newest choice point, with nothing built on
    /// that. The entry on the trail then serves again.
    #[inline(always)]
    pub(crate) fn reassign(&mut self, unknown: Value, term: Value) {
        if is_rarely(unknown.word(1) == Value::NONE) {
            self.bind_quietly(unknown, term)
        } else {
            unknown.set_word(1, term)
        }
    }

    /// Makes two different unbound unknowns one.
    #[inline]
    pub(crate) fn bind_unknowns(&mut self, older: Value, newer: Value) -> Value {
        // The survivor is the one with constraints, and else the one less likely to need a trail entry.
        let keeps_newer = !older.is_watched() && (newer.is_watched() || self.is_newest(older));
        let (kept, bound) = if keeps_newer { (newer, older) } else { (older, newer) };
        self.bind(bound, kept)
    }

    /// Has `watcher` run on what an unbound unknown gets bound to. The unknown must be followed again afterwards.
    pub(crate) fn watch(&mut self, unknown: Value, watcher: Closure) {
        self.lookahead.effects += 1;
        if unknown.is_watched() {
            let watchers = self.cons(watcher.value(), unknown.word(WATCHERS));
            unknown.set_word(WATCHERS, watchers);
            self.record(Change::Watched, unknown, Value::NONE);
        } else {
            let watchers = self.cons(watcher.value(), Value::nil());
            let watched = self.heap.node(REFERENCE, [Value(WATCHED), Value::NONE, unknown.word(0), watchers], &[]);
            self.assign(unknown, watched);
        }
    }
}

#[inline(never)]
fn wake(machine: &mut Machine, mut watchers: Value, term: Value) -> Value {
    while watchers.is_node() {
        step!(machine, WAKE[watchers, term]);
        let watcher = watchers.field(0).closure();
        watchers = watchers.field(1);
        attempt!(machine, machine.enter(watcher, term), WAKE[watchers, term]);
    }
    Value::holds()
}
