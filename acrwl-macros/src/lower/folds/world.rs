//! Proof by cases. A *world* is a set of assumptions about symbols. A test runs in one until it asks what that leaves
//! open, and is then run afresh in a world for each possible answer.
//!
//! The worlds of a question cover all that can really happen. Some may be impossible, which can only lose a proof.

use std::cell::{Cell, RefCell};
use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::rc::Rc;

use super::term::{Polynomial, SymbolId, Term};
use crate::model::{ConstructorId, DatatypeId, Expr, FunctionId, Primitive, Program, Theory};

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Symbol {
    Input(usize),
    /// What is left of a recursion's partner, past all the elements that the steps at hand take from it, and past so
    /// many more that it is known to have.
    Untouched(usize),
    Field(SymbolId, ConstructorId, usize),
    /// An [`Term::Unknown`] among the arguments is the number of an output.
    Call(FunctionId, Vec<Term>, Occasion),
    /// What a call binds one of its unknowns to.
    Output(SymbolId, usize),
    /// An expression, with the values of its variables.
    Expression(Expr, Vec<Term>, Occasion),
    Operation {
        operator: Primitive,
        operands: Vec<Term>,
        is_total: bool,
    },
    /// A Rust function on total arguments, which is total.
    Host(FunctionId, Vec<Term>),
}

/// Tells apart the evaluations of something that may have several values: by the element whose step it is part of, and
/// the addresses of the calls that lead to it.
pub type Occasion = Option<(Term, Vec<usize>)>;

pub enum Question {
    /// Whether it is finite and has no undefined part.
    IsTotal(SymbolId),
    /// The same of a number, which is else undefined.
    IsNumber(SymbolId),
    /// Whether a collection has finitely many elements, and then a proper end.
    Ends(SymbolId),
    Constructor(SymbolId, DatatypeId),
    /// Whether a total [`Symbol::Untouched`] multiset has a total element.
    Has(SymbolId, ConstructorId, Term),
    /// The lesser term comes first.
    AreEqual(Term, Term),
    /// Of two different numbers.
    IsLess(Term, Term),
}

pub enum Stop {
    Open(Question),
    /// The reasoning does not reach this far.
    TooHard,
}

pub type Reasoned<T> = Result<T, Stop>;

#[derive(Default)]
struct Symbols {
    all: Vec<Symbol>,
    ids: HashMap<Symbol, SymbolId>,
}

#[derive(Clone)]
pub struct World<'a> {
    pub program: &'a Program,
    /// The work that is still allowed, in all worlds together.
    budget: &'a Cell<usize>,
    symbols: Rc<RefCell<Symbols>>,
    is_total: BTreeMap<SymbolId, bool>,
    ends: BTreeMap<SymbolId, bool>,
    /// The symbols whose outermost constructor has equations.
    algebraic: BTreeSet<SymbolId>,
    rewrites: BTreeMap<Term, Term>,
    /// Those of the answers to [`Question::AreEqual`] that are no rewrites.
    equalities: Vec<(Term, Term, bool)>,
    less: Vec<(Term, Term)>,
    lacks: Vec<(SymbolId, Term)>,
}

impl<'a> World<'a> {
    pub fn new(program: &'a Program, budget: &'a Cell<usize>) -> Self {
        Self {
            program,
            budget,
            symbols: Rc::default(),
            is_total: BTreeMap::new(),
            ends: BTreeMap::new(),
            algebraic: BTreeSet::new(),
            rewrites: BTreeMap::new(),
            equalities: Vec::new(),
            less: Vec::new(),
            lacks: Vec::new(),
        }
    }

    /// Whether `test` holds however the questions that it asks are answered.
    pub fn always(&self, test: impl Fn(&Self) -> Reasoned<bool>) -> bool {
        let mut worlds = vec![self.clone()];
        while let Some(world) = worlds.pop() {
            match world.spend(1).and_then(|()| test(&world)) {
                Ok(true) => {}
                Err(Stop::Open(question)) => worlds.extend(world.answers(question)),
                Ok(false) | Err(Stop::TooHard) => return false,
            }
        }
        true
    }

