fn main() {
    let _ = acrwl::solve!(|x| x == 1);
}
