//! Functions as values: names, calls that lack arguments, and lambdas.

mod lists {
    acrwl::acrwl! {
        datatypes Nat; Pair<a>; Holder<a>;
        constructors
            Zero: Nat;
            Suc: Nat -> Nat;
            P: (a, a) -> Pair<a>;
            Holder: a -> Holder<a>;
        equations
            P(x, y) ~ P(y, x);
        functions
            add: (Int, Int) -> Int;
            add(a, b) -> a + b;
            double: Int -> Int;
            double(x) -> x + x;
            each: (fn(a) -> b, List<a>) -> List<b>;
            each(_, []) -> [];
            each(f, [x | xs]) -> [f(x) | each(f, xs)];
            twice: (fn(a) -> a, a) -> a;
            twice(f, x) -> f(f(x));
            after: (fn(b) -> c, fn(a) -> b, a) -> c;
            after(f, g, x) -> f(g(x));
            favourite: fn(Int) -> Int;
            favourite -> add(1);
            wrapper: fn(a) -> Option<a>;
            wrapper -> Some;
            gcd: (Int, Int) -> Int = |mut a, mut b| {
                while b != 0 {
                    (a, b) = (b, a % b);
                }
                a
            };
    }
}

acrwl::acrwl! {
    use lists;
    functions
        iterate: (fn(a) -> a, a) -> List<a>;
        iterate(f, x) -> [x | iterate(f, f(x))];
        adder: Int -> fn(Int) -> Int;
        adder(n) -> |x| x + n;
        power: (Int, fn(a) -> a, a) -> a;
        power(n, f, x) -> if n == 0 then f(x) else power(n - 1, twice(f), x);
        flip: Bool -> Bool;
        flip(true) -> false;
        flip(false) -> true;
        values: (fn(a) -> b, a) -> Set<b>;
        values(f, x) -> all(f(x));
        orbit: (fn(a) -> a, a) -> a;
        orbit(double, x) -> reach(double, x);
        broken: Int -> Int;
        broken(x) -> twice(_, x);
        ignore: (a, Int) -> Int;
        ignore(_, n) -> n;
        ignoring: a -> fn(Int) -> Int;
        ignoring(x) -> ignore(x);
        trio: a -> Bool;
        trio(x) :- x != y, y != z, x != z;
        outcomes: Int -> Int;
        outcomes(n) -> f(n) :- f in [double, add(1), (|x| x * x)];
        hidden: (List<fn(Int) -> Int>, Int) -> List<Int>;
        hidden(fs, n) -> each(|double| double(n), fs);
        shadowed: Int -> Int;
        shadowed(double) -> double(double);
        later: (fn() -> a, Bool) -> Option<a>;
        later(f, wanted) -> if wanted then Some(f()) else None;
        others: Int -> Int;
        others(n) -> f(n) :- f != double, f in [double, add(1)];
        held: (Holder<fn(a) -> b>, a) -> b;
        held(Holder(f), x) -> f(x);
        depth: Int -> Int;
        depth(n) -> if n == 0 then 0 else 1 + after(depth, add(-1), n);
}

#[test]
fn names_and_calls_that_lack_arguments_are_values() {
    goal!(|n| twice(double, 3) == n).proved().gives(["n = 12"]);
    goal!(|n| twice(after(double, add(1)), 0) == n).proved().gives(["n = 6"]);
    goal!(|xs| each(Some, [1, 2]) == xs).proved().gives(["xs = [Some(1), Some(2)]"]);
    goal!(|| each(P(2), [1]) == [P(1, 2)], twice(Suc, Zero) == Suc(Suc(Zero))).proved().holds();
    goal!(|xs| each(gcd(12), [8, 9]) == xs).proved().gives(["xs = [4, 3]"]);
    goal!(|xs| each(size, [{1, 1}, {}]) == xs).proved().gives(["xs = [1, 0]"]);
    goal!(|a, b| favourite(2) == a, adder(3)(4) == b).proved().gives(["a = 3, b = 7"]);
    goal!(|n| power(3, add(1), 0) == n).proved().gives(["n = 8"]);
    goal!(|n| held(Holder(double), 2) == n).proved().gives(["n = 4"]);
}

