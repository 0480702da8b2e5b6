#![deny(deprecated)]

acrwl::acrwl! {
    functions
        total: Set<(Str, Int)> -> Int;
        total(prices) -> sum(all(price :- (_, price) in prices));
        total(prices) -> sum(map(|(_, price)| price, prices));
}

fn main() {}
