acrwl::acrwl! {
    equations
        [x, y] ~ [y, x];
        Some(0) ~ None;
}

fn main() {}
