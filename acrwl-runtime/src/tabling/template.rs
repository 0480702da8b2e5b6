//! Evaluated values as words outside any heap, which are the same for values that differ only in their unknowns' names.
//!
//! A template lists the values in prefix order. A ground part is its interned word, and a node of a free constructor is
//! that constructor and a [`Mark::Node`]. Any other part is a *hole*. If there are holes, the last words say what fills
//! them: the types of as many different unknowns, or else a [`Filling`], which is much slower.

use foldhash::HashMap;
use smallvec::SmallVec;

use super::interner::Interner;
use super::sequences::{Words, push_all};
use crate::constraint::{arranged, constraints_shown};
use crate::exchange::load;
use crate::machine::{Machine, Value};
use crate::table::Theory;
use crate::term::{Constraint, Solution};
use crate::{Error, allocation};

const WORDS_BETWEEN_POLLS: usize = 1 << 13;
/// More holes than this are looked up by hashing.
const FEW_HOLES: usize = 16;

/// A word of a template that is no value.
#[derive(Clone, Copy)]
enum Mark {
    Node,
    Hole(usize),
    /// After the types of so many.
    Unknowns(usize),
    Filling(usize),
}

impl Mark {
    fn word(self) -> Value {
        Value::marker(match self {
            Self::Node => 0,
            Self::Hole(number) => 4 * number + 1,
            Self::Unknowns(count) => 4 * count + 2,
            Self::Filling(number) => 4 * number + 3,
        })
    }

    fn of(word: Value) -> Option<Self> {
        word.as_marker().map(|marker| match marker % 4 {
            0 => Self::Node,
            1 => Self::Hole(marker / 4),
            2 => Self::Unknowns(marker / 4),
            _ => Self::Filling(marker / 4),
        })
    }
}

/// What stands in the holes of a template that has constraints, or terms with both equations and unknowns.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Filling {
    solution: Solution,
    /// Of its unknowns. Those that only its constraints have come last.
    types: Vec<Value>,
}

/// Whether a template keeps the constraints on its unknowns.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Constraints {
    Kept,
    LeftOut,
}

/// A template with new unknowns.
pub(super) struct Instance {
    pub values: Words,
    /// In the order that [`Templates::write`] gives them.
    pub unknowns: Words,
    /// Not posted yet.
    pub demands: Vec<(Demand, Value, Value)>,
}

/// A condition on two values.
#[derive(Clone, Copy)]
pub(super) enum Demand {
    Equal,
    Differ,
    In,
    NotIn,
}

#[derive(Default)]
pub(super) struct Templates {
    pub interner: Interner,
    fillings: Vec<Filling>,
    numbers: HashMap<Filling, usize>,
    filling_bytes: usize,
}

#[derive(Default)]
struct Holes {
    parts: Words,
    numbers: Option<HashMap<Value, usize>>,
}

impl Holes {
    /// Only an unknown shares its hole, since it cannot show whether other parts are shared.
    fn number(&mut self, part: Value) -> usize {
        let known = if !part.is_reference() {
            None
        } else if self.parts.len() <= FEW_HOLES {
            self.parts.iter().position(|&other| other == part)
        } else {
            let numbers = self.numbers.get_or_insert_with(|| self.parts.iter().copied().zip(0..).collect());
            Some(*numbers.entry(part).or_insert(self.parts.len())).filter(|&number| number < self.parts.len())
        };
        known.unwrap_or_else(|| {
            self.parts.push(part);
            self.parts.len() - 1
        })
    }
}

impl Templates {
    pub fn bytes(&self) -> usize {
        self.interner.bytes() + self.filling_bytes
    }

    /// Adds the template of some evaluated values to `words`, and gives their unknowns.
    pub fn write(
        &mut self,
        machine: &mut Machine,
        values: &[Value],
        constraints: Constraints,
        words: &mut Words,
    ) -> Result<Words, Error> {
        let mut holes = Holes::default();
        let (mut values, mut pending) = (values.iter().copied(), Words::new());
        while let Some(value) = pending.pop().or_else(|| values.next()).map(Value::resolved) {
            if value.is_ground() {
                words.push(self.interner.intern(machine, value)?);
            } else if value.is_open() && value.node_constructor().theory == Theory::Free {
                words.extend([Value::constant(value.node_constructor()), Mark::Node.word()]);
                push_all(&mut pending, value.fields().rev());
            } else {
                words.push(Mark::Hole(holes.number(value)).word());
            }
            if words.len() % WORDS_BETWEEN_POLLS > WORDS_BETWEEN_POLLS - 3 {
                machine.poll(size_of_val(&words[..]))?;
            }
        }
        machine.charge(words.len() / 8);
        self.interner.age(machine);
        let is_plain =
            |part: &Value| part.is_reference() && (constraints == Constraints::LeftOut || !part.is_watched());
        if !holes.parts.iter().all(is_plain) {
            return self.write_filling(machine, &holes.parts, constraints, words);
        }
        if !holes.parts.is_empty() {
            words.extend(holes.parts.iter().map(|unknown| self.interner.ty(unknown.own_type())));
            words.push(Mark::Unknowns(holes.parts.len()).word());
        }
        Ok(holes.parts)
    }

