//! The code of a function: steps that may fail, in a tree of branches and choices. Every variable is bound once.

use std::collections::HashSet;
use std::ops::Range;

use crate::model::{Computation, ConstructorId, Expr, FunctionId, Primitive, Type};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Var(pub usize);

/// A value that takes no work to get.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Atom {
    Var(Var),
    /// One that fits a word.
    Int(i64),
    Char(char),
    /// A free constructor without fields.
    Constant(ConstructorId),
    /// A part of a key about which nothing is known.
    Any,
}

impl Atom {
    pub const TRUE: Self = Self::Constant(ConstructorId::TRUE);
    pub const FALSE: Self = Self::Constant(ConstructorId::FALSE);

    /// The atom for a number, if that fits a word.
    pub fn int(number: i64) -> Option<Self> {
        ((number << 3) >> 3 == number).then_some(Self::Int(number))
    }

    pub fn var(self) -> Option<Var> {
        if let Self::Var(var) = self { Some(var) } else { None }
    }
}

/// It returns a value evaluated to its outermost constructor.
#[derive(Clone, Debug, PartialEq)]
pub struct Code {
    pub steps: Vec<Step>,
    pub end: End,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Step {
    Let(Var, Init),
    /// Evaluates a variable to its outermost constructor.
    Force(Var),
    /// On forced operands.
    Arithmetic(Var, Operation),
    /// Fails unless a comparison of forced operands holds.
    Require(Operation),
    /// Fails if a forced variable plainly does not start with an algebraic constructor.
    RequireView(Var, ConstructorId),
    /// Fails unless one of these rules is among those [`Init::Admitted`].
    RequireRule(Var, Rules),
    /// Fails unless a forced variable is, or can be bound to, this case.
    Expect(Var, Arm<()>),
    /// If a forced variable is an unknown, it may be bound to this constructor with those of these fields that are
    /// ground. Later steps demand all that of it.
    Offer(Var, ConstructorId, Vec<Atom>),
    Call(Var, Call),
    Pick(Pick),
    /// The patterns of a rule have matched these arguments.
    Trace(usize, Vec<Var>),
}

/// A primitive that is worked out on words: one whose facts have an [`OnWords`](crate::model::OnWords).
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Operation {
    pub operator: Primitive,
    pub operands: [Atom; 2],
}

impl Operation {
    /// Whether it gives a number.
    pub fn is_arithmetic(&self) -> bool {
        self.operator.is_arithmetic()
    }

