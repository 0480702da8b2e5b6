//! The markings of the swimming pool Petri net: 4n bathers share 2n cabins and 3n baskets.

use acrwl::{Error, acrwl, solve};

acrwl! {
    datatypes Token;
    constructors Outside, Entered, Waiting, Undressing, Bathing, Dressing, Dressed, Cabin, Basket: Token;
    functions
        copies: (Int, Token) -> Mset<Token>;
        copies(0, _) -> {||};
        copies(n, t) -> {|t | copies(n - 1, t)|} :- n > 0;
        start: Int -> Mset<Token>;
        start(n) -> copies(4 * n, Outside) ++ copies(2 * n, Cabin) ++ copies(3 * n, Basket);

        fire: Mset<Token> -> Mset<Token>;
        fire({|Outside | m|}) -> {|Entered | m|};
        fire({|Entered, Cabin | m|}) -> {|Waiting | m|};
        fire({|Waiting, Basket | m|}) -> {|Undressing | m|};
        fire({|Undressing | m|}) -> {|Bathing, Cabin | m|};
        fire({|Bathing, Cabin | m|}) -> {|Dressing | m|};
        fire({|Dressing | m|}) -> {|Dressed, Basket | m|};
        fire({|Dressed | m|}) -> {|Outside, Cabin | m|};
}

fn main() -> Result<(), Error> {
    acrwl_workloads::naive::count(|n: i64| solve!(|s| reach(fire, start(#n)) == s))
}
