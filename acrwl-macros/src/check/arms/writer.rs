//! A decision tree as rules.

use std::collections::BTreeSet;

use super::tree::{Node, Row, Test, bound};
use super::{Additions, Arm};
use crate::model::{
    Body, Condition, ConstructorId, DatatypeId, Expr, Form, Primitive, Program, Rule, Source, Type, TypeArguments,
    Variable,
};

/// A body whose copies would have more parts than this gets a function of its own.
const MOST_COPIED: usize = 64;

pub struct Writer<'a> {
    pub program: &'a Program,
    name: &'a str,
    pub variables: Vec<Variable>,
    result: Type,
    additions: &'a mut Additions,
    /// The number of functions that it has added.
    added: usize,
    bodies: Vec<ArmBody>,
}

struct ArmBody {
    expr: Expr,
    /// Its variables, but for the unknowns that it makes.
    inputs: Vec<usize>,
    line: u32,
}

/// A rule on the way down a tree, in the variables of the whole `match`.
#[derive(Clone, Default)]
struct Sketch {
    /// The variables that have a value here.
    scope: BTreeSet<usize>,
    /// The columns that have been taken apart.
    cases: Vec<Test>,
    /// Those that must fit a pattern with equations.
    ways: Vec<Test>,
    conditions: Vec<Condition>,
    line: u32,
}

impl<'a> Writer<'a> {
    pub fn new(
        program: &'a Program,
        name: &'a str,
        variables: Vec<Variable>,
        result: Type,
        additions: &'a mut Additions,
    ) -> Self {
        Self { program, name, variables, result, additions, added: 0, bodies: Vec::new() }
    }

    /// A row for each alternative of each arm.
    pub fn rows(&mut self, subject: &Expr, parameters: &[usize], arms: Vec<Arm>) -> Vec<Row> {
        let mut rows = Vec::new();
        for Arm { alternatives, body, line } in arms {
            let is_input = |it: &usize| parameters.contains(it) || alternatives[0].pattern.occurrences(*it) > 0;
            let inputs = body.variables().into_iter().filter(is_input).collect();
            rows.extend(alternatives.into_iter().map(|it| Row::new(subject, it.pattern, it.guards, self.bodies.len())));
            self.bodies.push(ArmBody { expr: body, inputs, line });
        }
        rows
    }

    /// A row that always fits, and leaves it to a function with that tree.
    pub fn row_that_calls(&mut self, tree: &Node, parameters: &[usize]) -> Row {
        self.share_large_bodies(tree);
        let expr = self.function(tree, &parameters.iter().copied().collect());
        self.bodies.push(ArmBody { inputs: Vec::from_iter(expr.variables()), expr, line: self.line(tree) });
        Row::otherwise(self.bodies.len() - 1)
    }

    pub fn rules(&mut self, tree: &Node, parameters: &[usize]) -> Vec<Rule> {
        self.share_large_bodies(tree);
        let sketches = self.sketches(tree, &parameters.iter().copied().collect());
        sketches.into_iter().map(|(sketch, result)| self.rule(sketch, parameters, result)).collect()
    }

    fn share_large_bodies(&mut self, tree: &Node) {
        let (mut uses, mut pending) = (vec![0; self.bodies.len()], vec![tree]);
        while let Some(node) = pending.pop() {
            pending.extend(node.children());
            if let Node::Body(number, _) = node {
                uses[*number] += 1;
            }
        }
        for (number, uses) in uses.into_iter().enumerate().filter(|(_, uses)| *uses > 1) {
            let ArmBody { expr, inputs, line } = &self.bodies[number];
            if (uses - 1) * expr.size().saturating_sub(inputs.len() + 2) > MOST_COPIED {
                let rule = self.rule(Sketch { line: *line, ..Sketch::default() }, inputs, expr.clone());
                self.bodies[number].expr =
                    self.call(&inputs.clone(), self.result.clone(), Body::Rules(vec![rule]), Source::Match);
            }
        }
    }

    /// That of the first arm in a tree.
    fn line(&self, node: &Node) -> u32 {
        match node {
            Node::Body(number, _) => self.bodies[*number].line,
            _ => node.children().first().map_or(0, |child| self.line(child)),
        }
    }

    fn sketches(&mut self, node: &Node, scope: &BTreeSet<usize>) -> Vec<(Sketch, Expr)> {
        let mut sketches = Vec::new();
        self.descend(node, Sketch { scope: scope.clone(), ..Sketch::default() }, &mut sketches);
        sketches
    }

    fn descend(&mut self, node: &Node, mut sketch: Sketch, sketches: &mut Vec<(Sketch, Expr)>) {
        match node {
            Node::Either(nodes) => nodes.iter().for_each(|node| self.descend(node, sketch.clone(), sketches)),
            Node::Case(test, then) => {
                sketch.scope.extend(test.1.variables());
                sketch.cases.push(test.clone());
                self.descend(then, sketch, sketches);
            }
            Node::If(tests, branches) if branches[1].is_failure() => {
                sketch.conditions.extend(tests.iter().flat_map(conditions));
                self.descend(&branches[0], sketch, sketches);
            }
            Node::Ways(tests, guards, branches) => {
                let mut fitting = sketch.clone();
                fitting.scope.extend(tests.iter().flat_map(|test| test.1.variables()));
                fitting.ways.extend_from_slice(tests);
                fitting.conditions.extend(guards.iter().flat_map(conditions));
                self.descend(&branches[0], fitting, sketches);
                if !branches[1].is_failure() {
                    sketch.conditions.push(Condition::Holds(self.fails(tests, guards, &sketch.scope, self.line(node))));
                    let result = self.expr(&branches[1], &sketch.scope);
                    sketches.push((Sketch { line: self.line(&branches[1]), ..sketch }, result));
                }
            }
            Node::Body(..) | Node::If(..) => {
                let result = self.expr(node, &sketch.scope);
                sketches.push((Sketch { line: self.line(node), ..sketch }, result));
            }
        }
    }

