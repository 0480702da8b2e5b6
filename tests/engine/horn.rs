//! Facts and Horn clauses.

use acrwl::acrwl;

acrwl! {
    datatypes Person;
    constructors Ada, Ben, Cy, Di: Person;
    functions
        parent, ancestor, above: (Person, Person) -> Bool;
        parent(Ada, Ben);
        parent(Ben, Cy);
        parent(Ben, Di);
        ancestor(x, y) :- parent(x, y);
        ancestor(x, z) :- parent(x, y), ancestor(y, z);
        above(x, z) :- above(x, y), parent(y, z);
        above(x, y) :- parent(x, y);
}

#[test]
fn clauses_read_as_in_prolog() {
    goal!(|x| ancestor(Ada, x)).gives_in_order(["x = Ben", "x = Cy", "x = Di"]);
    goal!(|x| parent(x, _)).gives(["x = Ada", "x = Ben"]);
    goal!(|| ancestor(Cy, _)).fails();
}

#[test]
fn left_recursion_hides_no_answer() {
    goal!(|x| above(x, Di)).gives_only(["x = Ada", "x = Ben"]);
}
