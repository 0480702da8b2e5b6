//! The types of data terms, as far as their constructors and the goal's variables show them.

use foldhash::{HashMap, HashSet};

use super::test::{Kind, Test};
use crate::Error;
use crate::calculus::fold::{Visit, fold, try_fold};
use crate::calculus::memory::{Held, Meter, Table};
use crate::calculus::syntax::{Expression, Head, Variable};
use crate::table::{Constructor, Datatype, Type};

/// The number of a type that may be known only in part.
pub type Sort = usize;

pub const ANY: Sort = 0;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Name {
    Any,
    Int,
    Char,
    Str,
    /// Any of the opaque types.
    Opaque,
    Data(&'static Datatype),
}

impl Name {
    fn of(datatype: &'static Datatype) -> Self {
        if datatype.constructors.is_empty() { Self::Opaque } else { Self::Data(datatype) }
    }
}

/// Whether nothing is known of a type, as of the arguments that a function value holds.
fn is_untracked(ty: &Type) -> bool {
    ty.untracked_size() == Type::UNTRACKED.untracked_size()
}

/// Where a method gives no sort, there is none: something is ill-typed.
pub struct Sorts {
    /// Each with its arguments, less any at the end that are `ANY`.
    sorts: Vec<(Name, Vec<Sort>)>,
    numbers: HashMap<(Name, Vec<Sort>), Sort>,
    merged: HashMap<(Sort, Sort), Option<Sort>>,
    /// The three above, which are small unless types are deep.
    held: Held,
    /// For terms without variables, then for those with. The latter may lack what has been learnt since.
    terms: [Table<Expression, Option<Sort>>; 2],
    variables: HashMap<Variable, Sort>,
}

/// About what a sort, or a pair that has been merged, takes in tables that may be growing.
const ENTRY_BYTES: usize = 320;

impl Sorts {
    pub fn new() -> Self {
        Self {
            sorts: vec![(Name::Any, Vec::new())],
            numbers: HashMap::default(),
            merged: HashMap::default(),
            held: Held::default(),
            terms: Default::default(),
            variables: HashMap::default(),
        }
    }

    pub fn name(&self, sort: Sort) -> Name {
        self.sorts[sort].0
    }

    pub fn of_variable(&self, x: Variable) -> Sort {
        self.variables.get(&x).copied().unwrap_or(ANY)
    }

    fn argument(&self, sort: Sort, position: usize) -> Sort {
        self.sorts[sort].1.get(position).copied().unwrap_or(ANY)
    }

    fn sort(&mut self, name: Name, mut arguments: Vec<Sort>) -> Sort {
        while arguments.pop_if(|last| *last == ANY).is_some() {}
        *self.numbers.entry((name, arguments)).or_insert_with_key(|sort| {
            self.held.add(ENTRY_BYTES);
            self.sorts.push(sort.clone());
            self.sorts.len() - 1
        })
    }

    /// The sort of a written type, whose parameters are the arguments of `owner`.
    pub fn instance(&mut self, written: &Type, owner: Sort) -> Sort {
        match *written {
            _ if is_untracked(written) => ANY,
            Type::Int => self.sort(Name::Int, Vec::new()),
            Type::Char => self.sort(Name::Char, Vec::new()),
            Type::Str => self.sort(Name::Str, Vec::new()),
            Type::Parameter(position) => self.argument(owner, position),
            Type::Data(datatype, arguments) => {
                let arguments = arguments.iter().map(|argument| self.instance(argument, owner)).collect();
                self.sort(Name::of(datatype), arguments)
            }
        }
    }

    /// The sort of what has both.
    fn merge(&mut self, a: Sort, b: Sort) -> Option<Sort> {
        fold(
            self,
            (a, b),
            |sorts, (a, b)| match sorts.merged.get(&(a, b)) {
                Some(known) => Visit::Done(*known),
                None if a == b || a == ANY || b == ANY => Visit::Done(Some(a.max(b))),
                None if sorts.name(a) != sorts.name(b) => Visit::Done(None),
                None => {
                    let count = sorts.sorts[a].1.len().max(sorts.sorts[b].1.len());
                    Visit::Parts((a, b), (0..count).map(|at| (sorts.argument(a, at), sorts.argument(b, at))).collect())
                }
            },
            |sorts, (a, b), arguments| {
                let arguments: Option<Vec<Sort>> = arguments.into_iter().collect();
                let merged = arguments.map(|arguments| sorts.sort(sorts.name(a), arguments));
                sorts.held.add(ENTRY_BYTES);
                sorts.merged.insert((a, b), merged);
                merged
            },
        )
    }

    /// Adds to `parameters` what it takes for a field of the `written` type to have `sort`.
    fn fit(&mut self, written: &Type, sort: Sort, parameters: &mut Vec<Sort>) -> Option<()> {
        match *written {
            _ if sort == ANY || is_untracked(written) => {}
            Type::Int => (self.name(sort) == Name::Int).then_some(())?,
            Type::Char => (self.name(sort) == Name::Char).then_some(())?,
            Type::Str => (self.name(sort) == Name::Str).then_some(())?,
            Type::Parameter(position) => {
                parameters.resize(parameters.len().max(position + 1), ANY);
                parameters[position] = self.merge(parameters[position], sort)?;
            }
            Type::Data(datatype, arguments) => {
                (self.name(sort) == Name::of(datatype)).then_some(())?;
                for (position, argument) in arguments.iter().enumerate() {
                    self.fit(argument, self.argument(sort, position), parameters)?;
                }
            }
        }
        Some(())
    }

    fn construct(&mut self, constructor: &Constructor, fields: &[Option<Sort>]) -> Option<Sort> {
        let mut parameters = Vec::new();
        for (written, sort) in constructor.fields.iter().zip(fields) {
            self.fit(written, (*sort)?, &mut parameters)?;
        }
        Some(self.sort(Name::of(constructor.datatype), parameters))
    }

    /// The most general sort of a data term.
    pub fn of(&mut self, term: &Expression, meter: &mut Meter) -> Result<Option<Sort>, Error> {
        let kind = |term: &Expression| usize::from(!term.is_ground());
        try_fold(
            &mut (self, meter),
            term,
            |(sorts, meter), part| {
                meter.poll()?;
                Ok(Visit::Done(match *part.head() {
                    Head::Variable(x) => Some(sorts.of_variable(x)),
                    Head::Bottom => Some(ANY),
                    Head::Int(_) => Some(sorts.sort(Name::Int, Vec::new())),
                    Head::Char(_) => Some(sorts.sort(Name::Char, Vec::new())),
                    Head::Str(_) => Some(sorts.sort(Name::Str, Vec::new())),
                    Head::Opaque(_) => Some(sorts.sort(Name::Opaque, Vec::new())),
                    Head::Function(_) | Head::Primitive(_) => None,
                    Head::Constructor(constructor) => match sorts.terms[kind(part)].get(part) {
                        Some(known) => *known,
                        None => return Ok(Visit::Parts((part, constructor), part.arguments().iter().collect())),
                    },
                }))
            },
            |(sorts, meter), (part, constructor), fields| {
                let sort = sorts.construct(constructor, &fields);
                sorts.terms[kind(part)].insert(part.clone(), sort, meter)?;
                Ok(sort)
            },
        )
    }

    /// The sorts that the operands of `test` need for it to be well-typed.
    pub fn of_operands(&mut self, test: &Test, meter: &mut Meter) -> Result<Option<[Sort; 2]>, Error> {
        let (Some(a), Some(b)) = (self.of(&test.operands[0], meter)?, self.of(&test.operands[1], meter)?) else {
            return Ok(None);
        };
        Ok(match test.kind {
            Kind::Equal | Kind::Differ => self.merge(a, b).map(|both| [both; 2]),
            Kind::Member(cons) | Kind::Absent(cons) => {
                self.construct(cons, &[Some(a), Some(b)]).map(|collection| [self.argument(collection, 0), collection])
            }
            Kind::Size(cons) => self.construct(cons, &[Some(ANY), Some(b)]).map(|collection| [a, collection]),
        })
    }

    /// Learns the sorts of the variables in `term` from its own. Gives whether any was new, unless they conflict.
    pub fn learn(&mut self, term: &Expression, sort: Sort, meter: &mut Meter) -> Result<Option<bool>, Error> {
        let (mut open, mut seen, mut is_new) = (vec![(term, sort)], HashSet::default(), false);
        while let Some((part, sort)) = open.pop() {
            meter.poll()?;
            match *part.head() {
                Head::Variable(x) => {
                    let Some(merged) = self.merge(self.of_variable(x), sort) else { return Ok(None) };
                    is_new |= self.variables.insert(x, merged).unwrap_or(ANY) != merged;
                }
                Head::Constructor(constructor) if !part.is_ground() && seen.insert((part, sort)) => {
                    let fields = constructor.fields.iter().map(|field| self.instance(field, sort));
                    open.extend(part.arguments().iter().zip(fields));
                }
                _ => {}
            }
        }
        if is_new {
            self.terms[1].clear();
        }
        Ok(Some(is_new))
    }
}
