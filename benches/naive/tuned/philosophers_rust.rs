//! The twin of `philosophers` in plain Rust.

#[path = "../common/petri.rs"]
mod petri;

fn main() {
    petri::count(|n| {
        let seats = usize::from(n);
        let transitions = (0..seats).flat_map(|seat| {
            let [thinking, has_left, has_right, eating, left] = std::array::from_fn(|place| 5 * seat + place);
            let right = (left + 5) % (5 * seats);
            [
                (vec![thinking, left], vec![has_left]),
                (vec![thinking, right], vec![has_right]),
                (vec![has_left, right], vec![eating]),
                (vec![has_right, left], vec![eating]),
                (vec![eating], vec![thinking, left, right]),
            ]
        });
        ([1, 0, 0, 0, 1].repeat(seats), transitions.collect())
    });
}
