acrwl::acrwl! {
    datatypes Color;
    constructors Red: Color;
    functions
        select: Set<a> -> a;
        select({x | _}) -> x;
}

fn main() {
    let _ = acrwl::solve!(|| select({Red}) == 1);
    let _ = acrwl::solve!(|x| select([Red]) == x);
    let _ = acrwl::solve!(|x: Int| x == Red);
}
