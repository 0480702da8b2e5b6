mod old {
    acrwl::acrwl! { datatypes Shape; constructors Round, Square: Shape; }
}

mod new {
    acrwl::acrwl! { datatypes Shape; constructors Shape: Int -> Shape; }
}

mod api {
    pub use super::new::Shape;
    pub use super::old::*;
}

acrwl::acrwl! {
    use api;
    functions made: Shape = api::Shape(42);
}

fn main() {
    let _ = acrwl::solve!(api, || #(api::Shape(42)) == Round);
}
