#[derive(acrwl::Data)]
pub struct Grant {
    user: u32,
    action: String,
}

#[derive(acrwl::Data)]
pub struct Session {
    user: u32,
}

acrwl::acrwl! {
    use crate::{Grant, Session};
}

fn goals(grants: &[Grant]) {
    let _ = acrwl::solve!(|grant| grant in #grants, grant.user == 1);
    let _ = acrwl::solve!(|grant| grant in #grants, grant.actoin == "read");
}

fn main() {}
