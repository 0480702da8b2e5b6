#[derive(acrwl::Data)]
pub struct Grant {
    pub role: Role,
}

#[derive(acrwl::Data)]
pub enum Role {
    Admin,
}

acrwl::acrwl! {
    use crate::Grant;
    functions
        admin: Grant -> Bool;
        admin(Grant { role: Admin });
}

fn main() {
    let _ = acrwl::solve!(|grant| admin(grant)).all().unwrap().len();
}
