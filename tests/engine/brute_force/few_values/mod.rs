//! Constraints on types with few values, with some unknowns hidden in polymorphic rules. Each answer has a solution,
//! together they allow exactly the solutions, and `fails` says whether there is one.

mod program;
mod sorts;

use std::collections::{BTreeMap, BTreeSet};

use acrwl::Strategy;
use fastrand::Rng;

use super::model::{SET, Tree, node};
use program::{Engine, OpenAnswer};
use sorts::{COMPOUND_KINDS, Kind, Sort};

/// Marks a value of the element type in a problem.
const CONSTANT: &str = "constant";
/// The lists and multisets that visible unknowns are compared on have at most so many elements.
const LONGEST_COMPARED: usize = 2;

pub struct Problem {
    /// Of the unknowns, of which so many at the start are visible.
    kinds: Vec<Kind>,
    visible: usize,
    conditions: Vec<Tree>,
}

struct World {
    element: Sort,
    elements: Vec<Tree>,
    /// For each sort, the values that the answers are compared on, and those among which a solution is looked for.
    universes: BTreeMap<Sort, [Vec<Tree>; 2]>,
}

impl World {
    fn new(element: Sort) -> Self {
        let (elements, mut sorts) = (element.values(0), Vec::new());
        COMPOUND_KINDS.iter().for_each(|kind| kind.of(&element).add_parts(&mut sorts));
        // With one element to choose from, lists can differ only in length.
        let longest = if elements.len() < 3 { 5 } else { 4 };
        let universes = sorts.iter().map(|sort| (sort.clone(), [LONGEST_COMPARED, longest].map(|it| sort.values(it))));
        Self { universes: universes.collect(), element, elements }
    }

    /// A few unknowns of the element type and of one compound type, under conditions that tend to corner them.
    fn problem(&self, rng: &mut Rng) -> Problem {
        let compound = rng.choice(COMPOUND_KINDS).unwrap();
        let is_endless = matches!(compound, Kind::List | Kind::Mset);
        let has_members = is_endless || compound == Kind::Set;
        let mut kinds = vec![compound; rng.usize(1..=if is_endless { 2 } else { 3 })];
        if !self.elements.is_empty() {
            kinds.extend(vec![Kind::Element; rng.usize(..=5 - kinds.len().max(2))]);
        }
        rng.shuffle(&mut kinds);
        let term = |kind, rng: &mut Rng| self.term(kind, &kinds, 2, rng);
        let mut conditions = Vec::new();
        for _ in 0..rng.usize(1..=2 + 2 * self.elements.len()) {
            let kind = *rng.choice(&kinds).unwrap();
            conditions.push(if has_members && !self.elements.is_empty() && rng.u8(..5) < 2 {
                node(rng.choice(["in", "!in", "!in"]).unwrap(), [term(Kind::Element, rng), term(compound, rng)])
            } else {
                // Equations between lists could ask for longer ones than are tried, and `x == x` needs no value.
                let may_equal = (!is_endless || kind == Kind::Element) && !kind.of(&self.element).values(0).is_empty();
                let relation = if may_equal && rng.usize(..2 + 3 * self.elements.len()) == 0 { "==" } else { "!=" };
                let relation = if relation == "!=" && rng.u8(..8) == 0 { "== is false" } else { relation };
                let unknown = Tree::Unknown(any_unknown(kind, &kinds, rng).unwrap());
                let left = if rng.u8(..4) == 0 { term(kind, rng) } else { unknown };
                let right = std::iter::repeat_with(|| term(kind, rng)).take(3).find(|right| *right != left);
                node(relation, [right.unwrap_or(left.clone()), left])
            });
        }
        // An unknown that no condition mentions needs no value.
        let used: BTreeSet<usize> = conditions.iter().flat_map(Tree::unknowns).collect();
        if self.elements.is_empty() && used.len() < kinds.len() {
            return self.problem(rng);
        }
        Problem { visible: rng.usize(..=kinds.len().min(2)), kinds, conditions }
    }

    fn term(&self, kind: Kind, kinds: &[Kind], room: usize, rng: &mut Rng) -> Tree {
        let unknown = any_unknown(kind, kinds, rng).map(Tree::Unknown);
        let mut constructors = kind.of(&self.element).constructors();
        constructors.retain(|(_, fields)| fields.is_empty() || room > 0 && !self.elements.is_empty());
        match unknown {
            Some(unknown) if rng.bool() || kind != Kind::Element && constructors.is_empty() => unknown,
            _ if kind == Kind::Element => node(CONSTANT, [rng.choice(&self.elements).unwrap().clone()]),
            _ => {
                let (name, fields) = rng.choice(constructors).unwrap();
                let is_cell = matches!(kind, Kind::Set | Kind::List | Kind::Mset);
                let kind_at = |position| if is_cell && position == 1 { kind } else { Kind::Element };
                Tree::Node(name, (0..fields.len()).map(|at| self.term(kind_at(at), kinds, room - 1, rng)).collect())
            }
        }
    }

