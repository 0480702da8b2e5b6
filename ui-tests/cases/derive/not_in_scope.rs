#[derive(acrwl::Data)]
pub struct Grant {
    pub user: u32,
}

acrwl::acrwl! {
    functions
        user: Grant -> Int;
        user(Grant { user }) -> user;
}

fn main() {
    let _ = acrwl::solve!(|n| user(#(Grant { user: 1 })) == n).all().unwrap().len();
}
