acrwl::acrwl! {
    datatypes Ratio = f64;
}

fn main() {}
