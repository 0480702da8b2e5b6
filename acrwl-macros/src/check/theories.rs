//! Recognizes theories by the shape of their equations.
//!
//! A constructor has a named theory when that theory's axioms are among its equations, up to the names of variables
//! and the order of the sides, and all its other equations follow from them.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use crate::model::{ConstructorId, DatatypeId, Expr, Program, Theory};

type Equation = [Expr; 2];

/// Gives each constructor that is outermost in one of `equations` its theory.
pub fn assign(program: &mut Program, equations: &[Equation]) {
    let mut leaders: BTreeMap<ConstructorId, ConstructorId> = BTreeMap::new();
    let outermost = |equation: &Equation| -> Option<[ConstructorId; 2]> {
        let [Expr::Construct(left, _), Expr::Construct(right, _)] = equation else { return None };
        Some([*left, *right])
    };
    for pair in equations.iter().filter_map(outermost) {
        let [left, right] = pair.map(|id| leader(&leaders, id));
        if left != right {
            leaders.insert(left.max(right), left.min(right));
        }
    }
    let mut groups: BTreeMap<ConstructorId, (BTreeSet<ConstructorId>, Vec<&Equation>)> = BTreeMap::new();
    for (pair, equation) in equations.iter().filter_map(|equation| Some((outermost(equation)?, equation))) {
        let (members, own) = groups.entry(leader(&leaders, pair[0])).or_default();
        members.extend(pair);
        own.push(equation);
    }
    for (first, (members, equations)) in groups {
        let arity = program.constructor(first).fields.len();
        let theory = if equations.iter().all(|equation| is_ground(&equation[0])) {
            Theory::Ground
        } else if members.len() > 1 {
            Theory::General
        } else {
            let shape = Shape { constructor: first, equations: &equations };
            shape
                .commutative()
                .or_else(|| (arity == 2).then(|| shape.associative()).flatten())
                .or_else(|| {
                    (0..arity).filter(|_| arity <= DatatypeId::MAX_TUPLE + 1).find_map(|tail| shape.collection(tail))
                })
                .unwrap_or(Theory::General)
        };
        members.into_iter().for_each(|id| program.constructors[id.0].theory = theory);
    }
}

fn leader(leaders: &BTreeMap<ConstructorId, ConstructorId>, mut id: ConstructorId) -> ConstructorId {
    while let Some(next) = leaders.get(&id) {
        id = *next;
    }
    id
}

fn is_ground(term: &Expr) -> bool {
    match term {
        Expr::Variable(_) => false,
        Expr::Construct(_, fields) => fields.iter().all(is_ground),
        Expr::Chain(_, elements, tail) => elements.iter().all(is_ground) && is_ground(tail),
        _ => true,
    }
}

fn are_distinct_variables<'e>(terms: impl IntoIterator<Item = &'e Expr>) -> bool {
    let mut seen: BTreeSet<usize> = BTreeSet::new();
    terms.into_iter().all(|term| matches!(term, Expr::Variable(variable) if seen.insert(*variable)))
}

fn counts<T: std::hash::Hash + Eq>(items: &[T]) -> HashMap<&T, usize> {
    let mut counts: HashMap<&T, usize> = HashMap::new();
    items.iter().for_each(|item| *counts.entry(item).or_default() += 1);
    counts
}

/// The equations of a constructor that is outermost on both sides of each.
struct Shape<'e> {
    constructor: ConstructorId,
    equations: &'e [&'e Equation],
}

/// A term seen as elements in front of a tail. An element is all the fields but one.
struct Spine<'e> {
    elements: Vec<Vec<&'e Expr>>,
    tail: &'e Expr,
}

impl Spine<'_> {
    /// Whether its first `count` elements and its tail are as general as can be.
    fn is_general(&self, count: usize) -> bool {
        are_distinct_variables(self.elements[..count].iter().flatten().copied().chain([self.tail]))
    }
}

impl<'e> Shape<'e> {
    fn fields(&self, term: &'e Expr) -> Option<&'e [Expr]> {
        match term {
            Expr::Construct(id, fields) if *id == self.constructor => Some(fields),
            _ => None,
        }
    }

    /// The two fields that `equation` swaps, if it does nothing else.
    fn swapped(&self, equation: &'e Equation) -> Option<(usize, usize)> {
        let (from, to) = (self.fields(&equation[0])?, self.fields(&equation[1])?);
        let moved: Vec<usize> = (0..from.len()).filter(|index| from[*index] != to[*index]).collect();
        let [left, right] = moved[..] else { return None };
        (from[left] == to[right] && from[right] == to[left]).then_some((left, right))
    }

    fn general_swap(&self) -> Option<(usize, usize)> {
        let is_general =
            |equation: &&&Equation| -> bool { self.fields(&equation[0]).is_some_and(are_distinct_variables) };
        self.equations.iter().filter(is_general).find_map(|equation| self.swapped(equation))
    }

    fn commutative(&self) -> Option<Theory> {
        let (left, right) = self.general_swap()?;
        let only_swaps = self.equations.iter().all(|equation| self.swapped(equation) == Some((left, right)));
        only_swaps.then_some(Theory::Commutative { left, right })
    }

    fn leaves(&self, term: &'e Expr) -> Vec<&'e Expr> {
        self.fields(term).map_or_else(|| vec![term], |fields| fields.iter().flat_map(|it| self.leaves(it)).collect())
    }

    fn associative(&self) -> Option<Theory> {
        let commutes = self.general_swap().is_some();
        let mut regroups = false;
        for [left, right] in self.equations {
            let (from, to) = (self.leaves(left), self.leaves(right));
            if if commutes { counts(&from) != counts(&to) } else { from != to } {
                return None;
            }
            // Of three operands, one stands alone. Any law that changes which one gives all the other groupings.
            let alone =
                |side: &'e Expr| -> Option<&'e Expr> { self.fields(side)?.iter().find(|it| self.fields(it).is_none()) };
            regroups |= from.len() == 3 && are_distinct_variables(from) && alone(left) != alone(right);
        }
        regroups.then_some(if commutes { Theory::AssociativeCommutative } else { Theory::Associative })
    }

    fn spine(&self, mut term: &'e Expr, tail: usize) -> Spine<'e> {
        let mut elements: Vec<Vec<&Expr>> = Vec::new();
        while let Some(fields) = self.fields(term) {
            elements.push(fields[..tail].iter().chain(&fields[tail + 1..]).collect());
            term = &fields[tail];
        }
        Spine { elements, tail: term }
    }

    fn collection(&self, tail: usize) -> Option<Theory> {
        let (mut swaps, mut absorbs, mut keeps_counts) = (false, false, true);
        for equation in self.equations {
            let mut sides = [self.spine(&equation[0], tail), self.spine(&equation[1], tail)];
            sides.sort_by_key(|side| side.elements.len());
            let [short, long] = &sides;
            let same_elements = short.elements.iter().all(|element| long.elements.contains(element))
                && long.elements.iter().all(|element| short.elements.contains(element));
            if short.tail != long.tail || !same_elements {
                return None;
            }
            let lengths = (short.elements.len(), long.elements.len());
            swaps |= lengths == (2, 2) && short.is_general(2);
            absorbs |= lengths == (1, 2) && short.is_general(1);
            keeps_counts &= counts(&short.elements) == counts(&long.elements);
        }
        match (swaps, absorbs, keeps_counts) {
            (true, true, _) => Some(Theory::Set { tail }),
            (true, false, true) => Some(Theory::Multiset { tail }),
            _ => None,
        }
    }
}
