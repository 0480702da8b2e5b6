//! A rewrite system on binary numbers: the sum of the greatest common divisors of all pairs up to n, by subtraction.

use acrwl::{Error, acrwl, solve};

acrwl! {
    datatypes Pos; Order;
    constructors
        // 1, 2x and 2x + 1.
        One: Pos;
        O, I: Pos -> Pos;
        Less, Same, More: Order;
    functions
        succ, pred: Pos -> Pos;
        succ(One) -> O(One);
        succ(O(x)) -> I(x);
        succ(I(x)) -> O(succ(x));
        pred(I(x)) -> O(x);
        pred(O(x)) -> One :- x == One;
        pred(O(x)) -> I(pred(x)) :- x != One;

        unless_tied: (Order, Order) -> Order;
        unless_tied(Same, tie) -> tie;
        unless_tied(Less, _) -> Less;
        unless_tied(More, _) -> More;

        compare: (Pos, Pos) -> Order;
        compare(One, One) -> Same;
        compare(O(x), O(y)) -> compare(x, y);
        compare(I(x), I(y)) -> compare(x, y);
        compare(O(x), I(y)) -> unless_tied(compare(x, y), Less);
        compare(I(x), O(y)) -> unless_tied(compare(x, y), More);
        compare(One, O(_)) -> Less;
        compare(One, I(_)) -> Less;
        compare(O(_), One) -> More;
        compare(I(_), One) -> More;

        add, sub, gcd, row, rows: (Pos, Pos) -> Pos;
        add(One, y) -> succ(y);
        add(O(x), One) -> I(x);
        add(I(x), One) -> O(succ(x));
        add(O(x), O(y)) -> O(add(x, y));
        add(O(x), I(y)) -> I(add(x, y));
        add(I(x), O(y)) -> I(add(x, y));
        add(I(x), I(y)) -> O(succ(add(x, y)));

        sub(x, One) -> pred(x);
        sub(O(x), O(y)) -> O(sub(x, y));
        sub(I(x), I(y)) -> O(sub(x, y));
        sub(I(x), O(y)) -> One :- x == y;
        sub(I(x), O(y)) -> I(sub(x, y)) :- x != y;
        sub(O(x), I(y)) -> pred(O(sub(x, y)));

        gcd(x, y) -> x :- compare(x, y) == Same;
        gcd(x, y) -> gcd(sub(x, y), y) :- compare(x, y) == More;
        gcd(x, y) -> gcd(x, sub(y, x)) :- compare(x, y) == Less;

        row(_, One) -> One;
        row(x, y) -> add(gcd(x, y), row(x, pred(y))) :- y != One;
        rows(One, n) -> n;
        rows(x, n) -> add(row(x, n), rows(pred(x), n)) :- x != One;

        bin: Int -> Pos;
        bin(n) -> if n == 1 then One else if n % 2 == 0 then O(bin(n / 2)) else I(bin(n / 2));
        int: Pos -> Int;
        int(One) -> 1;
        int(O(x)) -> 2 * int(x);
        int(I(x)) -> 2 * int(x) + 1;
}

fn main() -> Result<(), Error> {
    acrwl_workloads::naive::sum(|n: i64| solve!(|r| int(rows(bin(#n), bin(#n))) == r))
}
