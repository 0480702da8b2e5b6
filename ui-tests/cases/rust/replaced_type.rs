#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Colour {
    Red,
    Green,
    Blue,
}

fn main() {
    acrwl::acrwl! {
        datatypes #[cfg_attr(all(), cfg(any()))] Colour;
        constructors Red, Green: Colour;
    }
}
