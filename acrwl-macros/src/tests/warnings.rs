//! Which programs get which warnings. Their words are tested in `ui-tests`.

use crate::diagnostics::Diagnostics;
use crate::{check, syntax};

const RELATIONS: &str = "
    datatypes Colour; constructors Red: Colour;
    functions
        r, s, ends_in_r, even, odd, mixed, ruleless, small: Int -> Bool;
        pair: (Int, Int) -> Bool;
        lit, spin: Bool;
        host: Int -> Bool = |n| n > 0;
        r(1); s(2) -> true; pair(1, 2); lit;
        ends_in_r(n) -> if n > 0 then r(n) && s(n) else (small(n) || s(n)) ? true;
        even(0); even(n) -> odd(n - 1); odd(n) -> even(n - 1);
        mixed(1); mixed(n) -> small(n);
        small(n) -> n < 10;
        spin -> spin;";

fn warnings(items: &str) -> Vec<String> {
    let mut errors = Diagnostics::default();
    let source = format!("{RELATIONS} {items}").parse().unwrap();
    check::program(&syntax::program(source, &mut errors), &[], &mut errors);
    assert_eq!(errors.count(), 0, "{items}: {errors:?}");
    errors.take_warnings().into_iter().map(|warning| warning.message).collect()
}

fn of_conditions(conditions: &str) -> Vec<String> {
    warnings(&format!("p: (Int, Int) -> Bool; p(user, x) :- {conditions};"))
}

#[track_caller]
fn assert_one(warnings: &[String], parts: &[&str]) {
    assert!(matches!(warnings, [only] if parts.iter().all(|part| only.contains(part))), "{parts:?}: {warnings:?}");
}

#[test]
fn a_lone_unknown_is_reported_with_the_nearest_name() {
    assert_one(&of_conditions("pair(usr, x)"), &["`usr`", "mean `user`"]);
    assert_one(&of_conditions("pair(person, x)"), &["`person`", "mean `user`"]);
    assert_one(&of_conditions("fails(pair(usr, x))"), &["`usr`", "search form", "mean `user`"]);
    assert_one(&of_conditions("all(y :- r(y), fails(pair(y, z))) == {user, x}"), &["`z`"]);
    assert_one(&of_conditions("fails(r(y)), all(y :- r(y)) == {user, x}"), &["`y`"]);
    assert_one(&of_conditions("litt"), &["mean `lit`"]);
    assert_one(&of_conditions("[red] == _"), &["mean `Red`"]);
    assert_one(&of_conditions("small"), &["the function `small` takes 1 argument"]);
}

#[test]
fn other_variables_are_not_lone_unknowns() {
    for conditions in [
        "true",
        "pair(_, _y)",
        "pair(y, y)",
        "(1, 2) -> (y, z)",
        "r(y), fails(s(y))",
        "fails(fails(s(y))), r(y)",
        "all(y :- r(y)) == {x}",
    ] {
        assert_eq!(of_conditions(conditions), [""; 0], "{conditions}");
    }
    assert_eq!(warnings("f: Int; f -> y :- r(y);"), [""; 0]);
}

#[test]
fn each_test_of_a_relation_for_false_is_reported_once() {
    for conditions in [
        "!r(x)",
        "!!r(x)",
        "!lit",
        "r(x) == false",
        "false == r(x)",
        "r(x) != true",
        "r(x) -> false",
        "!(r(x) == true)",
        "if r(x) then true else s(x)",
        "if !r(x) then true else s(x)",
        "if x > 0 && r(x) && s(x) then true else false",
        "r(x) || s(x)",
        "!(r(x) || s(x))",
        "fails(!r(x))",
        "!ends_in_r(x)",
        "!odd(x)",
        "filter(r, [x]) == []",
        "any(pair(1), [x])",
        "any(|y| y > 0 && r(y), [x])",
        "!every(r, [x])",
    ] {
        assert_one(&of_conditions(conditions), &["never `false`", "fails("]);
    }
    assert_eq!(of_conditions("!r(x), !r(user)").len(), 2);
}

#[test]
fn what_can_be_false_may_be_tested() {
    for conditions in [
        "!small(x), !mixed(x), !host(x), !ruleless(x), !spin",
        "!fails(r(x))",
        "r(x) == true, r(x) != false, r(x) && s(x), r(x) ? s(x)",
        "small(x) || r(x)",
        "if small(x) then r(x) else s(x)",
        "r == small(x), !r",
        "every(r, [x]), any(small, [x])",
        "small -> r, !r(x), any(r, [x])",
        "any(|s| !s(x), [(|y| y > 0)])",
    ] {
        assert_eq!(of_conditions(conditions), [""; 0], "{conditions}");
    }
}

#[test]
fn a_sum_over_values_that_a_set_has_merged_is_reported() {
    for conditions in [
        "sum(all(y :- pair(_, y))) == x",
        "sum(map(abs, {x, user})) == 1",
        "sum(map(abs, c)) == x, c == {1}",
        "fails(sum(map(abs, all(y :- r(y)))) == x)",
    ] {
        assert_one(&of_conditions(conditions), &["`sum`", "sum_by"]);
    }
    for conditions in ["sum(map(abs, [x])) == sum(map(abs, {|x|}))", "sum({x}) == sum_by(abs, all(y :- r(y)))"] {
        assert_eq!(of_conditions(conditions), [""; 0], "{conditions}");
    }
    assert_eq!(warnings("sum: Set<Int> -> Int; f: Int; f -> sum(all(y :- r(y)));"), [""; 0]);
    assert_eq!(warnings("#[allow(lost_copies)] f: Int; f -> sum(all(y :- r(y)));"), [""; 0]);
}

#[test]
fn an_idle_attribute_is_reported_with_the_nearest_one() {
    assert_one(&warnings("#[tabled] f, g: Int;"), &["`#[tabled]`", "`#[table]`"]);
    assert_one(&warnings("#[tabled] f: Int = 1;"), &["`#[table]`"]);
    assert_one(&warnings("f: Int; #[table] f -> 1;"), &["on the function's signature"]);
    assert_one(&warnings("#[alow(unused)] f: Int;"), &["mean `#[allow("]);
    assert_one(&warnings("f: Int; #[inline] f -> 1;"), &["on a rule"]);
    assert_eq!(warnings("#[doc = \"f\"] #[allow(dead_code)] f: Int; #[inline] g: Int = 1;"), [""; 0]);
}

#[test]
fn allow_silences_what_it_names_in_its_own_function() {
    let left = |allow: &str| warnings(&format!("{allow} #[tabled] f: Bool; f :- !r(y); g: Bool; g :- r(y);")).len() - 1;
    assert_eq!(left("#[allow(dead_code)]"), 3);
    for lint in ["unused_variables", "never_false", "acrwl::never_false", "unused_attributes"] {
        assert_eq!(left(&format!("#[allow({lint})]")), 2, "{lint}");
    }
    for allow in ["#[allow(deprecated)]", "#[allow(dead_code, unused)]", "#[expect(warnings, reason = \"meant\")]"] {
        assert_eq!(left(allow), 0, "{allow}");
    }
    assert_eq!(warnings("f: Bool; #[allow(unused)] f :- r(y); f :- r(y);").len(), 1);
}