    /// The likeliest to refute a test comes last.
    fn answers(&self, question: Question) -> Vec<Self> {
        let both = |assume: &dyn Fn(&mut Self, bool)| {
            let assuming = |answer: bool| {
                let mut world = self.clone();
                assume(&mut world, answer);
                world
            };
            vec![assuming(false), assuming(true)]
        };
        match question {
            Question::IsTotal(symbol) => both(&|world, answer| world.is_total.extend([(symbol, answer)])),
            Question::IsNumber(symbol) => both(&|world, answer| {
                if answer && !world.is_total.contains_key(&symbol) {
                    world.assume_total(symbol);
                } else {
                    world.assume_to_be(Term::Symbol(symbol), Term::Undefined);
                }
            }),
            Question::Ends(symbol) => both(&|world, answer| world.ends.extend([(symbol, answer)])),
            Question::AreEqual(a, b) => both(&|world, differ| match &b {
                Term::Symbol(_) | Term::Sum(_) if !differ && a.children().is_empty() => {
                    world.assume_to_be(b.clone(), a.clone())
                }
                _ => world.equalities.push((a.clone(), b.clone(), !differ)),
            }),
            Question::IsLess(a, b) => both(&|world, answer| {
                world.less.push(if answer { (a.clone(), b.clone()) } else { (b.clone(), a.clone()) })
            }),
            Question::Has(symbol, cons, element) => both(&|world, answer| {
                if answer {
                    world.assume_listed(symbol, cons, &element)
                } else {
                    world.lacks.push((symbol, element.clone()))
                }
            }),
            Question::Constructor(symbol, datatype) => self.by_constructor(symbol, datatype),
        }
    }

    fn by_constructor(&self, symbol: SymbolId, datatype: DatatypeId) -> Vec<Self> {
        let constructors = &self.program.datatype(datatype).constructors;
        let is_defined = self.is_known_total(symbol) || self.ends.get(&symbol) == Some(&true);
        let applied = constructors.iter().filter(|id| self.is_free(**id)).map(|&id| {
            let fields = 0..self.program.constructor(id).fields.len();
            Term::Data(id, fields.map(|index| Term::Symbol(self.id(Symbol::Field(symbol, id, index)))).collect())
        });
        let assuming = |term: Term| {
            let mut world = self.clone();
            world.assume_to_be(Term::Symbol(symbol), term);
            world
        };
        let mut worlds: Vec<Self> =
            (!is_defined).then_some(Term::Undefined).into_iter().chain(applied).map(assuming).collect();
        if !constructors.iter().all(|id| self.is_free(*id)) {
            let mut world = self.clone();
            world.algebraic.insert(symbol);
            worlds.push(world);
        }
        worlds
    }

    fn assume_listed(&mut self, symbol: SymbolId, cons: ConstructorId, element: &Term) {
        let rest = self.id(Symbol::Untouched(self.untouched(symbol).map_or(0, |passed| passed + 1)));
        self.assume_total(rest);
        self.assume_to_be(Term::Symbol(symbol), Term::bag(cons, vec![element.clone()], Vec::new(), Term::Symbol(rest)));
        for (collection, lacked) in self.lacks.iter_mut().filter(|(collection, _)| *collection == symbol) {
            self.equalities.push((lacked.clone(), element.clone(), false));
            *collection = rest;
        }
    }

    /// The number in a [`Symbol::Untouched`].
    pub fn untouched(&self, symbol: SymbolId) -> Option<usize> {
        if let Symbol::Untouched(passed) = self.symbols.borrow().all[symbol.0] { Some(passed) } else { None }
    }

    /// As [`Question::Has`] asks. Where it does, the multiset is rewritten to show the element.
    pub fn has(&self, symbol: SymbolId, cons: ConstructorId, element: &Term) -> Reasoned<bool> {
        let element = self.normal(element);
        let is_lacked =
            self.lacks.iter().any(|(collection, lacked)| *collection == symbol && self.normal(lacked) == element);
        if is_lacked { Ok(false) } else { Err(Stop::Open(Question::Has(symbol, cons, element))) }
    }

    pub fn assume_to_be(&mut self, term: Term, other: Term) {
        self.rewrites.insert(term, other);
    }

    pub fn assume_total(&mut self, symbol: SymbolId) {
        self.is_total.insert(symbol, true);
    }

    pub fn spend(&self, work: usize) -> Reasoned<()> {
        self.budget.set(self.budget.get().saturating_sub(work));
        if self.budget.get() == 0 { Err(Stop::TooHard) } else { Ok(()) }
    }

