#[derive(acrwl::Data)]
pub enum Expr {
    Var(String),
    Call(Call),
}

#[derive(acrwl::Data)]
pub enum Type {
    Var(u32),
}

#[derive(acrwl::Data)]
pub struct Call {
    name: String,
}

acrwl::acrwl! {
    use crate::{Call, Expr, Type};
    functions
        f: Expr -> Bool;
        f(Var(_));
        f(Expr::Vra(_));
        f(Exp::Var(_));
        f(crate::Expr::Var(_));
        f(Call(_));
        f(Expr::Var(_, _, ..));
}

fn main() {}
