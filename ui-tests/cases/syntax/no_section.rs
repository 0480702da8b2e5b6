acrwl::acrwl! {
    one: Int;
    one -> 1;
}

fn main() {
    let _ = acrwl::solve!(|x| one == x);
}
