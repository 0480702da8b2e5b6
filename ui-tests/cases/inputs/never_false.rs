#![deny(deprecated)]

acrwl::acrwl! {
    functions
        #[input] banned: Int -> Bool;
        #[input] strict: Bool;
        welcome: Int -> Bool;
        #[input]
        welcome(user) :- !strict, !banned(user);
}

fn main() {}
