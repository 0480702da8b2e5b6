//! An interpreter for conditions on unknowns of any element type. It makes all of them in polymorphic rules, which
//! another program calls.

use acrwl::{Error, Query, Strategy, acrwl, solve};

use super::super::model::Tree;
use super::Problem;
use interpreter::Shape;

const ENOUGH_STEPS: u64 = 3_000_000;

mod interpreter {
    acrwl::acrwl! {
        datatypes Any<a>; Fork<a>; Shape;
        constructors
            Fork: (a, a) -> Fork<a>;
            AsElement: a -> Any<a>;
            AsOption: Option<a> -> Any<a>;
            AsTuple: ((a, a)) -> Any<a>;
            AsFork: Fork<a> -> Any<a>;
            AsSet: Set<a> -> Any<a>;
            AsList: List<a> -> Any<a>;
            AsMset: Mset<a> -> Any<a>;

            Variable, Constant: Int -> Shape;
            Apply: (Str, List<Shape>) -> Shape;
        equations
            Fork(x, y) ~ Fork(y, x);
        functions
            // The conditions hold of the visible values and some hidden ones.
            solves: (List<a>, List<Str>, List<Str>, List<Shape>, List<Any<a>>) -> Bool;
            solves(constants, visible, hidden, conditions, values)
                :- unknowns(visible) == values, values ++ unknowns(hidden) == both,
                   satisfy(conditions, (constants, both));

            unknowns: List<Str> -> List<Any<a>>;
            unknowns([]) -> [];
            unknowns([kind | kinds]) -> [unknown(kind) | unknowns(kinds)];
            unknown: Str -> Any<a>;
            unknown("Element") -> AsElement(_);
            unknown("Option") -> AsOption(_);
            unknown("Tuple") -> AsTuple(_);
            unknown("Fork") -> AsFork(_);
            unknown("Set") -> AsSet(_);
            unknown("List") -> AsList(_);
            unknown("Mset") -> AsMset(_);

            satisfy: (List<Shape>, (List<a>, List<Any<a>>)) -> Bool;
            satisfy([], _);
            satisfy([Apply(name, [x, y]) | rest], given)
                :- relation(name, build(x, given), build(y, given)), satisfy(rest, given);
            relation: (Str, Any<a>, Any<a>) -> Bool;
            relation("==", x, y) :- x == y;
            relation("!=", x, y) :- x != y;
            relation("== is false", x, y) :- [x == y] == [false];
            relation("in", AsElement(x), AsSet(c)) :- x in c;
            relation("in", AsElement(x), AsList(c)) :- x in c;
            relation("in", AsElement(x), AsMset(c)) :- x in c;
            relation("!in", AsElement(x), AsSet(c)) :- x !in c;
            relation("!in", AsElement(x), AsList(c)) :- x !in c;
            relation("!in", AsElement(x), AsMset(c)) :- x !in c;

            build: (Shape, (List<a>, List<Any<a>>)) -> Any<a>;
            build(Constant(n), (constants, _)) -> AsElement(nth(n, constants));
            build(Variable(n), (_, values)) -> nth(n, values);
            build(Apply(name, shapes), given) -> make(name, build_all(shapes, given));
            build_all: (List<Shape>, (List<a>, List<Any<a>>)) -> List<Any<a>>;
            build_all([], _) -> [];
            build_all([shape | shapes], given) -> [build(shape, given) | build_all(shapes, given)];
            nth: (Int, List<a>) -> a;
            nth(n, [x | xs]) -> if n == 0 then x else nth(n - 1, xs);
            make: (Str, List<Any<a>>) -> Any<a>;
            make("None", []) -> AsOption(None);
            make("Some", [AsElement(x)]) -> AsOption(Some(x));
            make("", [AsElement(x), AsElement(y)]) -> AsTuple((x, y));
            make("Fork", [AsElement(x), AsElement(y)]) -> AsFork(Fork(x, y));
            make("{}", []) -> AsSet({});
            make("{|}", [AsElement(x), AsSet(rest)]) -> AsSet({x | rest});
            make("[]", []) -> AsList([]);
            make("[|]", [AsElement(x), AsList(rest)]) -> AsList([x | rest]);
            make("{||}", []) -> AsMset({||});
            make("{|||}", [AsElement(x), AsMset(rest)]) -> AsMset({|x | rest|});
    }
}