    pub fn is_free(&self, id: ConstructorId) -> bool {
        self.program.constructor(id).theory == Theory::Free
    }

    /// The terms in `symbol` must be in normal form.
    pub fn id(&self, symbol: Symbol) -> SymbolId {
        let Symbols { all, ids } = &mut *self.symbols.borrow_mut();
        *ids.entry(symbol).or_insert_with_key(|symbol| {
            all.push(symbol.clone());
            SymbolId(all.len() - 1)
        })
    }

    /// A term with as much of its outermost constructor as is known.
    pub fn outermost(&self, term: &Term) -> Term {
        let term = match term {
            Term::Sum(sum) if !self.rewrites.is_empty() => sum
                .substituted(|symbol| self.outermost(&Term::Symbol(symbol)))
                .map_or_else(|| term.clone(), Polynomial::into_term),
            _ => term.clone(),
        };
        self.rewrites.get(&term).map_or(term, |lesser| self.outermost(lesser))
    }

    /// Terms that have the same normal form are equal.
    pub fn normal(&self, term: &Term) -> Term {
        let theory = |id: ConstructorId| self.program.constructor(id).theory;
        match self.outermost(term).with_children(&mut |child| self.normal(child)) {
            Term::Bag(mut bag) => {
                if let Term::Symbol(end) = bag.end
                    && let Some(empty) = empty_of(bag.cons).filter(|_| matches!(self.ends(end), Ok(true)))
                {
                    bag.parts.push(std::mem::replace(&mut bag.end, Term::Data(empty, Vec::new())));
                }
                for terms in [&mut bag.elements, &mut bag.parts] {
                    terms.sort();
                    if matches!(theory(bag.cons), Theory::Set { .. }) {
                        terms.dedup();
                    }
                }
                Term::Bag(bag)
            }
            Term::Data(id, fields) if theory(id) == Theory::AssociativeCommutative => {
                let operands = |field: Term| match field {
                    Term::Data(inner, operands) if inner == id => operands,
                    single => vec![single],
                };
                let mut operands: Vec<Term> = fields.into_iter().flat_map(operands).collect();
                operands.sort();
                Term::Data(id, operands)
            }
            term => term,
        }
    }

    /// A value of a datatype. It is still a symbol only if its outermost constructor has equations.
    pub fn constructed(&self, term: &Term, datatype: DatatypeId) -> Reasoned<Term> {
        match self.outermost(term) {
            Term::Symbol(symbol) if !self.algebraic.contains(&symbol) => {
                Err(Stop::Open(Question::Constructor(symbol, datatype)))
            }
            Term::Unknown(_) => Err(Stop::TooHard),
            term => Ok(term),
        }
    }

    pub fn truth(&self, term: &Term) -> Reasoned<Option<bool>> {
        let term = self.constructed(term, DatatypeId::BOOL)?;
        Ok((term != Term::Undefined).then(|| term == Term::bool(true)))
    }

    fn is_known_total(&self, id: SymbolId) -> bool {
        self.is_total.get(&id) == Some(&true)
            || match &self.symbols.borrow().all[id.0] {
                Symbol::Field(whole, ..) => self.is_known_total(*whole),
                Symbol::Operation { is_total, .. } => *is_total,
                Symbol::Host(..) => true,
                Symbol::Input(_)
                | Symbol::Untouched(_)
                | Symbol::Call(..)
                | Symbol::Output(..)
                | Symbol::Expression(..) => false,
            }
    }

    /// An unknown counts as total, since it is only ever bound to what is.
    pub fn is_total(&self, term: &Term) -> Reasoned<bool> {
        match self.outermost(term) {
            Term::Undefined => Ok(false),
            Term::Symbol(symbol) if self.is_known_total(symbol) => Ok(true),
            Term::Symbol(symbol) if self.ends.get(&symbol) == Some(&false) => Ok(false),
            Term::Symbol(symbol) => self.is_total.get(&symbol).copied().ok_or(Stop::Open(Question::IsTotal(symbol))),
            term => self.are_total(term.children()),
        }
    }

