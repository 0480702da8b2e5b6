acrwl::acrwl! {
    datatypes Color; Color; Set<a>; Pair<a, a>;
    constructors
        Red, Red: Color;
        None: Color;
    functions
        f: Int -> Int;
        f: Str -> Str;
        f("") -> "";
}

fn main() {}
