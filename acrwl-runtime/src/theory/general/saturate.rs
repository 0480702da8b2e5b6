//! Applying equations to a graph of terms until it holds all their equal forms.

use smallvec::SmallVec;

use super::graph::{Children, Class, Graph, Node};
use crate::Error;
use crate::exchange::instantiate;
use crate::machine::{Machine, Value};
use crate::table::{Condition, Constructor, Datatype, Expr, Mutation, Theory};
use crate::theory::view::may_be_equal;

/// The forms are taken to have no end once so many are larger than the term that they came from, by more than an
/// equation.
const MOST_GROWN_NODES: usize = 512;

type Bindings = SmallVec<[Class; 8]>;

/// The equations that can bear on terms of one constructor.
pub(super) struct Equations {
    mutations: Vec<&'static Mutation>,
    /// The constructors that stand inside those equations, with all that they may equal.
    inner: Vec<&'static Constructor>,
    largest_side: usize,
}

fn each_constructor(expr: &Expr, visit: &mut impl FnMut(&'static Constructor)) {
    match expr {
        Expr::Construct(constructor, fields) => {
            visit(constructor);
            fields.iter().for_each(|field| each_constructor(field, visit));
        }
        Expr::Chain(cons, elements, tail) => {
            elements.iter().for_each(|_| visit(cons));
            elements.iter().chain([&**tail]).for_each(|part| each_constructor(part, visit));
        }
        _ => {}
    }
}

fn size(expr: &Expr) -> usize {
    match expr {
        Expr::Construct(_, fields) => 1 + fields.iter().map(size).sum::<usize>(),
        Expr::Chain(_, elements, tail) => elements.len() + elements.iter().map(size).sum::<usize>() + size(tail),
        _ => 1,
    }
}

/// The size of the largest side of a datatype's equations.
pub(super) fn largest_side(datatype: &Datatype) -> usize {
    datatype.mutations.get().iter().map(|mutation| size(&mutation.rule.result)).max().unwrap_or(1)
}

/// `false` if a glance at the ground `fields` shows that the left-hand side does not match.
pub(super) fn may_apply(mutation: &Mutation, constructor: &Constructor, fields: &[Value]) -> bool {
    let may_match = |(pattern, field): (&Expr, &Value)| match (pattern, field.constructor()) {
        (Expr::Construct(wanted, _) | Expr::Chain(wanted, ..), Some(head)) => may_be_equal(wanted, head),
        _ => true,
    };
    mutation.constructor == constructor && mutation.rule.patterns.iter().zip(fields).all(may_match)
}

impl Equations {
    pub fn around(root: &'static Constructor) -> Self {
        let mut equations = Self { mutations: Vec::new(), inner: Vec::new(), largest_side: 1 };
        let mut heads = vec![root];
        let mut done: Vec<&'static Constructor> = Vec::new();
        while let Some(head) = heads.pop() {
            if head.theory == Theory::Free
                || done.iter().any(|other| other.datatype == head.datatype && may_be_equal(other, head))
            {
                continue;
            }
            done.push(head);
            for mutation in
                head.datatype.mutations.get().iter().filter(|mutation| may_be_equal(mutation.constructor, head))
            {
                equations.mutations.push(mutation);
                equations.largest_side = equations.largest_side.max(size(&mutation.rule.result));
                // Each right-hand side is the left-hand side of the rule the other way.
                for pattern in &mutation.rule.patterns {
                    each_constructor(pattern, &mut |inner| {
                        if !equations.inner.contains(&inner) {
                            equations.inner.push(inner);
                            heads.push(inner);
                        }
                    });
                }
            }
        }
        equations
    }

    pub fn look_into(&self, head: &Constructor) -> bool {
        self.inner.iter().any(|inner| inner.datatype == head.datatype && may_be_equal(inner, head))
    }
}

/// Says whether the graph now holds every equal form.
pub(super) fn saturate(machine: &mut Machine, graph: &mut Graph, equations: &Equations) -> Result<bool, Error> {
    let usual_size = graph.sizes.iter().max().map_or(0, |largest| largest.saturating_add(equations.largest_side));
    let mut grown: usize = 0;
    let mut is_changed = true;
    while std::mem::take(&mut is_changed) {
        graph.rebuild();
        let mut matches: Vec<(Class, &Mutation, Bindings)> = Vec::new();
        let mut search = Search { machine, graph, found: Vec::new(), work: 0 };
        for &index in graph.members.iter().flatten() {
            let Node::Apply(head, children) = &graph.nodes[index] else { continue };
            for &mutation in equations.mutations.iter().filter(|mutation| mutation.constructor == *head) {
                search.matches(mutation, children)?;
                matches.extend(search.found.drain(..).map(|bindings| (index, mutation, bindings)));
            }
        }
        for (count, (class, mutation, bindings)) in matches.into_iter().enumerate() {
            if count % 4096 == 4095 {
                machine.poll(graph.bytes())?;
            }
            let known = graph.nodes.len();
            let result = add(machine, graph, &mutation.rule.result, &bindings);
            grown += graph.sizes[known..].iter().filter(|&&size| size > usual_size).count();
            is_changed |= graph.merge(class, result) || graph.nodes.len() > known;
        }
        machine.charge(graph.nodes.len());
        machine.poll(graph.bytes())?;
        if grown > MOST_GROWN_NODES + usual_size.min(1 << 20) {
            graph.rebuild();
            return Ok(false);
        }
    }
    Ok(true)
}

fn add(machine: &mut Machine, graph: &mut Graph, expr: &Expr, bindings: &[Class]) -> Class {
    match expr {
        Expr::Variable(index) => bindings[*index],
        Expr::Construct(constructor, fields) => {
            let children: Children = fields.iter().map(|field| add(machine, graph, field, bindings)).collect();
            graph.apply(constructor, children)
        }
        Expr::Chain(cons, elements, tail) => {
            let tail: Class = add(machine, graph, tail, bindings);
            elements.iter().rfold(tail, |rest, element| {
                let element = add(machine, graph, element, bindings);
                graph.apply(cons, [element, rest])
            })
        }
        literal => graph.atom(instantiate(machine, literal, &[])),
    }
}

struct Search<'a> {
    machine: &'a mut Machine,
    graph: &'a Graph,
    found: Vec<Bindings>,
    work: usize,
}

