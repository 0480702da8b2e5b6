//! Calls with known function values, and functions that are a `match` on their arguments.

use super::types::Type;
use super::{Function, Generator};
use crate::source::applied;

/// Polymorphic functions that every program has.
pub const HIGHER_ORDER: &str = "
    each: (fn(a) -> b, List<a>) -> List<b>; each(_, []) -> []; each(f, [x | r]) -> [f(x) | each(f, r)];
    keep: (fn(a) -> Bool, List<a>) -> List<a>;
    keep(p, xs) -> match xs { [] => [], [x | r] if p(x) => [x | keep(p, r)], [_ | r] => keep(p, r) };
    left: (fn(b, a) -> b, b, List<a>) -> b; left(_, s, []) -> s; left(f, s, [x | r]) -> left(f, f(s, x), r);
    twice: (fn(a) -> a, a) -> a; twice(f, x) -> f(f(x));
    times: (Nat, fn(a) -> a, a) -> a; times(Z, f, x) -> f(x); times(S(n), f, x) -> times(n, twice(f), x);";

impl Generator {
    pub fn higher_order_call(&mut self, ty: Type, depth: u32) -> String {
        let list = self.expression(Type::List, depth);
        match (self.random.u32(..5), ty) {
            (0 | 1, Type::List) => format!("each({}, {list})", self.function_value(&[Type::Int], Type::Int, depth)),
            (2, Type::List) => format!("keep({}, {list})", self.function_value(&[Type::Int], Type::Bool, depth)),
            (0 | 1, _) => {
                let step = self.function_value(&[ty, Type::Int], ty, depth);
                format!("left({step}, {}, {list})", self.expression(ty, depth))
            }
            (3, _) => {
                let (count, step) = (self.value(Type::Nat, 1), self.function_value(&[ty], ty, depth));
                format!("times({count}, {step}, {})", self.term(ty, 1))
            }
            _ => format!("twice({}, {})", self.function_value(&[ty], ty, depth), self.expression(ty, depth)),
        }
    }

    fn function_value(&mut self, open: &[Type], result: Type, depth: u32) -> String {
        let fits = |function: &&Function| function.parameters.ends_with(open) && function.result == result;
        let fitting: Vec<Function> = self.functions.iter().filter(fits).cloned().collect();
        if let Some(Function { name, parameters, .. }) = self.random.choice(fitting).filter(|_| !self.one_in(3)) {
            let leading = parameters[..parameters.len() - open.len()].iter().map(|&ty| self.expression(ty, depth));
            return applied(&name, &leading.collect::<Vec<String>>());
        }
        let known = self.scope.len();
        let parameters: Vec<String> = open.iter().map(|&ty| self.new_variable(ty)).collect();
        let lambda = format!("|{}| {}", parameters.join(", "), self.around(result, &parameters[0]));
        let lambda =
            if open[0] == result { lambda } else { format!("|{}| {}", parameters[0], self.expression(result, 2)) };
        self.scope.truncate(known);
        lambda
    }

    /// A function whose one rule is a `match`, which may recur on a part of the first argument.
    pub fn matcher(&mut self, name: String) {
        let function = self.some_signature(name);
        self.scope.clear();
        let patterns: Vec<String> = function.parameters.iter().map(|&ty| self.new_variable(ty)).collect();
        let rule = format!("{} -> {};", applied(&function.name, &patterns), self.arms(&function, None, 2));
        self.define(function, vec![rule]);
    }

    fn arms(&mut self, function: &Function, smaller: Option<&str>, depth: u32) -> String {
        let mut subjects: Vec<usize> =
            (0..self.scope.len()).filter(|&number| number == 0 && depth == 2 || self.one_in(3)).collect();
        subjects.truncate(2);
        if subjects.is_empty() || self.one_in(8) {
            subjects.insert(0, self.random.usize(..self.scope.len()));
        }
        let (known, count) = (self.scope.len(), self.random.u32(2..5));
        let mut arms: Vec<String> = Vec::new();
        for number in 1..=count {
            let mut smaller = smaller.map(str::to_owned);
            let mut patterns: Vec<String> = Vec::new();
            for &subject in &subjects {
                let ty = self.scope[subject];
                let is_default = number == count && !self.one_in(4);
                let pattern = if is_default { "_".to_owned() } else { self.construction(ty, 1, Self::part_of_pattern) };
                let last = self.scope.len() - 1;
                if subject == 0 && last >= known && self.scope[last] == ty && pattern.contains(&format!("v{last}")) {
                    smaller = Some(format!("v{last}"));
                }
                patterns.push(pattern);
            }
            let guard = if self.one_in(4) { format!(" if {}", self.expression(Type::Bool, 1)) } else { String::new() };
            let value = match smaller.as_deref() {
                smaller if depth > 1 && self.one_in(3) => self.arms(function, smaller, depth - 1),
                Some(smaller) if !self.one_in(4) => {
                    let call = applied(&function.name, &self.recursive_arguments(function, smaller));
                    self.around(function.result, &call)
                }
                _ => self.expression(function.result, 1),
            };
            arms.push(format!("({}){guard} => {value}", patterns.join(", ")));
            self.scope.truncate(known);
        }
        let subjects: Vec<String> = subjects.iter().map(|number| format!("v{number}")).collect();
        format!("match ({}) {{ {} }}", subjects.join(", "), arms.join(", "))
    }

    fn part_of_pattern(&mut self, ty: Type, depth: u32) -> String {
        if self.one_in(4) { self.construction(ty, depth, Self::part_of_pattern) } else { self.new_variable(ty) }
    }
}
