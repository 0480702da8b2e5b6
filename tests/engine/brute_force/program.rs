//! One type with a constructor of every theory, and an interpreter that builds its terms lazily from Rust data.

use std::sync::LazyLock;

use acrwl::{Query, acrwl, solve};
use fastrand::Rng;

use super::model::Tree;

/// Declares the program with three rules for each pattern, which is listed with its variables.
macro_rules! program_with_patterns {
    ($($number:literal: ($($pattern:tt)*) => $variables:tt;)*) => { acrwl! {
        datatypes T; Shape;
        constructors
            A, B, C, Nil, Noon: T;
            Tip, Tick, Wrap, Just: T -> T;
            Add, With, Fork, Cat, Plus, Both: (T, T) -> T;
            Put, Bond, Ring: (T, T, T) -> T;
            ListOf: List<T> -> T;
            SetOf: Set<T> -> T;
            MsetOf: Mset<T> -> T;

            Variable: Int -> Shape;
            Apply: (Str, List<Shape>) -> Shape;
        equations
            Add(x, Add(y, r)) ~ Add(y, Add(x, r));
            Put(k, Put(l, r, w), v) ~ Put(l, Put(k, r, v), w);
            With(With(g, p), q) ~ With(With(g, q), p);
            With(g, p) ~ With(With(g, p), p);
            Fork(l, r) ~ Fork(r, l);
            Bond(x, kind, y) ~ Bond(y, kind, x);
            Cat(x, Cat(y, z)) ~ Cat(Cat(x, y), z);
            Plus(y, x) ~ Plus(x, y);
            Plus(Plus(x, y), z) ~ Plus(x, Plus(y, z));
            Tick(Tick(Tick(Noon))) ~ Noon;
            Wrap(A) ~ Wrap(B);
            Ring(x, y, z) ~ Ring(y, z, x);
            Both(x, x) ~ Just(x);
        functions
            parts: (Int, T) -> List<T>;
            $(parts($number, $($pattern)*) -> $variables;)*
            joins: (Int, T, List<T>) -> Bool;
            $(joins($number, $($pattern)*, $variables);)*
            pattern: (Int, (List<T>, T)) -> Bool;
            $(pattern($number, both) :- both == ($variables, $($pattern)*);)*

            unknowns: List<Str> -> List<T>;
            unknowns([]) -> [];
            unknowns([kind | kinds]) -> [unknown(kind) | unknowns(kinds)];
            unknown: Str -> T;
            unknown("[]") -> ListOf(_);
            unknown("{}") -> SetOf(_);
            unknown("{||}") -> MsetOf(_);
            unknown(kind) -> _ :- kind !in ["[]", "{}", "{||}"];

            satisfy: (List<Shape>, List<T>) -> Bool;
            satisfy([], _);
            satisfy([Apply(name, shapes) | rest], values) :- condition(name, shapes, values), satisfy(rest, values);
            condition: (Str, List<Shape>, List<T>) -> Bool;
            condition(name, [a, b], values) -> relation(name, build(a, values), build(b, values));
            condition("gives parts", [_, b, Variable(n)], values) :- starts(parts(n, build(b, values)), values);
            condition("joins parts", [_, b, Variable(n)], values)
                :- pattern(n, (own, _)), starts(own, values), joins(n, build(b, values), own);
            starts: (List<T>, List<T>) -> Bool;
            starts([], _);
            starts([x | xs], [x | ys]) :- starts(xs, ys);

            relation: (Str, T, T) -> Bool;
            relation("==", a, b) :- a == b;
            relation("!=", a, b) :- a != b;
            relation("== is true", a, b) :- [a == b] == [true];
            relation("== is false", a, b) :- [a == b] == [false];
            relation("in", a, ListOf(b)) :- a in b;
            relation("in", a, SetOf(b)) :- a in b;
            relation("in", a, MsetOf(b)) :- a in b;
            relation("!in", a, ListOf(b)) :- a !in b;
            relation("!in", a, SetOf(b)) :- a !in b;
            relation("!in", a, MsetOf(b)) :- a !in b;
            relation("in is true", a, b) :- has(b, a) == true;
            relation("in is false", a, b) :- has(b, a) == false;
            has: (T, T) -> Bool;
            has(ListOf(b), a) -> a in b;
            has(SetOf(b), a) -> a in b;
            has(MsetOf(b), a) -> a in b;

            build: (Shape, List<T>) -> T;
            build(Variable(n), values) -> nth(n, values);
            build(Apply(name, shapes), values) -> make(name, build_all(shapes, values));
            build_all: (List<Shape>, List<T>) -> List<T>;
            build_all([], _) -> [];
            build_all([shape | shapes], values) -> [build(shape, values) | build_all(shapes, values)];
            nth: (Int, List<T>) -> T;
            nth(n, [x | xs]) -> if n == 0 then x else nth(n - 1, xs);

            // The engine never calls Rust on the off chance, so what is "late" stays unevaluated until it is needed.
            ask_rust: Int -> Bool = |_| true;
            make: (Str, List<T>) -> T;
            make("late", [x]) -> x :- ask_rust(0);
            make("early", [x]) -> y :- x == y;
            make("A", []) -> A;
            make("B", []) -> B;
            make("C", []) -> C;
            make("Nil", []) -> Nil;
            make("Noon", []) -> Noon;
            make("Tip", [x]) -> Tip(x);
            make("Tick", [x]) -> Tick(x);
            make("Wrap", [x]) -> Wrap(x);
            make("Just", [x]) -> Just(x);
            make("Add", [x, y]) -> Add(x, y);
            make("With", [x, y]) -> With(x, y);
            make("Fork", [x, y]) -> Fork(x, y);
            make("Cat", [x, y]) -> Cat(x, y);
            make("Plus", [x, y]) -> Plus(x, y);
            make("Both", [x, y]) -> Both(x, y);
            make("Put", [x, y, z]) -> Put(x, y, z);
            make("Bond", [x, y, z]) -> Bond(x, y, z);
            make("Ring", [x, y, z]) -> Ring(x, y, z);
            make("[]", []) -> ListOf([]);
            make("{}", []) -> SetOf({});
            make("{||}", []) -> MsetOf({||});
            make("[|]", [x, rest]) -> ListOf([x | list(rest)]);
            make("{|}", [x, rest]) -> SetOf({x | set(rest)});
            make("{|||}", [x, rest]) -> MsetOf({|x | mset(rest)|});
            list: T -> List<T>;
            list(ListOf(xs)) -> xs;
            set: T -> Set<T>;
            set(SetOf(xs)) -> xs;
            mset: T -> Mset<T>;
            mset(MsetOf(xs)) -> xs;
    } };
}

