acrwl::acrwl! {
    datatypes Nat;
    constructors
        Zero: Nat;
        Suc: Nat -> Nat;
}

fn main() {
    let (count, names, ratio) = ("3", vec!["a", "b"], 0.5_f64);
    let _ = acrwl::solve!(|x| x == #count + 1);
    let _ = acrwl::solve!(|| 1 in #names);
    let _ = acrwl::solve!(|| Zero == #(names.is_empty()));
    let _ = acrwl::solve!(|x| x == #ratio);
    let _ = acrwl::solve!(|| #names == #(true));
}
