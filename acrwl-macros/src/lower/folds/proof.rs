//! The proof that one order of the elements gives all that any other does.
//!
//! Every order is reached by exchanging neighbours. So it is enough that a call on `x, y, …` has each value that the
//! call on `y, x, …` has, or a more defined one; for the elements further on, that follows by induction. A set pattern
//! may also leave its element in the rest, and then a call on `x, x, …` must have the values of that on `x, …`.

use std::cell::{Cell, RefCell};
use std::collections::{HashMap, HashSet};

use super::bindings::Bindings;
use super::evaluation::{Evaluation, Manner};
use super::recursion::{Recursion, Removal};
use super::term::{SymbolId, Term};
use super::world::{Reasoned, Stop, Symbol, World};
use crate::lower::expressions::Context;
use crate::lower::terms;
use crate::model::{Body, ConstructorId, Expr, Form, FunctionId, Rule, Theory};

/// For one attempt at a proof, in terms and expressions looked at.
const BUDGET: usize = 600_000;
/// Whether a function is single-valued is asked through so many calls.
const MOST_NESTED: usize = 6;
/// Each choice among so many parameters of a relation is tried as its outputs.
const MOST_OUTPUTS: usize = 3;

/// What must be so when a call starts, for one order to be enough.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Premise {
    Nothing,
    /// The element that goes first gets through its `Opening`, in a way that nothing else can tell.
    Opens,
    /// All the arguments are ground.
    Ground,
}

pub struct Prover<'a> {
    context: &'a Context<'a>,
    single_valued: RefCell<HashMap<FunctionId, bool>>,
    /// The functions that are taken to be single-valued while that is being shown.
    assumed: RefCell<Vec<FunctionId>>,
}

/// A call on symbols, to be run in each world.
#[derive(Clone, Copy)]
struct Trial<'a> {
    evaluation: Evaluation<'a>,
    function: FunctionId,
    /// The positions of the arguments that are unknowns.
    outputs: &'a [usize],
}

/// A test of the calls on some elements, given by their numbers, and a rest.
type ListTest<'a> = &'a dyn Fn(Trial<'_>, Vec<usize>, Term) -> Reasoned<bool>;

#[derive(Clone, Copy)]
struct Attempt<'a> {
    premise: Premise,
    manner: Manner,
    outputs: &'a [usize],
    wants_one_value: bool,
}

impl<'a> Prover<'a> {
    pub fn new(context: &'a Context<'a>) -> Self {
        Self { context, single_valued: RefCell::default(), assumed: RefCell::default() }
    }

    /// The weakest premise under which there is a proof.
    pub fn premise(&self, recursion: &Recursion) -> Option<Premise> {
        let is_exact = recursion.width > 1 || !recursion.is_linear() || recursion.is_indirect(self.context.program);
        // With more rules, the order of the values would no longer be that of the rules.
        let wants_one_value = is_exact || recursion.steps().count() > 2;
        let may_open = recursion.width == 1 && recursion.has_local_conditions();
        let proves = |premise: Premise, outputs: &[usize], is_thorough: bool| {
            let manner = Manner { is_thorough, is_exact, keeps_total: premise == Premise::Ground };
            self.proves(recursion, Attempt { premise, manner, outputs, wants_one_value })
        };
        let modes = self.modes(recursion);
        [Premise::Nothing, Premise::Opens, Premise::Ground].into_iter().find(|&premise| {
            let modes = if premise == Premise::Nothing && !is_exact { &modes[..] } else { &modes[..1] };
            let in_some_mode = |is_thorough: bool| modes.iter().any(|outputs| proves(premise, outputs, is_thorough));
            (may_open || premise != Premise::Opens) && (in_some_mode(false) || in_some_mode(true))
        })
    }

    /// The ways to regard some parameters as outputs, the first of them with none. A relation holds of the same
    /// arguments whichever of them are given, so a proof for one way is a proof for all.
    fn modes(&self, recursion: &Recursion) -> Vec<Vec<usize>> {
        let may_be_output = |index: &usize| {
            self.context.predicates[recursion.function.0]
                && *index != recursion.position
                && !recursion.is_unchanged[*index]
        };
        let mut modes: Vec<Vec<usize>> = vec![Vec::new()];
        for index in (0..recursion.is_unchanged.len()).rev().filter(may_be_output).take(MOST_OUTPUTS) {
            modes.extend(modes.clone().into_iter().map(|outputs| [outputs, vec![index]].concat()));
        }
        modes
    }

