mod faulty {
    acrwl::acrwl! {
        datatypes Nat;
        constructors
            Zero: Nat;
            Suc: Nat -> Nat;
            Named: Text -> Nat;
        functions
            one: Nat;
            broken: Int -> ;
    }
}

acrwl::acrwl! {
    use faulty;
    functions
        two: Nat;
        two -> Suc(one);
}

fn main() {
    let zero = faulty::Nat::Zero;
    println!("{zero} {:?}", faulty::Nat::Named("one"));
    for x in acrwl::solve!(|x| two == Suc(x), x != #zero).take(1) {
        println!("{}", x.unwrap());
    }
    assert!(acrwl::solve!(faulty, || broken(1)).holds().unwrap());
}
