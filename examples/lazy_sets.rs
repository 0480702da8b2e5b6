//! Sets without end. A pattern evaluates only the elements that it needs.

use std::collections::BTreeSet;

use acrwl::{Error, acrwl, solve};

acrwl! {
    functions
        multiples: (Int, Int) -> Set<Int>;
        multiples(step, n) -> {n | multiples(step, n + step)};

        select: Set<a> -> a;
        select({x | _}) -> x;

        /// A computation that never ends.
        forever: a;
        forever -> forever;
}

fn main() -> Result<(), Error> {
    // The query is an iterator, so it searches only as far as it is asked to.
    let even: Vec<i64> = solve!(|n| select(multiples(2, 0)) == n).take(5).collect::<Result<_, _>>()?;
    println!("five even numbers: {even:?}");
    assert!(even.iter().all(|n| n % 2 == 0) && BTreeSet::from_iter(&even).len() == 5);

    // Two infinite choices at once: depth-first search would never get past the first value of `x`.
    let coins: Option<(i64, i64)> =
        solve!(|x, y| select(multiples(5, 0)) == x, select(multiples(7, 0)) == y, x + y == 29).first()?;
    println!("29 in fives and sevens: {coins:?}");
    assert_eq!(coins, Some((15, 14)));

    // An element that loops does not hide the others.
    let defined: Option<i64> = solve!(|n| select({forever, 42}) == n).first()?;
    println!("an element of {{forever, 42}}: {defined:?}");
    assert_eq!(defined, Some(42));

    // No search of an infinite set can show that an element is missing, so give such a goal a limit.
    let odd: Result<bool, Error> = solve!(|| select(multiples(2, 0)) == 7).max_steps(100_000).holds();
    println!("is 7 even? {odd:?}");
    assert_eq!(odd, Err(Error::StepLimit));
    Ok(())
}
