//! Partial expressions, as immutable trees that share their parts.

use std::cmp::Ordering;
use std::hash::{BuildHasher, Hash, Hasher};
use std::sync::Arc;

use foldhash::fast::FixedState;

use super::{Head, Variable};
use crate::Error;
use crate::calculus::fold::{Visit, fold};
use crate::calculus::memory::{Meter, Stack, Visited, block, charge, refund};
use crate::table::Constructor;
use crate::table::builtin::{FALSE, TRUE};
use crate::term::{Symbol, Term};

/// An expression in a [`Proof`](crate::proof::Proof): constructors, calls, variables and ⊥, the undefined value.
///
/// It prints as it is written in a program. Cloning it is cheap.
///
/// ```
/// # use acrwl_runtime as acrwl;
/// use acrwl::proof::Expression;
///
/// assert_eq!(Expression::bottom().to_string(), "⊥");
/// assert!(Expression::from(7).is_total());
/// ```
#[derive(Clone)]
pub struct Expression(Arc<Node>);

/// Everything after `arguments` sums up the whole tree, so that no question about it needs a walk.
struct Node {
    head: Head,
    arguments: Vec<Expression>,
    hash: u64,
    /// Bit `number % 64` is set for each variable in it.
    variables: u64,
    size: u32,
    /// The number of its nodes that have a variable below them, which are those that a substitution copies.
    open_size: u32,
    /// The number of nodes with its own symbol that are reached from it through such nodes alone.
    spine: u32,
    has_call: bool,
    has_bottom: bool,
    has_named_variable: bool,
}

/// What a node takes with room for so many arguments.
const fn node_bytes(capacity: usize) -> usize {
    block(size_of::<(usize, usize, Node)>()) + block(capacity * size_of::<Expression>())
}

impl Expression {
    /// About what it takes to copy one node, with the lists on the way.
    pub(crate) const COPY_BYTES: usize = node_bytes(2) + 48;

    pub(crate) fn new(head: Head, arguments: Vec<Self>) -> Self {
        let nodes = || arguments.iter().map(|argument| &*argument.0);
        let own: u64 = if let Head::Variable(variable) = &head { variable.bit() } else { 0 };
        let variables = nodes().fold(own, |bits, node| bits | node.variables);
        charge(node_bytes(arguments.capacity()));
        Self(Arc::new(Node {
            hash: FixedState::default().hash_one((&head, &arguments)),
            variables,
            size: nodes().fold(1, |size, node| size.saturating_add(node.size)),
            open_size: nodes().fold(u32::from(variables != 0), |size, node| size.saturating_add(node.open_size)),
            spine: nodes().filter(|node| node.head == head).fold(1, |size, node| size.saturating_add(node.spine)),
            has_call: head.is_call() || nodes().any(|node| node.has_call),
            has_bottom: head == Head::Bottom || nodes().any(|node| node.has_bottom),
            has_named_variable: matches!(head, Head::Variable(x) if !x.is_unknown())
                || nodes().any(|node| node.has_named_variable),
            head,
            arguments,
        }))
    }

    pub(crate) fn leaf(head: Head) -> Self {
        Self::new(head, Vec::new())
    }

    /// ⊥, the undefined value, which approximates everything.
    #[must_use]
    pub fn bottom() -> Self {
        Self::leaf(Head::Bottom)
    }

    /// A built-in list, set or multiset.
    pub(crate) fn collection(cons: &'static Constructor, elements: impl IntoIterator<Item = Self>) -> Self {
        let elements: Vec<Self> = elements.into_iter().collect();
        let empty = Self::leaf(Head::Constructor(cons.datatype.constructors[0]));
        elements.into_iter().rfold(empty, |rest, element| Self::new(Head::Constructor(cons), vec![element, rest]))
    }

    pub(crate) fn head(&self) -> &Head {
        &self.0.head
    }

    /// The arguments of its outermost constructor or call. Those of `[x | rest]` or `{x | rest}` are `x` and `rest`.
    #[must_use]
    pub fn arguments(&self) -> &[Self] {
        &self.0.arguments
    }

