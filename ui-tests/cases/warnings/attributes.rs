#![deny(deprecated)]

acrwl::acrwl! {
    functions
        #[tabled]
        path: (Int, Int) -> Bool;
        #[inputs]
        edge: (Int, Int) -> Bool;
        #[inline]
        path(x, y) :- edge(x, y);
        #[tables]
        limit: Int = 3;
}

fn main() {}
