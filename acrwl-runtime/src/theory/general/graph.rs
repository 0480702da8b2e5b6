//! A graph of terms in classes of equal ones, closed under congruence. A cycle in it stands for endlessly many forms.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use foldhash::HashMap;
use smallvec::SmallVec;

use super::equations::Equations;
use crate::Error;
use crate::exchange::{cell_tail, written_fields};
use crate::ground::{compare_uncounted, rope, size_up_to};
use crate::machine::{Machine, Value};
use crate::table::Constructor;
use crate::theory::bag::split_first;
use crate::union_find::UnionFind;

pub(super) type Class = usize;
pub(super) type Children = SmallVec<[Class; 4]>;

/// Atoms larger than this all count as this large.
const LARGEST_ATOM: usize = 256;

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Node {
    /// A term that no equation looks into.
    Atom(Value),
    /// Its children are in written order.
    Apply(&'static Constructor, Children),
}

/// Ground atoms are told apart by value, others by address.
#[derive(PartialEq, Eq)]
struct AtomKey(Value);

impl Ord for AtomKey {
    fn cmp(&self, other: &Self) -> Ordering {
        match (self.0.is_ground(), other.0.is_ground()) {
            (true, true) => compare_uncounted(self.0, other.0),
            (false, false) => self.0.small_rank().cmp(&other.0.small_rank()),
            (mine, theirs) => mine.cmp(&theirs),
        }
    }
}

impl PartialOrd for AtomKey {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// A class is named by the least number of its nodes.
#[derive(Default)]
pub(super) struct Graph {
    pub nodes: Vec<Node>,
    /// The size of each node's term when it was added.
    pub sizes: Vec<usize>,
    classes: UnionFind,
    /// The distinct nodes of each class, as of the last [`Self::rebuild`].
    pub members: Vec<SmallVec<[usize; 2]>>,
    applications: HashMap<Node, Class>,
    atoms: BTreeMap<AtomKey, Class>,
}

impl Graph {
    pub fn find(&self, class: Class) -> Class {
        self.classes.find(class)
    }

    /// Says whether they were different.
    pub fn merge(&mut self, a: Class, b: Class) -> bool {
        let (a, b) = (self.find(a), self.find(b));
        self.sizes[a.min(b)] = self.sizes[a].min(self.sizes[b]);
        self.classes.union(a, b)
    }

    fn push(&mut self, node: Node, size: usize) -> Class {
        self.sizes.push(size);
        self.nodes.push(node);
        self.nodes.len() - 1
    }

    pub fn atom(&mut self, value: Value) -> Class {
        if let Some(&class) = self.atoms.get(&AtomKey(value)) {
            return class;
        }
        let class = self.push(Node::Atom(value), if value.is_ground() { size_up_to(value, LARGEST_ATOM) } else { 1 });
        self.atoms.insert(AtomKey(value), class);
        class
    }

    pub fn apply(&mut self, constructor: &'static Constructor, children: impl IntoIterator<Item = Class>) -> Class {
        let children: Children = children.into_iter().map(|child| self.find(child)).collect();
        let size = children.iter().fold(1, |size: usize, &child| size.saturating_add(self.sizes[child]));
        let node = Node::Apply(constructor, children);
        if let Some(&class) = self.applications.get(&node) {
            return class;
        }
        let class = self.push(node.clone(), size);
        self.applications.insert(node, class);
        class
    }

    /// Merges the classes that congruence demands, and lists the members of each.
    pub fn rebuild(&mut self) {
        let mut is_stale = true;
        let mut distinct: Vec<usize> = Vec::new();
        while std::mem::take(&mut is_stale) {
            self.applications.clear();
            distinct.clear();
            for index in 0..self.nodes.len() {
                if let Node::Apply(constructor, children) = &self.nodes[index] {
                    let node = Node::Apply(constructor, children.iter().map(|&child| self.find(child)).collect());
                    self.nodes[index] = node.clone();
                    let twin = *self.applications.entry(node).or_insert(index);
                    if twin != index {
                        is_stale |= self.merge(twin, index);
                        continue;
                    }
                }
                distinct.push(index);
            }
        }
        self.members = vec![SmallVec::new(); self.nodes.len()];
        for index in distinct {
            let class = self.find(index);
            self.members[class].push(index);
        }
    }

    /// The children of each node of `constructor` in a class.
    pub fn applications(&self, class: Class, constructor: &Constructor) -> impl Iterator<Item = &Children> {
        self.members[self.find(class)].iter().filter_map(move |&index| match &self.nodes[index] {
            Node::Apply(head, children) if *head == constructor => Some(children),
            _ => None,
        })
    }

    /// Adds a constructor on evaluated fields, opening them as far as the equations can look.
    pub fn load(
        &mut self,
        machine: &mut Machine,
        equations: &Equations,
        constructor: &'static Constructor,
        fields: &[Value],
    ) -> Result<Class, Error> {
        let mut loaded: HashMap<Value, Class> = HashMap::default();
        let mut pending: Vec<(Value, Option<SmallVec<[Value; 4]>>)> =
            fields.iter().map(|field| (field.resolved(), None)).collect();
        while let Some((value, parts)) = pending.pop() {
            // Often, since placing an atom among the others takes comparisons of any length.
            if loaded.len() % 16 == 15 {
                machine.poll(self.bytes())?;
            }
            let class = match (value.constructor().filter(|head| equations.look_into(head)), parts) {
                (_, None) if loaded.contains_key(&value) => continue,
                (None, _) => self.atom(value),
                (Some(head), Some(parts)) => self.apply(head, parts.iter().map(|part| loaded[part])),
                (Some(head), None) => {
                    let parts = written_parts(machine, value, head);
                    pending.push((value, Some(parts.clone())));
                    pending.extend(parts.into_iter().map(|part| (part, None)));
                    continue;
                }
            };
            loaded.insert(value, class);
        }
        machine.charge(loaded.len());
        Ok(self.apply(constructor, fields.iter().map(|field| loaded[&field.resolved()])))
    }

    pub fn bytes(&self) -> usize {
        self.nodes.len() * (3 * size_of::<Node>())
    }
}

/// The resolved fields of one way to write an evaluated value.
fn written_parts(machine: &mut Machine, value: Value, head: &'static Constructor) -> SmallVec<[Value; 4]> {
    let mut parts = if value.is_rope() {
        let (first, rest) = split_first(machine, value);
        let is_last_operand = cell_tail(head).is_none() && rest.rope_len() == 1;
        smallvec::smallvec![first, if is_last_operand { rope::get(rest, 0) } else { rest }]
    } else if value.is_node() {
        value.fields().collect()
    } else {
        SmallVec::new()
    };
    if let Some(tail) = cell_tail(head) {
        let rest = parts[1];
        parts = written_fields(parts[0], head);
        parts.insert(tail, rest);
    }
    parts.into_iter().map(Value::resolved).collect()
}
