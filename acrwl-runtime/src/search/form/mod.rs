//! What each search form does. The schedule runs a form's machines, and asks its [`Job`] what to make of their results.

mod added;
mod collect;
mod job;
mod paths;
mod reach;
mod settle;
mod successor;
mod verdict;

pub(super) use collect::COLLECT;
pub(super) use job::Job;
pub(super) use reach::Reach;
pub(super) use verdict::Verdict;
