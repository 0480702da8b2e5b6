acrwl::acrwl! {
    functions
        coin: Int;
        coin -> 0 ? 1;
}

fn main() {
    let limit = 3;
    let _ = acrwl::solve!(|total| totl == 1);
    let _ = acrwl::solve!(|x| x < limit);
    let _ = acrwl::solve!(|x, x| x == 1);
    let _ = acrwl::solve!(|coin| coin == 1);
    let _ = acrwl::solve!(|X| X == 1);
    let _ = acrwl::solve!(|x: Itn| x == 1);
}
