//! All tours of a knight from a corner of a board of 5 by n squares.

use acrwl::{Error, acrwl, solve};

acrwl! {
    functions
        jump: (Int, Int) -> Bool;
        jump(1, 2); jump(2, 1); jump(2, -1); jump(1, -2); jump(-1, -2); jump(-2, -1); jump(-2, 1); jump(-1, 2);

        move: (Int, (Int, Int)) -> (Int, Int);
        move(n, (x, y)) -> (u, v) :- jump(dx, dy), u == x + dx, v == y + dy, u >= 1, u <= 5, v >= 1, v <= n;

        tour: (Int, Int, List<(Int, Int)>) -> List<(Int, Int)>;
        tour(_, 0, path) -> path;
        tour(n, left, [here | path]) -> tour(n, left - 1, [next, here | path]) :-
            left > 0, move(n, here) == next, next !in path;
}

fn main() -> Result<(), Error> {
    acrwl_workloads::naive::count(|n: i64| solve!(|path| tour(#n, 5 * #n - 1, [(1, 1)]) == path))
}
