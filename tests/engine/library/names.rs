//! Which function a name of the library means.

mod own {
    acrwl::acrwl! {
        functions
            // The library's `map` and `sum` call functions of these names.
            set, elements, list, sum_onto: Int -> Int;
            set(n) -> n + 1;
            elements(n) -> n + 2;
            list(n) -> n + 3;
            sum_onto(n) -> n + 4;
            total: Set<Int> -> Int;
            total(s) -> sum(filter(|x| x > 1, s));
            magnitude: fn(Int) -> Int;
            magnitude -> abs;
    }
}

acrwl::acrwl! {
    use own;
    functions
        min: Int;
        min -> 7;
        clamped: (Int, Int) -> Int;
        clamped(max, code) -> if code > max then max else max(code, min);
}

#[test]
fn a_function_of_the_program_hides_that_of_the_library() {
    goal!(|xs| [set(0), list(0), min, clamped(9, 1), total({1, 2, 3})] == xs).gives(["xs = [1, 3, 7, 7, 5]"]);
    goal!(|s| map(set, {1, 2}) == s).proved().gives(["s = {2, 3}"]);
}

#[test]
fn every_function_is_a_value() {
    goal!(|xs| map(size, [{1, 1}, {}]) == xs).proved().gives(["xs = [1, 0]"]);
    goal!(|xs| map(map(code), map(chars, ["a", ""])) == xs).proved().gives(["xs = [[97], []]"]);
    goal!(|s| fold(difference, {1, 2, 3}, [{1}, {3}]) == s).gives(["s = {2}"]);
}

#[test]
fn a_function_is_the_same_value_in_every_program() {
    goal!(|| magnitude == abs, magnitude != max(0)).holds();
}
