//! The long multiplications OEE * EE = EOEE + EOE0 in base n, where O is an odd digit and E an even one.

use acrwl::{Error, acrwl, solve};

acrwl! {
    functions
        from: (Int, Int, Int) -> Bool;
        from(low, base, low) :- low < base;
        from(low, base, d) :- low < base, from(low + 2, base, d);

        // The lowest digit comes first.
        mult: (Int, List<Int>, Int, Int, List<Int>) -> Bool;
        mult(_, [], _, 0, []);
        mult(_, [], _, carry, [carry]) :- carry > 0;
        mult(base, [a | rest], d, carry, [b | out]) :-
            x == a * d + carry, b == x % base, mult(base, rest, d, x / base, out);

        odd, even: Int -> Bool;
        odd(d) :- d % 2 == 1;
        even(d) :- d % 2 == 0;

        crypt: (Int, List<Int>, List<Int>) -> Bool;
        crypt(base, [c, b, a], [e, d]) :-
            from(1, base, a), from(0, base, b), from(0, base, c), from(0, base, e),
            mult(base, [c, b, a], e, 0, [i, h, g, f]), even(f), odd(g), even(h), even(i),
            from(2, base, d),
            mult(base, [c, b, a], d, 0, [l, k, j]), even(j), odd(k), even(l);
}

fn main() -> Result<(), Error> {
    acrwl_workloads::naive::count(|n: i64| solve!(|x, y| crypt(#n, x, y)))
}
