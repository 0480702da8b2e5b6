//! Which constraints matter, by counting.
//!
//! An unknown can *escape* if, whatever values the others have, it has more values than its constraints can rule out.
//! Then those constraints say nothing about the others, and can be set aside with it. That may let more unknowns
//! escape. A solution of what is left extends to all: give the escaped unknowns their values, last one first.

use foldhash::{HashMap, HashSet};
use smallvec::SmallVec;

use super::domain::{acyclic_order, size};
use super::pending::{Demand, Pending};
use super::store::{constraints_of, constraints_on};
use crate::ground::compare_uncounted;
use crate::machine::{Closure, Machine, Value};
use crate::table::{Size, builtin};

/// Some constraints, with all that share an unknown with them.
pub(super) struct Survey {
    /// The visible ones come first.
    unknowns: Vec<Unknown>,
    visible: usize,
    constraints: Vec<Constraint>,
}

struct Unknown {
    value: Value,
    constraints: Vec<usize>,
    /// The sums of the demands that are not set aside.
    avoided: usize,
    avoided_finitely: usize,
    lacked: usize,
    held: usize,
    others: usize,
    /// How many of the lacked elements are known to equal another.
    lacked_again: usize,
}

struct Constraint {
    pending: Pending,
    demands: SmallVec<[(usize, Demand); 4]>,
    is_set_aside: bool,
}

/// The different ground elements that an unknown collection must lack, sorted.
pub(super) fn ground_lacked(unknown: Value) -> Vec<Value> {
    let mut elements = all_ground_lacked(unknown);
    elements.sort_by(|&a, &b| compare_uncounted(a, b));
    elements.dedup_by(|a, b| compare_uncounted(*a, *b).is_eq());
    elements
}

fn all_ground_lacked(unknown: Value) -> Vec<Value> {
    let lacked = constraints_on(unknown).filter_map(|constraint| constraint.lacked_by(unknown));
    lacked.filter(|element| element.is_ground()).collect()
}

impl Unknown {
    fn new(value: Value) -> Self {
        let is_of_few = value.own_type().arguments().first().is_some_and(|element| size(element) != Size::Endless);
        let lacked_again = if is_of_few { all_ground_lacked(value).len() - ground_lacked(value).len() } else { 0 };
        let constraints = Vec::new();
        Self { value, constraints, avoided: 0, avoided_finitely: 0, lacked: 0, held: 0, others: 0, lacked_again }
    }

    /// The sum that a demand goes into, and what it adds.
    fn sum(&mut self, demand: Demand) -> (&mut usize, usize) {
        match demand {
            Demand::Avoid(count) => (&mut self.avoided, count),
            Demand::AvoidFinitely => (&mut self.avoided_finitely, 1),
            Demand::Lack => (&mut self.lacked, 1),
            Demand::Hold => (&mut self.held, 1),
            Demand::BeInside | Demand::Other => (&mut self.others, 1),
        }
    }

    /// How many values are sure to hold and lack what they must.
    fn room(&self) -> Size {
        let ty = self.value.own_type();
        // An element that must be held may be repeated. That it is none of the lacked ones is a constraint of its own.
        if self.held > 0 {
            return Size::Endless;
        }
        if self.lacked == 0 {
            return size(ty);
        }
        let allowed = match ty.arguments().first().map(size) {
            Some(Size::Endless) => return Size::Endless,
            Some(elements) => elements.at_least().saturating_sub(self.lacked - self.lacked_again),
            None => 0,
        };
        if allowed == 0 || ty.datatype() == Some(&builtin::SET_TYPE) {
            Size::AtLeast(allowed).subsets()
        } else {
            Size::Endless
        }
    }

    fn can_escape(&self) -> bool {
        self.others == 0
            && match self.room() {
                Size::Endless => true,
                Size::Exactly(room) | Size::AtLeast(room) => self.avoided_finitely == 0 && room > self.avoided,
            }
    }
}