    fn expr(&mut self, node: &Node, scope: &BTreeSet<usize>) -> Expr {
        match node {
            Node::Body(number, bindings) => {
                for (variable, value) in bindings {
                    if let (Expr::Variable(column), false) = (value, self.variables[*variable].name == "_") {
                        self.variables[*column].name = self.variables[*variable].name.clone();
                    }
                }
                bound(&self.bodies[*number].expr, bindings)
            }
            Node::If(tests, branches) if !branches[1].is_failure() => {
                let branches = branches.iter().map(|branch| self.expr(branch, scope));
                Expr::Primitive(Primitive::If, std::iter::once(conjunction(tests)).chain(branches).collect())
            }
            _ => self.function(node, scope),
        }
    }

    /// The call of a new function for a tree.
    fn function(&mut self, node: &Node, scope: &BTreeSet<usize>) -> Expr {
        let sketches = self.sketches(node, scope);
        let mut used = BTreeSet::new();
        for (Sketch { cases, ways, conditions, .. }, result) in &sketches {
            used.extend(cases.iter().chain(ways).map(|test| test.0));
            used.extend(conditions.iter().flat_map(Condition::sides).chain([result]).flat_map(Expr::variables));
        }
        let parameters: Vec<usize> = used.intersection(scope).copied().collect();
        let rules = sketches.into_iter().map(|(sketch, result)| self.rule(sketch, &parameters, result)).collect();
        self.call(&parameters, self.result.clone(), Body::Rules(rules), Source::Match)
    }

    /// `fails(column -> pattern, …, guards)`
    fn fails(&mut self, tests: &[Test], guards: &[Expr], scope: &BTreeSet<usize>, line: u32) -> Expr {
        let conditions: Vec<Condition> = tests.iter().map(fitting).chain(guards.iter().flat_map(conditions)).collect();
        let used: BTreeSet<usize> = conditions.iter().flat_map(Condition::sides).flat_map(Expr::variables).collect();
        let parameters: Vec<usize> = used.intersection(scope).copied().collect();
        let truth = Expr::Construct(ConstructorId::TRUE, Vec::new());
        let rule = self.rule(Sketch { conditions, line, ..Sketch::default() }, &parameters, truth);
        let bool = Type::Data(DatatypeId::BOOL, Vec::new());
        let Expr::Call(inner, _) = self.call(&parameters, bool.clone(), Body::Rules(vec![rule]), Source::Form) else {
            unreachable!("`call` gives a call")
        };
        self.call(&parameters, bool, Body::Search { form: Form::Fails, inner }, Source::Form)
    }

    /// Adds a function, and gives its call.
    fn call(&mut self, parameters: &[usize], result: Type, body: Body, source: Source) -> Expr {
        self.added += usize::from(source == Source::Match);
        let name = if source == Source::Match { format!("{}.{}", self.name, self.added) } else { self.name.to_owned() };
        let types = parameters.iter().map(|parameter| self.variables[*parameter].ty.clone()).collect();
        let id = self.additions.add(name, types, result, body, source);
        let operands = parameters.iter().copied().map(Expr::Variable);
        Expr::Call(id, std::iter::once(Expr::Types(TypeArguments::Own)).chain(operands).collect())
    }

    /// A column that has been taken apart is built again where it is used. One that has been searched would lose its
    /// ground form by that, so there the pattern is a condition.
    fn rule(&self, sketch: Sketch, parameters: &[usize], result: Expr) -> Rule {
        let Sketch { cases, ways, conditions, line, .. } = sketch;
        let patterns = parameters.iter().copied().map(Expr::Variable).collect();
        let mut rule = Rule { patterns, conditions, result, variables: Vec::new(), line };
        for case in &cases {
            rule.each_expr_mut(|expr| *expr = bound(expr, std::slice::from_ref(case)));
        }
        for way in ways.iter().rev() {
            if rule.body().any(|expr| expr.occurrences(way.0) > 0) {
                rule.conditions.insert(0, fitting(way));
            } else {
                rule.patterns.iter_mut().for_each(|pattern| *pattern = bound(pattern, std::slice::from_ref(way)));
            }
        }
        rule.with_variables(&self.variables)
    }
}

fn fitting((column, pattern): &Test) -> Condition {
    Condition::Approximate(Expr::Variable(*column), pattern.clone())
}

/// Those that hold just when a test is `true`.
fn conditions(test: &Expr) -> Vec<Condition> {
    match test {
        Expr::Primitive(Primitive::And, operands) => operands.iter().flat_map(conditions).collect(),
        Expr::Primitive(Primitive::Equal, sides) => vec![Condition::Join(sides[0].clone(), sides[1].clone())],
        _ => vec![Condition::Holds(test.clone())],
    }
}

fn conjunction(tests: &[Expr]) -> Expr {
    let [only] = tests else {
        let halves = <[&[Expr]; 2]>::from(tests.split_at(tests.len() / 2));
        return Expr::Primitive(Primitive::And, halves.map(conjunction).into());
    };
    only.clone()
}
