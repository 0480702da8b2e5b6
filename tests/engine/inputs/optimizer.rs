//! An input gives the answers, in the order, that the same facts do as rules with the optimizer off.

use acrwl::{Strategy, solve};

macro_rules! program {
    ($compiler:ident, $($facts:tt)*) => {
        acrwl::$compiler! {
            functions
                $($facts)*
                kind: Int -> Str;
                kind(n) -> "light" :- weight(n) == 1;
                kind(n) -> "heavy" :- weight(n) == 2;
                kind(n) -> "linked" :- edge(n, _);
                weighing: Int -> Int;
                weighing(w) -> n :- w == weight(n);
                total: Mset<Int> -> Int;
                total({||}) -> 0;
                total({|n | rest|}) -> 10 * total(rest) + weight(n);
                twice: Int -> (Int, Int);
                twice(n) -> (n, n);
                next: Int -> Int;
                next(x) -> y :- edge(x, y);
        }
    };
}

mod given {
    program!(acrwl, #[input] weight: Int -> Int; #[input] edge: (Int, Int) -> Bool;);
}

mod written {
    program!(__unoptimized,
        weight: Int -> Int;
        weight(1) -> 1; weight(1) -> 2; weight(2) -> 2; weight(3) -> 1;
        edge: (Int, Int) -> Bool;
        edge(1, 2); edge(1, 3); edge(2, 3); edge(3, 3);
    );
}

#[test]
fn facts_are_rules() {
    let (weights, edges) = ([(1, 1), (1, 2), (2, 2), (3, 1)], [(1, 2), (1, 3), (2, 3), (3, 3)]);
    macro_rules! agree {
        ($([$($goal:tt)*])*) => {$(
            let given = solve!(given, $($goal)* where weight = #weights, edge = #edges).strategy(Strategy::DepthFirst);
            let written = solve!(written, $($goal)*).strategy(Strategy::DepthFirst).all().unwrap();
            assert!(written.len() > 1);
            assert_eq!(given.all(), Ok(written), "{}", stringify!($($goal)*));
        )*};
    }
    agree! {
        [|s| kind(1) == s]
        [|n, s| n in [3, 1], kind(n) == s]
        [|n| weighing(2 ? 1) == n]
        [|n| total({|1, 2, 3|}) == n]
        [|pair| twice(weight(next(1))) == pair]
        [|x, y| edge(next(x), y), weight(y) == weight(x)]
    }
}
