pub struct Span(u32, u32);

#[derive(acrwl::Data)]
pub struct Token {
    pub span: Option<Span>,
}

acrwl::acrwl! {
    use crate::Token;
}

fn main() {
    let _ = acrwl::solve!(|token| token == Token { span: None }).all().unwrap().len();
}
