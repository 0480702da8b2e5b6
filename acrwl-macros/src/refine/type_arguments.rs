//! Which functions must be told what their type variables stand for.
//!
//! An unknown has to know its type, since that decides whether its constraints have a solution. So a function *needs* a
//! type variable that occurs in the type of one of its unknowns, or in a type that it passes to a function that needs
//! it. The checker gives each call of a polymorphic function an [`Expr::Types`]; this pass keeps those that are needed.
//! A function value holds those too, and the ones that its own type hides.

use std::collections::{BTreeMap, BTreeSet};

use crate::check::leads;
use crate::model::{Body, Expr, FunctionId, Program, Rule, Type, TypeArguments};

/// A type variable of a function.
type Slot = (FunctionId, usize);

/// A function that is called, or of which a value is made with so many arguments.
type Site = (FunctionId, Option<usize>);

/// For a slot, those that are needed if it is.
type Sources = BTreeMap<Slot, Vec<Slot>>;

pub fn keep_needed(program: &mut Program) {
    let mut calls = calls(program);
    let mut sources = Sources::new();
    let mut pending: Vec<Slot> = Vec::new();
    let hidden = hidden_types(program);
    each_call(program, |caller, site, operands| {
        if let (Some(Expr::Types(arguments)), Some(hidden)) = (operands.first(), hidden.get(&site)) {
            let variables = hidden.iter().flat_map(|&variable| arguments.get(variable).variables());
            pending.extend(variables.map(|variable| (caller, variable)));
        }
    });
    for (id, function) in program.functions.iter().enumerate().map(|(id, function)| (FunctionId(id), function)) {
        let own = |variables: BTreeSet<usize>| variables.into_iter().map(move |variable| (id, variable));
        pending.extend(own(function.needed_types.clone()));
        pending.extend(program.action_type(id).into_iter().flat_map(|ty| own(ty.variables())));
        match &function.body {
            Body::Rules(rules) => {
                let unknowns = rules.iter().flat_map(|rule| rule.unknowns().into_iter().map(|at| &rule.variables[at]));
                pending.extend(unknowns.flat_map(|unknown| own(unknown.ty.variables())));
            }
            Body::Search { inner, .. } | Body::Tabled { inner, .. } => {
                calls.entry(*inner).or_default().push((id, TypeArguments::Own))
            }
            Body::Host | Body::Input | Body::Foreign => {}
        }
    }
    while let Some(slot @ (callee, variable)) = pending.pop() {
        if sources.contains_key(&slot) {
            continue;
        }
        program.functions[callee.0].needed_types.insert(variable);
        let of_call = |(caller, arguments): &(FunctionId, TypeArguments)| {
            let caller = *caller;
            arguments.get(variable).variables().into_iter().map(move |source| (caller, source))
        };
        let own: Vec<Slot> = calls.get(&callee).into_iter().flatten().flat_map(of_call).collect();
        pending.extend(&own);
        sources.insert(slot, own);
    }
    let needed: Vec<BTreeSet<usize>> = program.functions.iter().map(|it| it.needed_types.clone()).collect();
    each_call(program, |caller, site @ (callee, _), operands| {
        let Some(Expr::Types(arguments)) = operands.first_mut() else { return };
        let wanted = needed[callee.0].iter().chain(hidden.get(&site).into_iter().flatten()).copied().collect();
        if BTreeSet::is_empty(&wanted) {
            operands.remove(0);
        } else {
            *arguments = trimmed(arguments, (caller, callee), &wanted, &sources);
        }
    });
}

/// For each function value, the type variables that tell it from others of its type.
fn hidden_types(program: &mut Program) -> BTreeMap<Site, BTreeSet<usize>> {
    let mut sites = BTreeSet::new();
    each_call(program, |_, site, _| sites.extend(site.1.map(|given| (site.0, given))));
    sites.into_iter().map(|(id, given)| ((id, Some(given)), program.function(id).hidden_types(given))).collect()
}

/// For each function, who calls it with which type arguments.
fn calls(program: &mut Program) -> BTreeMap<FunctionId, Vec<(FunctionId, TypeArguments)>> {
    let mut calls: BTreeMap<_, Vec<_>> = BTreeMap::new();
    each_call(program, |caller, (callee, _), operands| {
        if let Some(Expr::Types(arguments)) = operands.first() {
            calls.entry(callee).or_default().push((caller, arguments.clone()));
        }
    });
    calls
}

/// The arguments of a call without those that are not `needed`.
fn trimmed(
    arguments: &TypeArguments,
    (caller, callee): (FunctionId, FunctionId),
    needed: &BTreeSet<usize>,
    sources: &Sources,
) -> TypeArguments {
    if needed.iter().all(|&variable| arguments.get(variable) == Type::Parameter(variable)) {
        return TypeArguments::Own;
    }
    let count = needed.last().map_or(0, |last| last + 1);
    let types: Vec<Type> = (0..count)
        .map(|variable| if needed.contains(&variable) { arguments.get(variable) } else { Type::Int })
        .collect();
    let grows = types.iter().enumerate().any(|(variable, ty)| {
        let comes_round = |&source: &usize| leads(sources, (caller, source), (callee, variable));
        matches!(ty, Type::Data(..)) && ty.variables().iter().any(comes_round)
    });
    TypeArguments::Written { types, grows }
}

/// Calls `visit` with the caller, the callee and the operands of every call and function value in the program.
fn each_call(program: &mut Program, mut visit: impl FnMut(FunctionId, Site, &mut Vec<Expr>)) {
    for (caller, function) in program.functions.iter_mut().enumerate() {
        let Body::Rules(rules) = &mut function.body else { continue };
        for expr in rules.iter_mut().flat_map(Rule::body_mut) {
            expr.each_part_mut(&mut |part| {
                let is_value = matches!(part, Expr::Primitive(..));
                if let Some((callee, operands)) = part.callee_mut() {
                    let given = is_value.then(|| Expr::written(operands).len());
                    visit(FunctionId(caller), (*callee, given), operands);
                }
            });
        }
    }
}
