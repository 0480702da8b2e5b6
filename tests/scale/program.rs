//! Builders of large values.

acrwl::acrwl! {
    datatypes Nat; Tree; Rose; Sum;
    constructors
        Zero: Nat;
        Suc: Nat -> Nat;
        Leaf: Tree;
        Branch, Fork: (Tree, Tree) -> Tree;
        Rose: Set<Rose> -> Rose;
        N: Int -> Sum;
        Plus: (Sum, Sum) -> Sum;
    equations
        Fork(x, y) ~ Fork(y, x);
        Plus(Plus(x, y), z) ~ Plus(x, Plus(y, z));
        Plus(x, y) ~ Plus(y, x);
    functions
        from: Int -> List<Int>;
        from(n) -> [n | from(n + 1)];
        range: (Int, Int) -> List<Int>;
        range(a, b) -> if a > b then [] else [a | range(a + 1, b)];
        unknowns: Int -> List<Int>;
        unknowns(n) -> if n == 0 then [] else [_ | unknowns(n - 1)];
        upward: Int -> Int;
        upward(n) -> n ? upward(n + 1);
        set: List<a> -> Set<a>;
        set([]) -> {};
        set([x | xs]) -> {x | set(xs)};
        bag: List<a> -> Mset<a>;
        bag([]) -> {||};
        bag([x | xs]) -> {|x | bag(xs)|};
        select: Set<a> -> a;
        select({x | _}) -> x;
        value: Option<a> -> a;
        value(Some(x)) -> x;

        nat: (Int, Nat) -> Nat;
        nat(n, end) -> if n == 0 then end else Suc(nat(n - 1, end));
        rose: (Int, Rose) -> Rose;
        rose(n, end) -> if n == 0 then end else Rose({rose(n - 1, end)});
        summands: Int -> Sum;
        summands(n) -> if n == 1 then N(1) else Plus(summands(n - 1), N(n));
        comb, doubled: (Int, Tree) -> Tree;
        comb(n, end) -> if n == 0 then end else Fork(comb(n - 1, end), Branch(Leaf, Leaf));
        doubled(n, tree) -> if n == 0 then tree else doubled(n - 1, Branch(tree, tree));
}
