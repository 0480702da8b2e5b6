//! Unknowns, and the closures that watch them.
//!
//! A plain unknown is `[type | UNKNOWN, binding]`. One with constraints is
//! `[WATCHED, binding, plain header, watchers]`.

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

/// The type of a field in a value of type `whole`, as far as a static can say it.
#[inline(always)]
fn field_type(field: &'static Type, whole: Option<&'static Type>) -> &'static Type {
    let is_own_parameter =
        |(index, argument): (usize, &Type)| matches!(argument, Type::Parameter(other) if *other == index);
    match (field, whole) {
        (Type::Parameter(index), Some(Type::Data(_, arguments))) => arguments.get(*index).unwrap_or(field),
        (Type::Data(own, arguments), Some(whole @ Type::Data(datatype, _)))
            if own == datatype && arguments.iter().enumerate().all(is_own_parameter) =>
        {
            whole
        }
        _ => field,
    }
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

    fn type_word(self) -> usize {
        if self.is_watched() { 2 } else { 0 }
    }

    /// The type of an unknown, if that is known. A [`Type::Parameter`] in it is a part that is not.
    #[inline]
    fn known_type(self) -> Option<&'static Type> {
        let header: Self = self.word(self.type_word());
        (header.address() != 0).then(|| header.as_static())
    }

    pub(crate) fn domain(self) -> Option<&'static Datatype> {
        if let Type::Data(datatype, _) = self.known_type()? { Some(datatype) } else { None }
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

    /// A new unknown of a type.
    #[inline(always)]
    pub fn unknown_typed(&mut self, ty: &'static Type) -> Value {
        let header: Value = if let Type::Data(..) = ty { Value::of_static(ty) } else { Value(UNKNOWN) };
        self.heap.node(REFERENCE, [header, Value::NONE], &[])
    }

    /// Tells the type of a value, in case it is an unknown that polymorphic code has made.
    #[inline(always)]
    pub fn note_type(&mut self, value: Value, ty: &'static Type) {
        if value.is_reference() {
            self.note_type_of_reference(value.followed(), ty);
        }
    }

    /// An unknown's type never changes, so this needs no undoing.
    fn note_type_of_reference(&mut self, value: Value, ty: &'static Type) {
        if value.is_unknown() && value.known_type().is_none() {
            value.set_word(value.type_word(), Value::of_static(ty));
            for watcher in value.watchers().filter(|_| value.domain().is_some_and(is_enumeration)) {
                self.watch(self.finite_constraints.followed(), watcher);
            }
        }
    }

    /// A constructor applied to new unknowns, as a value for `unknown`.
    #[inline]
    pub(crate) fn most_general(&mut self, unknown: Value, constructor: &'static Constructor) -> Value {
        let whole: Option<&'static Type> = unknown.known_type();
        if constructor.theory != Theory::Free || constructor.arity() == 0 {
            let fields: SmallVec<[Value; 8]> =
                constructor.fields.iter().map(|ty| self.unknown_typed(field_type(ty, whole))).collect();
            return self.apply_written(constructor, &fields);
        }
        let node: Value = Value::tagged(self.heap.allocate(1 + constructor.arity()), OPEN);
        node.set_word(0, Value::header(constructor));
        for (index, ty) in constructor.fields.iter().enumerate() {
            node.set_word(1 + index, self.unknown_typed(field_type(ty, whole)));
        }
        node
    }

    /// The list of [`Self::most_general`] for each constructor of a datatype.
    pub(crate) fn most_general_terms(&mut self, unknown: Value, datatype: &Datatype) -> Value {
        let terms: Vec<Value> =
            datatype.constructors.iter().map(|constructor| self.most_general(unknown, constructor)).collect();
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
        // The survivor is the one with constraints, and else the one less likely to need a trail entry.
        let keeps_newer: bool = !older.is_watched() && (newer.is_watched() || self.is_newest(older));
        let (kept, bound): (Value, Value) = if keeps_newer { (newer, older) } else { (older, newer) };
        if let (None, Some(ty)) = (kept.known_type(), bound.known_type()) {
            self.note_type_of_reference(kept, ty);
        }
        self.bind(bound, kept)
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
