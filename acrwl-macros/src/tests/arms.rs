//! The rules that random `match`es become, against trying their arms in turn.

use std::fmt::Write;

use fastrand::Rng;

use crate::expand::checked;
use crate::model::{Condition, ConstructorId, Expr, Function, FunctionId, Primitive, Program, Rule, Source};

const DECLARATIONS: &str = "datatypes T; constructors A, B, C, D, E, F: T; N: Int -> T; P: (T, T) -> T; functions";

/// A pattern, or without `Any` a value. `Bound` is the one variable of an arm.
#[derive(Clone, PartialEq)]
enum Term {
    Any,
    Bound,
    Int(i64),
    Node(&'static str, Vec<Term>),
}

impl Term {
    fn random(random: &mut Rng, depth: u32, is_pattern: bool) -> Self {
        match random.u32(..10) {
            0..4 if is_pattern => Self::Any,
            4..7 if depth > 0 => Self::Node("P", (0..2).map(|_| Self::random(random, depth - 1, is_pattern)).collect()),
            7 if is_pattern && random.bool() => Self::Node("N", vec![Self::Any]),
            7 | 8 => Self::Node("N", vec![Self::Int(random.i64(0..3))]),
            _ => Self::Node(["A", "A", "A", "B", "B", "C", "F"][random.usize(..7)], Vec::new()),
        }
    }

    fn text(&self) -> String {
        match self {
            Self::Any => "_".to_owned(),
            Self::Bound => "v".to_owned(),
            Self::Int(number) => number.to_string(),
            Self::Node(name, fields) if fields.is_empty() => (*name).to_owned(),
            Self::Node(name, fields) => {
                format!("{name}({})", fields.iter().map(Self::text).collect::<Vec<_>>().join(", "))
            }
        }
    }

    fn fits<'v>(&self, value: &'v Self, bound: &mut Option<&'v Self>) -> bool {
        match (self, value) {
            (Self::Any, _) => true,
            (Self::Bound, _) => bound.replace(value).is_none(),
            (Self::Node(a, patterns), Self::Node(b, values)) => {
                a == b && patterns.iter().zip(values).all(|(p, v)| p.fits(v, bound))
            }
            _ => self == value,
        }
    }

    fn expr(&self, program: &Program) -> Expr {
        match self {
            Self::Int(number) => Expr::Int(*number),
            Self::Node(name, fields) => {
                let id = program.constructors.iter().position(|it| it.name == *name).unwrap();
                Expr::Construct(ConstructorId(id), fields.iter().map(|field| field.expr(program)).collect())
            }
            Self::Any | Self::Bound => panic!("a value has no variables"),
        }
    }
}

/// Its value is its number and `v`, or `A` if it has no `v`. Its guard is `v != A`.
struct Arm {
    patterns: Vec<Term>,
    has_guard: bool,
}

/// A program, and which of its functions' rules count.
type Reading<'p> = (&'p Program, fn(&Function) -> &[Rule]);

fn call(program: Reading<'_>, id: FunctionId, arguments: &[Expr]) -> Option<Expr> {
    fn matches(pattern: &Expr, value: &Expr, bindings: &mut [Option<Expr>]) -> bool {
        match (pattern, value) {
            (Expr::Variable(variable), _) => bindings[*variable].replace(value.clone()).is_none(),
            (Expr::Construct(a, patterns), Expr::Construct(b, values)) => {
                a == b && patterns.iter().zip(values).all(|(pattern, value)| matches(pattern, value, bindings))
            }
            _ => pattern == value,
        }
    }
    let mut found = Vec::new();
    for rule in program.1(program.0.function(id)) {
        let mut bindings = vec![None; rule.variables.len()];
        if rule.patterns.iter().zip(arguments).all(|(pattern, value)| matches(pattern, value, &mut bindings))
            && rule.conditions.iter().all(|condition| match condition {
                Condition::Join(a, b) => value(program, a, &bindings) == value(program, b, &bindings),
                Condition::Holds(test) => value(program, test, &bindings) == Some(truth(true)),
                Condition::Approximate(..) => panic!("there are no equations"),
            })
        {
            found.extend(value(program, &rule.result, &bindings));
        }
    }
    assert!(found.len() <= 1, "the rules exclude each other");
    found.pop()
}

