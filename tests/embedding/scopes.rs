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
