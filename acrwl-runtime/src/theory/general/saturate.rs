//! Applying equations to a graph of terms until it holds all their equal forms.

use smallvec::SmallVec;

use super::equations::Equations;
use super::graph::{Children, Class, Graph, Node};
use crate::Error;
use crate::exchange::instantiate;
use crate::machine::Machine;
use crate::table::{Constructor, Expr, Mutation};

/// The forms are taken to have no end once so many are larger than the term that they came from, by more than an
/// equation.
const MOST_GROWN_NODES: usize = 512;

type Bindings = SmallVec<[Class; 8]>;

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
            let tail = add(machine, graph, tail, bindings);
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
            if mutation.joins().all(|(a, b)| bindings[a] == bindings[b]) {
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
