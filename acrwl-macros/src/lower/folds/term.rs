//! Values about which only so much is known, for reasoning on rules.

use std::collections::BTreeMap;

use crate::model::ConstructorId;

const MOST_PRODUCTS: usize = 32;
const MOST_FACTORS: usize = 16;

/// A value, possibly partial. Of two that turn out to be equal, the greater is rewritten to the lesser.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Term {
    /// What fails or never ends.
    Undefined,
    Number(i64),
    Text(String),
    /// Any constructor but that of a set or multiset.
    Data(ConstructorId, Vec<Self>),
    Symbol(SymbolId),
    /// Of symbols that are defined. It is neither a number nor a lone symbol.
    Sum(Polynomial),
    Bag(Box<Bag>),
    /// A variable of a rule that has no value yet.
    Unknown(usize),
}

/// Stands for some value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SymbolId(pub usize);

/// A set or multiset, with at least one element or part.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Bag {
    pub cons: ConstructorId,
    pub elements: Vec<Term>,
    /// Collections whose elements it has too.
    pub parts: Vec<Term>,
    pub end: Term,
}

impl Term {
    pub fn bool(truth: bool) -> Self {
        Self::Data(if truth { ConstructorId::TRUE } else { ConstructorId::FALSE }, Vec::new())
    }

    /// Characters are only compared, so their codes can stand for them.
    pub fn of_char(letter: char) -> Self {
        Self::Number(u32::from(letter).into())
    }

    pub fn bag(cons: ConstructorId, mut elements: Vec<Self>, mut parts: Vec<Self>, rest: Self) -> Self {
        match rest {
            _ if elements.is_empty() && parts.is_empty() => rest,
            Self::Bag(rest) if rest.cons == cons => {
                elements.extend(rest.elements);
                parts.extend(rest.parts);
                Self::Bag(Box::new(Bag { cons, elements, parts, end: rest.end }))
            }
            end => Self::Bag(Box::new(Bag { cons, elements, parts, end })),
        }
    }

    pub fn children(&self) -> Vec<&Self> {
        match self {
            Self::Data(_, fields) => fields.iter().collect(),
            Self::Bag(bag) => bag.elements.iter().chain(&bag.parts).chain([&bag.end]).collect(),
            _ => Vec::new(),
        }
    }

    pub fn with_children(&self, change: &mut impl FnMut(&Self) -> Self) -> Self {
        let mut all = |terms: &[Self]| terms.iter().map(&mut *change).collect::<Vec<Self>>();
        match self {
            Self::Data(id, fields) => Self::Data(*id, all(fields)),
            Self::Bag(bag) => Self::bag(bag.cons, all(&bag.elements), all(&bag.parts), change(&bag.end)),
            _ => self.clone(),
        }
    }

    pub fn size(&self) -> usize {
        1 + self.children().into_iter().map(Self::size).sum::<usize>()
    }

    pub fn has_unknown(&self) -> bool {
        matches!(self, Self::Unknown(_)) || self.children().into_iter().any(Self::has_unknown)
    }

    pub fn contains(&self, part: &Self) -> bool {
        self == part || self.children().into_iter().any(|child| child.contains(part))
    }

    /// Whether `other` is this, or this with more of it defined. Both must be in normal form.
    pub fn approximates(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Undefined, _) => true,
            (Self::Data(a, own), Self::Data(b, others)) => {
                a == b && own.len() == others.len() && own.iter().zip(others).all(|(a, b)| a.approximates(b))
            }
            (Self::Bag(own), Self::Bag(others)) if own.end == Self::Undefined && own.cons == others.cons => {
                is_among(&own.elements, &others.elements) && is_among(&own.parts, &others.parts)
            }
            _ => self == other,
        }
    }
}

/// Both lists are sorted.
fn is_among(some: &[Term], all: &[Term]) -> bool {
    let mut all = all.iter();
    some.iter().all(|wanted| all.any(|term| term == wanted))
}

/// The coefficient of each sorted product of symbols. An operation gives `None` where it would grow too large.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Polynomial(BTreeMap<Vec<SymbolId>, i64>);

impl Polynomial {
    pub fn number(number: i64) -> Self {
        Self((number != 0).then_some((Vec::new(), number)).into_iter().collect())
    }

    pub fn of(term: &Term) -> Option<Self> {
        match term {
            Term::Number(number) => Some(Self::number(*number)),
            Term::Symbol(symbol) => Some(Self(BTreeMap::from([(vec![*symbol], 1)]))),
            Term::Sum(sum) => Some(sum.clone()),
            _ => None,
        }
    }

    pub fn into_term(self) -> Term {
        match self.0.first_key_value().map(|(factors, coefficient)| (&factors[..], *coefficient)) {
            None => Term::Number(0),
            Some(([], number)) if self.0.len() == 1 => Term::Number(number),
            Some((&[symbol], 1)) if self.0.len() == 1 => Term::Symbol(symbol),
            Some(_) => Term::Sum(self),
        }
    }

    /// Its products, each as its factors and its coefficient.
    pub fn products(&self) -> impl Iterator<Item = (&[SymbolId], i64)> {
        self.0.iter().map(|(factors, coefficient)| (&factors[..], *coefficient))
    }

    pub fn plus(mut self, other: &Self) -> Option<Self> {
        other.products().try_for_each(|(factors, coefficient)| self.add(factors.to_vec(), coefficient))?;
        Some(self)
    }

    pub fn minus(self, other: &Self) -> Option<Self> {
        self.plus(&other.times(&Self::number(-1))?)
    }

    pub fn times(&self, other: &Self) -> Option<Self> {
        let mut product = Self::default();
        for (own, a) in self.products() {
            for (others, b) in other.products() {
                product.add([own, others].concat(), a.checked_mul(b)?)?;
            }
        }
        Some(product)
    }

    /// With other numbers for its symbols.
    pub fn substituted(&self, value: impl Fn(SymbolId) -> Term) -> Option<Self> {
        self.products().try_fold(Self::default(), |sum, (factors, coefficient)| {
            let times = |product: Self, factor: &SymbolId| product.times(&Self::of(&value(*factor))?);
            sum.plus(&factors.iter().try_fold(Self::number(coefficient), times)?)
        })
    }

    fn add(&mut self, mut factors: Vec<SymbolId>, coefficient: i64) -> Option<()> {
        factors.sort_unstable();
        let is_small = factors.len() <= MOST_FACTORS && self.0.len() <= MOST_PRODUCTS;
        let sum = self.0.remove(&factors).unwrap_or(0).checked_add(coefficient)?;
        self.0.extend((sum != 0).then_some((factors, sum)));
        is_small.then_some(())
    }
}
