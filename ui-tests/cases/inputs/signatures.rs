acrwl::acrwl! {
    functions
        #[input] edge: (Int, Int) -> Bool;
        edge(1, 2);
        #[input] member: (a, Set<a>) -> Bool;
        #[input] test: fn(Int) -> Bool;
        #[input] limit: Int = 3;
        #[input(sorted)] owner: Str -> Str;
        #[input] #[input] level: Int;
        #[input] wide: (Int, Int, Int, Int, Int, Int, Int, Int, Int, Int, Int, Int, Int) -> Bool;
}

fn main() {}
