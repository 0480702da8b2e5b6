pub struct Grant {
    pub user: u32,
}

acrwl::acrwl! {
    use crate::Grant;
    functions
        user: Grant -> Int;
        user(grant) -> grant.user;
}

fn main() {
    let _ = acrwl::solve!(|n| user(#(Grant { user: 1 })) == n).all().unwrap().len();
}
