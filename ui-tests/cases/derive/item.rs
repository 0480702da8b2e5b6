#[derive(acrwl::Data)]
pub struct Borrowed<'a>(&'a str);

#[derive(acrwl::Data)]
pub struct Row<const N: usize>([u8; N]);

#[derive(acrwl::Data)]
pub union Bits {
    whole: u32,
}

fn main() {}