    /// The values of the `shown` terms, within the compared universes, under the assignments that meet the conditions;
    /// and whether there is any such assignment at all.
    fn solutions(&self, shown: &[(Tree, Sort)], conditions: &[Tree], sorts: &[Sort]) -> (BTreeSet<Vec<Tree>>, bool) {
        let visible: Vec<usize> = Vec::from_iter(shown.iter().flat_map(|it| it.0.unknowns()).collect::<BTreeSet<_>>());
        let used: BTreeSet<usize> = conditions.iter().flat_map(Tree::unknowns).collect();
        let order = visible.iter().chain(used.iter().filter(|number| !visible.contains(number)));
        let order: Vec<usize> = order.copied().collect();
        let depth =
            |it: &Tree| it.unknowns().iter().map(|own| order.iter().position(|at| at == own).unwrap() + 1).max();
        let mut due = vec![Vec::new(); order.len() + 1];
        conditions.iter().for_each(|condition| due[depth(condition).unwrap_or(0)].push(condition));
        let search = |compared: usize| Search {
            order: &order,
            universes: (order.iter().enumerate())
                .map(|(at, &number)| &self.universes[&sorts[number]][usize::from(at >= compared)][..])
                .collect(),
            due: &due,
        };
        let (mut found, mut values) = (BTreeSet::new(), vec![node("", []); sorts.len()]);
        let narrow = search(visible.len());
        narrow.any(0..visible.len(), &mut values, &mut |values| {
            let instance: Vec<Tree> = shown.iter().map(|(term, _)| term.value(values)).collect();
            if instance.iter().zip(shown).all(|(value, (_, sort))| self.universes[sort][0].contains(value))
                && narrow.any(visible.len()..order.len(), values, &mut |_| true)
            {
                found.insert(instance);
            }
            false
        });
        let is_solvable = !found.is_empty() || search(0).any(0..order.len(), &mut values, &mut |_| true);
        (found, is_solvable)
    }

    /// The sorts of all the unknowns in an answer. Those that only its constraints have get theirs from the others.
    fn sorts_in(&self, shown: &[(Tree, Sort)], constraints: &[Tree]) -> Result<Vec<Sort>, String> {
        let mut sorts = BTreeMap::new();
        if !shown.iter().all(|(term, sort)| sort.fits(term, &mut sorts)) {
            return Err("is ill typed".to_owned());
        }
        let count = constraints.iter().flat_map(Tree::unknowns).map(|number| number + 1).max().unwrap_or(0);
        let mut pairs: Vec<[&Tree; 2]> = Vec::new();
        let mut searched: Vec<&Tree> = Vec::new();
        for constraint in constraints {
            let [left, right] = [&constraint.parts()[0], &constraint.parts()[1]];
            match constraint.name() {
                "!=" if left.parts().len() > 1
                    && left.name().is_empty()
                    && right.parts().len() == left.parts().len() =>
                {
                    pairs.extend(left.parts().iter().zip(right.parts()).map(|(x, y)| [x, y]));
                }
                "!=" => pairs.push([left, right]),
                _ => {
                    assert!(self.element.fits(left, &mut sorts));
                    searched.push(right);
                }
            }
        }
        for [left, right] in pairs.iter().cycle().take(pairs.len() * count) {
            let is_searched = searched.contains(left) || searched.contains(right);
            let holds_elements = |sort: &Sort| matches!(sort, Sort::Collection(_, inner) if **inner == self.element);
            let fitting =
                self.universes.keys().filter(|sort| !is_searched || holds_elements(sort)).filter_map(|sort| {
                    let mut more = sorts.clone();
                    (sort.fits(left, &mut more) && sort.fits(right, &mut more)).then_some(more)
                });
            if let [only] = &fitting.collect::<Vec<_>>()[..] {
                sorts = only.clone();
            }
        }
        let is_complete = (0..count).all(|number| sorts.contains_key(&number));
        if is_complete { Ok(sorts.into_values().collect()) } else { Err("has unknowns of unclear types".to_owned()) }
    }

