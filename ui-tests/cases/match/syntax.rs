acrwl::acrwl! {
    functions
        f: Option<Int> -> Int;
        f(o) -> match o { };
        f(o) -> match o { None -> 0 };
        f(o) -> match o { None => 0 Some(n) => n };
        f(o) -> match o { None => 0; Some(n) => n };
        f(o) -> match o { Some(1 | 2) => 0 };
        f(o) -> match o { whole @ Some(_) => 0 };
        f(o) -> match o with None -> 0;
}

fn main() {}
