//! Names that are both a function's and a variable's, where only a type can tell which is meant.
//!
//! Types are inferred from left to right, so that type may not be known yet. The name is then read as it would be if
//! functions were no values. If the type turns out to be a function's, the clause is checked again. So it is
//! when a field is read of a struct that only the rest of the clause names.

use std::collections::BTreeSet;

use super::Clause;
use crate::check::infer::Ty;
use crate::diagnostics::Diagnostics;
use crate::model::ConstructorId;
use crate::syntax::Name;

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Reading {
    /// This name, which nothing binds, is the function's and not that of an unknown.
    Function(String),
    /// The name at this address calls the variable, and not the function.
    VariableCall(usize),
    /// The field whose name is at this address is one of this constructor's.
    Field(usize, ConstructorId),
}

impl Reading {
    pub fn variable_call(name: &Name) -> Self {
        Self::VariableCall(Self::place_of(name))
    }

    pub fn place_of(name: &Name) -> usize {
        std::ptr::from_ref(name).addr()
    }
}

/// Those that earlier checks of a clause have found to be right.
#[derive(Clone, Default)]
pub struct Readings(pub(super) BTreeSet<Reading>);

impl Readings {
    pub(super) fn owner_of(&self, field: &Name) -> Option<ConstructorId> {
        self.0.iter().find_map(|reading| match *reading {
            Reading::Field(place, owner) if place == Reading::place_of(field) => Some(owner),
            _ => None,
        })
    }
}

/// Runs `check` until it adds no reading. Only the errors of its last run count.
pub fn with_readings<T>(errors: &mut Diagnostics, mut check: impl FnMut(&mut Diagnostics, &mut Readings) -> T) -> T {
    let (mut readings, errors_before) = (Readings::default(), errors.count());
    loop {
        let known = readings.0.len();
        let checked = check(errors, &mut readings);
        if readings.0.len() == known {
            return checked;
        }
        errors.truncate(errors_before);
    }
}

impl Clause<'_> {
    /// Whether a name is read this way. If not, it will be the next time, should `ty` be the type of a function.
    pub(super) fn reads(&mut self, reading: Reading, ty: Ty) -> bool {
        let is_right = self.readings.0.contains(&reading) || self.types.is_function(ty);
        if !is_right {
            self.doubts.push((reading, ty));
        }
        is_right
    }

    /// The readings for the next check, once all of the clause has been looked at.
    pub fn revised_readings(&mut self) -> Readings {
        let doubts = std::mem::take(&mut self.doubts).into_iter();
        let mut readings = std::mem::take(&mut self.readings);
        readings.0.extend(doubts.filter(|(_, ty)| self.types.is_function(*ty)).map(|(reading, _)| reading));
        readings.0.extend(self.late_owners());
        readings
    }
}
