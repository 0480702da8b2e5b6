//! Functions and relations that are defined by cases and guards, and functions that share a lazy value.

use super::guards::Guard;
use super::types::Type;
use super::{Function, Generator};
use crate::source::{applied, signature};

/// What has been written of a rule before its result.
struct Start<'a> {
    patterns: &'a str,
    guard: Guard,
    /// The variable to recur on.
    smaller: Option<&'a str>,
}

pub fn rule(left: &str, conditions: &[String]) -> String {
    if conditions.is_empty() { format!("{left};") } else { format!("{left} :- {};", conditions.join(", ")) }
}

impl Generator {
    pub fn function(&mut self, name: String) {
        let function = self.some_signature(name);
        let rules = self.rules(&function, Self::equation);
        self.define(function, rules);
    }

    /// A relation whose last argument is its output, and a function that calls it so.
    pub fn relation(&mut self, name: String) {
        let function = self.some_signature(name);
        let rules = self.rules(&function, Self::clause);
        let parameters: Vec<Type> = [&function.parameters[..], &[function.result]].concat();
        let relation = Function { name: format!("{}_is", function.name), parameters, result: Type::Bool };
        self.lines.push(signature(&relation.name, &relation.parameters, &relation.result));
        self.lines.extend(rules);
        let inputs =
            (0..function.parameters.len()).map(|number| format!("v{number}")).collect::<Vec<String>>().join(", ");
        let call = format!("{}({inputs}) -> out :- {}({inputs}, out);", function.name, relation.name);
        self.relations.push(relation);
        self.define(function, vec![call]);
    }

    /// A function that names a lazy value, makes choices, and only then uses it. The value may depend on those.
    pub fn sharer(&mut self, name: String) {
        let function = self.some_signature(name);
        self.scope.clear();
        let patterns: Vec<String> = function.parameters.iter().map(|&ty| self.new_variable(ty)).collect();
        let unknown = self.new_variable(Type::Item);
        let (lazy, other) = (self.call(function.result, 1), self.expression(function.result, 1));
        let lazy = if self.random.bool() { lazy } else { format!("(if {unknown} == B then {other} else {lazy})") };
        let shared = self.new_variable(function.result);
        let choices = ["@ in [A, B, C]", "(true ? @ == B)", "code(@) >= 0", "@ != A", "@ == (C ? B)", "(true ? true)"];
        let mut conditions: Vec<String> = vec![self.any(&choices).replace('@', &unknown)];
        conditions.extend(self.one_in(3).then(|| self.condition()));
        self.random.shuffle(&mut conditions);
        conditions.insert(0, format!("delayed({}, {lazy}) -> {shared}", self.any(&[0, 2, 20])));
        // A named unknown must occur in a condition.
        conditions.insert(0, format!("{unknown} -> _"));
        let uses = [self.around(function.result, &shared), self.around(function.result, &shared)];
        let left = format!("{} -> {}", applied(&function.name, &patterns), uses.join(" ? "));
        self.define(function, vec![rule(&left, &conditions)]);
    }

    pub fn define(&mut self, function: Function, rules: Vec<String>) {
        self.lines.push(signature(&function.name, &function.parameters, &function.result));
        self.lines.extend(rules);
        self.functions.push(function);
    }

    pub fn some_signature(&mut self, name: String) -> Function {
        let mut parameters: Vec<Type> = vec![self.any(&[Type::List, Type::List, Type::Nat, Type::Item, Type::Int])];
        for _ in 0..self.any(&[0, 1, 1, 1, 2]) {
            let ty = if self.one_in(3) { parameters[0] } else { self.any(&Type::FREE) };
            parameters.push(ty);
        }
        let result = if self.random.bool() { self.any(&parameters) } else { self.any(&Type::FREE) };
        Function { name, parameters, result }
    }

    fn rules(&mut self, function: &Function, finish: fn(&mut Self, &Function, Start<'_>) -> String) -> Vec<String> {
        let mut heads = self.heads(&function.parameters);
        self.random.shuffle(&mut heads);
        let mut rules: Vec<String> = Vec::new();
        for head in &heads {
            let (patterns, smaller) = self.enter(head);
            let known = self.scope.len();
            let is_guarded = known > 0 && self.random.usize(..heads.len()) < 2 && !self.one_in(4);
            for guard in if is_guarded { self.guards() } else { vec![Guard::new()] } {
                // The same guard as text is another test when the variables have changed places.
                let swaps = known > 1 && self.scope[0] == self.scope[1] && smaller.is_none() && self.one_in(8);
                let swapped = patterns.replace("v0", "@").replace("v1", "v0").replace('@', "v1");
                let patterns = if swaps && known <= 10 { &swapped } else { &patterns };
                rules.push(finish(self, function, Start { patterns, guard, smaller: smaller.as_deref() }));
                self.scope.truncate(known);
            }
        }
        if self.one_in(3) {
            self.random.shuffle(&mut rules);
        }
        rules
    }

    pub fn recursive_arguments(&mut self, function: &Function, smaller: &str) -> Vec<String> {
        let others = function.parameters[1..].iter().map(|&ty| {
            let depth = self.random.u32(..2);
            self.expression(ty, depth)
        });
        [smaller.to_owned()].into_iter().chain(others).collect()
    }

    fn equation(&mut self, function: &Function, Start { patterns, guard, smaller }: Start<'_>) -> String {
        let result = match smaller.filter(|_| !self.one_in(4)) {
            Some(smaller) => {
                let call = applied(&function.name, &self.recursive_arguments(function, smaller));
                self.around(function.result, &call)
            }
            None => self.expression(function.result, 2),
        };
        rule(&format!("{}({patterns}) -> {result}", function.name), &guard)
    }

    /// The output is a term over the variables of the head and those that the conditions bind.
    fn clause(&mut self, function: &Function, Start { patterns, mut guard, smaller }: Start<'_>) -> String {
        let mut bound: Option<String> = None;
        let mut bindings: Vec<String> = Vec::new();
        if let Some(Function { name, parameters, .. }) = self.random.choice(self.relations.clone())
            && self.one_in(4)
            && let [inputs @ .., output] = &parameters[..]
        {
            let mut arguments: Vec<String> = inputs.iter().map(|&ty| self.term(ty, 1)).collect();
            arguments.push(self.new_variable(*output));
            bindings.push(applied(&name, &arguments));
        }
        if let Some(smaller) = smaller.filter(|_| !self.one_in(4)) {
            let mut arguments = self.recursive_arguments(function, smaller);
            arguments.push(bound.insert(self.new_variable(function.result)).clone());
            bindings.push(applied(&format!("{}_is", function.name), &arguments));
        }
        if self.one_in(3) {
            let value = self.expression(function.result, 2);
            bindings.push(format!("{} == {value}", bound.insert(self.new_variable(function.result))));
        }
        let output = bound.filter(|_| self.one_in(3)).unwrap_or_else(|| self.term(function.result, 1));
        let position = if self.one_in(6) { 0 } else { guard.len() };
        guard.splice(position..position, bindings);
        rule(&format!("{}_is({patterns}, {output})", function.name), &guard)
    }
}
