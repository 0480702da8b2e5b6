//! What Rust demands of the layout of a datatype: a `Box` on each cycle, a use for each type parameter, and an order for
//! what is in a set.

use std::collections::BTreeSet;

use crate::model::{Constructor, DatatypeId, Program, Type};

pub struct Layouts<'p> {
    program: &'p Program,
    /// For each parameter of each datatype, whether a value holds it without a pointer in between.
    inline: Vec<Vec<bool>>,
    /// Likewise, whether it holds it at all.
    used: Vec<Vec<bool>>,
    /// Likewise, whether it holds it in a set or multiset.
    sorted: Vec<Vec<bool>>,
    /// For each datatype, those that its fields hold inline.
    contents: Vec<Vec<DatatypeId>>,
}

impl<'p> Layouts<'p> {
    pub fn new(program: &'p Program) -> Self {
        let inline = held_parameters(program, false);
        let mut contents: Vec<Vec<DatatypeId>> = vec![Vec::new(); program.datatypes.len()];
        for constructor in &program.constructors {
            let found = &mut contents[constructor.datatype.0];
            constructor.fields.iter().for_each(|field| held_datatypes(field, &inline, found));
        }
        Self { program, inline, used: held_parameters(program, true), sorted: sorted_parameters(program), contents }
    }

    /// For each field, whether it needs a `Box`.
    pub fn boxed(&self, constructor: &Constructor) -> Vec<bool> {
        constructor.fields.iter().map(|field| self.leads_to(field, constructor.datatype)).collect()
    }

    fn leads_to(&self, field: &Type, target: DatatypeId) -> bool {
        let mut pending: Vec<DatatypeId> = Vec::new();
        held_datatypes(field, &self.inline, &mut pending);
        let mut seen = vec![false; self.program.datatypes.len()];
        while let Some(id) = pending.pop() {
            if id == target {
                return true;
            }
            if !std::mem::replace(&mut seen[id.0], true) {
                pending.extend(&self.contents[id.0]);
            }
        }
        false
    }

    /// For each parameter, whether it needs an order.
    pub fn sorted(&self, id: DatatypeId) -> &[bool] {
        &self.sorted[id.0]
    }

    /// The parameters that no field has a use for.
    pub fn phantoms(&self, id: DatatypeId) -> Vec<usize> {
        (0..self.used[id.0].len()).filter(|index| !self.used[id.0][*index]).collect()
    }
}

/// Visits `ty` and the parts of it that its values hold, going by `held` for the arguments of datatypes.
fn visit_held(ty: &Type, held: &[Vec<bool>], visit: &mut dyn FnMut(&Type)) {
    visit(ty);
    if let Type::Data(id, arguments) = ty {
        for (argument, _) in arguments.iter().zip(&held[id.0]).filter(|(_, held)| **held) {
            visit_held(argument, held, visit);
        }
    }
}

fn held_datatypes(ty: &Type, held: &[Vec<bool>], found: &mut Vec<DatatypeId>) {
    visit_held(ty, held, &mut |part| {
        if let Type::Data(id, _) = part {
            found.push(*id);
        }
    });
}

fn held_parameters(program: &Program, through_collections: bool) -> Vec<Vec<bool>> {
    let mut held: Vec<Vec<bool>> = program.datatypes.iter().map(|datatype| vec![false; datatype.parameters]).collect();
    loop {
        let mut found: Vec<(DatatypeId, usize)> = Vec::new();
        for constructor in program.constructors.iter().filter(|it| through_collections || !it.datatype.is_collection())
        {
            let known = &held[constructor.datatype.0];
            for field in constructor.fields.iter().filter(|_| !known.is_empty()) {
                visit_held(field, &held, &mut |part| match part {
                    Type::Parameter(index) if known.get(*index) == Some(&false) => {
                        found.push((constructor.datatype, *index))
                    }
                    _ => {}
                });
            }
        }
        if found.is_empty() {
            return held;
        }
        found.into_iter().for_each(|(id, index)| held[id.0][index] = true);
    }
}

fn sorted_parameters(program: &Program) -> Vec<Vec<bool>> {
    fn collect(ty: &Type, sorted: &[Vec<bool>], found: &mut BTreeSet<usize>) {
        let Type::Data(id, arguments) = ty else { return };
        for (argument, is_sorted) in arguments.iter().zip(&sorted[id.0]) {
            if *is_sorted { found.extend(argument.variables()) } else { collect(argument, sorted, found) }
        }
    }
    let mut sorted: Vec<Vec<bool>> =
        program.datatypes.iter().map(|datatype| vec![false; datatype.parameters]).collect();
    (sorted[DatatypeId::SET.0][0], sorted[DatatypeId::MSET.0][0]) = (true, true);
    let mut has_changed = true;
    while std::mem::take(&mut has_changed) {
        for constructor in &program.constructors {
            let mut found: BTreeSet<usize> = BTreeSet::new();
            constructor.fields.iter().for_each(|field| collect(field, &sorted, &mut found));
            for index in found {
                has_changed |= !std::mem::replace(&mut sorted[constructor.datatype.0][index], true);
            }
        }
    }
    sorted
}
