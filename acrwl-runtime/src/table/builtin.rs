//! The datatypes that every program has.
#![expect(missing_docs, reason = "each static is the built-in item of that name")]

use super::{Condition, Constructor, Datatype, Encoded, Expr, Mutation, Notation, Rule, Size, Theory, Type, Values};

const A: Type = Type::Parameter(0);

const fn free_datatype(name: &'static str, constructors: &'static [&'static Constructor]) -> Datatype {
    Datatype { name, values: Values::Constructed, constructors, mutations: Encoded::built_by(Vec::new) }
}

const fn free(
    name: &'static str,
    datatype: &'static Datatype,
    index: u32,
    fields: &'static [Type],
    notation: Notation,
) -> Constructor {
    Constructor { name, datatype, index, fields, theory: Theory::Free, notation }
}

pub static BOOL_TYPE: Datatype = free_datatype("Bool", &[&FALSE, &TRUE]);
pub static FALSE: Constructor = free("false", &BOOL_TYPE, 0, &[], Notation::Prefix);
pub static TRUE: Constructor = free("true", &BOOL_TYPE, 1, &[], Notation::Prefix);

pub static LIST_TYPE: Datatype = free_datatype("List", &[&NIL, &CONS]);
pub static NIL: Constructor = free("[]", &LIST_TYPE, 0, &[], Notation::List);
pub static CONS: Constructor = free("[|]", &LIST_TYPE, 1, &[A, Type::Data(&LIST_TYPE, &[A])], Notation::List);

pub static SET_TYPE: Datatype = Datatype {
    name: "Set",
    values: Values::Constructed,
    constructors: &[&EMPTY_SET, &SET],
    mutations: Encoded::built_by(set_mutations),
};
pub static EMPTY_SET: Constructor = free("{}", &SET_TYPE, 0, &[], Notation::Set);
pub static SET: Constructor = Constructor {
    theory: Theory::Set { tail: 1 },
    ..free("{|}", &SET_TYPE, 1, &[A, Type::Data(&SET_TYPE, &[A])], Notation::Set)
};

pub static MSET_TYPE: Datatype = Datatype {
    name: "Mset",
    values: Values::Constructed,
    constructors: &[&EMPTY_MSET, &MSET],
    mutations: Encoded::built_by(|| vec![swap(&MSET)]),
};
pub static EMPTY_MSET: Constructor = free("{||}", &MSET_TYPE, 0, &[], Notation::Multiset);
pub static MSET: Constructor = Constructor {
    theory: Theory::Multiset { tail: 1 },
    ..free("{|||}", &MSET_TYPE, 1, &[A, Type::Data(&MSET_TYPE, &[A])], Notation::Multiset)
};

pub static OPTION_TYPE: Datatype = free_datatype("Option", &[&NONE, &SOME]);
pub static NONE: Constructor = free("None", &OPTION_TYPE, 0, &[], Notation::Prefix);
pub static SOME: Constructor = free("Some", &OPTION_TYPE, 1, &[A], Notation::Prefix);

/// `fn(a, b) -> c`, with the arguments `(a, b)` and `c`. Any program may add to its values.
pub static FUNCTION_TYPE: Datatype = Datatype {
    name: "fn",
    values: Values::Untracked(Size::Endless),
    constructors: &[],
    mutations: Encoded::built_by(Vec::new),
};

/// No type of the language: it holds the types that a function's type variables stand for.
pub static TYPE_ARGUMENTS: Datatype = free_datatype("type arguments", &[]);

/// Stands for any opaque type.
pub static OPAQUE_TYPE: Datatype = without_constructors(Values::Opaque);
pub(super) static UNTRACKED_EMPTY: Datatype = without_constructors(Values::Untracked(Size::Exactly(0)));
pub(super) static UNTRACKED_ENDLESS: Datatype = without_constructors(Values::Untracked(Size::Endless));
/// By the number of values that they have at least.
pub(super) static UNTRACKED_TYPES: [Datatype; 65] = {
    let mut datatypes = [const { without_constructors(Values::Opaque) }; 65];
    let mut count = 0;
    while count < datatypes.len() {
        datatypes[count].values = Values::Untracked(Size::AtLeast(count));
        count += 1;
    }
    datatypes
};

const fn without_constructors(values: Values) -> Datatype {
    Datatype { name: "_", values, constructors: &[], mutations: Encoded::built_by(Vec::new) }
}

pub(crate) fn is_collection(datatype: &Datatype) -> bool {
    [&LIST_TYPE, &SET_TYPE, &MSET_TYPE].contains(&datatype)
}

static PARAMETERS: [Type; 12] = {
    let mut parameters = [A; 12];
    let mut index: usize = 0;
    while index < parameters.len() {
        parameters[index] = Type::Parameter(index);
        index += 1;
    }
    parameters
};

macro_rules! tuples {
    ($($arity:literal)*) => {
        /// By arity.
        pub static TUPLE_TYPES: [Datatype; 13] = [$(free_datatype("tuple", &[&TUPLES[$arity]])),*];
        /// By arity.
        pub static TUPLES: [Constructor; 13] =
            [$(free("", &TUPLE_TYPES[$arity], 0, PARAMETERS.split_at($arity).0, Notation::Tuple)),*];
    };
}

tuples!(0 1 2 3 4 5 6 7 8 9 10 11 12);

const X: usize = 0;
const Y: usize = 1;
const REST: usize = 2;

fn chain(cons: &'static Constructor, elements: &[usize]) -> Expr {
    if elements.is_empty() {
        return Expr::Variable(REST);
    }
    Expr::Chain(cons, elements.iter().copied().map(Expr::Variable).collect(), Box::new(Expr::Variable(REST)))
}

/// `{x, left… | rest} -> {right… | rest} :- conditions`
fn mutation(cons: &'static Constructor, left: &[usize], right: &[usize], conditions: Vec<Condition>) -> Mutation {
    let patterns = vec![Expr::Variable(X), chain(cons, left)];
    let rule = Rule { patterns, conditions, result: chain(cons, right), variables: vec!["x", "y", "r"], line: 0 };
    Mutation { constructor: cons, rule }
}

/// The two directions of this equation are the same rule.
fn swap(cons: &'static Constructor) -> Mutation {
    mutation(cons, &[Y], &[Y, X], Vec::new())
}

fn set_mutations() -> Vec<Mutation> {
    let same = Condition::Join(Expr::Variable(X), Expr::Variable(Y));
    vec![swap(&SET), mutation(&SET, &[Y], &[X], vec![same]), mutation(&SET, &[], &[X, X], Vec::new())]
}
