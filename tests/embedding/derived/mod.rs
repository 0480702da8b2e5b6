//! Types that derive `Data`.

mod deep;
mod notation;
mod programs;
mod round_trip;
mod values;

fn only<T>(query: acrwl::Query<T>) -> T {
    let mut answers = query.all().unwrap();
    assert_eq!(answers.len(), 1);
    answers.remove(0)
}
