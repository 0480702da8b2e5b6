acrwl::acrwl! {
    functions
        length: Str -> Int = |text| text.len();
        answer: Int = "many";
        first: (a, b) -> a = |_, second| second;
}

fn main() {}
