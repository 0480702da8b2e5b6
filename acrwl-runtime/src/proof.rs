//! Why an answer holds: proofs in the paper's rewriting calculi, and derivations in its narrowing calculi.
//!
//! [`Answer::proof`](crate::Answer::proof) gives a [`Proof`], which is a list of [`Step`]s. Its checker knows only the
//! program's rules, the calculus and the answer, and runs no engine. [`Proof::unverified`] lists what it takes on trust.
//!
//! ```
//! # use acrwl_runtime::{self as acrwl, acrwl, solve};
//! use acrwl::proof::{Assumption, BadStep, Calculus, Expression, Inference, Proof, Relation};
//!
//! acrwl! {
//!     functions
//!         double: Int -> Int;
//!         double(x) -> x + x;
//! }
//! let mut proof: Proof = solve!(|x| double(1 ? 2) == x).answers().next().unwrap()?.proof()?;
//! proof.check()?;
//!
//! // It has one conclusion for each condition of the goal.
//! let last = &proof.steps()[proof.conclusions()[0]];
//! assert_eq!(last.statement.to_string(), "double(1 ? 2) == 2");
//! assert_eq!((last.inference, last.statement.relation), (Inference::Join, Relation::Joins));
//! assert!(last.statement.right.is_total() && !last.statement.left.is_data());
//! assert_eq!(last.statement.left.arguments()[0].to_string(), "1 ? 2");
//!
//! // Arithmetic is outside the calculus, and marked so.
//! let assumed = proof.assumptions().next().unwrap();
//! assert_eq!(assumed.to_string(), "(1 + 1) -> 2  [assumed: primitive]");
//! assert_eq!(assumed.assumption(), Some(Assumption::Primitive));
//!
//! assert_eq!(proof.to_brc()?.calculus(), Calculus::Brc);
//! assert!(proof.to_graphviz().starts_with("digraph"));
//!
//! // An altered proof is refused.
//! for step in proof.steps_mut() {
//!     step.statement.right = step.statement.right.replace(&Expression::from(2), &Expression::from(3));
//! }
//! let bad: BadStep = proof.check().unwrap_err();
//! assert_eq!(bad.message, "`(1 + 1) -> 3` does not follow by assumption: that is not its value");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! [`Answer::derivation`](crate::Answer::derivation) gives a [`Derivation`], for the engines that run the paper's
//! narrowing calculi.
//!
//! ```
//! # use acrwl_runtime::{self as acrwl, acrwl, solve};
//! use acrwl::proof::{Derivation, DerivationStep, Relation, Transformation};
//!
//! acrwl! {}
//! let answer = solve!(|x| !x).engine(acrwl::Engine::Lncec).answers().next().unwrap()?;
//! let derivation: &Derivation = answer.derivation().unwrap();
//! assert_eq!(derivation.initial_goal(), "□ □ (!x) == true");
//!
//! let first: DerivationStep = derivation.steps().next().unwrap();
//! assert_eq!(first.rule, Transformation::Narrowing(Relation::Joins));
//! assert_eq!(first.goal, "□ x -> false □ true == true");
//! # Ok::<(), acrwl::Error>(())
//! ```

pub use crate::calculus::{
    Assumption, BadStep, Calculus, Derivation, DerivationStep, Expression, Inference, Proof, Relation, Statement, Step,
    Transformation,
};
