//! Wide integers, strings, opaque values, long literals and tables of facts.

use acrwl::acrwl;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct City(String);

acrwl! {
    datatypes Pair; Town = City;
    constructors P: (Int, Int) -> Pair;
    equations P(x, y) ~ P(y, x);
    functions
        om, nothing: a;
        om -> om;
        wide: Int -> Int;
        wide(9223372036854775807) -> 1;
        wide(-9223372036854775808) -> 2;
        wide(1152921504606846976) -> 3;
        wide(1152921504606846975) -> 4;
        text: Str -> Int;
        text("") -> 0;
        text("é") -> 1;
        text("a\nb") -> 2;
        town: Str -> Town = City;
        repeated: (Str, Int) -> Str = |text, times| text.repeat(times as usize);

        range: (Int, Int) -> List<Int>;
        range(a, b) -> if a > b then [] else [a | range(a + 1, b)];
        twenty: List<Int> -> Bool;
        twenty([1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20]);
        around: Int -> List<Int>;
        around(x) -> [
            x, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28,
            29, 30, 31, 32, 33, 34, 35, 36, x, 38, 39, 40,
        ];
        ends: List<Int> -> (Int, Int);
        ends([a, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, z | _]) -> (a, z);
        missing: Mset<Int> -> Int;
        missing({|1, 2, 3, 4, 5, 6, 7, 8, x, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20|}) -> x;
        bag: List<a> -> Mset<a>;
        bag([]) -> {||};
        bag([x | xs]) -> {|x | bag(xs)|};

        divisor: (Int, Int) -> Bool;
        divisor(_, 0);
        divisor(1, 12); divisor(2, 12); divisor(3, 12); divisor(4, 12); divisor(6, 12); divisor(12, 12);
        divisor(1, 11); divisor(11, 11); divisor(1, 10); divisor(2, 10); divisor(5, 10); divisor(10, 10);
        divisor(1, 9); divisor(3, 9); divisor(9, 9); divisor(1, 8); divisor(2, 8); divisor(4, 8); divisor(8, 8);
        divisor(1, 7); divisor(7, 7); divisor(1, 6); divisor(2, 6); divisor(3, 6); divisor(6, 6); divisor(1, 5);
        divisor(5, 5); divisor(1, 4); divisor(2, 4); divisor(4, 4); divisor(1, 3); divisor(3, 3); divisor(1, 2);
        divisor(2, 2); divisor(1, 1);
        divisor(d, n) :- n > 12, d in range(1, n), n % d == 0;
        tagged: (Int, Set<Int>) -> Pair;
        tagged(0, {0, 9}) -> P(0, 0); tagged(1, {1, 9}) -> P(1, 0); tagged(2, {2, 9}) -> P(2, 0);
        tagged(3, {0, 9}) -> P(3, 0); tagged(4, {1, 9}) -> P(4, 0); tagged(5, {2, 9}) -> P(5, 0);
        tagged(6, {0, 9}) -> P(6, 0); tagged(7, {1, 9}) -> P(7, 0); tagged(8, {2, 9}) -> P(8, 0);
        tagged(9, {0, 9}) -> P(9, 0); tagged(10, {1, 9}) -> P(10, 0); tagged(11, {2, 9}) -> P(11, 0);
        tagged(12, {0, 9}) -> P(12, 0); tagged(13, {1, 9}) -> P(13, 0); tagged(14, {2, 9}) -> P(14, 0);
        tagged(15, {0, 9}) -> P(15, 0); tagged(16, {1, 9}) -> P(16, 0); tagged(17, {2, 9}) -> P(17, 0);
}

#[test]
fn wide_integers_match_and_sort() {
    goal!(|x| (wide(9223372036854775806 + 1), wide(-9223372036854775807 - 1)) == x).gives(["x = (1, 2)"]);
    goal!(|x| (wide(1152921504606846975 + 1), wide(1152921504606846976 - 1)) == x).gives(["x = (3, 4)"]);
    goal!(|x| wide(x) == 2).gives(["x = -9223372036854775808"]);
    goal!(|s| {4611686018427387904, -1, -9223372036854775808, 2 * 2305843009213693952} == s)
        .gives(["s = {-9223372036854775808, -1, 4611686018427387904}"]);
    goal!(|x| x != 4611686018427387904, x in [2305843009213693952 * 2, 0]).gives(["x = 0"]);
}

#[test]
fn strings_are_compared_by_their_text() {
    goal!(|x| text(x) == _).gives_in_order([r#"x = """#, r#"x = "é""#, r#"x = "a\nb""#]);
    goal!(|n| text(repeated("é", 0 ? 1 ? 2)) == n).gives(["n = 0", "n = 1"]);
    goal!(|n| size({repeated("ab", 500), repeated("abab", 250), "ab"}) == n).gives(["n = 2"]);
}

#[test]
fn opaque_values_are_compared_by_rust() {
    goal!(|s| all(town("b" ? "a" ? "b")) == s).gives([r#"s = {City("a"), City("b")}"#]);
    goal!(|x| x != town("a")).gives([r#"x = _0 where _0 != City("a")"#]);
    goal!(|x| {|town("a"), x|} == {|town("b"), town("a")|}).gives([r#"x = City("b")"#]);
}

#[test]
fn long_patterns() {
    goal!(|n| n in [19, 20, 21], twenty(range(1, n))).gives(["n = 20"]);
    goal!(|xs| twenty(xs), xs == range(1, 20)).counts(1);
    goal!(|| twenty([1, 3 | om])).fails();
    goal!(|x| ends(range(1, 1000000000)) == x).gives(["x = (1, 30)"]);
    goal!(|x| missing(bag(range(1, 20))) == x).gives(["x = 9"]);
}

#[test]
fn a_long_literal_shares_its_choices() {
    goal!(|| around(1 ? 37) == range(1, 40)).fails();
    goal!(|xs| around(0 ? 1) == xs).counts(2);
    goal!(|z| ends(around(nothing)) -> (_, z)).gives(["z = 30"]);
}

#[test]
fn facts_are_found_by_any_argument_in_written_order() {
    goal!(|d| divisor(d, 2 * 3)).gives_in_order(["d = 1", "d = 2", "d = 3", "d = 6"]);
    goal!(|d| divisor(d, 14)).gives_in_order(["d = 1", "d = 2", "d = 7", "d = 14"]);
    goal!(|n| n in [0, 4, 5, 12, 15], divisor(5, n)).gives_in_order(["n = 0", "n = 5", "n = 15"]);
    goal!(|| divisor(99, 0 ? 3)).holds();
    goal!(|| divisor(om, 0)).gives_only(["true"]);
}

#[test]
fn facts_match_modulo_the_equations() {
    goal!(|p| tagged(4, {9, 1, 9}) == p).gives(["p = P(0, 4)"]);
    goal!(|n| tagged(n, {9, 2}) == _).gives_in_order(["n = 2", "n = 5", "n = 8", "n = 11", "n = 14", "n = 17"]);
    goal!(|x| tagged(4, {x, 1}) == _).gives(["x = 9"]);
    goal!(|p| tagged(99, om) == p).fails();
}
