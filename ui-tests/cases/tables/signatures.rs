acrwl::acrwl! {
    functions
        #[table(min)] name: Int -> Str;
        #[table(max)] route: Int -> (List<Int>, Int);
        #[table(least)] cost: Int -> Int;
        #[table] #[input] edge: (Int, Int) -> Bool;
        #[table] limit: Int = 3;
}

fn main() {}
