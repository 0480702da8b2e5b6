//! Named fields, `..`, `e.field` and qualified constructors.

use acrwl::{Data, Engine, acrwl, solve};

use super::only;
use crate::printed;

#[derive(Clone, Debug, PartialEq, Data)]
enum Expr {
    Num(i32),
    Var(String),
    Add(Box<Expr>, Box<Expr>),
    If { test: Box<Expr>, then: Box<Expr>, r#else: Box<Expr> },
    Call(Call),
    None,
}

#[derive(Clone, Debug, PartialEq, Data)]
struct Call {
    name: String,
    args: Vec<Expr>,
}

#[derive(Clone, Debug, PartialEq, Data)]
enum Type {
    Var(u8),
    Unit {},
}

#[derive(Clone, Debug, PartialEq, Data)]
struct User {
    name: String,
    home: Point,
    admin: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Data)]
struct Point(i16, i16);

#[derive(Debug, PartialEq, Data)]
struct Flags {
    read: bool,
    write: bool,
}

#[derive(Debug, PartialEq, Data)]
struct Tagged<T> {
    tag: char,
    value: T,
}

acrwl! {
    use self::{Call, Expr, Flags, Point, Tagged, Type, User};
    datatypes Nat;
    constructors Zero: Nat; Suc: Nat -> Nat;
    functions
        branches: Expr -> Expr;
        branches(If { then: e, .. }) -> e;
        branches(If { else: e, test: _, then: _ }) -> e;
        callee: Expr -> Str;
        callee(Expr::Call(Call { name, .. })) -> name;
        kind: Expr -> Str;
        kind(e) -> match e { Expr::Var(..) => "variable", Add(.., Num(0)) => "idle", Add { .. } => "sum", Expr::None => "none", _ => "other" };
        promoted: User -> User;
        promoted(user) -> User { admin: true, ..user };
        somebody: User;
        somebody -> User { name: "ann", home: Point(1, 2), admin: false } ? User { name: "bob", home: Point(3, 4), admin: false };
        values: List<Tagged<a>> -> List<a>;
        values(all) -> map(|it| it.value, all);
        names: List<User> -> List<Str>;
        names(users) -> map(|user| user.name, users);
        never: Point;
        never -> never;
}

fn user(name: &str, home: Point, admin: bool) -> User {
    User { name: name.into(), home, admin }
}

#[test]
fn fields_go_by_name_in_any_order() {
    let answers = solve!(|e| branches(If { else: Num(3), test: Num(1), then: Num(2) }) == e).all();
    assert_eq!(answers, Ok(vec![Expr::Num(2), Expr::Num(3)]));
    assert_eq!(only(solve!(|name| callee(Expr::Call(Call { args: [], name: "f" })) == name)), "f");
    assert_eq!(only(solve!(|ty| ty == Unit {}, ty == Unit, ty == Type::Unit { .. })), Type::Unit {});
}

#[test]
fn two_dots_stand_for_the_other_fields() {
    let kinds =
        solve!(|k| map(kind, [Expr::Var("x"), Add(Num(1), Num(0)), Add(Num(0), Num(1)), Expr::None, Num(1)]) == k);
    assert_eq!(only(kinds), ["variable", "idle", "sum", "none", "other"]);
    assert_eq!(printed(solve!(|f| f == Flags { write: true, .. })), ["f = Flags { read: _0, write: true }"]);
}

#[test]
fn the_type_in_front_tells_constructors_apart() {
    let pair = only(solve!(|a, b| a == Expr::Var("x"), b == Type::Var(1)));
    assert_eq!(pair, (Expr::Var("x".into()), Type::Var(1)));
    assert_eq!(
        only(solve!(|x| x == (None, Option::Some(Nat::Zero), Expr::None))),
        (None::<()>, Some(Nat::Zero), Expr::None)
    );
    assert_eq!(only(solve!(|x| map(Type::Var, [7]) == x)), [Type::Var(7)]);
}

#[test]
fn a_field_is_read_lazily() {
    assert_eq!(solve!(|y| somebody.home.1 == y).all(), Ok(vec![2, 4]));
    assert_eq!(only(solve!(|x| ((1, "a"), 2).0.1 == x)), "a");
    assert_eq!(only(solve!(|x| User { name: "cy", home: never, admin: true }.name == x)), "cy");
    assert_eq!(only(solve!(|x| values([Tagged { tag: 'a', value: [1] }]) == x)), [[1]]);
    assert_eq!(printed(solve!(|f| f.read, !f.write)), ["f = Flags { read: true, write: false }"]);
}

#[test]
fn the_rest_of_a_clause_may_say_whose_field_it_is() {
    let users = [user("ann", Point(1, 2), true), user("bob", Point(3, 4), false)];
    assert_eq!(only(solve!(|all| names(#users) == all)), ["ann", "bob"]);
    assert_eq!(only(solve!(|u| u in #users, u.name == "bob", u.home.0 == 3)), users[1]);
}

#[test]
fn an_update_chooses_its_base_once() {
    let answers = solve!(|user| promoted(somebody) == user).all();
    assert_eq!(answers, Ok(vec![user("ann", Point(1, 2), true), user("bob", Point(3, 4), true)]));
    assert_eq!(solve!(|user| User { admin: true, ..somebody } == user).count(), Ok(2));
}

#[test]
fn a_derived_type_has_as_many_values_as_its_fields_give() {
    let others = solve!(|x, y, z| x.read, y.read, z.read, x != y, y != z, x != z);
    assert_eq!(others.holds(), Ok(false));
    assert_eq!(solve!(|f| f != Flags { read: true, write: true }, f in [Flags { .. }], f.read).count(), Ok(1));
}

#[test]
fn the_calculi_know_records() {
    let query = || solve!(|x| promoted(somebody).home.0 == x, x > 1);
    assert_eq!(query().engine(Engine::Lncec).all(), Ok(vec![3]));
    let proof = query().answers().next().unwrap().unwrap().proof().unwrap();
    assert_eq!(proof.check(), Ok(()));
    assert!(proof.to_string().contains(r#"User { name: "#), "{proof}");
}