    /// Whether it is a data term, possibly partial: it holds no call.
    #[must_use]
    pub fn is_data(&self) -> bool {
        !self.0.has_call
    }

    /// Whether it is a total data term: it holds neither a call nor ⊥.
    #[must_use]
    pub fn is_total(&self) -> bool {
        self.is_data() && !self.0.has_bottom
    }

    /// A copy with `new` wherever `old` stood.
    #[must_use]
    pub fn replace(&self, old: &Self, new: &Self) -> Self {
        self.rewrite(|part| if part == old { Some(new.clone()) } else { None })
    }

    pub(crate) fn is_bottom(&self) -> bool {
        self.0.head == Head::Bottom
    }

    pub(crate) fn is_ground(&self) -> bool {
        self.0.variables == 0
    }

    /// Whether it holds a variable that is no unknown of an answer.
    pub(crate) fn has_named_variable(&self) -> bool {
        self.0.has_named_variable
    }

    pub(crate) fn as_variable(&self) -> Option<Variable> {
        if let Head::Variable(variable) = self.head() { Some(*variable) } else { None }
    }

    pub(crate) fn size(&self) -> usize {
        self.0.size as usize
    }

    pub(crate) fn open_size(&self) -> usize {
        self.0.open_size as usize
    }

    pub(crate) fn spine_size(&self) -> usize {
        self.0.spine as usize
    }

    /// The most memory that a substitution takes. It shares what is ground, and writes out all else.
    pub(crate) fn substitution_bytes(&self) -> usize {
        self.open_size().saturating_mul(Self::COPY_BYTES)
    }

    /// The most memory that it takes to put the operands of its outermost symbol together in another way.
    pub(crate) fn regrouping_bytes(&self) -> usize {
        self.spine_size().saturating_mul(Self::COPY_BYTES)
    }

    pub(crate) fn with_arguments(&self, arguments: Vec<Self>) -> Self {
        let unchanged = arguments.iter().zip(self.arguments()).all(|(new, old)| Arc::ptr_eq(&new.0, &old.0));
        if unchanged { self.clone() } else { Self::new(self.head().clone(), arguments) }
    }

    pub(crate) fn with_argument(&self, position: usize, argument: Self) -> Self {
        let mut arguments = self.arguments().to_vec();
        arguments[position] = argument;
        self.with_arguments(arguments)
    }

    /// A copy with the outermost parts replaced for which `replacement` gives something.
    pub(crate) fn rewrite(&self, mut replacement: impl FnMut(&Self) -> Option<Self>) -> Self {
        fold(
            &mut (),
            self,
            |(), part| match replacement(part) {
                Some(new) => Visit::Done(new),
                None => Visit::Parts(part, part.arguments().iter().collect()),
            },
            |(), part, arguments| part.with_arguments(arguments),
        )
    }

    /// Applies the substitution `value`, which leaves a variable alone by giving nothing for it.
    pub(crate) fn substitute(&self, mut value: impl FnMut(Variable) -> Option<Self>) -> Self {
        self.rewrite(|part| if part.is_ground() { Some(part.clone()) } else { value(part.as_variable()?) })
    }

    /// `self[variable/value]`
    pub(crate) fn bind(&self, variable: Variable, value: &Self) -> Self {
        self.rewrite(|part| match part.as_variable() {
            Some(other) if other == variable => Some(value.clone()),
            _ => (part.0.variables & variable.bit() == 0).then(|| part.clone()),
        })
    }

    /// Each occurrence of a variable, left to right.
    pub(crate) fn variables(&self) -> impl Iterator<Item = Variable> {
        self.parts(|part| !part.is_ground()).filter_map(Self::as_variable)
    }

    /// Its variables, some perhaps more than once, but without going through shared parts again and again.
    pub(crate) fn variable_set(&self) -> impl Iterator<Item = Variable> {
        let mut visited = Visited::new();
        let enter = move |part: &Self| !part.is_ground() && visited.enter(Arc::as_ptr(&part.0), part.arguments().len());
        self.parts(enter).filter_map(Self::as_variable)
    }

