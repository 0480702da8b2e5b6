#[derive(acrwl::Data)]
#[acrwl(opaque)]
pub enum Value {
    #[acrwl(opaque)]
    Real(u8),
    Ratio(#[acrwl(opque)] f64),
}

fn main() {}
