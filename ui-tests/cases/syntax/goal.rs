acrwl::acrwl! {}

fn main() {
    let pair = (1, 2);
    let _ = acrwl::solve!(x == 1);
    let _ = acrwl::solve!(|x y| x == y);
    let _ = acrwl::solve!(|x|);
    let _ = acrwl::solve!(|x| x == 1 x == 2);
    let _ = acrwl::solve!(|x| x == #pair.0);
}