    /// Whether it is `<` or the like with a character for an operand. Any other is quick only on integers.
    pub fn orders_chars(&self) -> bool {
        self.operator.opposite().is_some() && self.operands.iter().any(|operand| matches!(operand, Atom::Char(_)))
    }
}

/// A value that is built without any effect.
#[derive(Clone, Debug, PartialEq)]
pub enum Init {
    Atom(Atom),
    /// A ground data term.
    Literal(Expr),
    /// The fields are as the machine lays them out.
    Construct(ConstructorId, Vec<Atom>),
    Field(Var, usize),
    Unknown(Typing<Type>),
    /// The type arguments of a call, and whether they may grow without end.
    Types(Typing<Vec<Type>>, bool),
    Thunk(Code),
    /// A thunk that only one call refers to.
    Argument(Code),
    /// A thunk of the function at hand on these arguments, which runs ahead of demand once it is forced.
    Stream(Vec<Atom>),
    /// Done at once if the operands are evaluated and it cannot go wrong, and else a thunk.
    Lazily(Operation),
    /// The value of a thunk, if speculation gets it.
    Speculate(Var),
    /// The value in the outcome of a [`Call::Shared`].
    Tested(Var),
    /// The rules that may go on from that outcome.
    Admitted(Var),
}

/// Types as they are written in a function.
#[derive(Clone, Debug, PartialEq)]
pub struct Typing<T> {
    pub written: T,
    /// The function's own type arguments, if any of its type variables is mentioned.
    pub own: Option<Var>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Call {
    Function(FunctionId, Vec<Atom>),
    Routine(Routine, Vec<Atom>),
    /// Some rules of the function at hand, which are all ground facts.
    Facts(Range<usize>, Vec<Atom>),
    Local(Box<Code>),
    /// Runs the code if it may be run early, and else gives a thunk of it.
    IfKnown(Early, Box<Code>),
    /// Code that several alternatives start with. If it has several values and their order matters, it runs again for
    /// each alternative, and its outcomes say whose turn it is.
    Shared(Sharing, Box<Code>),
}

/// When an argument may be evaluated before the call.
#[derive(Clone, Debug, PartialEq)]
pub struct Early {
    /// These must be evaluated, and no unknowns.
    pub known: Vec<Atom>,
    /// Whether the call would evaluate it in or after a [`Call::Shared`], so that the order of answers must be free.
    pub reorders: bool,
}

/// Some alternatives of one choice, a bit for each.
pub type Rules = i64;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Sharing {
    /// What an earlier shared call of the same choice has admitted.
    pub admitted: Option<Var>,
    pub rules: Rules,
    pub purpose: Purpose,
}

/// As the runtime's type of this name.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Purpose {
    Evaluation,
    Value,
    Cases,
}

impl Sharing {
    /// So many bits fit a small integer.
    pub const MOST_RULES: usize = 60;
}

/// A function of the runtime that is called like one of the program's.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Routine {
    Unify,
    Differ,
    Equals,
    /// `true` as `Unify` holds and `false` as `Differ` does, with the given one first.
    Same(bool),
    Normalize,
    Member(ConstructorId),
    NotMember,
    Contains(ConstructorId),
    Append(ConstructorId),
    Size,
    Elements(ConstructorId),
    Range {
        is_inclusive: bool,
    },
    /// On an element and the forced bounds of a range.
    InRange {
        test: Membership,
        is_inclusive: bool,
    },
    Compute(Computation),
    /// On the list of the arguments of the function that stands for an `all`.
    SizeOfAll(FunctionId),
    /// On the arguments of an input, and what its result will be compared with.
    LookUp(FunctionId),
    UnifyIfSeen,
    UnifyPutOff,
    View(ConstructorId, Split),
    /// Whether a collection, and a list of values that must be ground, let a recursion take one order.
    IsReady(ConstructorId, Readiness),
    /// As [`Init::Speculate`], for a thunk that updates a collection by key.
    SpeculateOnUpdate,
    /// A value of a function with so many of its arguments.
    Partial(FunctionId, usize),
    /// On a forced function value and its arguments.
    Apply,
    /// On a forced value.
    Is(ConstructorId),
}

impl Routine {
    /// Whether it is `in` or `!in` as a condition, which holds or fails.
    pub fn is_membership_condition(self) -> bool {
        match self {
            Self::InRange { test, .. } => test != Membership::Contains,
            _ => matches!(self, Self::Member(_) | Self::NotMember),
        }
    }

    /// Its name in the runtime.
    pub fn name(self) -> &'static str {
        match self {
            Self::Unify => "unify",
            Self::Differ => "differ",
            Self::Equals => "equals",
            Self::Same(_) => "same",
            Self::Normalize => "normalize",
            Self::NotMember => "not_member",
            Self::Size => "size",
            Self::Elements(_) => "elements",
            Self::Range { .. } => "range",
            Self::InRange { .. } => "in_range",
            Self::Compute(computation) => computation.name(),
            Self::SizeOfAll(_) => "size_of_all",
            Self::LookUp(_) => "call_input_expecting",
            Self::UnifyIfSeen => "unify_if_seen",
            Self::UnifyPutOff => "unify_put_off",
            Self::Member(_) => "member",
            Self::Contains(_) => "contains",
            Self::Append(_) => "append",
            Self::View(_, Split::Anywhere | Split::AfterFirst | Split::BeforeLast) => "view",
            Self::View(_, Split::WithKey) => "view_with_key",
            Self::View(_, Split::WithPart) => "view_with_part",
            Self::View(_, Split::Shared { .. }) => "view_shared",
            Self::Partial(..) => "partial",
            Self::Apply => "apply",
            Self::Is(_) => "is_case",
            Self::IsReady(..) => "is_ready",
            Self::SpeculateOnUpdate => "speculate_on_update",
        }
    }
}

/// The [`Routine`] that a test for membership would be on a list. The runtime has a type of this name too.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Membership {
    Member,
    NotMember,
    Contains,
}

