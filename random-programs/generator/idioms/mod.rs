//! Programs in the shapes that the optimizer looks for, and near misses of those. One seed always gives the same.
//!
//! The types are few and fixed, and recursion is on a part of the first argument, so most goals have answers and end.

mod expressions;
mod folds;
mod guards;
mod heads;
mod notation;
mod rules;
mod types;

use fastrand::Rng;

use crate::source::{Goal, Program, applied};
use types::Type;

const GOALS: usize = 10;

const LIBRARY: &str = "datatypes Item; Nat; constructors A, B, C: Item; Z: Nat; S: Nat -> Nat;
functions
    nothing: a;
    small: Int -> Bool; small(n) -> n < 2;
    larger: (Int, Int) -> Int; larger(a, b) -> if a < b then b else a;
    lt: (Nat, Nat) -> Bool; lt(_, Z) -> false; lt(Z, S(_)); lt(S(a), S(b)) -> lt(a, b);
    code: Item -> Int; code(A) -> 0; code(B) -> 1; code(C) -> 2;
    item: Int -> Item; item(n) -> if n < 1 then A else if n < 2 then B else C;
    delayed: (Int, a) -> a; delayed(n, x) -> if n == 0 then x else delayed(n - 1, x);";

#[derive(Clone)]
struct Function {
    name: String,
    parameters: Vec<Type>,
    result: Type,
}

struct Generator {
    random: Rng,
    /// The percentage of expressions that choose.
    choosiness: u32,
    /// Those that expressions may call.
    functions: Vec<Function>,
    /// Their outputs are their last parameters.
    relations: Vec<Function>,
    /// The types of the variables `v0`, `v1`, … of the current rule or goal.
    scope: Vec<Type>,
    lines: Vec<String>,
}

pub fn program(seed: u64) -> Program {
    let mut random = Rng::with_seed(seed);
    let mut generator = Generator {
        choosiness: [0, 3, 10][random.usize(..3)],
        random,
        functions: Vec::new(),
        relations: Vec::new(),
        scope: Vec::new(),
        lines: vec![format!("{LIBRARY}{}", notation::HIGHER_ORDER)],
    };
    for number in 0..generator.random.u32(4..7) {
        let name = format!("f{number}");
        match generator.random.u32(..12) {
            0..4 => generator.function(name),
            4..7 => generator.relation(name),
            7..9 => generator.fold(name),
            9..11 => generator.matcher(name),
            _ => generator.sharer(name),
        }
    }
    let goals: Vec<Goal> = (0..GOALS).map(|_| generator.goal()).collect();
    Program { text: generator.lines.join("\n    "), goals, decidable: true }
}

impl Generator {
    fn one_in(&mut self, chances: u32) -> bool {
        self.random.u32(..chances) == 0
    }

    fn any<T: Clone>(&mut self, options: &[T]) -> T {
        options[self.random.usize(..options.len())].clone()
    }

    fn goal(&mut self) -> Goal {
        self.scope.clear();
        let mut conditions: Vec<String> = self.question();
        if self.one_in(6) {
            conditions.extend(self.question());
        }
        // An answer is a tuple, and those have at most 12 fields.
        if self.scope.len() > 12 {
            return self.goal();
        }
        Goal { types: self.scope.iter().map(Type::to_string).collect(), conditions: conditions.join(", ") }
    }

    /// A call in some mode: any argument may be known, partly known or unknown, and so may the result.
    fn question(&mut self) -> Vec<String> {
        let is_relation = !self.relations.is_empty() && self.one_in(3);
        let callees = if is_relation { self.relations.clone() } else { self.functions.clone() };
        let Function { name, parameters, result } = self.any(&callees);
        let inputs = parameters.len() - usize::from(is_relation);
        let (mut conditions, mut arguments): (Vec<String>, Vec<String>) = (Vec::new(), Vec::new());
        for &ty in &parameters[..inputs] {
            // A goal costs far more to compile than to run, so most try several values.
            if self.random.bool() {
                let (variable, values) = (self.new_variable(ty), [1, 2, 3, 4, 4].map(|depth| self.value(ty, depth)));
                conditions.push(format!("{variable} in [{}]", values.join(", ")));
                arguments.push(variable);
            } else {
                arguments.push(self.argument(ty));
            }
        }
        let ty = parameters.get(inputs).copied().unwrap_or(result);
        let output = if self.one_in(4) { self.argument(ty) } else { self.new_variable(ty) };
        conditions.push(if is_relation {
            arguments.push(output);
            applied(&name, &arguments)
        } else {
            format!("{} == {output}", applied(&name, &arguments))
        });
        conditions
    }

    fn argument(&mut self, ty: Type) -> String {
        // Arithmetic on an unknown is an error, and a fold of one does not end.
        let openness = if matches!(ty, Type::Item | Type::Bool | Type::Nat) { 30 } else { 8 };
        match self.random.u32(..100) {
            roll if roll < openness && self.one_in(4) => self.variable(ty).unwrap_or_else(|| self.new_variable(ty)),
            roll if roll < openness && self.one_in(3) => self.construction(ty, 1, Self::part_of_argument),
            roll if roll < openness => self.new_variable(ty),
            30..45 => format!("({} ? {})", self.value(ty, 3), self.value(ty, 2)),
            45..53 => self.construction(ty, 1, Self::part_of_argument),
            53..62 => self.expression(ty, 2),
            62..64 => "nothing".to_owned(),
            _ => self.value(ty, 4),
        }
    }

    fn part_of_argument(&mut self, ty: Type, _depth: u32) -> String {
        self.argument(ty)
    }
}
