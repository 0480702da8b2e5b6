acrwl::acrwl! {
    functions
        add: Int -> Int -> Int;
        add(x, y) -> x + y;
        map: (a -> b, List<a>) -> List<b>;
        first: List<a -> a;
        three: Int;
        three -> add(1, 2);
}

fn main() {}
