//! Gives a program the [library](super::library) functions that it uses, as functions of its own.

use std::collections::HashMap;
use std::mem;

use super::library::Reference;
use super::rules;
use super::scope::Scope;
use crate::diagnostics::Diagnostics;
use crate::model::{Body, DatatypeId, Expr, Function, FunctionId, Origin, Primitive, Program, Rule, Source, Variable};

/// Leaves no [`Reference`] in the program.
pub fn library(program: &mut Program) {
    let mut supplier: Option<Supplier> = None;
    // The library's own rules come later in this loop.
    let mut next: usize = 0;
    while let Some(function) = program.functions.get_mut(next) {
        if let Body::Rules(rules) = &mut function.body {
            let mut rules = mem::take(rules);
            let mut resolve = |part: &mut Expr| {
                if let Some(reference) = part.callee_mut().and_then(|(id, _)| Reference::of(*id)) {
                    supplier.get_or_insert_with(Supplier::new).resolve(part, reference, program);
                }
            };
            rules.iter_mut().flat_map(Rule::body_mut).for_each(|expr| expr.each_part_mut(&mut resolve));
            program.functions[next].body = Body::Rules(rules);
        }
        next += 1;
    }
}

struct Supplier {
    /// It has only the built-in names, so nothing that a program declares changes what the library means.
    scope: Scope,
    primitives: HashMap<Reference, Option<Primitive>>,
    functions: HashMap<Reference, FunctionId>,
}

impl Supplier {
    fn new() -> Self {
        let mut scope = Scope::new();
        scope.is_library = true;
        Self { scope, primitives: HashMap::new(), functions: HashMap::new() }
    }

    /// `expr` is a call or a value of `reference`. Only the value of a primitive needs a function.
    fn resolve(&mut self, expr: &mut Expr, reference: Reference, program: &mut Program) {
        let primitive = *self.primitives.entry(reference).or_insert_with(|| primitive(reference, program));
        if let (Some(primitive), Expr::Call(_, operands)) = (primitive, &mut *expr) {
            operands.retain(|operand| !matches!(operand, Expr::Types(_)));
            *expr = Expr::Primitive(primitive, mem::take(operands));
        } else if let Some((id, _)) = expr.callee_mut() {
            let Self { scope, functions, .. } = self;
            *id = *functions.entry(reference).or_insert_with(|| add(reference, primitive, scope, program));
        }
    }
}

fn primitive(Reference { entry, kind }: Reference, program: &Program) -> Option<Primitive> {
    let cons = program.datatype(DatatypeId(kind)).constructors[1];
    Primitive::named(entry.name(), cons).filter(|_| entry.rules(DatatypeId(kind)).is_empty())
}

fn add(reference: Reference, primitive: Option<Primitive>, scope: &mut Scope, program: &mut Program) -> FunctionId {
    let (entry, kind, id) = (reference.entry, DatatypeId(reference.kind), FunctionId(program.functions.len()));
    let (parameters, result) = entry.signature().of_variant(kind);
    let passing_on = primitive.map(|primitive| {
        let patterns: Vec<Expr> = (0..parameters.len()).map(Expr::Variable).collect();
        let named = |(ty, name): (&_, char)| Variable { name: name.into(), ty: Clone::clone(ty) };
        let variables = parameters.iter().zip('x'..).map(named).collect();
        let result = Expr::Primitive(primitive, patterns.clone());
        Rule { patterns, conditions: Vec::new(), result, variables, line: 0 }
    });
    let (body, place) = (Body::Rules(passing_on.into_iter().collect()), program.next_function(Origin::Own));
    program.functions.push(Function::new(entry.name().to_owned(), parameters, result, body, place, Source::Library));

    let mut errors = Diagnostics::default();
    mem::swap(&mut scope.program, program);
    for rule in entry.rules(kind) {
        rules::add(scope, Some(id), &rule, &mut errors);
    }
    mem::swap(&mut scope.program, program);
    assert_eq!(errors.count(), 0, "in the library: {errors:?}");
    if let Body::Rules(rules) = &mut program.functions[id.0].body {
        rules.iter_mut().for_each(|rule| rule.line = 0);
    }
    id
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::check::library::{self, Entry};
    use crate::expand::checked;

    #[test]
    fn every_variant_is_well_typed_and_defined() {
        let mut supplier = Supplier::new();
        let mut program = Program::new();
        for name in library::names() {
            let entry = Entry::named(name, &supplier.scope).unwrap();
            for kind in [DatatypeId::LIST, DatatypeId::SET, DatatypeId::MSET] {
                let reference = Reference { entry, kind: kind.0 };
                let mut value = Expr::Primitive(Primitive::Partial(reference.id()), Vec::new());
                supplier.resolve(&mut value, reference, &mut program);
            }
        }
        super::library(&mut program);
        assert!(program.functions.iter().all(|function| !function.rules().is_empty()));
    }

    #[test]
    fn a_program_gets_only_what_it_uses_and_each_once() {
        let names = |source| checked(source).functions.into_iter().map(|it| it.name).collect::<Vec<_>>();
        assert_eq!(names("functions f: Int -> Int; f(n) -> size(sort(1..n));"), ["f"]);
        assert_eq!(names("functions f: Int -> Int; f(n) -> sum([n]) + sum(1..n);"), ["f", "sum", "sum_onto"]);
    }
}
