//! Which program a goal uses.

use acrwl::{acrwl, solve};

fn above_its_program() -> Vec<String> {
    solve!(|x| place == x).all().unwrap()
}

acrwl! {
    functions
        place: Str;
        place -> "module";
}

#[test]
fn a_program_in_a_function_hides_the_one_around_it() {
    #[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
    struct Local;

    acrwl! {
        datatypes Place; Local = Local;
        constructors Function: Local -> Place;
        functions
            place: Place;
            place -> Function(local);
            local: Local = Local;
    }
    assert_eq!(solve!(|x| place == x).all().unwrap(), [Place::Function(Local)]);
    assert_eq!(solve!(self, |x| place == x).all().unwrap(), ["module"]);
    {
        acrwl! {
            use self;
            functions
                inner: (Str, Str);
                inner -> ("block", place);
        }
        assert!(solve!(|| inner == ("block", "module")).holds().unwrap());
    }
}

#[test]
fn the_module_keeps_its_own() {
    assert_eq!(above_its_program(), ["module"]);
    assert_eq!(solve!(|x| place == x).all().unwrap(), ["module"]);
}

mod through_a_glob {
    use super::*;

    #[test]
    fn the_program_of_the_parent_is_in_scope() {
        assert_eq!(solve!(|x| place == x).all().unwrap(), ["module"]);
    }
}

mod beside_a_glob {
    use super::*;

    acrwl! {
        use super;
        functions
            places: List<Str>;
            places -> [place, "child"];
    }

    #[test]
    fn its_own_program_wins() {
        assert_eq!(solve!(|x| places == x).all().unwrap(), [["module", "child"]]);
    }
}

#[test]
fn a_goal_may_stand_inside_a_goal() {
    let outer = solve!(|x| x == [place, #(solve!(|y| place == y).first().unwrap().unwrap())]);
    assert_eq!(outer.all().unwrap(), [["module", "module"]]);
}

#[test]
fn a_goal_waits_for_a_program_that_waits_for_another() {
    acrwl! {
        use late::first;
        functions
            place: Str;
            place -> end;
    }
    assert_eq!(solve!(|x| place == x).all().unwrap(), ["end"]);
}

mod late {
    pub mod first {
        acrwl::acrwl! { use super::second; }
    }

    mod second {
        acrwl::acrwl! { functions end: Str; end -> "end"; }
    }
}

#[test]
fn a_program_whose_block_has_ended_is_passed_over() {
    acrwl! { functions place: Str; place -> "function"; }
    {
        acrwl! { functions place: Str; place -> "block"; }
        assert_eq!(solve!(|x| place == x).all().unwrap(), ["block"]);
    }
    fn inner() -> Vec<String> {
        solve!(|x| place == x).all().unwrap()
    }
    assert_eq!(inner(), ["function"]);
}

mod below_its_goals {
    use acrwl::{acrwl, solve};

    #[test]
    fn the_inner_of_two_wins() {
        assert_eq!(solve!(|x| place == x).all().unwrap(), ["function"]);
        acrwl! { functions place: Str; place -> "function"; }
    }

    acrwl! { functions place: Str; place -> "module"; }
}

#[test]
#[rustfmt::skip]
fn programs_may_share_a_line() {
    acrwl! { functions n: Int = 1; } { acrwl! { functions n: Int = 2; } assert!(solve!(|| n == 2).holds().unwrap()); }
    assert!(solve!(|| n == 1).holds().unwrap());
}

#[test]
fn the_same_tokens_may_make_two_programs() {
    macro_rules! program {
        ($module:ident, $value:literal) => {
            mod $module {
                acrwl::acrwl! { functions value: Int; value -> $value; }
            }
        };
    }
    program!(one, 1);
    program!(two, 2);
    assert_eq!(solve!(one, |x| value == x).all().unwrap(), [1]);
    assert_eq!(solve!(two, |x| value == x).all().unwrap(), [2]);
}
