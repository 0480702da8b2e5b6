//! Gives a call with a known function value its own copy of the callee, in which that function is called directly.
//!
//! In `map(add(n), xs)`, the copy takes `n` and `xs`. So `n` is still shared by all the calls of `add`. A copy has the
//! type variables of its caller, and its recursive call finds the copy itself.

use std::collections::HashMap;

use super::inlining::{SMALL, inlined, instance, types_of};
use super::reach;
use crate::model::{
    Body, DatatypeId, Expr, Function, FunctionId, Operand, Origin, Primitive, Program, Rule, Source, Type,
    TypeArguments, Variable,
};

/// Copies and inlined code may have so many parts in all, which keeps the build time in bounds.
const MOST_COPIED: usize = 20_000;
/// A copy may be made for the sake of another so many times over. A recursion could ask for ever more.
const MOST_GENERATIONS: usize = 12;
/// No copy is made for larger types.
const LARGEST_TYPES: usize = 200;

/// An argument that is a function with some of its own arguments.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Known {
    position: usize,
    function: FunctionId,
    types: Option<Expr>,
    given: usize,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Request {
    callee: FunctionId,
    types: TypeArguments,
    known: Vec<Known>,
}

struct Specializer<'p> {
    program: &'p mut Program,
    copies: HashMap<Request, FunctionId>,
    /// By function: its rules before this pass, and what is known of it.
    originals: Vec<Original>,
    /// The generation of the function at hand.
    generation: usize,
    room: usize,
}

#[derive(Clone)]
struct Original {
    rules: Vec<Rule>,
    generation: usize,
    is_called_once: bool,
}

/// Gives `called_once` for the copies too.
pub fn specialize(program: &mut Program, called_once: Vec<bool>) -> Vec<bool> {
    let original = |(function, is_called_once): (&Function, bool)| Original {
        rules: function.rules().to_vec(),
        generation: 0,
        is_called_once,
    };
    let originals = program.functions.iter().zip(called_once).map(original).collect();
    let mut pending = reach::roots(program);
    let mut specializer = Specializer { program, copies: HashMap::new(), originals, generation: 0, room: MOST_COPIED };
    let mut is_done: Vec<bool> = Vec::new();
    while let Some(id) = pending.pop() {
        is_done.resize(specializer.originals.len(), false);
        if !std::mem::replace(&mut is_done[id.0], true) {
            specializer.function(id);
            pending.extend(specializer.program.function(id).callees());
        }
    }
    specializer.originals.iter().map(|original| original.is_called_once).collect()
}

