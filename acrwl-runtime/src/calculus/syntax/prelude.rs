//! The built-in functions that are no more than rules.

use super::{Clause, Expression, Head, Statement, Variable};
use crate::table::builtin::CONS;
use crate::table::{Constructor, Primitive, PrimitiveKind};

const NAMES: [&str; 3] = ["x", "y", "r"];

/// The rules of `primitive`, if rules define it.
pub fn clauses(primitive: Primitive, arity: usize) -> Option<Vec<Clause>> {
    let variable = |number: usize| Variable { number, name: NAMES[number % NAMES.len()], fresh: false }.expression();
    let (x, y, r) = (|| variable(0), || variable(1), || variable(2));
    let (yes, no) = (|| Expression::from(true), || Expression::from(false));
    let call =
        |primitive: Primitive, a: Expression, b: Expression| Expression::new(Head::Primitive(primitive), vec![a, b]);
    let cell =
        |cons: &'static Constructor, a: Expression, b: Expression| Expression::new(Head::Constructor(cons), vec![a, b]);
    let nil = || Expression::collection(&CONS, []);
    let branch = |test, yes, no| Expression::new(Head::Primitive(Primitive::If), vec![test, yes, no]);
    let rule = |patterns: Vec<Expression>, result: Expression| Clause {
        patterns,
        conditions: Vec::new(),
        result,
        variables: NAMES.into_iter().cycle().take(arity.max(NAMES.len())).collect(),
    };
    let provided =
        |clause: Clause, a: Expression, b: Expression| Clause { conditions: vec![Statement::joins(a, b)], ..clause };
    Some(match primitive {
        Primitive::Not => vec![rule(vec![yes()], no()), rule(vec![no()], yes())],
        Primitive::And => vec![rule(vec![yes(), x()], x()), rule(vec![no(), x()], no())],
        Primitive::Or => vec![rule(vec![yes(), x()], yes()), rule(vec![no(), x()], x())],
        Primitive::If => vec![rule(vec![yes(), x(), y()], x()), rule(vec![no(), x(), y()], y())],
        Primitive::Choice => {
            (0..arity).map(|chosen| rule((0..arity).map(variable).collect(), variable(chosen))).collect()
        }
        Primitive::Append(cons) => vec![
            rule(vec![Expression::collection(cons, []), y()], y()),
            rule(vec![cell(cons, x(), r()), y()], cell(cons, x(), call(primitive, r(), y()))),
        ],
        Primitive::In(cons) => vec![
            provided(rule(vec![x(), cell(cons, y(), r())], yes()), x(), y()),
            provided(rule(vec![x(), cell(cons, y(), r())], yes()), call(primitive, x(), r()), yes()),
            provided(rule(vec![x(), r()], no()), call(Primitive::NotIn(cons), x(), r()), yes()),
        ],
        Primitive::Is(wanted) => {
            let case = |&constructor: &&'static Constructor| {
                let fields = (0..constructor.arity()).map(variable).collect();
                let pattern = Expression::new(Head::Constructor(constructor), fields);
                let variables = NAMES.into_iter().cycle().take(constructor.arity()).collect();
                Clause { variables, ..rule(vec![pattern], (constructor == wanted).into()) }
            };
            wanted.datatype.constructors.iter().map(case).collect()
        }
        // Its rules depend on the goal.
        Primitive::Apply => return None,
        Primitive::Elements(cons) => {
            let rest = Expression::new(Head::Primitive(primitive), vec![r()]);
            vec![
                rule(vec![Expression::collection(cons, [])], nil()),
                rule(vec![cell(cons, x(), r())], cell(&CONS, x(), rest)),
            ]
        }
        Primitive::Range | Primitive::InclusiveRange => {
            let more = cell(&CONS, x(), call(primitive, call(Primitive::Add, x(), 1.into()), y()));
            let end = match primitive {
                Primitive::Range => nil(),
                _ => branch(call(Primitive::Greater, x(), y()), nil(), cell(&CONS, x(), nil())),
            };
            vec![rule(vec![x(), y()], branch(call(Primitive::Less, x(), y()), more, end))]
        }
        _ if primitive.facts().kind == PrimitiveKind::Rules => unreachable!("{primitive:?} has no rules"),
        _ => return None,
    })
}