acrwl! {
    use interpreter;
    datatypes Letter; Clock; Never;
    constructors
        A, B, C: Letter;
        Noon: Clock;
        Tick: Clock -> Clock;
        Later: Never -> Never;
    equations
        Tick(Tick(Tick(Noon))) ~ Noon;
    functions
        refuted: (List<a>, List<Str>, List<Shape>) -> Bool;
        refuted(constants, kinds, conditions) -> fails(solves(constants, [], kinds, conditions, _));
}

/// The values of the visible unknowns, and the constraints.
pub type OpenAnswer = (Vec<Tree>, Vec<Tree>);

/// What the engine makes of a problem.
pub struct Outcome {
    pub answers: Vec<OpenAnswer>,
    /// What `fails` says of it, with all its unknowns hidden.
    pub is_refuted: bool,
}

pub type Engine = fn(&Problem, &[Tree], Strategy) -> Result<Outcome, Error>;

/// The engine for the element type that has these Rust values.
macro_rules! engine {
    ($element:ty: $($value:expr),*) => {
        |problem, elements, strategy| {
            let constants: Vec<$element> = vec![$($value),*];
            let kinds: Vec<String> = problem.kinds.iter().map(|kind| format!("{kind:?}")).collect();
            let (visible, hidden) = kinds.split_at(problem.visible);
            let conditions: Vec<Shape> = problem.conditions.iter().map(|it| shape(it, elements)).collect();
            let answers = solve!(|values| solves(#constants, #visible, #hidden, #conditions, values));
            let refuted = solve!(|| refuted(#constants, #kinds, #conditions)).strategy(strategy);
            Ok(Outcome {
                answers: open_answers(answers.strategy(strategy))?,
                is_refuted: refuted.max_steps(ENOUGH_STEPS).holds()?,
            })
        }
    };
}

pub const UNIT: Engine = engine!((): ());
pub const BOOL: Engine = engine!(bool: false, true);
pub const OPTION_OF_UNIT: Engine = engine!(Option<()>: None, Some(()));
pub const OPTION_OF_BOOL: Engine = engine!(Option<bool>: None, Some(false), Some(true));
pub const SET_OF_UNIT: Engine = engine!(std::collections::BTreeSet<()>: [].into(), [()].into());
pub const LETTER: Engine = engine!(Letter: Letter::A, Letter::B, Letter::C);
pub const CLOCK: Engine = engine!(Clock: ticks(0), ticks(1), ticks(2));
pub const OPTION_OF_NEVER: Engine = engine!(Option<Never>: None);
pub const NEVER: Engine = engine!(Never:);

fn ticks(count: usize) -> Clock {
    (0..count).fold(Clock::Noon, |clock, _| Clock::Tick(clock.into()))
}

/// The interpreter's form of a term or condition, whose constants are among the `elements`.
fn shape(term: &Tree, elements: &[Tree]) -> Shape {
    match term {
        Tree::Unknown(number) => Shape::Variable(*number as i64),
        Tree::Node(super::CONSTANT, value) => {
            Shape::Constant(elements.iter().position(|element| *element == value[0]).unwrap() as i64)
        }
        Tree::Node(name, parts) => {
            Shape::Apply(name.to_string(), parts.iter().map(|part| shape(part, elements)).collect())
        }
    }
}

fn open_answers<T>(query: Query<T>) -> Result<Vec<OpenAnswer>, Error> {
    let open = |answer: acrwl::Answer<T>| {
        let values = Tree::of(answer.terms()[0].view()).items();
        let constraints = answer.constraints().iter().map(Tree::of_constraint).collect();
        (values.iter().map(|any| any.parts()[0].clone()).collect(), constraints)
    };
    query.max_steps(ENOUGH_STEPS).answers().map(|answer| answer.map(open)).collect()
}
