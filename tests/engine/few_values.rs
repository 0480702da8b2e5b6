//! Types with few values, wherever their unknowns are made.

mod library {
    acrwl::acrwl! {
        functions
            apart: List<a> -> Bool;
            apart([]);
            apart([x | xs]) :- x !in xs, apart(xs);
            // The type of the argument has three values or more.
            trio: a -> Bool;
            trio(x) :- apart([x, _, _]);
            gap: Set<a> -> Bool;
            gap(s) :- _ !in s;
            other: a -> a;
            other(x) -> y :- y != x;
    }
}

acrwl::acrwl! {
    use library;
    datatypes Side; Cell; Rose<a>; Ring<a>; Word; Bag<a>; Void; Stream; Id = std::path::PathBuf;
    constructors
        Even: Side;
        Next: Side -> Side;
        Off: Cell;
        On: Bool -> Cell;
        Rose: (a, List<Rose<a>>) -> Rose<a>;
        Ring: (a, a, a) -> Ring<a>;
        Letter: Word;
        Cat: (Word, Word) -> Word;
        Empty: Bag<a>;
        With: (a, Bag<a>) -> Bag<a>;
        More: (Int, Stream) -> Stream;
    equations
        Next(Next(Even)) ~ Even;
        Ring(x, y, z) ~ Ring(y, z, x);
        Cat(Cat(x, y), z) ~ Cat(x, Cat(y, z));
        With(x, With(y, r)) ~ With(y, With(x, r));
        With(x, With(x, r)) ~ With(x, r);
    functions
        optional_trio: a -> Bool;
        optional_trio(x) :- trio(Some(x));
        no_trio: a -> Bool;
        no_trio(x) -> fails(trio(x));
        others: a -> Set<a>;
        others(x) -> all(other(x));
        labels_apart: Rose<a> -> Bool;
        labels_apart(Rose(x, [Rose(y, _), Rose(z, _)])) :- apart([x, y, z]);
        rose_of: (a, Rose<a>) -> Bool;
        rose_of(_, rose) :- labels_apart(rose);
        unfixed: Bool;
        unfixed :- apart([_, _, _]);

        // Each round doubles the type, or wraps it.
        doubled, wrapped: (Int, a) -> Bool;
        doubled(n, x) -> if n == 0 then trio(x) else doubled(n - 1, (x, x));
        wrapped(n, x) -> if n == 0 then trio(x) else wrapped(n - 1, (x, ()));

        count: (a, Int) -> Int;
        count(x, n) -> n + 1 :- n < 2, trio(x);
        drain: (a, Mset<Int>) -> Mset<Int>;
        drain(x, {|_ | rest|}) -> rest :- trio(x);
        change: (a, a) -> a;
        change(action, state) -> action :- action != state;
        one_way: (a, Int) -> Int;
        one_way(action, n) -> n + 1 :- n < 1, trio(action);
        counts: a -> Set<Int>;
        counts(x) -> all(reach(count(x), 0));
        drained: a -> Mset<Int>;
        drained(x) -> settle(drain(x), {|1, 2|});
        plans: a -> (List<a>, a);
        plans(x) -> plan(change, x);

        covered: Option<Bool> -> Bool;
        covered(x) :- x != y, y != None, y != Some(true);
        cycle: (Int, a) -> Bool;
        cycle(n, x) :- path(n, x, x);
        path: (Int, a, a) -> Bool;
        path(1, x, last) :- x != last;
        path(n, x, last) :- n > 1, x != y, path(n - 1, y, last);
        holds_other: (a, List<a>) -> Bool;
        holds_other(x, xs) :- y in xs, y != x;
}

#[test]
fn polymorphic_rules_know_their_types() {
    goal!(|| trio(true)).fails();
    goal!(|| trio(Some(()))).fails();
    goal!(|| trio(Off), trio(1), trio("a"), trio((true, true)), trio([()])).holds();
    goal!(|| optional_trio(())).fails();
    goal!(|| optional_trio(true)).holds();
    goal!(|| rose_of(true, _)).fails();
    goal!(|| rose_of(Off, _)).holds();
    goal!(|| gap({ true })).holds();
    goal!(|s: Set<Bool>| gap(s), s == {true, false}).fails();
}

