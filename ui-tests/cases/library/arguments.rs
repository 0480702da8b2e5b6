acrwl::acrwl! {
    functions
        f: (List<Int>, Set<Str>) -> Int;
        f(xs, _) -> sum(xs, 0);
        f(_, s) -> sum(s);
        f(xs, _) -> nth(xs, 0);
        f(_, s) -> size(reverse(s));
        f(xs, _) -> size(difference(xs, xs));
        f(_, s) -> 0 :- subset(s, {|"a"|});
        f(xs, _) -> n :- get(1, xs) == Some(n);
}

fn main() {}
