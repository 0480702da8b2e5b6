//! Well-typed programs and goals, as text. One seed always gives the same.

mod expressions;
mod notation;
mod types;

use fastrand::Rng;

use crate::source::{Goal, Program, applied, signature};
use types::{Datatype, Type};

const GOALS: usize = 8;

/// Polymorphic functions that every program has.
const LIBRARY: &str = "
    om, nothing: a;
    om -> om;
    first: (a, b) -> a;
    first(x, _) -> x;
    same: (a, a) -> a;
    same(x, x) -> x;
    select: Set<a> -> a;
    select({x | _}) -> x;
    choose: Mset<a> -> a;
    choose({|x | _|}) -> x;
    call: (fn(a) -> b, a) -> b;
    call(f, x) -> f(x);
    both: (fn(a) -> b, a, a) -> b;
    both(f, x, y) -> same(f(x), f(y));
    after: (fn(b) -> c, fn(a) -> b, a) -> c;
    after(f, g, x) -> f(g(x));
    values: (fn(a) -> b, a) -> Set<b>;
    values(f, x) -> all(f(x));";

struct Generator {
    random: Rng,
    datatypes: Vec<Datatype>,
    /// The few types that functions take and give, so that they can call each other.
    types: Vec<Type>,
    /// The types of the parameters and the result of `f0`, `f1`, …
    functions: Vec<(Vec<Type>, Type)>,
    /// How many of those have all their rules.
    finished: usize,
    /// The types of the variables `v0`, `v1`, … of the current rule or goal.
    scope: Vec<Type>,
    in_goal: bool,
}

pub fn program(seed: u64) -> Program {
    let mut generator: Generator = Generator {
        random: Rng::with_seed(seed),
        datatypes: vec![Datatype::item()],
        types: vec![Type::Declared(0)],
        functions: Vec::new(),
        finished: 0,
        scope: Vec::new(),
        in_goal: false,
    };
    for _ in 0..generator.random.u32(2..5) {
        generator.add_type();
    }
    let mut lines: Vec<String> = generator.declarations();
    lines.push(format!("functions{LIBRARY}"));
    for _ in 0..generator.random.u32(3..7) {
        lines.extend(generator.function());
    }
    generator.in_goal = true;
    let decidable: bool = generator.datatypes.iter().all(|datatype| datatype.decidable);
    Program { text: lines.join("\n"), decidable, goals: (0..GOALS).map(|_| generator.goal()).collect() }
}

impl Generator {
    fn one_in(&mut self, chances: u32) -> bool {
        self.random.u32(..chances) == 0
    }

    /// The later types are the richer, so they come up more often.
    fn some_type(&mut self) -> Type {
        let count: usize = self.types.len();
        self.types[self.random.usize(..count * count).isqrt()].clone()
    }

    fn add_type(&mut self) {
        let element: Type = if self.one_in(3) { self.types[0].clone() } else { self.some_type() };
        let ty: Type = match self.random.u32(..20) {
            0..8 => {
                self.datatypes.push(Datatype::random(self.datatypes.len(), &element, &mut self.random));
                Type::Declared(self.datatypes.len() - 1)
            }
            8..14 => self.collection_of(element),
            14..17 => Type::Int,
            17 => Type::Bool,
            18 => Type::Option(Box::new(element)),
            _ => Type::Pair(Box::new(element), Box::new(self.some_type())),
        };
        self.types.push(ty);
    }

    fn declarations(&self) -> Vec<String> {
        let mut lines: Vec<String> = Vec::new();
        for (position, Datatype { constructors, equations, .. }) in self.datatypes.iter().enumerate() {
            let ty: Type = Type::Declared(position);
            let signatures: Vec<String> =
                constructors.iter().map(|(name, fields)| signature(name, fields, &ty)).collect();
            lines.push(format!("datatypes {ty}; constructors {}", signatures.join(" ")));
            lines.extend(equations.iter().map(|equation| format!("equations {equation};")));
        }
        lines
    }

    fn function(&mut self) -> Vec<String> {
        let name: String = format!("f{}", self.functions.len());
        let arity: usize = [0, 1, 1, 1, 2, 2, 2, 3][self.random.usize(..8)];
        let parameters: Vec<Type> = (0..arity).map(|_| self.some_type()).collect();
        let result: Type = if self.one_in(8) { Type::Bool } else { self.some_type() };
        let mut lines: Vec<String> = vec![format!("    {}", signature(&name, &parameters, &result))];
        self.functions.push((parameters.clone(), result.clone()));
        for _ in 0..self.random.u32(1..5) {
            self.scope.clear();
            let depth: u32 = self.random.u32(1..3);
            let patterns: Vec<String> = parameters.iter().map(|ty| self.head_pattern(ty, depth)).collect();
            let count: usize = [0, 0, 0, 0, 1, 1, 2][self.random.usize(..7)];
            let conditions: Vec<String> = (0..count).map(|_| self.condition()).collect();
            let provided: String = if count == 0 { String::new() } else { format!(" :- {}", conditions.join(", ")) };
            lines.push(format!("    {} -> {}{provided};", applied(&name, &patterns), self.expression(&result, 2)));
        }
        self.finished += 1;
        lines
    }

    fn goal(&mut self) -> Goal {
        self.scope.clear();
        let position: usize = self.random.usize(..self.functions.len());
        let (result, ty): (Type, Type) = (self.functions[position].1.clone(), self.some_type());
        let mut conditions: Vec<String> = vec![match self.random.u32(..10) {
            0 | 1 => format!("{} == {}", self.call_of(position, 3, Self::value), self.new_variable(&result)),
            2 | 3 => format!("{} == {}", self.call_of(position, 2, Self::expression), self.new_variable(&result)),
            4 | 5 => format!("{} == {}", self.call_of(position, 2, Self::open_term), self.new_variable(&result)),
            6 => format!("{} == {}", self.call_of(position, 1, Self::open_term), self.open_term(&result, 2)),
            7 => format!("{} == {}", self.open_term(&ty, 2), self.open_term(&ty, 2)),
            8 => format!("{} == {}", self.expression(&ty, 3), self.open_term(&ty, 1)),
            _ => self.condition(),
        }];
        while self.one_in(4) && self.scope.len() < 4 {
            conditions.push(self.condition());
        }
        let types: Vec<String> = self.scope.iter().map(Type::to_string).collect();
        // An answer is a tuple, and those have at most 12 fields.
        if types.len() > 12 { self.goal() } else { Goal { types, conditions: conditions.join(", ") } }
    }
}
