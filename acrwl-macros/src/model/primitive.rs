//! The primitives: operators and built-in functions. [`Primitive::facts`] has all that is data about each, and
//! `lower::expressions` the code that evaluates it.

use super::computation::Computation;
use super::ids::{ConstructorId, FunctionId};

/// A built-in function. One on collections names the `CONS`, `SET` or `MSET` of the collection that it works on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Primitive {
    Negate,
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Equal,
    NotEqual,
    Not,
    And,
    Or,
    /// Condition, then, else.
    If,
    /// Two or more alternatives.
    Choice,
    /// A function as a value. Its operands are the first of a call's.
    Partial(FunctionId),
    /// A function value, and the arguments that it lacks.
    Apply,
    /// Whether its operand has this free constructor outermost.
    Is(ConstructorId),
    Append(ConstructorId),
    In(ConstructorId),
    NotIn(ConstructorId),
    Size(ConstructorId),
    /// The library's `elements`, on a set or multiset.
    Elements(ConstructorId),
    Range {
        is_inclusive: bool,
    },
    Compute(Computation),
}

/// The type of an operand or result. Within one use of a primitive, each always stands for the same type.
#[derive(Clone, Copy)]
pub enum OperandType {
    Int,
    Bool,
    Any,
    /// `Int`, `Char` or `Str`.
    Ordered,
    /// A list, set or multiset of `Any`.
    Collection,
    /// A collection or a `Str`.
    Joinable,
    ListOfInt,
}

/// How a primitive is worked out on two evaluated words, by the `function` of that name in the runtime's `arithmetic`.
#[derive(Clone, Copy)]
pub enum OnWords {
    /// It gives a number. One that `divides` is an error if its second operand is zero.
    Arithmetic { function: &'static str, divides: bool },
    /// It compares integers, characters or strings, and holds just when its `opposite` does not.
    Order { function: &'static str, opposite: Primitive },
    /// It takes values of any type, so two words do not always decide it.
    Equality { function: &'static str },
}

pub struct PrimitiveFacts {
    /// As a program writes it.
    pub name: &'static str,
    /// Its byte in an encoded rule, which the runtime's `table::decode` reads.
    pub tag: u8,
    /// The last one also stands for any further operands.
    pub operands: &'static [OperandType],
    pub result: OperandType,
    pub on_words: Option<OnWords>,
}

impl Primitive {
    /// Stands for the constructor of a collection that the checker has yet to infer.
    pub const SOME_COLLECTION: ConstructorId = ConstructorId(usize::MAX);

    /// The one that the library calls by this name, on the collection that `cons` builds.
    pub fn named(name: &str, cons: ConstructorId) -> Option<Self> {
        let on_collections = [Self::Size(cons), Self::Elements(cons)].into_iter().find(|it| it.facts().name == name);
        on_collections.or_else(|| Computation::named(name).map(Self::Compute))
    }

    pub fn facts(self) -> PrimitiveFacts {
        use OperandType::{Any, Bool, Collection, Int, Joinable, ListOfInt, Ordered};
        let arithmetic = |function| Some(OnWords::Arithmetic { function, divides: false });
        let division = |function| Some(OnWords::Arithmetic { function, divides: true });
        let order = |function, opposite| Some(OnWords::Order { function, opposite });
        let equality = |function| Some(OnWords::Equality { function });
        let (name, tag, operands, result, on_words): (_, _, &[OperandType], _, _) = match self {
            // `-x` is worked out as `0 - x`.
            Self::Negate => ("-", b'~', &[Int], Int, arithmetic("subtract")),
            Self::Add => ("+", b'+', &[Int, Int], Int, arithmetic("add")),
            Self::Subtract => ("-", b'-', &[Int, Int], Int, arithmetic("subtract")),
            Self::Multiply => ("*", b'*', &[Int, Int], Int, arithmetic("multiply")),
            Self::Divide => ("/", b'/', &[Int, Int], Int, division("divide")),
            Self::Remainder => ("%", b'%', &[Int, Int], Int, division("remainder")),
            Self::Less => ("<", b'<', &[Ordered, Ordered], Bool, order("less", Self::GreaterOrEqual)),
            Self::LessOrEqual => ("<=", b'[', &[Ordered, Ordered], Bool, order("less_or_equal", Self::Greater)),
            Self::Greater => (">", b'>', &[Ordered, Ordered], Bool, order("greater", Self::LessOrEqual)),
            Self::GreaterOrEqual => (">=", b']', &[Ordered, Ordered], Bool, order("greater_or_equal", Self::Less)),
            Self::Equal => ("==", b'=', &[Any, Any], Bool, equality("equal")),
            Self::NotEqual => ("!=", b'#', &[Any, Any], Bool, equality("not_equal")),
            Self::Not => ("!", b'!', &[Bool], Bool, None),
            Self::And => ("&&", b'&', &[Bool, Bool], Bool, None),
            Self::Or => ("||", b'|', &[Bool, Bool], Bool, None),
            Self::If => ("if", b':', &[Bool, Any, Any], Any, None),
            Self::Choice => ("?", b'?', &[Any, Any], Any, None),
            // The checker makes these three itself, and does not go by their types.
            Self::Partial(_) => ("partial", b'p', &[Any], Any, None),
            Self::Apply => ("apply", b'a', &[Any], Any, None),
            Self::Is(_) => ("is", b'o', &[Any], Bool, None),
            Self::Append(_) => ("++", b'A', &[Joinable, Joinable], Joinable, None),
            Self::In(_) => ("in", b'I', &[Any, Collection], Bool, None),
            Self::NotIn(_) => ("!in", b'N', &[Any, Collection], Bool, None),
            Self::Range { is_inclusive: false } => ("..", b'.', &[Int, Int], ListOfInt, None),
            Self::Range { is_inclusive: true } => ("..=", b';', &[Int, Int], ListOfInt, None),
            // The checker goes by the library's signatures for these.
            Self::Size(_) => ("size", b'S', &[Any], Int, None),
            Self::Elements(_) => ("elements", b'E', &[Any], Any, None),
            Self::Compute(computation) => (computation.name(), computation.tag(), &[Any], Any, None),
        };
        PrimitiveFacts { name, tag, operands, result, on_words }
    }

    /// The constructor that one on collections names.
    pub fn collection_mut(&mut self) -> Option<&mut ConstructorId> {
        use Primitive::*;
        match self {
            Append(cons) | In(cons) | NotIn(cons) | Size(cons) | Elements(cons) => Some(cons),
            Range { .. } | Compute(_) => None,
            Negate | Add | Subtract | Multiply | Divide | Remainder | Less | LessOrEqual | Greater | GreaterOrEqual
            | Equal | NotEqual | Not | And | Or | If | Choice | Partial(_) | Apply | Is(_) => None,
        }
    }

    pub fn collection(mut self) -> Option<ConstructorId> {
        self.collection_mut().copied()
    }

    /// Whether it works out a number from numbers.
    pub fn is_arithmetic(self) -> bool {
        matches!(self.facts().on_words, Some(OnWords::Arithmetic { .. }))
    }

    /// For `<` and the like, the one that holds when it does not.
    pub fn opposite(self) -> Option<Self> {
        if let Some(OnWords::Order { opposite, .. }) = self.facts().on_words { Some(opposite) } else { None }
    }
}
