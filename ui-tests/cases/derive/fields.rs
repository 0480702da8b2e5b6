#[derive(acrwl::Data)]
pub struct Grant {
    user: u32,
    action: String,
}

#[derive(acrwl::Data)]
pub enum Event {
    Login { user: u32 },
}

acrwl::acrwl! {
    use crate::{Event, Grant};
    functions
        f: Grant -> Int;
        f(Grant { user }) -> user;
        f(Grant { usr: 1, .. }) -> 0;
        f(Grant { user: 1, user: 2, .. }) -> 0;
        f(Grant { user: "ann", .. }) -> 0;
        f(Grant { user: 1, ..rest }) -> 0;
        f(Grant { .., user }) -> user;
        f(Grant { user = 1, .. }) -> 0;
        f(grant) -> grant.owner;
        f(grant) -> grant.action;
        f(grant) -> grant.action.len();
        f(grant) -> size([grant, ..]);
        g: Event -> Int;
        g(event) -> event.user;
        g(event) -> g(Login { ..event });
}

fn main() {}
