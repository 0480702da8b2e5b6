//! A rewrite system: the list of moves for the towers of Hanoi with n disks.

use acrwl::{Error, acrwl, solve};

acrwl! {
    datatypes Nat; Tower; Move; Moves;
    constructors
        Z: Nat;
        S: Nat -> Nat;
        A, B, C: Tower;
        Move: (Nat, Tower, Tower) -> Move;
        Nil: Moves;
        Cons: (Move, Moves) -> Moves;
    functions
        dec: Nat -> Nat;
        dec(S(x)) -> x;

        other: (Tower, Tower) -> Tower;
        other(A, B) -> C; other(B, A) -> C; other(A, C) -> B; other(C, A) -> B; other(B, C) -> A; other(C, B) -> A;

        conc: (Moves, Moves) -> Moves;
        conc(Nil, ys) -> ys;
        conc(Cons(x, xs), ys) -> Cons(x, conc(xs, ys));

        solve: (Tower, Tower, Nat) -> Moves;
        solve(_, _, Z) -> Nil;
        solve(from, to, disk) ->
            conc(solve(from, other(from, to), dec(disk)), Cons(Move(disk, from, to), solve(other(from, to), to, dec(disk))))
            :- disk != Z;

        nat: Int -> Nat;
        nat(n) -> if n == 0 then Z else S(nat(n - 1));
        int: Nat -> Int;
        int(Z) -> 0;
        int(S(x)) -> 1 + int(x);
        number: Tower -> Int;
        number(A) -> 1; number(B) -> 2; number(C) -> 3;
        checksum: (Moves, Int) -> Int;
        checksum(Nil, sum) -> sum;
        checksum(Cons(Move(disk, from, to), rest), sum) ->
            checksum(rest, (sum * 31 + int(disk) + 3 * number(from) + number(to)) % 1000003);
}

fn main() -> Result<(), Error> {
    acrwl_workloads::naive::sum(|n: i64| solve!(|r| checksum(solve(A, B, nat(#n)), 0) == r))
}
