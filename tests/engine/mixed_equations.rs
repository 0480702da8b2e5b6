//! Equations that mix shapes, or that hold literals and built-in collections.

use acrwl::acrwl;

acrwl! {
    datatypes Light; Bag; Expr; Cycle; Id; Triple; Side<a>; Shelf; Joint; Ring; Echo; Word;
    constructors
        Red, Amber, Stop: Light;
        Empty: Bag;
        Add: (Int, Bag) -> Bag;
        One: Int -> Bag;
        Num: Int -> Expr;
        Neg: Expr -> Expr;
        Minus, Plus: (Expr, Expr) -> Expr;
        O: Cycle;
        S: Cycle -> Cycle;
        K: Int -> Id;
        T: (Int, Int, Int) -> Triple;
        Left, Right: a -> Side<a>;
        Many: Mset<Int> -> Shelf;
        Single: Int -> Shelf;
        Atom: Int -> Joint;
        Join: (Joint, Joint) -> Joint;
        V: Int -> Ring;
        Times, Sum: (Ring, Ring) -> Ring;
        Quiet: Echo;
        Again: Echo -> Echo;
        X, Y: Word;
        Cat: (Word, Word) -> Word;
    equations
        Stop ~ Red;
        Add(x, Add(y, r)) ~ Add(y, Add(x, r));
        One(x) ~ Add(x, Empty);
        Minus(x, y) ~ Plus(x, Neg(y));
        Plus(x, y) ~ Plus(y, x);
        S(S(S(S(S(S(O)))))) ~ O;
        S(S(S(S(O)))) ~ O;
        K(1) ~ K(2);
        K(2) ~ K(-5);
        T(x, y, z) ~ T(y, x, z);
        T(x, y, z) ~ T(x, z, y);
        Left(x) ~ Right(x);
        Many({|x|}) ~ Single(x);
        Join(x, y) ~ Join(y, x);
        Join(Join(x, y), z) ~ Join(x, Join(y, z));
        Join(x, Join(x, y)) ~ Join(x, y);
        Times(x, Sum(y, z)) ~ Sum(Times(x, y), Times(x, z));
        Again(Again(x)) ~ Again(x);
        Cat(X, Y) ~ Cat(Y, X);
        Cat(Cat(x, y), z) ~ Cat(x, Cat(y, z));
    functions
        om: a;
        om -> om;
        rank: Light -> Int;
        rank(Red) -> 1;
        rank(Amber) -> 2;
}

#[test]
fn equal_constants_are_one_value() {
    goal!(|n| rank(Stop) == n).gives(["n = 1"]);
    goal!(|x| Stop == x).gives(["x = Red"]);
    goal!(|x| x != Stop).gives(["x = Amber"]);
    goal!(|n| size({Red, Amber, Stop}) == n).gives(["n = 2"]);
}

#[test]
fn equations_without_variables_combine() {
    goal!(|| S(S(O)) == O).holds();
    goal!(|x| S(S(S(O))) == x).gives(["x = S(O)"]);
    goal!(|x| K(1) -> K(x)).gives(["x = -5", "x = 1", "x = 2"]);
    goal!(|x| K(1) == x).gives(["x = K(-5)"]);
}

#[test]
fn a_known_shape_with_a_further_equation() {
    goal!(|x| Add(2, One(1)) -> Add(x, _)).gives(["x = 1", "x = 2"]);
    goal!(|x| Add(2, Add(1, Empty)) == x).gives(["x = Add(1, One(2))"]);
    goal!(|x, y| Plus(Neg(Num(2)), Num(1)) -> Minus(x, y)).gives(["x = Num(1), y = Num(2)"]);
    goal!(|x| Cat(Cat(Y, X), Cat(Y, X)) == x).gives(["x = Cat(X, Cat(X, Cat(Y, Y)))"]);
}

#[test]
fn any_permutation() {
    goal!(|x, y, z| T(x, y, z) == T(3, 1, 2)).counts(6);
    goal!(|x, y, z| T(x, y, 1) == T(z, 2, 2)).gives_only(["x = 2, y = 2, z = 1"]);
    goal!(|x| T(om, om, 1) -> T(x, _, _)).gives_only(["x = 1"]);
}

#[test]
fn collections_inside_equations() {
    goal!(|x| Right({2, 1}) == x).gives(["x = Left({1, 2})"]);
    goal!(|x| Many({|3|}) -> Single(x)).gives(["x = 3"]);
    goal!(|x| Many({|3, 3|}) -> Single(x)).fails();
    goal!(|m| Many(m) == Single(3)).gives(["m = {|3|}"]);
}

#[test]
fn a_repeated_variable() {
    goal!(|x| Sum(Times(V(1), V(2)), Times(V(1), V(3))) == x).gives(["x = Times(V(1), Sum(V(2), V(3)))"]);
    goal!(|x| Join(Atom(1), Join(Atom(2), Atom(1))) == x).gives(["x = Join(Atom(1), Atom(2))"]);
    goal!(|| Join(Atom(1), Atom(2)) != Join(Atom(1), Atom(3))).holds();
}

#[test]
fn endlessly_many_equal_forms() {
    goal!(|x| Again(Again(Again(Quiet))) == x).gives(["x = Again(Quiet)"]);
    goal!(|| Again(Again(Quiet)) != Quiet).holds();
}