/// A pattern still to be matched against a class. Of a chain, so many elements are done.
type Goal<'e> = (&'e Expr, usize, Class);

impl Search<'_> {
    fn matches(&mut self, mutation: &Mutation, children: &Children) -> Result<(), Error> {
        let goals: SmallVec<[Goal<'_>; 8]> =
            mutation.rule.patterns.iter().zip(children).map(|(pattern, &child)| (pattern, 0, child)).collect();
        let mut branches: SmallVec<[(SmallVec<[Goal<'_>; 8]>, Bindings); 2]> =
            smallvec::smallvec![(goals, smallvec::smallvec![0; mutation.rule.variables.len()])];
        'branches: while let Some((mut goals, mut bindings)) = branches.pop() {
            self.work += 1;
            if self.work.is_multiple_of(1 << 14) {
                self.machine.poll(self.graph.bytes() + self.work * size_of::<Bindings>())?;
            }
            while let Some((pattern, done, class)) = goals.pop() {
                let (head, parts): (&Constructor, SmallVec<[(&Expr, usize); 4]>) = match pattern {
                    Expr::Variable(index) => {
                        bindings[*index] = class;
                        continue;
                    }
                    Expr::Construct(head, fields) => (head, fields.iter().map(|field| (field, 0)).collect()),
                    Expr::Chain(cons, elements, tail) => {
                        let rest: (&Expr, usize) =
                            if done + 1 < elements.len() { (pattern, done + 1) } else { (tail, 0) };
                        (cons, smallvec::smallvec![(&elements[done], 0), rest])
                    }
                    literal if self.is_literal(literal, class) => continue,
                    _ => continue 'branches,
                };
                for children in self.graph.applications(class, head) {
                    let more = parts.iter().zip(children).map(|(&(part, done), &child)| (part, done, child));
                    branches.push((goals.iter().copied().chain(more).collect(), bindings.clone()));
                }
                continue 'branches;
            }
            let is_joined = |condition: &Condition| match condition {
                Condition::Join(Expr::Variable(a), Expr::Variable(b)) => bindings[*a] == bindings[*b],
                _ => false,
            };
            if mutation.rule.conditions.iter().all(is_joined) {
                self.found.push(bindings);
            }
        }
        Ok(())
    }

    fn is_literal(&mut self, literal: &Expr, class: Class) -> bool {
        let Node::Atom(value) = self.graph.nodes[class] else { return false };
        let literal = instantiate(self.machine, literal, &[]);
        value.is_ground() && crate::ground::equal(self.machine, value, literal)
    }
}
