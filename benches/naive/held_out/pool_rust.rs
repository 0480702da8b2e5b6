//! The twin of `pool` in plain Rust.

#[path = "../common/petri.rs"]
mod petri;

fn main() {
    petri::count(|n| {
        let [outside, entered, waiting, undressing, bathing, dressing, dressed, cabin, basket] =
            std::array::from_fn(|place| place);
        let transitions = vec![
            (vec![outside], vec![entered]),
            (vec![entered, cabin], vec![waiting]),
            (vec![waiting, basket], vec![undressing]),
            (vec![undressing], vec![bathing, cabin]),
            (vec![bathing, cabin], vec![dressing]),
            (vec![dressing], vec![dressed, basket]),
            (vec![dressed], vec![outside, cabin]),
        ];
        (vec![4 * n, 0, 0, 0, 0, 0, 0, 2 * n, 3 * n], transitions)
    });
}