    /// Its subexpressions in prefix order, leaving out what is below one that `enter` refuses.
    pub(crate) fn parts(&self, mut enter: impl FnMut(&Self) -> bool) -> impl Iterator<Item = &Self> {
        let mut open: smallvec::SmallVec<[&Self; 8]> = smallvec::smallvec![self];
        std::iter::from_fn(move || {
            let part = open.pop()?;
            if enter(part) {
                open.extend(part.arguments().iter().rev());
            }
            Some(part)
        })
    }

    /// A total order on data terms of one type: the smaller first, and then by their symbols.
    pub(crate) fn order(&self, other: &Self) -> Ordering {
        let mut pair = (self, other);
        loop {
            let (a, b) = pair;
            let outermost = a.size().cmp(&b.size()).then_with(|| a.head().order(b.head()));
            match a.arguments().iter().zip(b.arguments()).find(|(x, y)| outermost.is_eq() && x != y) {
                Some(differing) => pair = differing,
                None => return outermost,
            }
        }
    }

    pub(crate) fn from_term(term: &Term, meter: &mut Meter) -> Result<Self, Error> {
        let mut built = Stack::default();
        for symbol in term.symbols.iter().rev() {
            meter.poll()?;
            let arguments = (0..symbol.arity()).map(|_| built.pop().expect("a symbol is followed by its arguments"));
            let expression = Self::new(symbol.into(), arguments.collect());
            built.push(expression);
        }
        Ok(built.pop().unwrap_or_else(Self::bottom))
    }

    /// The data terms that they are so far, with ⊥ for each call. What is shared is written out.
    pub(crate) fn to_terms(expressions: &[Self], meter: &mut Meter) -> Result<Vec<Term>, Error> {
        let size = expressions.iter().map(Self::size).fold(0, usize::saturating_add);
        meter.afford(size.saturating_mul(size_of::<Symbol>()))?;
        let to_term = |expression: &Self| {
            let mut symbols = Vec::new();
            symbols.try_reserve_exact(expression.size()).map_err(|_| Error::MemoryLimit)?;
            for part in expression.parts(|part| !part.head().is_call()) {
                // The size has stopped counting.
                if symbols.len() == expression.size() {
                    return Err(Error::MemoryLimit);
                }
                meter.poll()?;
                symbols.push(part.head().to_symbol());
            }
            Ok(Term { symbols })
        };
        expressions.iter().map(to_term).collect()
    }
}

impl Variable {
    fn bit(self) -> u64 {
        1 << (self.number % 64)
    }

    pub fn expression(self) -> Expression {
        Expression::leaf(Head::Variable(self))
    }
}

impl From<i64> for Expression {
    fn from(value: i64) -> Self {
        Self::leaf(Head::Int(value))
    }
}

impl From<bool> for Expression {
    fn from(value: bool) -> Self {
        Self::leaf(Head::Constructor(if value { &TRUE } else { &FALSE }))
    }
}

/// Identity symbol by symbol, not equality modulo the equations.
impl PartialEq for Expression {
    fn eq(&self, other: &Self) -> bool {
        let mut open: smallvec::SmallVec<[(&Self, &Self); 8]> = smallvec::smallvec![(self, other)];
        let mut visited = Visited::new();
        while let Some((Self(a), Self(b))) = open.pop() {
            let is_shared = Arc::strong_count(a) > 1 || Arc::strong_count(b) > 1;
            if !Arc::ptr_eq(a, b) && (!is_shared || visited.enter([a, b].map(Arc::as_ptr), a.arguments.len())) {
                if a.hash != b.hash || a.head != b.head || a.arguments.len() != b.arguments.len() {
                    return false;
                }
                open.extend(a.arguments.iter().zip(&b.arguments));
            }
        }
        true
    }
}

impl Eq for Expression {}

impl Hash for Expression {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.0.hash);
    }
}

impl Drop for Node {
    fn drop(&mut self) {
        refund(node_bytes(self.arguments.capacity()));
        let mut orphans = std::mem::take(&mut self.arguments);
        while let Some(Expression(orphan)) = orphans.pop() {
            if let Some(mut node) = Arc::into_inner(orphan) {
                orphans.append(&mut node.arguments);
            }
        }
    }
}
