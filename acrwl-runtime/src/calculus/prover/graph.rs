//! Expressions as a graph that evaluation writes on, and can take back.

use std::convert::Infallible;

use foldhash::HashMap;
use smallvec::SmallVec;

use crate::Error;
use crate::calculus::fold::{Visit, try_fold};
use crate::calculus::memory::{Held, Meter, Stack, Table, Visited, block};
use crate::calculus::syntax::{Clause, Expression, Head, Relation, Variable};

/// The position of a node.
pub type Id = usize;

pub type Arguments = SmallVec<[Id; 2]>;

pub struct Node {
    pub head: Head,
    pub arguments: Arguments,
    /// Whether it is a variable that may be bound. The unknowns of an answer may not.
    pub flexible: bool,
    /// Whether it is a variable that its rule mentions only once.
    pub wildcard: bool,
    /// Whether it was written without calls and flexible variables.
    pub closed: bool,
    pub notes: Notes,
    _spilled_arguments: Held,
}

/// What evaluation has found out about a node.
#[derive(Clone, Default)]
pub struct Notes {
    /// The value of a variable, or what a call has been rewritten to.
    pub next: Option<Id>,
    /// For a call, the rule applied to it. For a pattern, the last equation applied to make a value fit it.
    pub instance: Option<usize>,
    /// Whether anything has looked at it. If not, it is ⊥ in the proof.
    pub needed: bool,
    /// Its value, once that is known to be total and free of flexible variables.
    pub ground: Option<Expression>,
}

/// A copy of a rule or linearized equation.
#[derive(Clone)]
pub struct Instance {
    /// The position of the clause among those of its symbol.
    pub number: usize,
    pub patterns: Vec<Id>,
    pub conditions: Vec<(Id, Relation, Id)>,
    pub result: Id,
    /// The node that it is applied to.
    pub redex: Id,
    /// The equation whose result that is.
    pub previous: Option<usize>,
    _buffers: Held,
}

#[derive(Default)]
pub struct Graph {
    nodes: Stack<Node>,
    pub instances: Stack<Instance>,
    /// The notes that have been overwritten.
    trail: Stack<(Id, Notes)>,
}

/// A state of the graph to return to.
#[derive(Clone, Copy)]
pub struct Mark {
    nodes: usize,
    instances: usize,
    trail: usize,
}

impl std::ops::Index<Id> for Graph {
    type Output = Node;

    fn index(&self, id: Id) -> &Node {
        &self.nodes[id]
    }
}

impl Graph {
    pub fn add(&mut self, head: Head, arguments: Arguments) -> Id {
        let closed = !head.is_call() && arguments.iter().all(|&argument| self[argument].closed);
        let spilled = if arguments.spilled() { block(arguments.capacity() * size_of::<Id>()) } else { 0 };
        self.nodes.push(Node {
            head,
            arguments,
            flexible: false,
            wildcard: false,
            closed,
            notes: Notes::default(),
            _spilled_arguments: Held::new(spilled),
        });
        self.nodes.len() - 1
    }

    pub fn variable(&mut self, name: &'static str, wildcard: bool) -> Id {
        // Numbered from the other end, so as to be none of an answer's unknowns.
        let head = Head::Variable(Variable { number: usize::MAX - self.nodes.len(), name, fresh: true });
        let id = self.add(head, SmallVec::new());
        let node = &mut self.nodes[id];
        (node.flexible, node.wildcard, node.closed) = (true, wildcard, false);
        id
    }

    /// Copies `expression` in. It shows `visit` each symbol, and where that gives a node, that is used.
    fn copy_in<Failure>(
        &mut self,
        expression: &Expression,
        mut visit: impl FnMut(&mut Self, &Head) -> Result<Option<Id>, Failure>,
    ) -> Result<Id, Failure> {
        try_fold(
            self,
            expression,
            |graph, part| {
                let given = visit(graph, part.head())?;
                Ok(given.map_or_else(|| Visit::Parts(part.head(), part.arguments().iter().collect()), Visit::Done))
            },
            |graph, head, arguments| Ok(graph.add(head.clone(), SmallVec::from_slice(&arguments))),
        )
    }

    /// Copies `term` in. Where `leaf` gives a node for a variable or ⊥, that is used.
    pub fn load_with(
        &mut self,
        term: &Expression,
        meter: &mut Meter,
        mut leaf: impl FnMut(&mut Self, &Head) -> Option<Id>,
    ) -> Result<Id, Error> {
        self.copy_in(term, |graph, head| meter.poll().map(|()| leaf(graph, head)))
    }

    /// Copies in a term whose variables are rigid.
    pub fn load(&mut self, term: &Expression, meter: &mut Meter) -> Result<Id, Error> {
        self.load_with(term, meter, |_, _| None)
    }

    /// Copies in a term whose variables are flexible, and shared through `variables`. Each ⊥ is one more.
    pub fn load_flexible(
        &mut self,
        term: &Expression,
        variables: &mut HashMap<Variable, Id>,
        meter: &mut Meter,
    ) -> Result<Id, Error> {
        self.load_with(term, meter, |graph, head| match head {
            Head::Variable(x) => Some(*variables.entry(*x).or_insert_with(|| graph.variable("x", false))),
            Head::Bottom => Some(graph.variable("_", false)),
            _ => None,
        })
    }

