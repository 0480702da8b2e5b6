acrwl::acrwl! {
    functions
        f: (Char, Str) -> Bool;
        f(c, s) -> c < s;
        f(_, _) -> true < false;
        f(c, s) -> s ++ [c] == s;
        f(c, _) -> c ++ c == _;
        f(c, _) -> c in 'a'..='z';
        least: (a, a) -> a;
        least(x, y) -> if x < y then x else y;
}

fn main() {}