    pub fn are_total<'t>(&self, terms: impl IntoIterator<Item = &'t Term>) -> Reasoned<bool> {
        terms.into_iter().try_fold(true, |all, term| Ok(all && self.is_total(term)?))
    }

    /// Whether some values of type `Int` are all defined.
    pub fn are_numbers(&self, terms: &[Term]) -> Reasoned<bool> {
        terms.iter().try_fold(true, |all, term| match self.outermost(term) {
            Term::Symbol(symbol) if all && !self.is_known_total(symbol) => Err(Stop::Open(Question::IsNumber(symbol))),
            term => Ok(all && term != Term::Undefined),
        })
    }

    pub fn ends(&self, symbol: SymbolId) -> Reasoned<bool> {
        let known = self.is_known_total(symbol).then_some(true);
        known.or(self.ends.get(&symbol).copied()).ok_or(Stop::Open(Question::Ends(symbol)))
    }

    /// Of total terms.
    pub fn are_equal(&self, a: &Term, b: &Term) -> Reasoned<bool> {
        let (a, b) = (self.normal(a), self.normal(b));
        if a == b {
            return Ok(true);
        }
        for (one, other) in [(&a, &b), (&b, &a)] {
            if let Term::Data(id, fields) = one
                && self.is_free(*id)
            {
                return match self.constructed(other, self.program.constructor(*id).datatype)? {
                    Term::Data(other, others) if other == *id => {
                        fields.iter().zip(&others).try_fold(true, |all, (a, b)| Ok(all && self.are_equal(a, b)?))
                    }
                    Term::Bag(bag) if bag.elements.is_empty() => Err(Stop::TooHard),
                    _ => Ok(false),
                };
            }
        }
        if matches!((&a, &b), (Term::Text(_), Term::Text(_))) || self.is_below(&a, &b) || self.is_below(&b, &a) {
            return Ok(false);
        }
        let (a, b) = if a < b { (a, b) } else { (b, a) };
        let is_about = |x: &Term, y: &Term| (*x == a && *y == b) || (*x == b && *y == a);
        let known = self.equalities.iter().find(|(x, y, _)| is_about(&self.normal(x), &self.normal(y)));
        known.map(|equality| equality.2).ok_or(Stop::Open(Question::AreEqual(a, b)))
    }

    /// Of defined numbers.
    pub fn is_less(&self, a: &Term, b: &Term) -> Reasoned<bool> {
        let (a, b) = (self.outermost(a), self.outermost(b));
        if self.is_below(&a, &b) {
            return Ok(true);
        }
        if self.is_below(&b, &a) || self.are_equal(&a, &b)? {
            return Ok(false);
        }
        Err(Stop::Open(Question::IsLess(a, b)))
    }

    /// Whether a chain of assumptions shows that `a < b`.
    fn is_below(&self, a: &Term, b: &Term) -> bool {
        let mut links: Vec<(Term, Term)> =
            self.less.iter().map(|(a, b)| (self.outermost(a), self.outermost(b))).collect();
        let mut above: Vec<Term> = Vec::new();
        let mut is_strict = false;
        let mut from = a.clone();
        loop {
            if self.excess(&from, b).is_some_and(|excess| excess > 0 || is_strict) {
                return true;
            }
            above.extend(links.extract_if(.., |link| self.excess(&from, &link.0).is_some()).map(|link| link.1));
            let Some(next) = above.pop() else { return false };
            (from, is_strict) = (next, true);
        }
    }

    /// By how much `b` exceeds `a` at least, if it is plain that it is no less.
    fn excess(&self, a: &Term, b: &Term) -> Option<i64> {
        self.budget.set(self.budget.get().saturating_sub(1));
        let is_size = |id: &SymbolId| {
            matches!(self.symbols.borrow().all[id.0], Symbol::Operation { operator: Primitive::Size(_), .. })
        };
        match (a, b) {
            (Term::Symbol(_), Term::Symbol(_)) => (a == b).then_some(0),
            (Term::Number(a), Term::Number(b)) => (a <= b).then(|| b.saturating_sub(*a)),
            _ => Polynomial::of(b)?.minus(&Polynomial::of(a)?)?.products().try_fold(0, |least, (factors, times)| {
                (times > 0 && factors.iter().all(is_size)).then_some(if factors.is_empty() { times } else { least })
            }),
        }
    }
}

/// What all finite collections of a built-in kind end in.
fn empty_of(cons: ConstructorId) -> Option<ConstructorId> {
    match cons {
        ConstructorId::SET => Some(ConstructorId::EMPTY_SET),
        ConstructorId::MSET => Some(ConstructorId::EMPTY_MSET),
        _ => None,
    }
}