impl Specializer<'_> {
    fn function(&mut self, id: FunctionId) {
        let Original { mut rules, generation, .. } = self.originals[id.0].clone();
        self.generation = generation;
        for rule in &mut rules {
            let mut variables = std::mem::take(&mut rule.variables);
            rule.body_mut().for_each(|expr| self.expr(expr, 0, &mut variables));
            rule.variables = variables;
        }
        let function = &mut self.program.functions[id.0];
        if function.is_copy && matches!(function.body, Body::Rules(_)) {
            function.body = Body::Rules(rules);
        } else if rules.iter().flat_map(Rule::body).ne(function.rules().iter().flat_map(Rule::body)) {
            function.compile_as(rules.into_iter().enumerate().collect());
        }
    }

    fn expr(&mut self, expr: &mut Expr, depth: usize, variables: &mut Vec<Variable>) {
        expr.parts_mut().for_each(|part| self.expr(part, depth + 1, variables));
        if let Expr::Primitive(Primitive::Apply, operands) = expr
            && let [Expr::Primitive(Primitive::Partial(id), held), arguments @ ..] = &mut operands[..]
        {
            *expr = Expr::Call(*id, held.drain(..).chain(arguments.iter().cloned()).collect());
        }
        while let Expr::Call(callee, operands) = expr
            && let Some(call) = self.specialized(*callee, operands)
        {
            *expr = call;
        }
        let Expr::Call(callee, operands) = expr else { return };
        let Original { rules, is_called_once, .. } = &self.originals[callee.0];
        let size = size(rules);
        let may_inline = match self.program.function(*callee).source {
            Source::Lambda | Source::Constructor(_) => size <= SMALL,
            Source::Match => size <= SMALL || *is_called_once,
            _ => false,
        };
        if may_inline
            && size <= self.room
            && let Some(value) = inlined(rules, operands, depth, variables)
        {
            self.room -= size;
            *expr = value;
            self.expr(expr, depth, variables);
        }
    }

    /// The call of a copy, if some operands are known functions.
    fn specialized(&mut self, callee: FunctionId, operands: &[Expr]) -> Option<Expr> {
        let arguments = Expr::written(operands);
        let (searched, count) = match self.program.function(callee).body {
            Body::Rules(_) => (callee, arguments.len()),
            Body::Search { form, inner } => {
                (inner, arguments.len() - usize::from(matches!(form.facts().operand, Operand::Step | Operand::Action)))
            }
            Body::Host | Body::Input | Body::Tabled { .. } | Body::Foreign => return None,
        };
        let known: Vec<Known> =
            (0..count).filter_map(|position| self.known(searched, position, &arguments[position])).collect();
        if known.is_empty() {
            return None;
        }
        let request = Request { callee, types: types_of(operands).clone(), known };
        let mut flat = vec![Expr::Types(TypeArguments::Own)];
        for (position, argument) in arguments.iter().enumerate() {
            match argument {
                Expr::Primitive(_, held) if request.known.iter().any(|known| known.position == position) => {
                    flat.extend_from_slice(Expr::written(held));
                }
                _ => flat.push(argument.clone()),
            }
        }
        if self.program.function(searched).source == Source::Step {
            // The form searches the function itself, and so has its type variables.
            flat.splice(..1, request.known[0].types.clone());
        }
        Some(Expr::Call(self.copy(&request)?, flat))
    }

    /// An argument that is a known function, unless the callee's own recursion puts another in its place.
    fn known(&self, callee: FunctionId, position: usize, argument: &Expr) -> Option<Known> {
        let Expr::Primitive(Primitive::Partial(function), held) = argument else { return None };
        let is_kept = |rule: &Rule| {
            rule.body().flat_map(Expr::all_parts).all(|part| match part {
                Expr::Call(id, operands) if *id == callee => {
                    Expr::written(operands)[position] == rule.patterns[position]
                }
                _ => true,
            })
        };
        let Function { parameters, body, .. } = self.program.function(callee);
        let is_wanted = matches!((body, &parameters[position]), (Body::Rules(_), Type::Data(DatatypeId::FUNCTION, _)));
        (is_wanted && self.originals[callee.0].rules.iter().all(is_kept)).then(|| {
            let given = Expr::written(held).len();
            Known { position, function: *function, types: held[..held.len() - given].first().cloned(), given }
        })
    }

    fn copy(&mut self, request: &Request) -> Option<FunctionId> {
        if let Some(id) = self.copies.get(request) {
            return Some(*id);
        }
        let all_types = request.known.iter().map(|known| types_of(known.types.as_slice())).chain([&request.types]);
        if self.generation >= MOST_GENERATIONS || !all_types.into_iter().all(is_small) {
            return None;
        }
        let callee = self.program.function(request.callee);
        let (name, result, source, truths) = (callee.name.clone(), callee.result.clone(), callee.source, callee.truths);
        let place = self.program.next_function(Origin::Own);
        let mut function = match callee.body {
            Body::Search { form, inner } => {
                let inner = match self.program.function(inner).source {
                    Source::Step => request.known[0].function,
                    _ => self.copy(&Request { callee: inner, ..request.clone() })?,
                };
                let place = self.program.next_function(Origin::Own);
                let parameters = self.program.searched_parameters(form, inner).into_iter().cloned().collect();
                Function::new(name, parameters, result, Body::Search { form, inner }, place, source)
            }
            _ => {
                let rules = &self.originals[request.callee.0].rules;
                self.room = self.room.checked_sub(size(rules))?;
                let names: Vec<&str> =
                    request.known.iter().map(|known| self.program.function(known.function).name.as_str()).collect();
                let name = if source == Source::Form { name } else { format!("{name}({})", names.join(",")) };
                let rules = rules.iter().map(|rule| self.rule(rule, request)).collect();
                let mut parameters: Vec<Type> =
                    callee.parameters.iter().map(|ty| request.types.applied_to(ty)).collect();
                for known in request.known.iter().rev() {
                    parameters.splice(known.position..=known.position, self.held_types(known));
                }
                Function::new(name, parameters, request.types.applied_to(&result), Body::Rules(rules), place, source)
            }
        };
        (function.truths, function.is_copy) = (truths, true);
        let is_called_once = self.originals[request.callee.0].is_called_once;
        self.originals.push(Original {
            rules: function.rules().to_vec(),
            generation: self.generation + 1,
            is_called_once,
        });
        self.program.functions.push(function);
        let id = FunctionId(self.program.functions.len() - 1);
        self.copies.insert(request.clone(), id);
        Some(id)
    }

    fn held_types(&self, known: &Known) -> Vec<Type> {
        let held = &self.program.function(known.function).parameters[..known.given];
        held.iter().map(|ty| types_of(known.types.as_slice()).applied_to(ty)).collect()
    }

    fn rule(&self, rule: &Rule, request: &Request) -> Rule {
        let mut rule = instance(rule, &request.types);
        for known in request.known.iter().rev() {
            let Expr::Variable(variable) = rule.patterns[known.position] else {
                unreachable!("no pattern takes a function apart")
            };
            let held: Vec<Expr> = (rule.variables.len()..).take(known.given).map(Expr::Variable).collect();
            let name = rule.variables[variable].name.clone();
            rule.variables.extend(self.held_types(known).into_iter().map(|ty| Variable { name: name.clone(), ty }));
            rule.patterns.splice(known.position..=known.position, held.clone());
            let value =
                Expr::Primitive(Primitive::Partial(known.function), known.types.iter().cloned().chain(held).collect());
            rule.body_mut().for_each(|expr| expr.substitute(&|found| (found == variable).then(|| value.clone())));
        }
        rule
    }
}

fn size(rules: &[Rule]) -> usize {
    rules.iter().map(Rule::size).sum()
}

fn is_small(types: &TypeArguments) -> bool {
    fn size(ty: &Type) -> usize {
        match ty {
            Type::Data(_, arguments) => 1 + arguments.iter().map(size).sum::<usize>(),
            _ if *ty == Type::UNTRACKED => LARGEST_TYPES,
            _ => 1,
        }
    }
    let TypeArguments::Written { types, .. } = types else { return true };
    types.iter().map(size).sum::<usize>() < LARGEST_TYPES
}
