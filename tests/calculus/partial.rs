//! Partial values, and approximation between partial terms.

use acrwl::{Error, Term, solve};

use crate::programs::{small, theories};

macro_rules! values {
    ($depth:expr, $($goal:tt)*) => {
        solve!($($goal)*).partial_values($depth).unwrap().iter().map(ToString::to_string).collect::<Vec<_>>()
    };
}

/// The partial term that an expression of the program `theories` denotes.
macro_rules! term {
    ($($expression:tt)*) => {
        solve!(theories, |t| $($expression)* -> t).partial_values(9).unwrap()[0].terms()[0].clone()
    };
}

#[test]
fn an_infinite_value_is_cut_off() {
    assert_eq!(values!(4, small, |xs| from(0) -> xs), ["xs = [0, 1, 2, ⊥ | ⊥]"]);
    assert_eq!(values!(0, small, |xs| from(0) -> xs), ["xs = ⊥"]);
    assert_eq!(values!(3, small, |s| numbers(Zero) -> s), ["s = {Zero, Suc(⊥), ⊥ | ⊥}"]);
}

#[test]
fn failures_and_loops_are_bottom() {
    assert_eq!(values!(5, small, |t| (om, A, nothing, 1 / 0) -> t), ["t = (⊥, A, ⊥, ⊥)"]);
    assert_eq!(values!(5, small, |t| (om ? A) -> t), ["t = A"]);
    assert_eq!(values!(5, small, |t| Zero -> Suc(t)), [""; 0]);
}

#[test]
fn choices_are_shared_and_only_the_greatest_values_are_listed() {
    assert_eq!(values!(5, small, |t| twice(coin) -> t), ["t = (Zero, Zero)", "t = (Suc(Zero), Suc(Zero))"]);
    assert_eq!(values!(5, small, |y, x| coin -> x, only_zero(x) -> y), ["y = A, x = Zero", "y = ⊥, x = Suc(Zero)"]);
    assert_eq!(values!(1, small, |t| (Suc(Zero) ? Suc(om)) -> t), ["t = Suc(⊥)"]);
}

#[test]
fn a_partial_value_is_no_rust_value() {
    let values = solve!(small, |t| (A, Suc(om) ? Zero) -> t).partial_values(5).unwrap();
    assert!(values[0].value().is_err() && values[0].proof().is_err());
    assert_eq!(values[1].value(), Ok((small::Letter::A, small::Nat::Zero)));
}

#[test]
fn limits_hold() {
    assert_eq!(
        solve!(small, |xs| from(0) -> xs).max_steps(1_000).partial_values(usize::MAX).err(),
        Some(Error::StepLimit)
    );
    assert_eq!(
        solve!(small, |xs| from(0) -> xs).max_memory(1 << 20).partial_values(usize::MAX).err(),
        Some(Error::MemoryLimit)
    );
    assert!(matches!(solve!(small, |x| x != 3).partial_values(3), Err(Error::Unbound(_))));
}

#[track_caller]
fn assert_strictly_below(smaller: &Term, larger: &Term) {
    assert_eq!((smaller.approximates(larger), larger.approximates(smaller)), (Ok(true), Ok(false)));
}

#[track_caller]
fn assert_unrelated(a: &Term, b: &Term) {
    assert_eq!((a.approximates(b), b.approximates(a)), (Ok(false), Ok(false)));
}

#[test]
fn approximation_is_modulo_the_equations() {
    assert_strictly_below(&term!([1, om | om]), &term!([1, 2]));
    assert_unrelated(&term!([1, om]), &term!([om, 2]));
    assert_strictly_below(&term!({|2, om | om|}), &term!({|1, 3, 2|}));
    assert_unrelated(&term!({|1, 1 | om|}), &term!({|1, 2|}));
    assert_strictly_below(&term!(P(2, om)), &term!(P(1, 2)));
    assert_strictly_below(&term!(Cat(om, L(3))), &term!(Cat(L(1), Cat(L(2), L(3)))));
    assert_strictly_below(&term!(Plus(N(2), om)), &term!(up(3)));
    assert_strictly_below(&term!(Tick(Tick(om))), &term!(Noon));
    assert_unrelated(&term!(Tick(Noon)), &term!(Noon));
    assert_strictly_below(&term!(Ring(3, 1, om)), &term!(Ring(1, 2, 3)));
    assert_unrelated(&term!(Ring(1, 3, om)), &term!(Ring(1, 2, 3)));
}

#[test]
fn a_repeated_variable_needs_a_total_value() {
    assert_strictly_below(&term!({om, om}), &term!({ om }));
    assert_strictly_below(&term!(Both(om, om)), &term!(Just(om)));
    assert_strictly_below(&term!({ om }), &term!({1, 1}));
    assert_unrelated(&term!({ om }), &term!({1, 2}));
}