#[test]
fn a_lambda_has_patterns_and_the_variables_around_it() {
    goal!(|k, xs| k in [1, 2], each(|(a, b)| a * k + b, [(1, 2), (3, 4)]) == xs)
        .proved()
        .gives(["k = 1, xs = [3, 7]", "k = 2, xs = [4, 10]"]);
    goal!(|x| x == 5, each(|x| x + 1, [1]) == [2]).gives(["x = 5"]);
    goal!(|xss| each(|a| each(|b| a * b + #(100), [1, 2]), [1, 3]) == xss)
        .proved()
        .gives(["xss = [[101, 102], [103, 106]]"]);
    goal!(|n| (|{|x | _|}: Mset<Int>, _| x)({|1, 2|}, 1 / 0) == n).proved().gives(["n = 1", "n = 2"]);
    goal!(|n| (|x, x| x)(1 ? 2, 2 ? 3) == n).proved().gives(["n = 2"]);
    goal!(|xs| each(|Some(x)| x, [Some(1), None]) == xs).fails();
    goal!(|a, b| later(|| 1 / 0, false) == a, later(|| 1, true) == b).proved().gives(["a = None, b = Some(1)"]);
    goal!(|ns| each(|x| size(all(y :- y in [x, 2])), [1, 2]) == ns).proved().gives(["ns = [2, 1]"]);
    goal!(|s| all(x :- x in each(|x| x + 1, [1, 2])) == s).proved().gives(["s = {2, 3}"]);
}

#[test]
fn an_argument_chooses_once_and_a_body_at_each_call() {
    goal!(|xs| each(add(0 ? 10), [1, 2]) == xs).proved().gives(["xs = [1, 2]", "xs = [11, 12]"]);
    goal!(|xs| each(|x| x + (0 ? 10), [1, 2]) == xs).proved().counts(4);
    goal!(|xs| each(double ? add(1), [2, 3]) == xs).proved().gives(["xs = [4, 6]", "xs = [3, 4]"]);
    goal!(|n| (|x| x + x)(0 ? 1) == n).proved().gives(["n = 0", "n = 2"]);
    goal!(|| each(|_| _, [1, 2]) == [true, false]).holds();
}

#[test]
fn calls_are_lazy_and_narrow() {
    goal!(|a, b| iterate(double, 1) -> [_, _, a, b | _]).proved().gives(["a = 4, b = 8"]);
    goal!(|xs| each(flip, xs) == [true, false]).proved().gives(["xs = [false, true]"]);
    goal!(|n| twice(ignore(1 / 0), 3) == n).proved().gives(["n = 3"]);
    goal!(|n| depth(3000) == n).gives(["n = 3000"]);
}

#[test]
fn only_a_variable_of_function_type_hides_a_function() {
    goal!(|ns| hidden([add(1), add(2)], 5) == ns).gives(["ns = [6, 7]"]);
    goal!(|n| shadowed(4) == n).gives(["n = 8"]);
    goal!(|n| outcomes(3) == n).proved().gives(["n = 6", "n = 4", "n = 9"]);
}

#[test]
fn calling_an_unknown_is_an_error() {
    goal!(|n| broken(1) == n).stops_with("Unbound", ["`twice`", "calls a function that is unknown"]);
}

#[test]
fn a_value_is_data_that_is_the_same_in_every_program() {
    goal!(|n| favourite == add(n)).proved().gives(["n = 1"]);
    goal!(|| favourite != double, favourite != add(2), adder(1) == adder(1), adder(1) != add(1)).proved().holds();
    goal!(|| wrapper == Some, each(wrapper, [1]) == [Some(1)]).proved().holds();
    goal!(|n| size({favourite, add(1), add(2), double, adder(1), (|x| x)}) == n).proved().gives(["n = 5"]);
    goal!(|n| others(5) == n).proved().gives(["n = 6"]);
}

#[test]
fn values_that_hold_arguments_of_different_types_differ() {
    goal!(|n: Int| ignore(n) == ignore("text")).fails();
    goal!(|n: Int| ignoring([n]) == ignoring(["text"])).fails();
    goal!(|n: Int| ignoring([n]) == ignore([1])).proved().gives(["n = 1"]);
}

#[test]
fn a_value_knows_the_types_of_its_unknowns() {
    goal!(|| each(trio, [true]) == [true]).fails();
    goal!(|| each(trio, [1]) == [true], each(|x| trio(Some(x)), [true]) == [true]).holds();
}

#[test]
fn search_forms_take_any_function_value() {
    goal!(|s| values(|x| x? - x, 2) == s).proved().gives(["s = {-2, 2}"]);
    goal!(|n| reach(|h| (h + 9) % 12, 0) == n).proved().gives_in_order(["n = 0", "n = 9", "n = 6", "n = 3"]);
    goal!(|n| orbit(|x| (x + 1) % 3, 0) == n).proved().gives_in_order(["n = 0", "n = 1", "n = 2"]);
    goal!(|| !fails(reach(favourite, 0) == 2), !fails(reach(adder(2), 1) == 5)).holds();
    goal!(|m| settle(|{|x, y | rest|}| {|x + y | rest|}, {|1, 2, 3|}) == m).proved().gives(["m = {|6|}"]);
    goal!(|p| once(q :- plan(|up, n| if up then n + 1 else n * 2, 1) == (q, 5)) == Some(p), size(p) == 3).counts(1);
    goal!(|n| once(reach(Suc, Zero)) == n).gives(["n = Some(Zero)"]);
    goal!(|n| size(all(add(1 ? 2) ? double)) == n).gives(["n = 3"]);
}
