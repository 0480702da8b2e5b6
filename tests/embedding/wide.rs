//! Generated functions with more parameters than clippy accepts, where that lint cannot be allowed.
#![forbid(warnings, improper_ctypes_definitions, clippy::all, clippy::pedantic, clippy::nursery)]

use acrwl::{acrwl, solve};

acrwl! {
    functions
        total: (Int, Int, Int, Int, Int, Int, Int, Int) -> Int;
        total(a, b, c, d, e, f, g, h) -> a * b + c + h;

        rotate: (Int, Int, Int, Int, Int, Int, Int, Int) -> Int;
        rotate(n, a, b, c, d, e, f, g) -> if n == 0 then a else rotate(n - 1, b, c, d, e, f, g, a);

        waiting: Int -> List<Int>;
        waiting(n) -> [total(n, n, n, n, n, n, n, n)];
}

#[test]
fn a_rule_may_hold_many_values() {
    assert_eq!(solve!(|x| x == rotate(13, 1, 2, 3, 4, 5, 6, 7)).all().unwrap(), [7]);
    assert_eq!(solve!(|x| x == waiting(3)).all().unwrap(), [vec![15]]);
}

#[test]
fn a_goal_may_take_many_rust_values() {
    let (n, text, list) = (2_i64, "text", [1_i64, 2, 3]);
    let query = solve!(|x, y, z| x == total(#n, #n, #n, #n, #n, #n, #n, #n), y == #(*text), z == size(#(list[1..])));
    assert_eq!(query.all().unwrap(), [(8, "text".to_owned(), 2)]);
}
