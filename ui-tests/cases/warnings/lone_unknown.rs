#![deny(deprecated)]

acrwl::acrwl! {
    functions
        owner, may: (Str, Str) -> Bool;
        owner("a", "diary");
        may(user, doc) :- owner(usr, doc);
        #[allow(unused_variables)]
        owned: Str -> Bool;
        owned(doc) :- owner(somebody, doc);
}

fn main() {
    let _ = acrwl::solve!(|doc| fails(owner(user, doc)));
}
