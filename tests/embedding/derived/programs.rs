//! One derived type in several programs, and derived types among a program's own.

use std::collections::BTreeSet;
use std::hash::{BuildHasher, RandomState};

use acrwl::{Data, solve};

use super::only;

mod ast {
    #[derive(Clone, Debug, PartialEq, acrwl::Data)]
    pub enum Expr {
        Num(i64),
        Block(Vec<Statement>, Box<Self>),
    }

    #[derive(Clone, Debug, PartialEq, acrwl::Data)]
    pub struct Statement(pub Expr);
}

mod ir {
    #[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Hash, acrwl::Data)]
    pub enum Expr {
        Num(u8),
    }

    #[derive(Debug, PartialEq, acrwl::Data)]
    pub struct Unit {
        pub code: Expr,
        pub source: super::ast::Expr,
    }
}

mod parser {
    acrwl::acrwl! {
        use super::ast::{Expr, Statement};
        functions
            wrapped: Int -> Expr;
            wrapped(n) -> Block([Statement(Num(0))], Num(n));
    }
}

mod evaluator {
    acrwl::acrwl! {
        use super::ast::{Expr as Tree, Statement};
        functions
            value: Tree -> Int;
            value(Tree::Num(n)) -> n;
            value(Block(_, e)) -> value(e);
    }
}

mod compiler {
    acrwl::acrwl! {
        use super::{evaluator::{self}, ir::{Expr as Code, Unit}, parser};
        functions
            compiled: Expr -> Unit;
            compiled(source) -> Unit { code: Code::Num(value(source)), source };
            depth: Tree -> Int = |tree| i64::from(matches!(tree, super::ast::Expr::Block(..)));
    }
}

#[test]
fn a_third_program_joins_two_that_use_one_type() {
    let unit = only(solve!(compiler, |unit| compiled(wrapped(7)) == unit, depth(unit.source) == 1));
    assert_eq!(unit, ir::Unit { code: ir::Expr::Num(7), source: only(solve!(parser, |e| wrapped(7) == e)) });
    assert_eq!(only(solve!(evaluator, |n| value(#(unit.source)) == n)), 7);
}

mod vault {
    #[derive(acrwl::Data)]
    struct Secret(u8);

    #[derive(Debug, PartialEq, acrwl::Data)]
    pub struct Lock {
        turns: u8,
        #[acrwl(opaque)]
        maker: Maker,
    }

    #[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
    struct Maker;

    pub fn lock(turns: u8) -> Lock {
        Lock { turns, maker: Maker }
    }

    acrwl::acrwl! {
        use self::{Lock, Secret};
        functions
            secret: Secret;
            secret -> Secret(3);
            turned: Lock -> Lock;
            turned(lock) -> Lock { turns: lock.turns + secret.0, ..lock };
    }
}

mod burglar {
    acrwl::acrwl! {
        use super::vault;
        functions
            twice: Lock -> Lock;
            twice(lock) -> turned(turned(lock));
    }
}

#[test]
fn private_types_and_fields_keep_no_goal_out() {
    assert_eq!(only(solve!(burglar, |lock| twice(#(vault::lock(1))) == lock)), vault::lock(7));
}

#[derive(Data)]
struct Bare(u8);

mod holders {
    acrwl::acrwl! {
        use super::{Bare, ir::Expr};
        datatypes Listing<a>; Line<a, b>; Crate;
        constructors
            End: Listing<a>;
            More: (Line<a, a>, Listing<a>) -> Listing<a>;
            Line: (a, Set<Expr>) -> Line<a, b>;
            Crate: List<Bare> -> Crate;
    }
}

#[test]
fn a_declared_type_has_the_traits_that_the_derived_ones_in_it_have() {
    let listings =
        solve!(holders, |l| l in [End, More(Line(1, {Num(2)}), End), More(Line(1, {Num(3)}), End)]).all().unwrap();
    assert_eq!(listings[1].to_string(), "More(Line(1, {Num(2)}), End)");
    assert_eq!(format!("{:?}", listings[1]), "More(Line(1, {Num(2)}, PhantomData<i64>), End)");
    assert!(listings.is_sorted_by(|a, b| a < b && a != b && a.cmp(b).is_lt()));
    assert_eq!(listings[1], only(solve!(holders, |l| l == #(listings[1]))));
    let hasher = RandomState::new();
    assert_eq!(listings.iter().chain(&listings).map(|it| hasher.hash_one(it)).collect::<BTreeSet<u64>>().len(), 3);
    assert_eq!(only(solve!(holders, |c| c == Crate([Bare(4)]))).0[0].0, 4);
}

#[test]
fn a_function_may_have_its_own_types_and_program() {
    #[derive(Clone, Debug, PartialEq, Data)]
    struct Local(u8);
    acrwl::acrwl! {
        use Local;
        datatypes Held;
        constructors Held: Local -> Held;
    }
    let held = only(solve!(|x| x == Held(Local(1))));
    assert_eq!(held.clone(), Held(Local(1)));
}

macro_rules! versions {
    ($($module:ident)*) => {$(
        mod $module {
            #[derive(Debug, PartialEq, acrwl::Data)]
            pub struct Record(pub u8);
        }
    )*};
}

versions!(old new);

#[expect(non_snake_case, reason = "a released program may use such a module")]
mod Numbers {
    acrwl::acrwl! { functions one: Int; one -> 1; }
}

mod migration {
    acrwl::acrwl! {
        use super::{new::Record as New, old::Record};
        use super::Numbers;
        functions
            migrated: Record -> New;
            migrated(Record(n)) -> New(n + one);
    }
}

#[test]
fn one_macro_may_write_the_same_type_twice() {
    assert_eq!(only(solve!(migration, |x| migrated(#(old::Record(1))) == x)), new::Record(2));
}
