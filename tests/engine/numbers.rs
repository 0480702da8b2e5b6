//! Integers and strings.

use acrwl::acrwl;

acrwl! {
    functions
        factorial: Int -> Int;
        factorial(n) -> if n == 0 then 1 else n * factorial(n - 1);
        first: (a, b) -> a;
        first(x, _) -> x;
        sign: Int -> Str;
        sign(-1) -> "minus";
        sign(0) -> "zero";
        sign(1) -> "plus";
        safe: (Int, Int) -> Int;
        safe(x, y) -> pick(y == 0, 0, x / y);
        pick: (Bool, a, a) -> a;
        pick(true, x, _) -> x;
        pick(false, _, y) -> y;
}

#[test]
fn arithmetic_is_that_of_rust() {
    goal!(|x| factorial(20) == x).gives(["x = 2432902008176640000"]);
    goal!(|x| 9223372036854775806 + 1 == x).gives(["x = 9223372036854775807"]);
    goal!(|x| (-7 / 2, -7 % 2, 1 + 2 * 3 - 4, 10 - 3 - 2) == x).gives(["x = (-3, -1, 3, 5)"]);
    goal!(|n| sign(n) == "minus").gives(["n = -1"]);
}

#[test]
fn an_unneeded_error_stays_hidden() {
    goal!(|x| first(1, factorial(30)) == x).gives(["x = 1"]);
    goal!(|x| safe(1, 0) == x).gives(["x = 0"]);
    goal!(|x| (false && 1 / 0 == 1, true || 1 / 0 == 1) == x).gives(["x = (false, true)"]);
}

#[test]
fn strings_print_escaped() {
    goal!(|x| [Some("größe \"1\""), None] == x).gives([r#"x = [Some("größe \"1\""), None]"#]);
}

#[test]
fn faults_are_errors() {
    goal!(|x| factorial(21) == x).stops_with("Arithmetic", []);
    goal!(|x| 1 % 0 == x).stops_with("Arithmetic", []);
    goal!(|x| x + 1 == 2).stops_with("Unbound", []);
}
