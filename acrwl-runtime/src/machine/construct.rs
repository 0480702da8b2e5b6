//! Building constructor terms, thunks and closures on the heap.

use super::Machine;
use super::block::{Block, Closure};
use super::layout::{FRAME, GROUND, OPEN, REFERENCE};
use super::value::{Value, width};
use crate::table::{Constructor, Theory, builtin};

impl Machine {
    /// A free constructor applied to one or more fields.
    #[inline(always)]
    pub fn construct<const N: usize>(&mut self, constructor: &'static Constructor, fields: [Value; N]) -> Value {
        self.free_node(constructor, &fields)
    }

    #[inline(always)]
    fn free_node(&mut self, constructor: &'static Constructor, fields: &[Value]) -> Value {
        let ground = fields.iter().fold(GROUND - OPEN, |ground, field| ground & field.0);
        self.heap.node(OPEN + ground, [Value::header(constructor)], fields)
    }

    /// A constructor that has equations. Even on ground fields it is not yet in canonical form.
    #[inline(always)]
    pub fn construct_algebraic<const N: usize>(
        &mut self,
        constructor: &'static Constructor,
        fields: [Value; N],
    ) -> Value {
        self.heap.node(OPEN, [Value::header(constructor)], &fields)
    }

    /// Any constructor applied.
    pub(crate) fn apply(&mut self, constructor: &'static Constructor, fields: &[Value]) -> Value {
        debug_assert_eq!(fields.len(), width(constructor));
        if constructor.theory != Theory::Free {
            self.heap.node(OPEN, [Value::header(constructor)], fields)
        } else if fields.is_empty() {
            Value::constant(constructor)
        } else {
            self.free_node(constructor, fields)
        }
    }

    /// Any constructor applied to its fields in written order.
    #[inline]
    pub(crate) fn apply_written(&mut self, constructor: &'static Constructor, fields: &[Value]) -> Value {
        let (Theory::Multiset { tail } | Theory::Set { tail }) = constructor.theory else {
            return self.apply(constructor, fields);
        };
        let element = if let [first, second] = *fields {
            if tail == 0 { second } else { first }
        } else {
            let parts: smallvec::SmallVec<[Value; 12]> =
                fields[..tail].iter().chain(&fields[tail + 1..]).copied().collect();
            self.apply(&builtin::TUPLES[parts.len()], &parts)
        };
        self.apply(constructor, &[element, fields[tail]])
    }

    /// A constructor on ground fields, where the caller knows the result to be canonical.
    #[inline(always)]
    pub(crate) fn canonical(&mut self, constructor: &'static Constructor, fields: &[Value]) -> Value {
        debug_assert!(fields.iter().all(|field| field.is_ground()));
        if fields.is_empty() {
            return Value::constant(constructor);
        }
        self.heap.node(GROUND, [Value::header(constructor)], fields)
    }

    /// The ground form of an open node of a free constructor, if all its fields have theirs.
    #[inline(always)]
    pub(crate) fn ground_copy(&mut self, node: Value) -> Option<Value> {
        let constructor = node.node_constructor();
        if constructor.arity() == 2 {
            let fields = [node.field(0).resolved(), node.field(1).resolved()];
            return (fields[0].is_ground() && fields[1].is_ground()).then(|| self.canonical(constructor, &fields));
        }
        (0..constructor.arity()).all(|index| node.field(index).resolved().is_ground()).then(|| self.copy_resolved(node))
    }

    /// [`Self::ground_copy`], where the caller knows that there is one.
    #[inline(always)]
    pub(crate) fn copy_resolved(&mut self, node: Value) -> Value {
        let constructor = node.node_constructor();
        let copy = self.heap.allocate(GROUND, 1 + constructor.arity());
        copy.set_word(0, Value::header(constructor));
        for index in 0..constructor.arity() {
            let field = node.field(index);
            copy.set_word(1 + index, if field.is_ground() { field } else { field.resolved() });
        }
        debug_assert!(copy.fields().all(Value::is_ground));
        copy
    }

    /// A ground copy of an open list whose cells are evaluated and whose items are ground. Any other list, or a very long
    /// one, is given back. It changes no node.
    #[inline(always)]
    pub fn ground_if_plain_list(&mut self, value: Value) -> Value {
        if value.is_ground() {
            return value;
        }
        let list = value.followed();
        if list.is_open() { self.copy_plain_list(list) } else { value }
    }

    #[inline(never)]
    fn copy_plain_list(&mut self, list: Value) -> Value {
        const MOST_CELLS: usize = 1 << 12;
        let (mut end, mut cells) = (list.resolved(), 0);
        while end.is_open() && cells < MOST_CELLS && end.field(0).resolved().is_ground() {
            (end, cells) = (end.field(1).resolved(), cells + 1);
        }
        self.charge(cells / 4);
        if !end.is_ground() || cells == 0 {
            return list.resolved();
        }
        let first = self.canonical(&builtin::CONS, &[list.field(0).resolved(), end]);
        let (mut cell, mut last) = (list, first);
        for _ in 1..cells {
            cell = cell.field(1).followed();
            let copy = self.canonical(&builtin::CONS, &[cell.field(0).resolved(), end]);
            last.set_word(2, copy);
            last = copy;
        }
        first
    }

    #[inline]
    pub(crate) fn pair(&mut self, first: Value, second: Value) -> Value {
        self.construct(&builtin::TUPLES[2], [first, second])
    }

    #[inline]
    pub(crate) fn cons(&mut self, head: Value, tail: Value) -> Value {
        self.construct(&builtin::CONS, [head, tail])
    }

    pub(crate) fn list(&mut self, items: impl DoubleEndedIterator<Item = Value>) -> Value {
        items.rfold(Value::nil(), |tail, head| self.cons(head, tail))
    }

    /// A set or multiset of `elements` in front of `tail`.
    pub(crate) fn cells(&mut self, cons: &'static Constructor, elements: &[Value], tail: Value) -> Value {
        elements.iter().rfold(tail, |rest, &element| self.construct_algebraic(cons, [element, rest]))
    }

    /// A suspended call of `block`.
    #[inline(always)]
    pub fn thunk<const N: usize>(&mut self, block: &'static Block, slots: [Value; N]) -> Value {
        self.thunk_of(block, &slots)
    }

    #[inline(always)]
    pub(crate) fn thunk_of(&mut self, block: &'static Block, slots: &[Value]) -> Value {
        debug_assert_eq!(slots.len(), block.slots);
        self.heap.node(REFERENCE, [Value::header(block), Value::NONE], slots)
    }

    /// Code with its arguments, to be run any number of times.
    #[inline(always)]
    pub fn closure<const N: usize>(&mut self, block: &'static Block, slots: [Value; N]) -> Closure {
        self.closure_of(block, &slots)
    }

    #[inline(always)]
    pub(crate) fn closure_of(&mut self, block: &'static Block, slots: &[Value]) -> Closure {
        debug_assert_eq!(slots.len(), block.slots);
        Closure(self.heap.node(FRAME, [Value::header(block), Value::NONE], slots))
    }

    /// Runs a closure, with `argument` as the value returned to it.
    #[inline(always)]
    pub fn enter(&mut self, closure: Closure, argument: Value) -> Value {
        (closure.block().enter)(self, closure, argument)
    }
}

/// The items of a list that the engine built for its own use, so that its spine holds no references.
pub(crate) fn items(mut list: Value) -> impl Iterator<Item = Value> + Clone {
    std::iter::from_fn(move || {
        list.is_node().then(|| {
            let head = list.field(0);
            list = list.field(1);
            head
        })
    })
}
