acrwl::acrwl! {
    datatypes
        City = 1 + 1;
        #[cfg(unix)]
        Town;
    functions
        double: Int -> Int = |x| x *;
        empty: Int = ;
}

fn main() {}
