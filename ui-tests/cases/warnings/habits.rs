#![deny(deprecated)]

acrwl::acrwl! {
    functions
        banned: Str -> Bool;
        banned("b");
        greeting: Str -> Str;
        greeting(u) -> match u { name if banned(name) => "no", _ => "hello" };
        any_banned: Set<Str> -> Bool;
        any_banned(s) -> match s { {name | _} if banned(name) => true, _ => false };
        sign: Int -> Int;
        sign(n) -> 1 :- n > 0;
        sign(_) -> 0 :- otherwise;
}

fn main() {}
