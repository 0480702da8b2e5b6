fn any_term() -> acrwl::Term {
    unimplemented!()
}

acrwl::acrwl! {
    functions
        text: Str = if true { return Ok(any_term()) } else { String::new() };
}

fn main() {}
