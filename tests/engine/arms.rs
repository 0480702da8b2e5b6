//! `match`: the first arm that fits gives the value.

acrwl::acrwl! {
    datatypes Shape; Sum; Colour;
    constructors
        Dot: Shape;
        Line: Int -> Shape;
        Frame: (Int, Int) -> Shape;
        Num: Int -> Sum;
        Nothing: Sum;
        Plus: (Sum, Sum) -> Sum;
        C0, C1, C2, C3, C4, C5, C6, C7, C8, C9, C10, C11: Colour;
    equations
        Plus(x, y) ~ Plus(y, x);
    functions
        om: a;
        om -> om;
        sign: Int -> Str;
        sign(n) -> match n { 0 => "zero", k if k < 0 => "negative", _ => "positive" };
        name: Int -> Str;
        name(n) -> match n { 1 | 2 => "few", _ => "other" };
        class: (Char, Int) -> Int;
        class(c, n) -> match (c, n) { ('a'..='f', _) | ('0'..='9', _) => 0, (_, -5..0) | (_, 1..=5) => 1, _ => 2 };
        flat: Shape -> Bool;
        flat(s) -> match s { Frame(_, _) => false, _ => true };
        grow: Shape -> Shape;
        grow(s) -> match s { Line(0) => Dot, Frame(n, 0) | Frame(0, n) => Line(n), Frame(n, n) => Line(-n), _ => s };
        either: (Bool, Bool) -> Bool;
        either(a, b) -> match (a, b) { (true, _) => true, (_, c) => c };
        whole: (Int, Int) -> (Int, Int);
        whole(a, b) -> match (a, b) { (0, a) => (a, a), pair => pair };
        only: List<a> -> a;
        only(xs) -> match xs { [x] => x };
        twin: Mset<Int> -> Option<Int>;
        twin(m) -> match m { {|x, y | _|} if x == y => Some(x), _ => None };
        total, reversed_total: Mset<Int> -> Int;
        total(m) -> match m { {||} => 0, {|x | rest|} => x + total(rest) };
        reversed_total(m) -> match m { {|x | rest|} => x + reversed_total(rest), _ => 0 };
        count: Set<Int> -> Str;
        count(s) -> match s { {} => "none", {1, 2} => "those", {_} => "one", _ => "more" };
        kind: Sum -> Int;
        kind(e) -> match e { Num(n) => n, _ => -1 };
        zero_in: Sum -> Sum;
        zero_in(e) -> match e { Plus(Num(0), other) => other, Nothing => Num(0), _ => e };
        same: (Colour, Colour) -> Bool;
        same(a, b) -> match (a, b) {
            (C0, C0) | (C1, C1) | (C2, C2) | (C3, C3) | (C4, C4) | (C5, C5) | (C6, C6) | (C7, C7) | (C8, C8) | (C9, C9) => true,
            _ => false,
        };
        merge: (List<Int>, List<Int>) -> List<Int>;
        merge(xs, ys) -> match xs {
            [] => ys,
            [x | more] => match ys {
                [y | _] if x <= y => [x | merge(more, ys)],
                [y | rest] => [y | merge(xs, rest)],
                [] => xs,
            },
        };
        word: Str -> Int;
        word(w) -> match w { "one" => 1, "two" => 2, _ => match w { "" => 0, _ => -1 } };
        from: Int -> Mset<Int>;
        from(n) -> {|n | from(n + 1)|};
        upto: Int -> Mset<Int>;
        upto(n) -> match n { 0 => {||}, _ => {|n | upto(n - 1)|} };
        match: (Int, Int) -> Int;
        match(match, n) -> -match(0, n) + match :- match != 0;
        match(0, n) -> n;
}

