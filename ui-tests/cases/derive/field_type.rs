#[derive(acrwl::Data)]
pub enum Value {
    Real(f64),
    Name(&'static str),
    Code(Box<dyn Fn()>),
}

#[derive(acrwl::Data)]
pub struct Values(Vec<Value>);

acrwl::acrwl! {
    use crate::{Value, Values};
    functions
        real: Value -> Bool;
        real(Real(_));
}

fn main() {
    let _ = acrwl::solve!(|| real(#(Value::Real(1.0)))).holds();
}
