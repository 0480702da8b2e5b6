//! The programs that these tests share.

pub mod small {
    acrwl::acrwl! {
        datatypes Nat; Letter; Parcel;
        constructors
            Zero: Nat;
            Suc: Nat -> Nat;
            A, B, C: Letter;
            Wrap: Letter -> Parcel;
        equations
            Wrap(A) ~ Wrap(B);
        functions
            coin: Nat;
            coin -> Zero;
            coin -> Suc(Zero);
            plus: (Nat, Nat) -> Nat;
            plus(Zero, y) -> y;
            plus(Suc(x), y) -> Suc(plus(x, y));
            double: Nat -> Nat;
            double(x) -> plus(x, x);
            twice: a -> (a, a);
            twice(x) -> (x, x);
            first: (a, b) -> a;
            first(x, _) -> x;
            select: Set<a> -> a;
            select({x | _}) -> x;
            numbers: Nat -> Set<Nat>;
            numbers(n) -> {n | numbers(Suc(n))};
            unit, duo: Set<a> -> Bool;
            unit({_});
            duo({_, _});
            count: Set<a> -> Int;
            count({}) -> 0;
            count({x | rest}) -> 1 + count(rest) :- x !in rest;
            om, nothing: a;
            om -> om;
            either: (Bool, Bool) -> Bool;
            either(true, _) -> true;
            either(_, true) -> true;
            from: Int -> List<Int>;
            from(n) -> [n | from(n + 1)];
            range: (Int, Int) -> List<Int>;
            range(a, b) -> if a > b then [] else [a | range(a + 1, b)];
            last: List<a> -> a;
            last(xs) -> x :- _ ++ [x] == xs;
            max: (Int, Int) -> Int;
            max(a, b) -> a :- a >= b;
            max(a, b) -> b :- a < b;
            largest: List<Int> -> Int;
            largest([]) -> 0;
            largest([x | xs]) -> max(x, largest(xs));
            inverse: Int -> Int;
            inverse(n) -> 60 / n :- n != 0;
            halve: Int -> Int = |n| n / 2;
            around: Int -> Int;
            around(n) -> (n + 1) % 4;
            unless_three: Int -> Letter;
            unless_three(n) -> A :- n != 3;
            unless_three(_) -> A;
            holds_a: Set<Option<Letter>> -> Bool;
            holds_a({_ | rest}) -> holds_a(rest);
            holds_a({Some(A)});
            only_zero: Nat -> Letter;
            only_zero(Zero) -> A;
            avoidable: (Int, Set<Int>) -> Bool;
            avoidable(y, s) :- x != y, x != 1, x !in s;
            plural: Nat -> Bool;
            plural(n) :- n != Zero, n != Suc(Zero);
    }
}

pub mod blocks {
    acrwl::acrwl! {
        datatypes Block; Fact; Action;
        constructors
            B1, B2, B3: Block;
            C, T, H: Block -> Fact;
            O: (Block, Block) -> Fact;
            E: Fact;
            Pickup, Putdown: Block -> Action;
            Stack, Unstack: (Block, Block) -> Action;
        functions
            run: (List<Action>, Mset<Fact>) -> Mset<Fact>;
            run([], facts) -> facts;
            run([action | rest], facts) -> run(rest, act(action, facts));
            act: (Action, Mset<Fact>) -> Mset<Fact>;
            act(Pickup(v), {|C(v), T(v), E | facts|}) -> {|H(v) | facts|};
            act(Unstack(v, w), {|C(v), O(v, w), E | facts|}) -> {|H(v), C(w) | facts|};
            act(Putdown(v), {|H(v) | facts|}) -> {|T(v), C(v), E | facts|};
            act(Stack(v, w), {|H(v), C(w) | facts|}) -> {|O(v, w), C(v), E | facts|};
            start, finish: Mset<Fact>;
            start -> {|C(B2), C(B3), O(B3, B1), T(B2), T(B1), E|};
            finish -> {|C(B1), O(B1, B2), O(B2, B3), T(B3), E|};
    }
}

pub mod theories {
    acrwl::acrwl! {
        datatypes Pair; Word; Sum; Clock; Cycle; Twin; Heap;
        constructors
            P: (Int, Int) -> Pair;
            L: Int -> Word;
            Cat: (Word, Word) -> Word;
            N: Int -> Sum;
            Plus: (Sum, Sum) -> Sum;
            Noon: Clock;
            Tick: Clock -> Clock;
            Ring: (Int, Int, Int) -> Cycle;
            Both: (Int, Int) -> Twin;
            Just: Int -> Twin;
            Grain: Int -> Heap;
            Pile: (Heap, Heap) -> Heap;
        equations
            P(x, y) ~ P(y, x);
            Cat(Cat(x, y), z) ~ Cat(x, Cat(y, z));
            Plus(Plus(x, y), z) ~ Plus(x, Plus(y, z));
            Plus(x, y) ~ Plus(y, x);
            Tick(Tick(Tick(Noon))) ~ Noon;
            Ring(x, y, z) ~ Ring(y, z, x);
            Both(x, x) ~ Just(x);
            Pile(x, y) ~ Pile(y, x);
            Pile(x, Pile(y, z)) ~ Pile(y, Pile(x, z));
        functions
            om: a;
            om -> om;
            one: Pair -> Int;
            one(P(x, _)) -> x;
            end: Word -> Int;
            end(Cat(_, L(x))) -> x;
            up, down: Int -> Sum;
            up(n) -> if n == 1 then N(1) else Plus(up(n - 1), N(n));
            down(n) -> if n == 1 then N(1) else Plus(N(n), down(n - 1));
            term: Sum -> Int;
            term(Plus(N(x), _)) -> x;
            ticks: Int -> Clock;
            ticks(n) -> if n == 0 then Noon else Tick(ticks(n - 1));
            before: Clock -> Clock;
            before(Tick(x)) -> x;
            after: Cycle -> Int;
            after(Ring(1, x, _)) -> x;
            single, double: Twin -> Bool;
            single(Just(_));
            double(Both(_, _));
            rising, falling: Int -> Set<Int>;
            rising(n) -> if n == 0 then {} else rising(n - 1) ++ {n, n};
            falling(n) -> if n == 0 then {} else {n | falling(n - 1)};
            growing: Mset<Int>;
            growing -> growing ++ ({|2|} ? {||});
            growing -> {|1, 1, 1, 2|};
            emptied: Mset<Int> -> Bool;
            emptied({|1|});
            emptied({|_ | rest|}) -> emptied(rest);
            bag, gab: Int -> Mset<Int>;
            bag(n) -> if n == 0 then {||} else {|n % 7 | bag(n - 1)|};
            gab(n) -> if n == 0 then {||} else gab(n - 1) ++ {|n % 7|};
    }
}
