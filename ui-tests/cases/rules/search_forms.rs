acrwl::acrwl! {
    functions
        next: Int -> Int;
        name: Int -> Str;
        f: Int;
        f -> all(next(1));
        f -> size(all(1, 2));
        f -> size(al(x :- next(x) == 1));
        f -> reach(name, 0);
        f -> settle(next(1), 0);
        f -> reach(nxt, 0);
        f -> reach(1 + 1, 0);
        f -> n :- plan(next, 0) == (_, n);
        f -> reach(next, "start");
}

fn main() {}