    /// Whether a call has no value unless the collection has an end.
    pub fn needs_whole(&self, recursion: &Recursion) -> bool {
        let manner = Manner { is_thorough: true, is_exact: false, keeps_total: false };
        (1..=recursion.width).all(|length| {
            self.always(
                recursion.function,
                Some(recursion),
                manner,
                &[],
                |_| {},
                |trial| Ok(trial.values(&trial.on(&(0..length).collect::<Vec<usize>>(), Term::Undefined))?.is_empty()),
            )
        })
    }

    fn proves(
        &self,
        recursion: &Recursion,
        Attempt { premise, manner, outputs, wants_one_value }: Attempt<'_>,
    ) -> bool {
        let (width, arity) = (recursion.width, recursion.is_unchanged.len());
        // Two steps take at most two elements from the partner, and so it is enough to know of those.
        let is_simple = !manner.is_exact && premise != Premise::Opens;
        let partner = recursion.partner.filter(|(index, _)| is_simple && !outputs.contains(index));
        let holds = |assume: &dyn Fn(&mut World<'_>), test: &dyn Fn(Trial<'_>) -> Reasoned<bool>| {
            (0..=partner.map_or(0, |_| 2)).all(|known: usize| {
                let assume = |world: &mut World<'_>| {
                    let (listed, untouched) = (arity + 2 * width, world.id(Symbol::Untouched(0)));
                    if premise == Premise::Ground {
                        (0..listed + known).for_each(|index| world.assume_total(input(world, index)));
                        world.assume_total(untouched);
                    }
                    if let Some((index, cons)) = partner {
                        let elements = (listed..listed + known).map(|at| Term::Symbol(input(world, at))).collect();
                        let collection = Term::bag(cons, elements, Vec::new(), Term::Symbol(untouched));
                        world.assume_to_be(Term::Symbol(input(world, index)), collection);
                    }
                    assume(world);
                };
                self.always(recursion.function, Some(recursion), manner, outputs, assume, test)
            })
        };
        // A list of `enough` elements unfolds as far as the steps that matter. A shorter one is tried with each end.
        let on_lists = |least: usize, enough: usize, test: ListTest<'_>| {
            (least..=enough).rev().all(|length| {
                holds(&|_| {}, &|trial| {
                    let (world, mut rest) = (trial.evaluation.world, trial.rest());
                    if length < enough {
                        rest = world.constructed(&rest, world.program.constructor(recursion.cons).datatype)?;
                    }
                    Ok(length < enough && matches!(rest, Term::Symbol(_)) || test(trial, (0..length).collect(), rest)?)
                })
            })
        };
        let commutes = |at: usize| {
            on_lists(at + 2, at + 1 + width, &|trial, mut order, rest| {
                let written = trial.on(&order, rest.clone());
                order.swap(at, at + 1);
                let is_open = premise != Premise::Opens || trial.evaluation.opens(recursion, &written)?;
                Ok(!is_open || trial.covers(&[written], &trial.on(&order, rest))?)
            })
        };
        // The two copies are symbols of their own, since each has its own step.
        let absorbs = || {
            let same = |world: &mut World<'_>| {
                let [first, second] = [0, 1].map(|index| Term::Symbol(input(world, arity + index)));
                world.assume_to_be(second, first);
            };
            holds(&same, &|trial| {
                let [first, second, twice, again] =
                    [&[0][..], &[1], &[0, 1], &[0, 0]].map(|it| trial.on(it, trial.rest()));
                Ok(trial.covers(&[again], &first)? && trial.covers(&[first, second], &twice)?)
            })
        };
        let has_one_value =
            || on_lists(0, width, &|trial, order, rest| Ok(trial.values(&trial.on(&order, rest))?.len() <= 1));
        (0..width).all(commutes)
            && (matches!(recursion.removal, Removal::Implied | Removal::Always) || absorbs())
            && (!wants_one_value || has_one_value())
    }

    fn always(
        &self,
        function: FunctionId,
        recursion: Option<&Recursion>,
        manner: Manner,
        outputs: &[usize],
        assume: impl Fn(&mut World<'_>),
        test: impl Fn(Trial<'_>) -> Reasoned<bool>,
    ) -> bool {
        let budget = Cell::new(BUDGET);
        let mut world = World::new(self.context.program, &budget);
        assume(&mut world);
        let (predicates, is_single_valued) = (&self.context.predicates[..], &|id| self.is_single_valued(id));
        world.always(|world| {
            test(Trial {
                evaluation: Evaluation { world, recursion, manner, predicates, is_single_valued },
                function,
                outputs,
            })
        })
    }

    pub fn is_single_valued(&self, function: FunctionId) -> bool {
        if let Some(known) = self.single_valued.borrow().get(&function) {
            return *known;
        }
        if self.context.predicates[function.0] || self.assumed.borrow().contains(&function) {
            return true;
        }
        if self.assumed.borrow().len() >= MOST_NESTED {
            return false;
        }
        let before = self.single_valued.borrow().clone();
        self.assumed.borrow_mut().push(function);
        let is_shown = self.shows_single_valued(function);
        self.assumed.borrow_mut().pop();
        let mut known = self.single_valued.borrow_mut();
        // What was shown meanwhile may rest on the assumption.
        known.retain(|id, is_single| is_shown || !*is_single || before.contains_key(id));
        known.insert(function, is_shown);
        is_shown
    }

    fn shows_single_valued(&self, function: FunctionId) -> bool {
        let program = self.context.program;
        let rules = match &program.function(function).body {
            Body::Rules(rules) => rules,
            Body::Host => return true,
            Body::Tabled { .. } => return false,
            Body::Input => return program.function(function).parameters.is_empty(),
            Body::Search { form, .. } => return matches!(form, Form::All | Form::Once | Form::Fails),
            Body::Foreign => return false,
        };
        let is_plain =
            |term: &Expr| terms::is_ground_data(term) && !terms::has_theory(program, term, |it| it != Theory::Free);
        let is_fact = |rule: &Rule| rule.conditions.is_empty() && terms::is_ground_data(&rule.result);
        if rules.iter().all(|rule| is_fact(rule) && rule.patterns.iter().all(is_plain)) {
            return rules.iter().map(|rule| &rule.patterns).collect::<HashSet<_>>().len() == rules.len();
        }
        let arity = program.function(function).parameters.len();
        let manner = Manner { is_thorough: true, is_exact: true, keeps_total: false };
        let attempt = Attempt { premise: Premise::Nothing, manner, outputs: &[], wants_one_value: true };
        self.always(function, None, manner, &[], |_| {}, |trial| Ok(trial.values(&trial.inputs())?.len() <= 1))
            || (0..arity).filter_map(|at| Recursion::of(program, function, at)).any(|it| self.proves(&it, attempt))
    }
}

/// The parameters come first, and then the elements.
fn input(world: &World<'_>, index: usize) -> SymbolId {
    world.id(Symbol::Input(index))
}

impl Trial<'_> {
    fn inputs(&self) -> Vec<Term> {
        let world = self.evaluation.world;
        let arity = world.program.function(self.function).parameters.len();
        (0..arity).map(|index| Term::Symbol(input(world, index))).collect()
    }

    fn recursion(&self) -> &Recursion {
        self.evaluation.recursion.expect("only a recursion has a collection")
    }

    fn rest(&self) -> Term {
        Term::Symbol(input(self.evaluation.world, self.recursion().position))
    }

    /// The arguments for the elements of these numbers in front of `rest`.
    fn on(&self, elements: &[usize], rest: Term) -> Vec<Term> {
        let mut arguments = self.inputs();
        let elements = elements.iter().map(|index| Term::Symbol(input(self.evaluation.world, arguments.len() + index)));
        arguments[self.recursion().position] = Term::bag(self.recursion().cons, elements.collect(), Vec::new(), rest);
        arguments
    }

    /// The different values of a call, each in a tuple with its outputs.
    fn values(&self, arguments: &[Term]) -> Reasoned<Vec<Term>> {
        let (world, mut bindings) = (self.evaluation.world, Bindings::default());
        let outputs: Vec<Term> = self.outputs.iter().map(|_| bindings.unknown()).collect();
        let mut arguments = arguments.to_vec();
        self.outputs.iter().zip(&outputs).for_each(|(index, output)| arguments[*index] = output.clone());
        let mut values: Vec<Term> = Vec::new();
        for (bindings, result) in self.evaluation.outcomes(self.function, &arguments, &bindings)? {
            let is_defined = world.outermost(&result) != Term::Undefined;
            let all = Term::Data(ConstructorId::tuple(1 + outputs.len()), [&[result], &outputs[..]].concat());
            let value = world.normal(&bindings.resolved(world, &all)?);
            if value.has_unknown() {
                return Err(Stop::TooHard);
            }
            values.extend((is_defined && !values.contains(&value)).then_some(value));
        }
        Ok(values)
    }

    /// Whether some `calls` have each value of the `other`, or a more defined one.
    fn covers(&self, calls: &[Vec<Term>], other: &[Term]) -> Reasoned<bool> {
        let wanted = self.values(other)?;
        let values = calls.iter().map(|call| self.values(call)).collect::<Reasoned<Vec<Vec<Term>>>>()?;
        Ok(wanted.iter().all(|wanted| values.iter().flatten().any(|value| wanted.approximates(value))))
    }
}
