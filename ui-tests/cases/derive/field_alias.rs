type UserId = u32;

#[derive(acrwl::Data)]
pub struct Grant {
    pub user: UserId,
}

fn main() {}
