//! GAMMA programs: a multiset, a reaction between its elements, and `settle` to apply it until it no longer can.

use acrwl::{Error, Mset, acrwl, solve};

acrwl! {
    functions
        /// A number swallows its multiples.
        sieve: Mset<Int> -> Mset<Int>;
        sieve({|x, y | rest|}) -> {|x | rest|} :- y % x == 0;

        /// Two values that are out of order swap their positions.
        swap: Mset<(Int, Int)> -> Mset<(Int, Int)>;
        swap({|(i, x), (j, y) | rest|}) -> {|(i, y), (j, x) | rest|} :- i < j, x > y;

        /// An edge takes the length of a shorter detour.
        shorten: Mset<(Str, Str, Int)> -> Mset<(Str, Str, Int)>;
        shorten({|(u, v, c), (u, w, d), (w, v, e) | rest|})
            -> {|(u, v, d + e), (u, w, d), (w, v, e) | rest|} :- c > d + e;
}

fn main() -> Result<(), Error> {
    let primes: Mset<i64> = solve!(|m| settle(sieve, mset(2..50)) == m).first()?.expect("it settles");
    println!("primes: {primes:?}");
    assert_eq!(primes, Mset::from([2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47]));

    let cells: Vec<(i64, i64)> = (0..).zip([31, 4, 15, 9, 26, 5, 4]).collect();
    let sorted: Mset<(i64, i64)> = solve!(|m| settle(swap, #cells) == m).first()?.expect("it settles");
    let values: Vec<i64> = sorted.iter().map(|&(_, value)| value).collect();
    println!("sorted: {values:?}");
    assert_eq!(values, [4, 4, 5, 9, 15, 26, 31]);

    let roads: [(&str, &str, i64); 6] =
        [("a", "b", 1), ("b", "c", 2), ("c", "d", 1), ("a", "c", 9), ("b", "d", 9), ("a", "d", 9)];
    let shortest: Mset<(String, String, i64)> = solve!(|m| settle(shorten, #roads) == m).first()?.expect("it settles");
    println!("shortest paths: {shortest:?}");
    assert!(shortest.iter().map(|&(_, _, length)| length).eq([1, 3, 4, 2, 3, 1]));
    Ok(())
}
