//! The built-in multisets.

use acrwl::acrwl;

acrwl! {
    datatypes Item;
    constructors A, B, C: Item;
    functions
        split: Mset<a> -> (a, Mset<a>);
        split({|x | rest|}) -> (x, rest);
        pair: Mset<a> -> a;
        pair({|x, x | _|}) -> x;
        perm: Mset<a> -> List<a>;
        perm({||}) -> [];
        perm({|x | xs|}) -> [x | perm(xs)];
        some: Mset<a> -> a;
        some({|x | _|}) -> x;
        hasZero, two: Mset<Int> -> Bool;
        hasZero({|0 | _|});
        two({|_, _|});
        from: Int -> Mset<Int>;
        from(n) -> {|n | from(n + 1)|};
        om, nothing: a;
        om -> om;
}

#[test]
fn patterns_pick_each_element() {
    goal!(|x| split({|B, A, A|}) == x).gives(["x = (A, {|A, B|})", "x = (B, {|A, A|})"]);
    goal!(|x| pair({|A, B, C, B|}) == x).gives(["x = B"]);
    goal!(|x| pair({|A ? B, B ? C|}) == x).gives(["x = B"]);
    goal!(|x| perm({|1, 1, 2, 2, 3|}) == x).counts(30);
}

#[test]
fn unification() {
    goal!(|| {|A, B, A|} == {|B, A, A|}).holds();
    goal!(|| {|A, A|} == {|A|}).fails();
    goal!(|x, y| {|x, y|} == {|A, B|}).gives(["x = A, y = B", "x = B, y = A"]);
    goal!(|x, m| {|x | m|} == {|A, A|}).gives(["x = A, m = {|A|}"]);
    goal!(|m, n| {|A | m|} == {|B | n|}).gives(["m = {|B | _0|}, n = {|A | _0|}"]);
    goal!(|m| {|A | m|} == {|B | m|}).fails();
    goal!(|m| m == {|A | m|}).fails();
    goal!(|x, m| {|A, B | m|} == {|x, A | m|}).gives(["x = B, m = _0"]);
    goal!(|a, b, c, d, e| {|a, b, c, d, e|} == {|1, 2, 3, 4, 5|}).counts(120);
    goal!(|x, m| {|{|A, x|}, {|C|}|} == {|{|B | m|}, {|C|}|}).gives(["x = B, m = {|A|}"]);
    goal!(|m| hasZero(m)).gives(["m = {|0 | _0|}"]);
}

#[test]
fn matching_is_lazy() {
    goal!(|| two({|om, nothing|})).holds();
    goal!(|| hasZero({|nothing, 0 | nothing|})).holds();
    goal!(|| hasZero({|om, 0|})).gives_only(["true"]);
    goal!(|x| some(from(0)) == x).gives_among(["x = 0", "x = 7"]);
    goal!(|m| {|B, A|} ++ {|A|} == m).gives(["m = {|A, A, B|}"]);
}

#[test]
fn sum_and_size() {
    goal!(|n| size({|A, A, B|}) == n).gives(["n = 3"]);
}
