#[derive(acrwl::Data)]
pub struct Job {
    #[acrwl(opaque)]
    pub time: std::time::Duration,
    #[acrwl(opaque)]
    pub share: f64,
}

acrwl::acrwl! {
    use crate::Job;
}

fn times(job: &Job) {
    let _ = acrwl::solve!(|time| #job == Job { time, .. });
    let _ = acrwl::solve!(|share| #job == Job { share, .. });
}

fn main() {}
