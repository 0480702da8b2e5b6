//! The library on a million elements: no recursion overflows, no work is quadratic, and the limits hold.

use acrwl::acrwl;

const LENGTH: i64 = 1_000_000;
const LINEAR: u64 = 100 * LENGTH as u64;
const LITTLE_MEMORY: usize = 16 << 20;

acrwl! {
    functions
        scattered: Int -> List<Int>;
        scattered(n) -> map(|i| i * 7919 % n, 0..n);
        odd: Int -> Bool;
        odd(n) -> n % 2 == 1;
        doubled: (Int, Str) -> Str;
        doubled(n, s) -> if n == 0 then s else doubled(n - 1, s ++ s);

        streamed, whole: (Str, Int) -> Int;
        streamed("sum", n) -> sum(filter(odd, scattered(n)));
        streamed("fold", n) -> fold(max, 0, take(n - 1, drop(1, 0..=n)));
        streamed("zip", n) -> sum_by(|(a, b)| b - a, zip(0..n, concat(map(|i| [i, i], 1..=n)))) / n;
        streamed("extremes", n) -> a - b :- maximum(scattered(n)) == Some(a), minimum_by(abs, scattered(n)) == Some(b);
        streamed("tests", n) -> nth(n - 1, 0..n)
            :- every(|i| i >= 0, scattered(n)), !any(|i| i < 0, mset(scattered(n)));
        whole("sort", n) -> nth(1, reverse(sort(scattered(n))));
        whole("distinct", n) -> n :- distinct(scattered(n));
        whole("group", n) -> size(group_by(|i| i / 2, mset(scattered(n))));
        whole("sets", n) -> size(difference(a, b)) - size(intersection(a, b))
            :- a == set(scattered(n)), b == filter(odd, a), subset(b, a);
        whole("map", n) -> sum_by(|(_, v)| v, fold(|m, k| remove(k, m), full, 2..n))
            :- full == fold(|m, k| put(k, 1, m), {}, scattered(n)), every(|k| get(k, full) == Some(1), 0..n);
        whole("text", n) -> size(chars(string(map(|i| from_code(97 + i % 200), 0..n))));
}

#[test]
fn what_goes_through_once_takes_flat_memory() {
    let expected: [(&str, i64); _] =
        [("sum", 250_000_000_000), ("fold", 999_999), ("zip", -249_999), ("extremes", 999_999), ("tests", 999_999)];
    for (name, value) in expected {
        let goal = goal!(|n| streamed(#name, #LENGTH) == n).with(|query| query.max_memory(LITTLE_MEMORY));
        goal.within_steps(LINEAR).gives([&format!("n = {value}")]);
    }
}

#[test]
fn what_needs_the_whole_takes_about_linear_work() {
    let expected: [(&str, i64); _] =
        [("sort", 999_998), ("distinct", LENGTH), ("group", 500_000), ("sets", 0), ("map", 2), ("text", LENGTH)];
    for (name, value) in expected {
        assert_eq!(acrwl::solve!(|n| whole(#name, #LENGTH) == n).max_steps(LINEAR).all(), Ok(vec![value]), "{name}");
    }
}

#[test]
fn a_small_change_to_a_large_set_is_cheap() {
    let steps = 30 * 20_000;
    goal!(
        |s, t| s == set(0..20_000),
        t == fold(|s, i| difference(s, intersection(s, { i })), s, 1..20_000),
        t != { 0 }
    )
    .within_steps(steps)
    .fails();
}

#[test]
fn an_unknown_is_found_in_an_operand_of_any_size() {
    goal!(|x| sort(0..#LENGTH ++ [x]) == []).stops_with("Unbound", ["`sort`"]);
}

#[test]
fn text_keeps_to_the_limits() {
    goal!(|| doubled(60, "ab") == "").with(|query| query.max_memory(LITTLE_MEMORY)).stops_with("MemoryLimit", []);
    goal!(|| chars(doubled(20, "ab")) == [])
        .with(|query| query.max_memory(LITTLE_MEMORY))
        .stops_with("MemoryLimit", []);
    goal!(|| doubled(60, "ab") == "").within_steps(100_000).stops_with("StepLimit", []);
}
