mod ast {
    #[derive(acrwl::Data)]
    pub struct Name(pub String);

    #[derive(acrwl::Data)]
    pub struct Call(pub Name);

    #[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
    pub struct Span;

    #[derive(acrwl::Data)]
    pub struct Token(#[acrwl(opaque)] pub Span);
}

#[derive(acrwl::Data)]
pub struct Name(pub u32);

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span;

acrwl::acrwl! {
    use crate::Name;
    use crate::ast::{Call, Token};
    datatypes Span = crate::Span;
}

fn main() {}
