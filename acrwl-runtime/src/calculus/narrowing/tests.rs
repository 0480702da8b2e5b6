//! What no derivation of an answer shows: the failure rules, and goals that are not admissible.

use std::sync::Arc;

use super::admissible::broken_condition;
use super::goal::Goal;
use super::select::{Selection, select};
use super::{Transformation, Variant};
use crate::calculus::equality::Context;
use crate::calculus::syntax::{Expression, Head, Relation, Statement, Variable};
use crate::limits::Limits;
use crate::table::builtin::{EMPTY_SET, NONE, SET, SOME};

const X: Variable = Variable { number: 0, name: "x", fresh: false };

fn x() -> Expression {
    X.expression()
}

fn y() -> Expression {
    Variable { number: 1, name: "y", fresh: true }.expression()
}

fn z() -> Expression {
    Variable { number: 2, name: "z", fresh: true }.expression()
}

fn some(e: Expression) -> Expression {
    Expression::new(Head::Constructor(&SOME), vec![e])
}

fn none() -> Expression {
    Expression::leaf(Head::Constructor(&NONE))
}

fn set(rest: Expression) -> Expression {
    Expression::new(Head::Constructor(&SET), vec![1.into(), rest])
}

fn goal(statements: &[Statement]) -> Goal {
    let mut goal = Goal::about(Arc::new([X]));
    goal.statements = statements.to_vec();
    goal
}

/// The failure rule that both calculi apply.
fn failure(statements: &[Statement]) -> Option<Transformation> {
    let [first, second] = [Variant::Lncec, Variant::Binding].map(|variant| {
        match select(&goal(statements), variant, &mut Context::new(Limits::default())).unwrap() {
            Selection::Failed(rule) => Some(rule),
            _ => None,
        }
    });
    assert_eq!(first, second);
    first
}

#[test]
fn different_constructors_conflict_if_one_is_free() {
    let empty = Expression::leaf(Head::Constructor(&EMPTY_SET));
    assert_eq!(failure(&[Statement::joins(some(x()), none())]), Some(Transformation::Conflict(Relation::Joins)));
    assert_eq!(failure(&[Statement::joins(set(x()), empty)]), Some(Transformation::Conflict(Relation::Joins)));
    assert_eq!(failure(&[Statement::reduces(none(), some(y()))]), Some(Transformation::Conflict(Relation::Reduces)));
    assert_eq!(failure(&[Statement::joins(some(x()), some(y()))]), None);
}

#[test]
fn cycles_go_through_free_constructors_only() {
    let cycle = Some(Transformation::Cycle);
    assert_eq!(failure(&[Statement::joins(some(x()), x())]), cycle);
    assert_eq!(failure(&[Statement::joins(x(), some(y())), Statement::joins(y(), some(x()))]), cycle);
    assert_eq!(failure(&[Statement::joins(x(), y()), Statement::joins(y(), some(x()))]), cycle);
    assert_eq!(failure(&[Statement::reduces(x(), y()), Statement::joins(y(), some(x()))]), cycle);
    assert_eq!(failure(&[Statement::joins(x(), set(x()))]), None);
    assert_eq!(failure(&[Statement::joins(x(), some(y())), Statement::joins(y(), some(z()))]), None);
}

#[test]
fn each_condition_of_admissibility_is_checked() {
    let broken = |statements: &[Statement]| broken_condition(&goal(statements));
    assert_eq!(broken(&[Statement::reduces(x(), y()), Statement::joins(y(), y())]), None);
    assert_eq!(broken(&[Statement::reduces(x(), y()), Statement::reduces(none(), y())]), Some("LIN"));
    assert_eq!(broken(&[Statement::reduces(none(), x())]), Some("EX"));
    assert_eq!(broken(&[Statement::reduces(some(y()), z()), Statement::reduces(z(), y())]), Some("NCYC"));
    let mut solved = goal(&[Statement::reduces(none(), y())]);
    solved.solved.push((X, some(y())));
    assert_eq!(broken_condition(&solved), Some("SOL"));
}