impl Survey {
    /// Starts from the constraints on some different `visible` unknowns, and from more `watchers`.
    pub fn new(machine: &mut Machine, visible: &[Value], watchers: impl Iterator<Item = Closure>) -> Self {
        let watched = visible.iter().copied().filter(|unknown| unknown.is_watched());
        let unknowns: Vec<Unknown> = watched.map(Unknown::new).collect();
        let mut numbers: HashMap<Value, usize> = unknowns.iter().map(|unknown| unknown.value).zip(0..).collect();
        let mut survey = Self { visible: unknowns.len(), unknowns, constraints: Vec::new() };
        let mut seen = HashSet::default();
        let mut add = |survey: &mut Self, watcher: Closure| {
            machine.charge(1);
            let mut constraints = constraints_of(watcher).peekable();
            if constraints.peek().is_some() && seen.insert(watcher.value()) {
                for (index, pending) in constraints.enumerate() {
                    machine.charge(usize::from(index > 0));
                    survey.add(machine, pending, &mut numbers);
                }
            }
        };
        watchers.for_each(|watcher| add(&mut survey, watcher));
        let mut next = 0;
        while let Some(unknown) = survey.unknowns.get(next) {
            unknown.value.watchers().for_each(|watcher| add(&mut survey, watcher));
            next += 1;
        }
        survey
    }

    fn add(&mut self, machine: &mut Machine, pending: Pending, numbers: &mut HashMap<Value, usize>) {
        let mut demands = SmallVec::new();
        for (value, demand) in pending.demands(machine) {
            let number = *numbers.entry(value).or_insert_with(|| {
                self.unknowns.push(Unknown::new(value));
                self.unknowns.len() - 1
            });
            self.unknowns[number].constraints.push(self.constraints.len());
            let (sum, amount) = self.unknowns[number].sum(demand);
            *sum += amount;
            demands.push((number, demand));
        }
        self.constraints.push(Constraint { pending, demands, is_set_aside: false });
    }

    /// Whether there is plainly no solution: an unknown has a type without values, or a list must be inside itself.
    pub fn is_hopeless(&self) -> bool {
        let mut parts = vec![Vec::new(); self.unknowns.len()];
        for Constraint { demands, .. } in &self.constraints {
            if let Some(&(list, Demand::Hold)) = demands.last() {
                parts[list].extend(demands.iter().filter(|part| part.1 == Demand::BeInside).map(|part| part.0));
            }
        }
        self.unknowns.iter().any(|unknown| size(unknown.value.own_type()) == Size::Exactly(0))
            || parts.iter().any(|own| !own.is_empty()) && acyclic_order(&parts).len() < parts.len()
    }

    /// Sets aside what hidden unknowns can escape. What is left allows the visible ones the same values as before.
    pub fn let_hidden_escape(&mut self) {
        self.let_escape(self.visible);
    }

    /// Sets aside what any unknown can escape. What is left has a solution if, and only if, the whole has one.
    pub fn let_all_escape(&mut self) {
        self.let_escape(0);
    }

    fn let_escape(&mut self, first: usize) {
        let mut pending: Vec<usize> = (first..self.unknowns.len()).collect();
        while let Some(number) = pending.pop() {
            if self.unknowns[number].constraints.is_empty() || !self.unknowns[number].can_escape() {
                continue;
            }
            for index in std::mem::take(&mut self.unknowns[number].constraints) {
                if std::mem::replace(&mut self.constraints[index].is_set_aside, true) {
                    continue;
                }
                for &(other, demand) in &self.constraints[index].demands {
                    let (sum, amount) = self.unknowns[other].sum(demand);
                    *sum -= amount;
                    pending.extend((other >= first).then_some(other));
                }
            }
        }
    }

    /// The constraints left that bear on the visible unknowns, and the hidden unknowns in them.
    pub fn tied_to_visible(&self) -> (Vec<Pending>, Vec<Value>) {
        let mut tied: Vec<usize> = (0..self.visible).collect();
        let mut is_tied: Vec<bool> = (0..self.unknowns.len()).map(|number| number < self.visible).collect();
        let mut is_passed: Vec<bool> = self.constraints.iter().map(|constraint| constraint.is_set_aside).collect();
        let (mut constraints, mut next) = (Vec::new(), 0);
        while let Some(&number) = tied.get(next) {
            for &index in &self.unknowns[number].constraints {
                if !std::mem::replace(&mut is_passed[index], true) {
                    constraints.push(self.constraints[index].pending);
                    let others = self.constraints[index].demands.iter().map(|demand| demand.0);
                    tied.extend(others.filter(|&other| !std::mem::replace(&mut is_tied[other], true)));
                }
            }
            next += 1;
        }
        (constraints, tied[self.visible..].iter().map(|&number| self.unknowns[number].value).collect())
    }

    /// The unknowns that have constraints left, each with their number.
    pub fn cornered(&self) -> Vec<(Value, usize)> {
        let left =
            |unknown: &Unknown| unknown.constraints.iter().filter(|&&at| !self.constraints[at].is_set_aside).count();
        self.unknowns.iter().map(|unknown| (unknown.value, left(unknown))).filter(|(_, left)| *left > 0).collect()
    }
}