#[test]
fn the_first_arm_that_fits_counts() {
    goal!(|s| [sign(0), sign(-4), sign(9)] == s).proved().gives([r#"s = ["zero", "negative", "positive"]"#]);
    goal!(|s| grow(Line(0) ? Line(1) ? Frame(0, 0) ? Frame(0, 2) ? Frame(3, 3) ? Frame(3, 4)) == s)
        .proved()
        .gives_in_order(["s = Dot", "s = Line(1)", "s = Line(0)", "s = Line(2)", "s = Line(-3)", "s = Frame(3, 4)"]);
    goal!(|p| whole(0 ? 1, 5) == p).proved().gives(["p = (5, 5)", "p = (1, 5)"]);
    goal!(|xs| merge([1, 4, 5], [2, 3, 9]) == xs).proved().gives(["xs = [1, 2, 3, 4, 5, 9]"]);
    goal!(|n| word("two" ? "" ? "six") == n).proved().gives_in_order(["n = 2", "n = 0", "n = -1"]);
    goal!(|x| only([1, 2]) == x).fails();
}

#[test]
fn the_subject_is_evaluated_once_and_only_as_far_as_needed() {
    goal!(|s| sign(0 ? 1) == s).with(|query| query.with_duplicates()).gives([r#"s = "zero""#, r#"s = "positive""#]);
    goal!(
        || either(true, om),
        flat(Line(om)),
        match om {
            _ => true,
        }
    )
    .proved()
    .holds();
    goal!(|n| match [1 | om] {
        [] => 0,
        [0, _ | _] => 1,
        [x | _] => x + 1,
    } == n)
    .proved()
    .gives(["n = 2"]);
    goal!(|| match from(1) { {||} => false, _ => true }, kind(Plus(om, om)) == -1).proved().holds();
}

#[test]
fn an_unknown_is_split_among_the_arms() {
    goal!(|n| name(n) == "few").proved().gives_in_order(["n = 1", "n = 2"]);
    goal!(|n| name(n) == "other").proved().gives(["n = _0 where _0 != 1, _0 != 2"]);
    goal!(|s| flat(s)).proved().gives_in_order(["s = Dot", "s = Line(_0)"]);
    goal!(|e| kind(e) == -1).proved().gives(["e = Num(-1)", "e = Nothing", "e = Plus(_0, _1)"]);
    goal!(|a, b| same(a, b)).with(|query| query.with_duplicates()).counts(10);
    goal!(|a, b| !same(a, b)).with(|query| query.with_duplicates()).counts(10 * 11 + 2);
    goal!(|c| !same(C9, c), c == C11).proved().gives(["c = C11"]);
}

#[test]
fn an_arm_with_equations_gives_a_value_for_each_way() {
    goal!(|o| twin({|1, 1, 2, 3, 3|}) == o).proved().gives(["o = Some(1)", "o = Some(3)"]);
    goal!(|o| twin({|1, 2|}) == o).proved().gives(["o = None"]);
    goal!(|s| count({} ? {2, 1} ? {3, 3} ? {3, 4}) == s).gives_in_order([
        r#"s = "none""#,
        r#"s = "those""#,
        r#"s = "one""#,
        r#"s = "more""#,
    ]);
    goal!(|e| zero_in(Plus(Num(1), Num(0)) ? Nothing ? Num(7)) == e).proved().gives([
        "e = Num(1)",
        "e = Num(0)",
        "e = Num(7)",
    ]);
    goal!(|n| kind(Plus(Num(1), Num(2))) == n).with(|query| query.with_duplicates()).gives(["n = -1"]);
    goal!(|x, o| twin({|1, x|}) == o).stops_with("Unbound", ["`twin.match`"]);
    goal!(|n| total({|1, 2, 3|}) == n, reversed_total({|1, 2, 3|}) == n).proved().gives(["n = 6"]);
}

#[test]
fn an_arm_has_its_own_variables_and_those_around_it() {
    goal!(|x, y| x == 1, match (2 ? 0, x) { (0, _) => x, (x, z) => x * 10 + z } == y)
        .proved()
        .gives(["x = 1, y = 21", "x = 1, y = 1"]);
    goal!(|n| match Some(2) { Some(k) => size(all(x :- x in [k, #(3)])), None => 0 } == n).proved().gives(["n = 2"]);
    goal!(|n| (match 1 {
        0 => |x| x,
        k => |x| x + k,
    })(5)
        == n)
    .proved()
    .gives(["n = 6"]);
}

#[test]
fn match_is_still_a_name() {
    goal!(|n| match(5, 2) == n).gives(["n = 3"]);
}

#[test]
fn a_range_is_a_pattern() {
    goal!(|xs| map(|c| class(c, 0), chars("`afg/09:")) == xs).proved().gives(["xs = [2, 0, 0, 2, 2, 0, 0, 2]"]);
    goal!(|xs| map(class('x'), [-6, -5, -1, 0, 1, 5, 6]) == xs).proved().gives(["xs = [2, 1, 1, 2, 1, 1, 2]"]);
    goal!(|n| n in 0..9, map(|Some(3..5)| 0, [Some(n)]) == [0]).gives(["n = 3", "n = 4"]);
}
