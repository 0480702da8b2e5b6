acrwl::acrwl! { functions who: Str; who -> "module"; }

fn main() {
    let _ = acrwl::solve!(|x| who == x);
    acrwl::acrwl! { functions who: Str; who -> "function"; }
}