fn truth(holds: bool) -> Expr {
    Expr::Construct(if holds { ConstructorId::TRUE } else { ConstructorId::FALSE }, Vec::new())
}

fn value(program: Reading<'_>, expr: &Expr, bindings: &[Option<Expr>]) -> Option<Expr> {
    let all = |exprs: &[Expr]| exprs.iter().map(|expr| value(program, expr, bindings)).collect::<Option<Vec<Expr>>>();
    match expr {
        Expr::Variable(variable) => Some(bindings[*variable].clone().expect("no variable is an unknown")),
        Expr::Construct(id, fields) => Some(Expr::Construct(*id, all(fields)?)),
        Expr::Call(id, operands) => call(program, *id, &all(Expr::written(operands))?),
        Expr::Primitive(Primitive::If, parts) => {
            value(program, &parts[if all(&parts[..1])? == [truth(true)] { 1 } else { 2 }], bindings)
        }
        Expr::Primitive(primitive, operands) => Some(truth(match (primitive, &all(operands)?[..]) {
            (Primitive::Equal, [a, b]) => a == b,
            (Primitive::NotEqual, [a, b]) => a != b,
            (Primitive::Is(id), [a]) => a.constructor() == Some(*id),
            _ => panic!("{primitive:?}"),
        })),
        _ => Some(expr.clone()),
    }
}

/// Gives the number of rules that the `match` has become.
fn compare(random: &mut Rng, width: usize, count: usize) -> usize {
    let arm = |random: &mut Rng| {
        let mut patterns: Vec<Term> = (0..width).map(|_| Term::random(random, 2, true)).collect();
        let is_bound = random.bool();
        match &mut patterns[random.usize(..width)] {
            Term::Node("P", fields) if is_bound => fields[1] = Term::Bound,
            pattern if is_bound => *pattern = Term::Bound,
            _ => {}
        }
        Arm { patterns, has_guard: is_bound && random.bool() }
    };
    let arms: Vec<Arm> = (0..count).map(|_| arm(random)).collect();
    let names = (0..width).map(|number| format!("x{number}")).collect::<Vec<_>>().join(", ");
    let mut source =
        format!("{DECLARATIONS} f: ({}) -> (Int, T, T); f({names}) -> match ({names}) {{", vec!["T"; width].join(", "));
    for (number, Arm { patterns, has_guard }) in arms.iter().enumerate() {
        let patterns = patterns.iter().map(Term::text).collect::<Vec<_>>().join(", ");
        let (guard, bound) =
            (if *has_guard { "if v != A" } else { "" }, if patterns.contains('v') { "v" } else { "A" });
        write!(source, "({patterns}) {guard} => ({number}, {bound}, x0),").unwrap();
    }
    let program = checked(&format!("{source} }};"));
    for _ in 0..40 {
        let (subject, a): (Vec<Term>, _) =
            ((0..width).map(|_| Term::random(random, 2, false)).collect(), Term::Node("A", Vec::new()));
        let expected = arms.iter().zip(0..).find_map(|(arm, number)| {
            let mut bound = None;
            let fits = arm.patterns.iter().zip(&subject).all(|(pattern, value)| pattern.fits(value, &mut bound));
            let fields = vec![Expr::Int(number), bound.unwrap_or(&a).expr(&program), subject[0].expr(&program)];
            (fits && !(arm.has_guard && bound == Some(&a))).then(|| Expr::Construct(ConstructorId::tuple(3), fields))
        });
        let arguments: Vec<Expr> = subject.iter().map(|value| value.expr(&program)).collect();
        for rules in [Function::written_rules, Function::rules] {
            assert_eq!(call((&program, rules), FunctionId(0), &arguments), expected, "{source}");
        }
    }
    let parts = program.functions.iter().filter(|function| function.source == Source::Match);
    parts.flat_map(Function::written_rules).count()
}

#[test]
fn small_matches_give_the_first_arm_that_fits() {
    let mut random = Rng::with_seed(1);
    for round in 0..300 {
        compare(&mut random, 1 + round % 3, 1 + round % 7);
    }
}

#[test]
fn large_matches_do_too_and_their_rules_do_not_multiply() {
    let mut random = Rng::with_seed(2);
    for count in [20, 50, 100, 200] {
        let rules = compare(&mut random, 8, count);
        assert!(rules < 25 * count, "{rules} rules for {count} arms");
    }
}
