//! Left-hand sides that divide a function's arguments among them.

use super::Generator;
use super::types::{Type, filled};

/// The patterns of a left-hand side as text, with a `$` for each of the `holes`.
#[derive(Clone)]
pub struct Head {
    patterns: String,
    holes: Vec<Hole>,
}

#[derive(Clone, Copy)]
struct Hole {
    ty: Type,
    place: Place,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Place {
    FirstArgument,
    /// A proper part of the first argument that has its type.
    Smaller,
    Elsewhere,
}

impl Generator {
    /// Heads of which no two overlap, or now and then do.
    pub fn heads(&mut self, parameters: &[Type]) -> Vec<Head> {
        let place = |position: usize| if position == 0 { Place::FirstArgument } else { Place::Elsewhere };
        let holes = parameters.iter().enumerate().map(|(position, &ty)| Hole { ty, place: place(position) }).collect();
        let mut heads: Vec<Head> = vec![Head { patterns: vec!["$"; parameters.len()].join(", "), holes }];
        for round in 0..self.random.u32(..5) {
            let position = self.random.usize(..heads.len());
            let open = (0..heads[position].holes.len()).filter(|&hole| heads[position].holes[hole].ty != Type::Int);
            let open: Vec<usize> = open.collect();
            let Some(hole) = (if round == 0 { open.first().copied() } else { self.random.choice(open) }) else {
                continue;
            };
            let cases = heads[position].split(hole);
            if !self.one_in(12) {
                heads.remove(position);
            }
            heads.extend(cases);
        }
        heads
    }

    /// Starts a rule. Gives its patterns, and the variable to recur on if there is one.
    pub fn enter(&mut self, head: &Head) -> (String, Option<String>) {
        self.scope.clear();
        let mut smaller: Option<String> = None;
        let mut parts: Vec<String> = Vec::new();
        for &Hole { ty, place } in &head.holes {
            parts.push(match (self.random.u32(..16), place) {
                (_, Place::Smaller) => smaller.insert(self.new_variable(ty)).clone(),
                (0, _) => self.term(ty, 0),
                _ => self.new_variable(ty),
            });
        }
        (filled(&head.patterns, parts), smaller)
    }
}

impl Head {
    /// A head for each constructor that can stand in the hole.
    fn split(&self, hole: usize) -> Vec<Self> {
        let Hole { ty, place } = self.holes[hole];
        let (at, _) = self.patterns.match_indices('$').nth(hole).expect("each hole has its mark");
        let inner = |&field: &Type| Hole {
            ty: field,
            place: if field == ty && place != Place::Elsewhere { Place::Smaller } else { Place::Elsewhere },
        };
        let case = |&(text, fields): &(&str, &[Type])| {
            let mut head = self.clone();
            head.patterns.replace_range(at..=at, text);
            head.holes.splice(hole..=hole, fields.iter().map(inner));
            head
        };
        ty.constructors().iter().map(case).collect()
    }
}