    #[cold]
    fn write_filling(
        &mut self,
        machine: &mut Machine,
        parts: &[Value],
        constraints: Constraints,
        words: &mut Words,
    ) -> Result<Words, Error> {
        let list = machine.list(parts.iter().copied());
        let (values, mut flattener) = arranged(machine, list)?;
        let shown: Words = flattener.unknowns.iter().copied().collect();
        let constraints = match constraints {
            Constraints::Kept => constraints_shown(machine, &mut flattener)?,
            Constraints::LeftOut => Vec::new(),
        };
        let types: Vec<Value> = flattener.unknowns.iter().map(|unknown| self.interner.ty(unknown.own_type())).collect();
        // Watchers that have retired must not make an answer look new.
        if constraints.is_empty() && parts.iter().all(|part| part.is_reference()) {
            words.extend(types);
            words.push(Mark::Unknowns(parts.len()).word());
            return Ok(shown);
        }
        let filling = Filling { solution: Solution { values, constraints }, types };
        let bytes = 2 * (size_of::<Filling>() + filling.solution.bytes() + size_of_val(&filling.types[..]));
        machine.charge_bytes(bytes);
        allocation::granted(self.numbers.try_reserve(1))?;
        let number = *self.numbers.entry(filling).or_insert_with_key(|filling| {
            self.filling_bytes += bytes;
            allocation::push(&mut self.fillings, filling.clone());
            self.fillings.len() - 1
        });
        words.push(Mark::Filling(number).word());
        Ok(shown)
    }

    pub fn read(&self, machine: &mut Machine, words: &[Value]) -> Result<Instance, Error> {
        let mut instance = Instance { values: Words::new(), unknowns: Words::new(), demands: Vec::new() };
        let (body, holes): (&[Value], Words) = match words
            .split_last()
            .and_then(|(last, rest)| Some((Mark::of(*last)?, rest)))
        {
            Some((Mark::Unknowns(count), rest)) => {
                let (body, types) = rest.split_at(rest.len() - count);
                instance.unknowns = types.iter().map(|ty| machine.unknown_typed(ty.as_type())).collect();
                (body, instance.unknowns.clone())
            }
            Some((Mark::Filling(number), body)) => {
                let Filling { solution, types } = &self.fillings[number];
                let mut unknowns: Vec<Value> = types.iter().map(|ty| machine.unknown_typed(ty.as_type())).collect();
                for constraint in &solution.constraints {
                    let (demand, a, b) = match constraint {
                        Constraint::NotEqual(a, b) => (Demand::Differ, a, b),
                        Constraint::In(a, b) => (Demand::In, a, b),
                        Constraint::NotIn(a, b) => (Demand::NotIn, a, b),
                    };
                    instance.demands.push((demand, load(machine, a, &mut unknowns)?, load(machine, b, &mut unknowns)?));
                }
                let holes = solution.values.iter().map(|term| load(machine, term, &mut unknowns));
                let holes = holes.collect::<Result<_, _>>()?;
                machine.charge_bytes(solution.bytes());
                instance.unknowns = SmallVec::from_vec(unknowns);
                (body, holes)
            }
            _ => (words, Words::new()),
        };
        let (built, mut body) = (&mut instance.values, body.iter().rev());
        while let Some(&word) = body.next() {
            let value = match Mark::of(word) {
                Some(Mark::Hole(number)) => holes[number],
                Some(_) => {
                    let constructor = body.next().and_then(|word| word.as_constant()).expect("it precedes its mark");
                    let first = built.len() - constructor.arity();
                    built[first..].reverse();
                    let node = machine.apply(constructor, &built[first..]);
                    built.truncate(first);
                    node
                }
                None => word,
            };
            built.push(value);
        }
        built.reverse();
        machine.charge(words.len() / 8);
        Ok(instance)
    }
}