    /// Whether the problem has a solution, or what the engine got wrong.
    fn check(&self, engine: Engine, problem: &Problem, rng: &mut Rng) -> Result<bool, String> {
        let sorts: Vec<Sort> = problem.kinds.iter().map(|kind| kind.of(&self.element)).collect();
        let shown = |terms: Vec<Tree>| terms.into_iter().zip(sorts.clone()).collect::<Vec<_>>();
        let conditions: Vec<Tree> = problem.conditions.iter().map(unmarked).collect();
        let (solutions, is_solvable) =
            self.solutions(&shown((0..problem.visible).map(Tree::Unknown).collect()), &conditions, &sorts);

        let strategy = if rng.bool() { Strategy::Fair } else { Strategy::DepthFirst };
        let outcome = engine(problem, &self.elements, strategy).map_err(|error| error.to_string())?;
        if outcome.is_refuted == is_solvable || outcome.answers.is_empty() == is_solvable {
            return Err(format!("`fails` gives {}, with {} answers", outcome.is_refuted, outcome.answers.len()));
        }
        let mut missing = solutions.clone();
        for answer in &outcome.answers {
            let (terms, constraints): &OpenAnswer = answer;
            let shown = shown(terms.clone());
            let sorts = self.sorts_in(&shown, constraints).map_err(|fault| format!("{answer:?} {fault}"))?;
            let (instances, has_solution) = self.solutions(&shown, constraints, &sorts);
            if !has_solution {
                return Err(format!("{answer:?} has no solution"));
            }
            if let Some(instance) = instances.difference(&solutions).next() {
                return Err(format!("{answer:?} allows {instance:?}"));
            }
            missing.retain(|solution| !instances.contains(solution));
        }
        missing.first().map_or(Ok(is_solvable), |solution| Err(format!("no answer allows {solution:?}")))
    }
}

fn any_unknown(kind: Kind, kinds: &[Kind], rng: &mut Rng) -> Option<usize> {
    rng.choice((0..kinds.len()).filter(|&number| kinds[number] == kind).collect::<Vec<_>>())
}

fn unmarked(term: &Tree) -> Tree {
    match term {
        Tree::Unknown(_) => term.clone(),
        Tree::Node(CONSTANT, value) => value[0].clone(),
        Tree::Node(name, parts) => Tree::Node(name, parts.iter().map(unmarked).collect()),
    }
}

/// Tries values for unknowns in order, and each condition as soon as its own have theirs.
struct Search<'a> {
    order: &'a [usize],
    universes: Vec<&'a [Tree]>,
    /// By the number of unknowns that have values.
    due: &'a [Vec<&'a Tree>],
}

impl Search<'_> {
    fn any(
        &self,
        mut left: std::ops::Range<usize>,
        values: &mut [Tree],
        is_enough: &mut dyn FnMut(&mut [Tree]) -> bool,
    ) -> bool {
        if !self.due[left.start].iter().all(|condition| condition.holds(values)) {
            return false;
        }
        let Some(depth) = left.next() else { return is_enough(values) };
        self.universes[depth].iter().any(|value| {
            values[self.order[depth]] = value.clone();
            self.any(left.clone(), values, is_enough)
        })
    }
}

/// Checks `count` problems, and that there are plenty with solutions and plenty without.
fn check(element: Sort, engine: Engine, count: u64) {
    let (world, total) = (World::new(element), count * super::rounds());
    let (mut solvable, mut faults) = (0, Vec::new());
    for seed in 0..total {
        let mut rng = Rng::with_seed(seed);
        let problem = world.problem(&mut rng);
        match world.check(engine, &problem, &mut rng) {
            Ok(is_solvable) => solvable += u64::from(is_solvable),
            Err(fault) => {
                let (visible, hidden) = problem.kinds.split_at(problem.visible);
                faults.push(format!("{visible:?} and hidden {hidden:?}, {:?}: {fault}", problem.conditions));
            }
        }
    }
    super::assert_no_faults(faults, total);
    assert!((total / 20..total - total / 20).contains(&solvable), "{solvable} of {total} problems have solutions");
}

fn unit() -> Box<Sort> {
    Box::new(Sort::Tuple(Vec::new()))
}

#[test]
fn constants() {
    check(*unit(), program::UNIT, 150);
    check(Sort::Bool, program::BOOL, 150);
    check(Sort::Letter, program::LETTER, 100);
}

#[test]
fn options() {
    check(Sort::Option(unit()), program::OPTION_OF_UNIT, 150);
    check(Sort::Option(Sort::Bool.into()), program::OPTION_OF_BOOL, 100);
}

#[test]
fn sets() {
    check(Sort::Collection(SET, unit()), program::SET_OF_UNIT, 150);
}

#[test]
fn a_type_that_equations_make_finite() {
    check(Sort::Clock, program::CLOCK, 100);
}

#[test]
fn a_type_without_values() {
    check(Sort::Never, program::NEVER, 150);
    check(Sort::Option(Sort::Never.into()), program::OPTION_OF_NEVER, 150);
}
