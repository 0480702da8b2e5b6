//! Generated code among names that could mislead it.

use acrwl::{Error, acrwl, solve};

mod old {
    acrwl::acrwl! {
        datatypes Shape;
        constructors Round, Square: Shape;
        functions
            corners: Shape -> Int;
            corners(Round) -> 0;
            corners(Square) -> 4;
    }
}

mod new {
    acrwl::acrwl! { datatypes Shape; constructors Shape: Int -> Shape; }
}

mod api {
    pub use super::new::Shape;
    pub use super::old::*;
}

#[test]
fn a_re_export_does_not_change_the_types_of_a_program() {
    let api::Shape(corners) = api::Shape(4);
    assert_eq!(solve!(api, |shape| corners(shape) == #corners).all(), Ok(vec![old::Shape::Square]));
    assert_eq!(solve!(api, |n| corners(#(old::Shape::Round)) == n).all(), Ok(vec![0]));
}

#[test]
fn a_type_parameter_does_not_hide_an_opaque_type() {
    type A = char;
    acrwl! {
        datatypes Letter = A; Tagged<a>;
        constructors Tagged: (Letter, a) -> Tagged<a>;
    }
    assert_eq!(solve!(|x| x == Tagged(#('a'), 1)).all(), Ok(vec![Tagged('a', 1)]));
}

#[test]
fn a_trait_does_not_take_over_the_call_of_a_rust_function() {
    trait Everywhere: Sized {
        fn result(self) -> i64 {
            7
        }
    }
    impl<T> Everywhere for T {}
    acrwl! { functions seven: Int = ().result(); }
    assert_eq!(solve!(|x| seven == x).all(), Ok(vec![7]));
}

#[test]
fn a_rust_constant_may_leave_early() {
    acrwl! { functions broken: Int = Err::<i64, _>(Error::Timeout)?; }
    assert_eq!(solve!(|x| broken == x).all(), Err(Error::Timeout));
}

#[test]
#[deny(deprecated)]
fn generated_code_may_use_what_the_program_deprecates() {
    acrwl! {
        datatypes #[deprecated] Old; Colour;
        constructors Old: Old; Red: Colour; #[deprecated] Rouge: Colour;
    }
    assert_eq!(solve!(|x| x != Rouge, _ == Old).all(), Ok(vec![Colour::Red]));
}
