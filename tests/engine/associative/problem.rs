//! Equations between sums, written as text or generated, so that one compiled program serves them all.

use std::fmt;
use std::iter::Peekable;
use std::str::Chars;

use acrwl::{View, acrwl};

acrwl! {
    datatypes Value; Shape;
    constructors
        A, B, C: Value;
        F: Value -> Value;
        G, P, Plus, Times: (Value, Value) -> Value;
        M: Mset<Value> -> Value;
        S: Set<Value> -> Value;
        Variable: Int -> Shape;
        Applied: (Str, List<Shape>) -> Shape;
    equations
        P(x, y) ~ P(y, x);
        Plus(x, y) ~ Plus(y, x);
        Plus(Plus(x, y), z) ~ Plus(x, Plus(y, z));
        Times(x, y) ~ Times(y, x);
        Times(Times(x, y), z) ~ Times(x, Times(y, z));
    functions
        unknowns: Int -> List<Value>;
        unknowns(n) -> if n == 0 then [] else [_ | unknowns(n - 1)];
        at: (Int, List<Value>) -> Value;
        at(n, [x | xs]) -> if n == 0 then x else at(n - 1, xs);
        built: (List<Shape>, List<Value>) -> List<Value>;
        built([], _) -> [];
        built([Variable(n) | shapes], xs) -> [at(n, xs) | built(shapes, xs)];
        built([Applied(head, parts) | shapes], xs) -> [applied(head, built(parts, xs)) | built(shapes, xs)];
        applied: (Str, List<Value>) -> Value;
        applied("A", []) -> A;
        applied("B", []) -> B;
        applied("C", []) -> C;
        applied("F", [x]) -> F(x);
        applied("G", [x, y]) -> G(x, y);
        applied("P", [x, y]) -> P(x, y);
        applied("M", [x, y]) -> M({|x, y|});
        applied("S", [x, y]) -> S({x, y});
        applied("+", [x, y]) -> Plus(x, y);
        applied("*", [x, y]) -> Times(x, y);
        each_in: (List<Value>, List<Value>) -> Bool;
        each_in([], _);
        each_in([x | xs], values) :- x in values, each_in(xs, values);
        is_double, has_f: Value -> Bool;
        is_double(Plus(x, x));
        has_f(Plus(F(_), _));
}

/// The variables of a problem, in order.
pub const VARIABLES: [char; 8] = ['x', 'y', 'z', 'u', 'v', 'w', 's', 't'];

/// A term as it is written. `+` and `*` are sums, `P` is commutative, `M` and `S` hold a multiset and a set of two.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Tree {
    Variable(usize),
    Applied(char, Vec<Tree>),
}

impl Tree {
    fn shape(&self) -> Shape {
        match self {
            Self::Variable(number) => Shape::Variable(*number as i64),
            Self::Applied(head, parts) => Shape::Applied(head.to_string(), parts.iter().map(Self::shape).collect()),
        }
    }

    fn variables(&self) -> usize {
        match self {
            Self::Variable(number) => number + 1,
            Self::Applied(_, parts) => parts.iter().map(Self::variables).max().unwrap_or(0),
        }
    }

    pub fn substituted(&self, values: &[Self]) -> Self {
        match self {
            Self::Variable(number) => values[*number].clone(),
            Self::Applied(head, parts) => {
                Self::Applied(*head, parts.iter().map(|part| part.substituted(values)).collect())
            }
        }
    }

    /// The same tree for all terms that are equal modulo the equations.
    pub fn normal(&self) -> Self {
        let Self::Applied(head, written) = self else { return self.clone() };
        let mut parts = Vec::new();
        for part in written {
            match part.normal() {
                Self::Applied(own, operands) if own == *head && "+*".contains(own) => parts.extend(operands),
                other => parts.push(other),
            }
        }
        if *head != 'G' {
            parts.sort();
        }
        if *head == 'S' {
            parts.dedup();
        }
        Self::Applied(*head, parts)
    }

    /// The values in an answer's list.
    pub fn all_of(view: View<'_>) -> Vec<Self> {
        let (View::List { elements, tail: None }
        | View::Set { elements, tail: None }
        | View::Mset { elements, tail: None }
        | View::Constructor { arguments: elements, .. }) = view
        else {
            panic!("{view:?} has no parts")
        };
        elements.iter().map(|element| Self::of(element.view())).collect()
    }

    fn of(view: View<'_>) -> Self {
        match view {
            View::Unknown(number) => Self::Variable(number),
            View::Constructor { name: "Plus", .. } => Self::Applied('+', Self::all_of(view)),
            View::Constructor { name: "Times", .. } => Self::Applied('*', Self::all_of(view)),
            View::Constructor { name: "M", arguments } => Self::Applied('M', Self::all_of(arguments[0].view())),
            View::Constructor { name: "S", arguments } => Self::Applied('S', Self::all_of(arguments[0].view())),
            View::Constructor { name, .. } => Self::Applied(name.parse().unwrap(), Self::all_of(view)),
            _ => panic!("{view:?} is no value"),
        }
    }

    /// Operators have no precedence, and nest to the right.
    fn parse(text: &mut Peekable<Chars<'_>>) -> Self {
        let first = match text.next().unwrap() {
            '(' => Self::parse_all(text).remove(0),
            head if head.is_lowercase() => Self::Variable(VARIABLES.iter().position(|&name| name == head).unwrap()),
            head => Self::Applied(head, text.next_if_eq(&'(').map_or(Vec::new(), |_| Self::parse_all(text))),
        };
        match text.next_if(|&next| "+*".contains(next)) {
            Some(operator) => Self::Applied(operator, vec![first, Self::parse(text)]),
            None => first,
        }
    }

    /// Takes the character after each term too, and goes on while that is `,` or `=`.
    fn parse_all(text: &mut Peekable<Chars<'_>>) -> Vec<Self> {
        let mut trees = vec![Self::parse(text)];
        while matches!(text.next(), Some(',' | '=')) {
            trees.push(Self::parse(text));
        }
        trees
    }
}

impl fmt::Display for Tree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let written =
            |parts: &[Self], separator: &str| parts.iter().map(Self::to_string).collect::<Vec<_>>().join(separator);
        match self {
            Self::Variable(number) => write!(f, "{}", VARIABLES[*number]),
            Self::Applied(head, parts) if parts.is_empty() => write!(f, "{head}"),
            Self::Applied(head @ ('+' | '*'), parts) => write!(f, "({})", written(parts, &head.to_string())),
            Self::Applied(head, parts) => write!(f, "{head}({})", written(parts, ",")),
        }
    }
}

/// Terms such as `x+A, F(y)`. The sides of equations alternate.
pub fn parse(text: &str) -> Vec<Tree> {
    Tree::parse_all(&mut text.replace(' ', "").chars().peekable())
}

pub fn shapes<'t>(trees: impl IntoIterator<Item = &'t Tree>) -> Vec<Shape> {
    trees.into_iter().map(Tree::shape).collect()
}

/// What a goal needs for the equations between each two `sides`: the number of variables, and the left and right sides.
pub fn inputs(sides: &[Tree]) -> (i64, Vec<Shape>, Vec<Shape>) {
    let variables = sides.iter().map(Tree::variables).max().unwrap();
    (variables as i64, shapes(sides.iter().step_by(2)), shapes(sides.iter().skip(1).step_by(2)))
}
