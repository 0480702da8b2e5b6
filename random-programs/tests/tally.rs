//! A run that shows nothing fails, though no engine disagrees with another.

use acrwl::{acrwl, solve};
use random_programs::{Program, Tally, assert_conclusive};

acrwl! {
    functions
        slow: Int -> Int;
        slow(n) -> if n == 0 then 0 else slow(n - 1);
}

static DECIDED: Program = Program::new("", true, &[("", || solve!(|x| x == (1 ? 2)).untyped())]);

/// The default engine stops at the error, and the paper's calculi and the term model go on.
static STOPPED: Program = Program::new("", true, &[("", || solve!(|x| x == (1 / 0 ? 1 ? 2 ? 3)).untyped())]);

/// Every engine runs out of steps.
static SILENT: Program = Program::new("", true, &[("", || solve!(|x| slow(1000000000) == x).untyped())]);

#[test]
fn a_run_that_decides_passes() {
    assert_conclusive(&[&DECIDED, &STOPPED, &SILENT]);
}

#[test]
#[should_panic(expected = "too few comparisons were decided")]
fn a_run_that_is_mostly_undecided_fails() {
    assert_conclusive(&[&DECIDED, &STOPPED, &STOPPED, &STOPPED, &STOPPED]);
}

#[test]
#[should_panic(expected = "too few comparisons were decided")]
fn a_run_that_compares_nothing_fails() {
    assert_conclusive(&[&SILENT]);
}

#[test]
fn no_engine_disagrees_in_those() {
    [&DECIDED, &STOPPED, &SILENT].into_iter().for_each(Program::assert_agreement);
}

#[test]
#[should_panic(expected = "and without the optimizer")]
fn another_order_without_the_optimizer_is_a_fault() {
    static REORDERED: Program = Program::new("", true, &[("", || solve!(|x| x == (1 ? 2)).untyped())])
        .with_unoptimized(&[|| solve!(|x| x == (2 ? 1)).untyped()]);
    REORDERED.assert_agreement();
}

#[test]
#[should_panic(expected = "and without the optimizer")]
fn a_lost_answer_is_a_fault() {
    static SHORTENED: Program = Program::new("", true, &[("", || solve!(|x| x == 1).untyped())])
        .with_unoptimized(&[|| solve!(|x| x == (1 ? 2)).untyped()]);
    SHORTENED.assert_agreement();
}

#[test]
fn more_than_half_is_needed() {
    let enough = Tally { goals: 9, proved: 11, trusted: 5, covered: 51, undecided: 50, alike: 9, unfinished: 9 };
    assert_eq!(enough.verdict(), Ok(()));
    assert!(Tally { covered: 50, ..enough }.verdict().is_err());
    assert!(Tally { alike: 8, ..enough }.verdict().is_err());
    assert!(Tally { proved: 10, ..enough }.verdict().is_err());
    assert!(Tally { proved: 0, trusted: 0, ..enough }.verdict().is_err());
}
