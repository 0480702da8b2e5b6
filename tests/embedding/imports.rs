//! Programs that use other programs.

use acrwl::{Engine, solve};

use crate::printed;

mod top {
    acrwl::acrwl! {
        use super::left;
        use super::right;
        datatypes Tagged;
        constructors Tagged: (Nat, Pair<Nat>) -> Tagged;
        functions
            both: Tagged;
            both -> Tagged(double(one), P(two, one));
    }
}

mod left {
    acrwl::acrwl! {
        use crate::imports::base;
        functions
            double: Nat -> Nat;
            double(n) -> add(n, n);
            one: Nat;
            one -> Suc(Zero);
    }
}

mod right {
    acrwl::acrwl! {
        use super::base;
        use super::base;
        functions
            two: Nat;
            two -> Suc(Suc(Zero));
            below: Nat -> Set<Nat>;
            below(n) -> all(reach(pred, n));
    }
}

mod base {
    acrwl::acrwl! {
        datatypes Nat; Pair<a>; Letter = char;
        constructors
            Zero: Nat;
            Suc: Nat -> Nat;
            P: (a, a) -> Pair<a>;
        equations P(x, y) ~ P(y, x);
        functions
            add: (Nat, Nat) -> Nat;
            add(Zero, y) -> y;
            add(Suc(x), y) -> Suc(add(x, y));
            pred: Nat -> Nat;
            pred(Suc(n)) -> n;
            upper: Letter -> Letter = |letter| letter.to_ascii_uppercase();
    }
}

#[test]
fn a_diamond_shares_the_program_at_its_base() {
    let top::Tagged(two, pair) = solve!(top, |x| both == x).first().unwrap().unwrap();
    assert_eq!(pair.to_string(), "P(Suc(Zero), Suc(Suc(Zero)))");
    assert_eq!(solve!(base, |x| add(x, #two) == #two).all().unwrap(), [base::Nat::Zero]);
}

#[test]
fn equations_rust_functions_and_search_forms_come_along() {
    assert_eq!(printed(solve!(self::top, |x| both == Tagged(_, P(x, _)))), ["x = Suc(Suc(Zero))", "x = Suc(Zero)"]);
    assert_eq!(printed(solve!(crate::imports::top, |s| below(one) == s)), ["s = {Zero, Suc(Zero)}"]);
    assert_eq!(solve!(top, |x| upper(#('a')) == x).all().unwrap(), ['A']);
    assert_eq!(solve!(top, |x| x in #(['b'])).all().unwrap(), ['b']);
}

#[test]
fn the_rule_tables_refer_to_each_other() {
    let half = solve!(top, |x| double(x) == two).engine(Engine::Lncec).first().unwrap().unwrap();
    assert_eq!(half.to_string(), "Suc(Zero)");
}
