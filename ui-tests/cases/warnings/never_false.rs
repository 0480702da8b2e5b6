#![deny(deprecated)]

mod rules {
    acrwl::acrwl! { functions banned: Str -> Bool; banned("b"); }
}

acrwl::acrwl! {
    use rules;
    functions
        barred, welcome: Str -> Bool;
        barred(user) -> banned(user);
        welcome(user) :- !banned(user);
        welcome(user) :- banned(user) || user == "a";
        greeting: Str -> Str;
        greeting(user) -> if barred(user) then "no" else "hello";
}

#[allow(deprecated)]
fn meant() {
    let _ = acrwl::solve!(|user| !banned(user));
}

fn main() {
    meant();
    let _ = acrwl::solve!(|| barred("a") == false);
}