    /// Copies in `clause`, with fresh variables, and gives the position of that instance.
    pub fn instantiate(&mut self, clause: &Clause, number: usize, redex: Id, previous: Option<usize>) -> usize {
        let first = self.nodes.len();
        let mut uses: SmallVec<[usize; 8]> = smallvec::smallvec![0; clause.variables.len()];
        for name in &clause.variables {
            self.variable(name, false);
        }
        let mut load = |expression: &Expression| {
            let Ok(id) = self.copy_in::<Infallible>(expression, |_, head| {
                let Head::Variable(x) = head else { return Ok(None) };
                uses[x.number] += 1;
                Ok(Some(first + x.number))
            });
            id
        };
        let patterns = clause.patterns.iter().map(&mut load).collect();
        let conditions = clause.conditions.iter().map(|c| (load(&c.left), c.relation, load(&c.right))).collect();
        let (result, buffers) = (load(&clause.result), Held::buffer(&patterns).and(Held::buffer(&conditions)));
        (first..).zip(uses).for_each(|(variable, uses)| self.nodes[variable].wildcard = uses == 1);
        self.instances.push(Instance { number, patterns, conditions, result, redex, previous, _buffers: buffers });
        self.instances.len() - 1
    }

    /// What `id` has come to, past bound variables and rewritten calls.
    pub fn resolve(&self, mut id: Id) -> Id {
        while let Some(next) = self[id].notes.next {
            id = next;
        }
        id
    }

    pub fn annotate(&mut self, id: Id) -> &mut Notes {
        self.trail.push((id, self[id].notes.clone()));
        &mut self.nodes[id].notes
    }

    pub fn need(&mut self, id: Id) {
        if !self[id].notes.needed {
            self.annotate(id).needed = true;
        }
    }

    /// Marks all that is evaluated in these nodes as needed, and gives the calls that are not, left to right.
    pub fn need_all(&mut self, mut open: Vec<Id>, meter: &mut Meter) -> Result<Vec<Id>, Error> {
        let (mut calls, mut visited) = (Vec::new(), Visited::new());
        open.reverse();
        while let Some(id) = open.pop().map(|id| self.resolve(id)) {
            meter.poll()?;
            if self[id].head.is_call() {
                calls.push(id);
            } else if self[id].notes.ground.is_none() && visited.enter(id, self[id].arguments.len()) {
                self.need(id);
                open.extend(self[id].arguments.iter().rev());
            }
        }
        Ok(calls)
    }

    /// Marks every constructor and rigid variable as needed, so that no part of a total value is ⊥.
    pub fn need_all_data(&mut self) {
        for id in 0..self.nodes.len() {
            if !self[id].flexible && !self[id].head.is_call() {
                self.need(id);
            }
        }
    }

    /// The value of `id` as far as it is evaluated, with ⊥ for the rest. It shares what the graph shares.
    pub fn peek(&self, id: Id, meter: &mut Meter) -> Result<Expression, Error> {
        try_fold(
            &mut (Table::<Id, Expression>::default(), meter),
            id,
            |(seen, meter), id| {
                meter.poll()?;
                let id = self.resolve(id);
                Ok(match self[id].notes.ground.as_ref().or_else(|| seen.get(&id)) {
                    Some(value) => Visit::Done(value.clone()),
                    None if self[id].head.is_call() => Visit::Done(Expression::bottom()),
                    None => Visit::Parts(id, self[id].arguments.to_vec()),
                })
            },
            |(seen, meter), id, arguments| {
                let value = Expression::new(self[id].head.clone(), arguments);
                if value.arguments().len() > 1 {
                    seen.insert(id, value.clone(), meter)?;
                }
                Ok(value)
            },
        )
    }

    /// Whether `a` and `b` are the same, symbol by symbol, whatever their calls and variables come to.
    pub fn are_identical(&self, a: Id, b: Id) -> bool {
        let mut open = vec![(a, b)];
        let mut visited = Visited::new();
        while let Some((a, b)) = open.pop() {
            let (a, b) = (self.resolve(a), self.resolve(b));
            if a != b && visited.enter((a, b), self[a].arguments.len()) {
                if self[a].head.is_call() || self[a].head != self[b].head {
                    return false;
                }
                open.extend(self.argument_pairs(a, b));
            }
        }
        true
    }

    pub fn argument_pairs(&self, a: Id, b: Id) -> SmallVec<[(Id, Id); 4]> {
        self[a].arguments.iter().copied().zip(self[b].arguments.iter().copied()).collect()
    }

    pub fn mark(&self) -> Mark {
        Mark { nodes: self.nodes.len(), instances: self.instances.len(), trail: self.trail.len() }
    }

    pub fn restore(&mut self, mark: Mark) {
        while let Some((id, notes)) = self.trail.pop_beyond(mark.trail) {
            self.nodes[id].notes = notes;
        }
        self.nodes.truncate(mark.nodes);
        self.instances.truncate(mark.instances);
    }

    /// The nodes older than `old` that have been bound or rewritten since `since`.
    pub fn decided(&self, old: Mark, since: Mark) -> impl Iterator<Item = Id> {
        let changed = |(id, before): &&(Id, Notes)| before.next.is_none() && self[*id].notes.next.is_some();
        self.trail.iter_from(since.trail).filter(changed).map(|(id, _)| *id).filter(move |id| *id < old.nodes)
    }
}