#[test]
fn rust_values_fix_types() {
    let (truths, numbers, ids) = (Vec::<bool>::new(), Vec::<i64>::new(), vec![std::path::PathBuf::new()]);
    goal!(|| apart([_, _, _ | #truths])).fails();
    goal!(|| apart([_, _, _ | #numbers]), apart([_, _, _ | #ids])).holds();
    goal!(|x| x !in #(vec![Side::Even]), x != other(x)).gives(["x = Next(Even)"]);
}

#[test]
fn a_type_that_nothing_fixes() {
    goal!(|| unfixed).holds();
    goal!(|| apart([_, _])).fails();
}

#[test]
fn types_that_grow_in_a_recursion() {
    goal!(|| doubled(0, true)).fails();
    goal!(|| doubled(3, ())).fails();
    goal!(|| doubled(12, true), wrapped(1000, 1), wrapped(1000, Off)).holds();
    goal!(|| wrapped(1000, true)).stops_with("Unsupported", ["too deep"]);
}

#[test]
fn search_forms() {
    goal!(|| no_trio(true), !no_trio(Off)).holds();
    goal!(|x| once(1 :- trio(Even)) == x).gives(["x = None"]);
    goal!(|s| others(Off) == s).gives(["s = {On(false), On(true)}"]);
    goal!(|s| others({ () }) == s).gives(["s = {{}}"]);
    goal!(|s| all(xs :- true !in xs, false !in xs) == s).gives(["s = {[]}"]);
    goal!(|few, more| counts(true) == few, counts(Off) == more).gives(["few = {0}, more = {0, 1, 2}"]);
    goal!(|few, more| drained(true) == few, drained(Off) == more).gives(["few = {|1, 2|}, more = {||}"]);
    goal!(|p| plans(Even) == p).gives(["p = ([], Even)", "p = ([Next(Even)], Next(Even))"]);
    goal!(|actions: List<Side>, n| plan(one_way, 0) == (actions, n)).gives(["actions = [], n = 0"]);
}

#[test]
fn proofs_consult_search_forms_at_the_right_types() {
    let answer = acrwl::solve!(|| no_trio(Some(())), !no_trio([1]), no_trio(Even)).answers().next().unwrap().unwrap();
    assert!(answer.proof().unwrap().check().is_ok());
}

#[test]
fn hidden_unknowns_restrict_visible_ones() {
    goal!(|x| covered(x)).gives(["x = _0 where _0 != Some(false)"]);
    goal!(|xs| holds_other(1, xs)).gives(["xs = _0 where _1 != 1, _1 in _0"]);
    goal!(|xs| holds_other(true, xs)).gives(["xs = _0 where false in _0"]);
    goal!(|s: Set<Cell>| gap(s)).gives(["s = _0 where _1 !in _0"]);
    goal!(|s: Set<Int>, x: Cell| gap(s), trio(x)).gives(["s = _0, x = _1"]);
}

#[test]
fn many_hidden_unknowns_take_few_steps() {
    goal!(|| cycle(400, true)).within_steps(2_000_000).holds();
    goal!(|| cycle(401, true)).within_steps(2_000_000).fails();
    goal!(|| cycle(401, Off)).within_steps(50_000).holds();
}

#[test]
fn collections_run_out_of_elements() {
    goal!(|s| {true, false | s} != {true, false}).fails();
    goal!(|a: List<Bool>, b| a != b, true !in a, false !in a, true !in b, false !in b).fails();
    goal!(|m: Mset<()>| () !in m, m != {||}).fails();
    goal!(|s: Set<Set<()>>| s != {}, {} !in s, {()} !in s).fails();
    goal!(|xs| true !in xs, xs != [], xs != [false]).counts(1);
    goal!(|xs| Rose(1, xs) in xs).fails();
    goal!(|xs, ys| Rose(1, xs) in ys, Rose(1, ys) in xs).fails();
    goal!(|xs| Rose(1, xs) !in xs, Rose(2, []) in xs).counts(1);
}

#[test]
fn equations_make_types_finite() {
    goal!(|a| a != Even, a != Next(Even)).fails();
    goal!(|| trio(With((), Empty))).fails();
    goal!(|| apart([Ring(true, true, true), _, _, _])).holds();
    goal!(|| apart([Ring(true, true, true), _, _, _, _])).fails();
    goal!(|x, y, z| Ring(x, y, z) != Ring(y, x, z), x != 1).counts(1);
    goal!(|r| r != Ring(1, 2, 3)).gives(["r = _0 where _0 != Ring(1, 2, 3)"]);
    goal!(|r| r != Ring(true, true, true)).gives(["r = _0 where _0 != Ring(true, true, true)"]);
    goal!(|r| r != Ring(true, true, true), r != Ring(false, true, true)).counts(2);
    goal!(|r| r != Ring(1, 2, _)).gives(["r = _0"]);
}

#[test]
fn types_without_values() {
    goal!(|x: Void| true).fails();
    goal!(|x: Option<Void>| x != None).fails();
    goal!(|xs: List<Void>| xs != []).fails();
    goal!(|xs: List<Void>| true).gives(["xs = _0"]);
    goal!(|s: Stream, t| s != t).gives(["s = _0, t = _1 where _0 != _1"]);
}

#[test]
fn what_cannot_be_decided_is_an_error() {
    goal!(|x, y| Cat(x, y) != Cat(y, x)).stops_with("Unsupported", ["`Word`", "solution"]);
}