program_with_patterns! {
    0: (ListOf([x, x | r])) => [x, ListOf(r)];
    1: (SetOf({x | r})) => [x, SetOf(r)];
    2: (SetOf({x, y | r})) => [x, y, SetOf(r)];
    3: (SetOf({x, y})) => [x, y];
    4: (SetOf({A, x, x | r})) => [x, SetOf(r)];
    5: (SetOf({SetOf({x | s}) | r})) => [x, SetOf(s), SetOf(r)];
    6: (MsetOf({|x, y | r|})) => [x, y, MsetOf(r)];
    7: (MsetOf({|x, x | r|})) => [x, MsetOf(r)];
    8: (MsetOf({|x, B|})) => [x];
    9: (MsetOf({|Bond(x, k, x) | r|})) => [x, k, MsetOf(r)];
    10: (Add(x, r)) => [x, r];
    11: (Add(x, Add(y, Nil))) => [x, y];
    12: (Put(x, r, y)) => [x, y, r];
    13: (Put(x, Put(y, r, x), A)) => [x, y, r];
    14: (With(With(r, x), y)) => [x, y, r];
    15: (With(Tip(x), y)) => [x, y];
    16: (Fork(Tip(x), r)) => [x, r];
    17: (Fork(Fork(r, s), r)) => [r, s];
    18: (Bond(x, k, y)) => [x, k, y];
    19: (Cat(r, s)) => [r, s];
    20: (Cat(Tip(x), r)) => [x, r];
    21: (Cat(Cat(r, Tip(x)), s)) => [x, r, s];
    22: (Cat(r, Cat(Tip(x), Tip(y)))) => [x, y, r];
    23: (Plus(r, s)) => [r, s];
    24: (Plus(r, Tip(x))) => [x, r];
    25: (Plus(Plus(r, r), Tip(x))) => [x, r];
    26: (Plus(Tip(x), Plus(Tip(y), r))) => [x, y, r];
    27: (Tick(r)) => [r];
    28: (Noon) => [];
    29: (Tick(Wrap(x))) => [x];
    30: (Ring(x, y, z)) => [x, y, z];
    31: (Ring(A, x, x)) => [x];
    32: (Both(x, y)) => [x, y];
    33: (Just(x)) => [x];
}

/// The patterns in order, with their variables numbered as listed.
pub static PATTERNS: LazyLock<Vec<Tree>> = LazyLock::new(|| {
    let answers = solve!(|number, variables, term| pattern(number, (variables, term))).answers();
    answers.map(|answer| Tree::of(answer.unwrap().terms()[2].view())).collect()
});

/// A query for the values of unknowns of these `kinds`. Parts of the operands are evaluated early or late, at random.
pub fn query(kinds: &[&str], conditions: &[Tree], rng: &mut Rng) -> Query<Vec<T>> {
    let kinds: Vec<String> = kinds.iter().map(ToString::to_string).collect();
    let delays = rng.choice([&[""][..], &["late"], &["early"], &["", "", "late", "early"]]).unwrap();
    let mut condition = |condition: &Tree| {
        let (operands, number) = condition.parts().split_at(2);
        let mut shapes: Vec<Shape> = operands.iter().map(|operand| shape(operand, delays, rng)).collect();
        shapes.extend(number.iter().map(|number| shape(number, &[""], rng)));
        Shape::Apply(condition.name().to_owned(), shapes)
    };
    let conditions: Vec<Shape> = conditions.iter().map(&mut condition).collect();
    solve!(|values| unknowns(#kinds) == values, satisfy(#conditions, values))
}

fn shape(term: &Tree, delays: &[&str], rng: &mut Rng) -> Shape {
    let shape = match term {
        Tree::Unknown(number) => Shape::Variable(*number as i64),
        Tree::Node(name, parts) => {
            Shape::Apply(name.to_string(), parts.iter().map(|part| shape(part, delays, rng)).collect())
        }
    };
    match *rng.choice(delays).unwrap() {
        "" => shape,
        delay => Shape::Apply(delay.to_owned(), vec![shape]),
    }
}
