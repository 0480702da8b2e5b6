acrwl::acrwl! {
    datatypes Any; Pair<a, b>; Path = std::path::PathBuf;
    constructors
        Hide: a -> Any;
        Twin: a -> Pair<a, a>;
        Ints: Pair<Int, Int>;
        Maybe: Bool;
        Number: Int;
        Root: Path;
}

fn main() {}
