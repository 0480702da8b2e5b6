macro_rules! library {
    ($module:ident, $rust:ty) => {
        mod $module {
            pub type Rust = $rust;
            acrwl::acrwl! { datatypes Key = Rust; }
        }
    };
}

library!(small, u8);
library!(large, u64);

mod left {
    acrwl::acrwl! { use crate::small; functions first: Key = 1; }
}

mod right {
    acrwl::acrwl! { use crate::large; functions second: Key = 2; }
}

acrwl::acrwl! {
    use left;
    use right;
}

fn main() {}