/// Which views of an associative term a pattern can match.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Split {
    Anywhere,
    AfterFirst,
    BeforeLast,
    /// These take one more operand, as the runtime's `view_with_key`, `view_with_part` and `view_shared` do.
    WithKey,
    WithPart,
    Shared {
        copies: usize,
        is_all: bool,
    },
}

/// The steps after it run for each element of a set or multiset.
#[derive(Clone, Debug, PartialEq)]
pub struct Pick {
    pub element: Var,
    pub rest: Var,
    pub collection: Var,
    pub cons: ConstructorId,
    /// What the element will have to equal, as far as that is known.
    pub key: Atom,
    /// The rest of a set will have to lack the element.
    pub is_certain: bool,
    /// The collection is the rest of the pick before.
    pub is_chained: bool,
    pub order: Order,
}

/// Which elements a pick tries.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Order {
    Every,
    /// Only the first, of a collection that [`Routine::IsReady`] has passed.
    First(Rest),
    /// As the runtime's `pick_first_to_open`, whose inputs stand in the place of the key.
    FirstToOpen(Rest),
}

/// What becomes of the rest, in a recursion that takes one order.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Rest {
    /// It is only passed on to the recursion, in the place of the collection.
    Walked,
    Used,
}

/// The runtime's type of this name explains it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Readiness {
    pub elements: usize,
    pub is_ground: bool,
    pub evaluated: Evaluated,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Evaluated {
    Nothing,
    FirstCell,
    Spine,
    Elements,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Case {
    Constructor(ConstructorId),
    Int(i64),
    Char(char),
    Str(String),
    /// Only in the last arm of a switch, which then binds no unknown itself.
    Unknown,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Arm<Body> {
    pub case: Case,
    pub fields: Vec<Var>,
    pub body: Body,
}

impl<Body> Arm<Body> {
    pub fn with<Other>(&self, body: Other) -> Arm<Other> {
        Arm { case: self.case.clone(), fields: self.fields.clone(), body }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum End {
    /// An evaluated value.
    Return(Atom),
    Force(Var),
    Fail,
    Call(Call),
    /// On a forced variable. An unknown is bound to each case in turn.
    Switch(Var, Vec<Arm<Code>>),
    /// A comparison of forced operands.
    If(Operation, Box<[Code; 2]>),
    /// Two or more alternatives.
    Or(Vec<Code>),
    /// Only after splitting: goes on in a block, which uses these variables.
    Jump(usize, Vec<Var>),
    /// Only after splitting: an alternative and the rest, each a jump.
    Try(Box<[Guarded; 2]>),
}

/// Code with a cheap test that evaluates nothing. Where all of the `guards` fail, the code would.
#[derive(Clone, Debug, PartialEq)]
pub struct Guarded {
    pub guards: Vec<Vec<Check>>,
    pub code: Code,
    /// Whether the code may well fail at once where its guards hold, so that it is worth a trial.
    pub is_doubtful: bool,
    /// For a first alternative: a comparison without which it fails, and with which the others do.
    pub decider: Option<Operation>,
}

impl Guarded {
    /// Whether this one of `both` can run as the only alternative that is left.
    pub fn may_run_alone(&self, both: &[Self; 2]) -> bool {
        std::ptr::eq(self, &both[1]) || self.decider.is_some() || !both[1].guards.iter().any(Vec::is_empty)
    }
}

/// A part of a guard. It holds whenever a value that it needs is not evaluated.
#[derive(Clone, Debug, PartialEq)]
pub enum Check {
    /// With one case, later checks may use its fields. An unknown stands in for those that are not there yet.
    OneOf(Var, Vec<Arm<()>>),
    View(Var, ConstructorId),
    Literal(Var, Expr),
    Compute(Var, Operation),
    Holds(Operation),
    /// All the checks of one of these hold.
    Any(Vec<Vec<Check>>),
    /// The patterns of a rule have matched these arguments, and the later checks are among its conditions.
    Matched(usize, Vec<Var>),
}

impl Code {
    pub fn new(steps: Vec<Step>, end: End) -> Self {
        Self { steps, end }
    }

    pub fn ending(end: End) -> Self {
        Self::new(Vec::new(), end)
    }

    /// Whether it only calls a function, so that a thunk of it can use that function's entry.
    pub fn is_plain_call(&self) -> bool {
        self.steps.is_empty() && matches!(self.end, End::Call(Call::Function(..)))
    }

    /// Whether it or a branch of it builds anything on the heap, when all its arithmetic is on small integers.
    pub fn allocates(&self) -> bool {
        let builds = |step: &Step| match step {
            Step::Let(_, Init::Atom(_) | Init::Field(..) | Init::Tested(_) | Init::Admitted(_)) => false,
            Step::Let(_, Init::Lazily(operation)) => !operation.is_arithmetic(),
            Step::Let(..) | Step::Offer(..) => true,
            _ => false,
        };
        self.steps.iter().any(builds)
            || match &self.end {
                End::Switch(_, arms) => arms.iter().any(|arm| arm.body.allocates()),
                End::If(_, branches) => branches.iter().any(Self::allocates),
                _ => false,
            }
    }

    /// Calls `visit` on the code directly inside this one: thunks, local calls and branches.
    pub fn each_inner(&mut self, visit: &mut impl FnMut(&mut Self)) {
        self.steps.iter_mut().filter_map(Step::inner).for_each(&mut *visit);
        match &mut self.end {
            End::Call(call) => call.inner().into_iter().for_each(visit),
            End::Switch(_, arms) => arms.iter_mut().for_each(|arm| visit(&mut arm.body)),
            End::If(_, branches) => branches.iter_mut().for_each(visit),
            End::Or(alternatives) => alternatives.iter_mut().for_each(visit),
            _ => {}
        }
    }
}

/// The arms of a switch for values that are no unknowns.
pub fn for_known<Body>(arms: &[Arm<Body>]) -> &[Arm<Body>] {
    arms.split_last().filter(|(last, _)| last.case == Case::Unknown).map_or(arms, |(_, others)| others)
}

pub fn vars(atoms: &[Atom]) -> impl Iterator<Item = Var> {
    atoms.iter().filter_map(|atom| atom.var())
}

impl Step {
    pub fn inner(&mut self) -> Option<&mut Code> {
        match self {
            Self::Let(_, Init::Thunk(code) | Init::Argument(code)) => Some(code),
            Self::Call(_, call) => call.inner(),
            _ => None,
        }
    }
}

impl Call {
    pub fn inner(&mut self) -> Option<&mut Code> {
        match self {
            Self::Local(code) | Self::IfKnown(_, code) | Self::Shared(_, code) => Some(code),
            Self::Function(..) | Self::Routine(..) | Self::Facts(..) => None,
        }
    }
}

/// Hands out variables.
#[derive(Debug, Default)]
pub struct Fresh {
    count: usize,
    /// Those known to have a type whose values have no parts.
    flat: HashSet<Var>,
}

impl Fresh {
    pub fn var(&mut self) -> Var {
        self.count += 1;
        Var(self.count - 1)
    }

    pub fn note_flat(&mut self, var: Var) {
        self.flat.insert(var);
    }

    pub fn is_flat(&self, var: Var) -> bool {
        self.flat.contains(&var)
    }

    pub fn vars(&mut self, count: usize) -> Vec<Var> {
        (0..count).map(|_| self.var()).collect()
    }
}

/// How many element patterns a function can be focused on. The first so many as it has such `rules` are one from each.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Patterns {
    pub all: usize,
    pub rules: usize,
}

/// A function, or its focused variant, before it is split into blocks.
#[derive(Debug)]
pub struct Procedure {
    pub function: FunctionId,
    /// Set for the focused variant.
    pub focus: Option<Patterns>,
    pub parameters: Vec<Var>,
    pub code: Code,
    pub fresh: Fresh,
}

/// A part of a function that evaluates nothing. Where its code fails, the function itself must take over.
#[derive(Debug)]
pub struct Shortcut {
    pub function: FunctionId,
    pub parameters: Vec<Var>,
    pub code: Code,
    /// Its steps, if it is about all that the function does.
    pub formula_size: Option<usize>,
}

impl Shortcut {
    pub fn is_formula(&self) -> bool {
        self.formula_size.is_some()
    }
}
