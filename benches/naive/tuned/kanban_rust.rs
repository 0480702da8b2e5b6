//! The twin of `kanban` in plain Rust.

#[path = "../common/petri.rs"]
mod petri;

fn main() {
    petri::count(|n| {
        let [card, machine, back, out] = [0, 1, 2, 3].map(|place| move |cell: usize| 4 * (cell - 1) + place);
        let mut transitions = vec![
            (vec![card(1)], vec![machine(1)]),
            (vec![out(1), card(2), card(3)], vec![card(1), machine(2), machine(3)]),
            (vec![out(2), out(3), card(4)], vec![card(2), card(3), machine(4)]),
            (vec![out(4)], vec![card(4)]),
        ];
        for cell in 1..=4 {
            let moves = [(machine, back), (back, machine), (machine, out)];
            transitions.extend(moves.map(|(from, to)| (vec![from(cell)], vec![to(cell)])));
        }
        ([n, 0, 0, 0].repeat(4), transitions)
    });
}
