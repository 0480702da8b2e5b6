//! The macros. They hand `$crate` to the compiler, so that its output works under any name for the dependency.

/// Declares a program: datatypes, constructors, equations between them, and functions.
///
/// Each datatype becomes a public Rust type, and the rules become native code for [`solve!`](crate::solve) to run. A
/// program may stand in a module or inside a function, one to a scope.
///
/// ```
/// # use acrwl_runtime::{self as acrwl, acrwl, solve};
/// acrwl! {
///     datatypes
///         Nat; Pair<a>;
///     constructors
///         Zero: Nat;
///         Suc: Nat -> Nat;
///         P: (a, a) -> Pair<a>;
///     equations
///         P(x, y) ~ P(y, x);
///     functions
///         add: (Nat, Nat) -> Nat;
///         add(Zero, y) -> y;
///         add(Suc(x), y) -> Suc(add(x, y));
///
///         gcd: (Int, Int) -> Int = |mut a, mut b| {
///             while b != 0 {
///                 (a, b) = (b, a % b);
///             }
///             a
///         };
/// }
///
/// let halves: Vec<Nat> = solve!(|x| add(x, x) == Suc(Suc(Zero))).all()?;
/// assert_eq!(halves, [Nat::Suc(Box::new(Nat::Zero))]);
/// assert!(solve!(|| P(gcd(12, 18), 1) == P(1, 6)).holds()?);
/// # Ok::<(), acrwl::Error>(())
/// ```
#[macro_export]
macro_rules! acrwl {
    ($($program:tt)*) => {
        $crate::__private::program! { $crate ($($program)*) }
    };
}

/// [`acrwl!`] with the optimizer off, for tests that compare the two. It is no part of the interface.
#[doc(hidden)]
#[macro_export]
macro_rules! __unoptimized {
    ($($program:tt)*) => {
        $crate::__private::unoptimized_program! { $crate ($($program)*) }
    };
}

/// Makes a lazy [`Query`](crate::Query) for the answers of a goal:
/// `solve!([module path,] |x, y: Type, …| condition, … [where input = #value, …])`.
///
/// Without a path it uses the innermost program in scope. The goal is type-checked at compile time, and a type that
/// nothing fixes becomes `()`. `#name` and `#(expression)` bring in a Rust value, by reference. A slice, array, `Vec` or
/// standard set becomes whichever collection the goal needs. `where` gives the facts of the `#[input]` functions that
/// the goal can reach; [`Relation`](crate::Relation) has an example.
///
/// ```
/// # use acrwl_runtime::{self as acrwl, solve};
/// mod lists {
/// #   use acrwl_runtime as acrwl;
///     acrwl::acrwl! {
///         functions
///             member: (a, List<a>) -> Bool;
///             member(x, [x | _]);
///             member(x, [_ | xs]) :- member(x, xs);
///     }
/// }
///
/// let primes = vec![2, 3, 5];
/// let odd: Vec<i64> = solve!(lists, |x| member(x, #primes), x > #(primes[0])).all()?;
/// assert_eq!(odd, [3, 5]);
/// # Ok::<(), acrwl::Error>(())
/// ```
#[macro_export]
macro_rules! solve {
    ($($goal:tt)*) => {
        $crate::__private::goal! { $crate ($($goal)*) }
    };
}
