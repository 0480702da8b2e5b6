acrwl::acrwl! {
    functions
        f: (Int, Int) -> Bool;
        f(n, high) -> match n { 0..high => true, _ => false };
        f(n, _) -> match n { 'a'..='z' => true, _ => false };
        f(0..9, _) -> true;
}

fn main() {}
