#[derive(acrwl::Data)]
pub struct List(pub Vec<u8>);

#[derive(acrwl::Data)]
pub enum Expr {
    Num(i64),
    Pair { left: i64, right: i64 },
}

acrwl::acrwl! {
    use crate::List;
    use crate::Expr as tree;
}

mod closed {
    acrwl::acrwl! {
        use crate::Expr;
        datatypes Expr;
    }
}

mod sealed {
    acrwl::acrwl! {
        use crate::Expr;
        constructors Neg: Expr -> Expr;
        equations Pair { left, right } ~ Pair { left: right, right: left };
    }
}

fn main() {}
