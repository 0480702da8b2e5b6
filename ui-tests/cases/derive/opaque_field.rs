#[derive(Clone)]
pub struct Span(u32, u32);

#[derive(acrwl::Data)]
pub struct Token(#[acrwl(opaque)] Span);

#[derive(acrwl::Data)]
pub struct Cell<T>(#[acrwl(opaque)] std::cell::Cell<T>);

fn main() {}
