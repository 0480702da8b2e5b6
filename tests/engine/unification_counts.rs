//! Set and multiset unification give no redundant answers on distinct unknowns.

use acrwl::{Query, acrwl};

acrwl! {
    datatypes Group;
    constructors
        Nobody: Group;
        With: (Group, Int) -> Group;
    equations
        With(With(g, p), q) ~ With(With(g, q), p);
        With(With(g, p), p) ~ With(g, p);
    functions
        unknowns: Int -> List<Int>;
        unknowns(n) -> if n == 0 then [] else [_ | unknowns(n - 1)];
        set: List<Int> -> Set<Int>;
        set([]) -> {};
        set([x | xs]) -> {x | set(xs)};
        group: List<Int> -> Group;
        group([]) -> Nobody;
        group([x | xs]) -> With(group(xs), x);
}

#[test]
fn sets_of_unknowns() {
    for (m, n, count) in [(1_i64, 4_i64, 1), (2, 2, 2), (3, 3, 15), (4, 3, 48), (3, 4, 48), (4, 4, 184)] {
        goal!(|xs, ys| unknowns(#m) == xs, unknowns(#n) == ys, set(xs) == set(ys))
            .with(Query::with_duplicates)
            .counts(count);
        goal!(|xs, ys| unknowns(#m) == xs, unknowns(#n) == ys, group(xs) == group(ys)).counts(count);
    }
}

#[test]
fn multisets_with_unknown_tails() {
    goal!(|a: Int, b, m, x, y, n| {|a, b | m|} == {|x, y | n|}).with(Query::with_duplicates).counts(7);
}
