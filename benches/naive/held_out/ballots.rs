//! The points and the rejected papers in each of n boxes of 150 ballots: folds and a filter over multisets.

use acrwl::{Error, acrwl, solve};

acrwl! {
    datatypes Ballot;
    constructors
        Blank: Ballot;
        Vote: (Int, Int) -> Ballot;
    functions
        // A vote is for a party, and gives it points.
        ballot: Int -> Ballot;
        ballot(seed) -> if seed % 13 == 0 then Blank else Vote(seed % 5, seed % 11);
        ballots: (Int, Int) -> Mset<Ballot>;
        ballots(n, seed) -> if n == 0 then {||} else {|ballot(seed) | ballots(n - 1, seed * 48271 % 2147483647)|};

        points: (Int, Mset<Ballot>) -> Int;
        points(_, {||}) -> 0;
        points(party, {|Blank | rest|}) -> points(party, rest);
        points(party, {|Vote(p, k) | rest|}) -> if p == party then k + points(party, rest) else points(party, rest);

        blanks: Mset<Ballot> -> Int;
        blanks({||}) -> 0;
        blanks({|b | rest|}) -> 1 + blanks(rest) :- b == Blank;
        blanks({|b | rest|}) -> blanks(rest) :- b != Blank;

        report: Mset<Ballot> -> Int;
        report(m) -> 3 * points(0, m) + 2 * points(1, m) + points(2, m) - blanks(m);

        boxes: Int -> Int;
        boxes(0) -> 0;
        boxes(n) -> report(ballots(150, n)) + boxes(n - 1) :- n > 0;
}

fn main() -> Result<(), Error> {
    acrwl_workloads::naive::sum(|n: i64| solve!(|r| boxes(#n) == r))
}
