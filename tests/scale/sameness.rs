//! A search goes the same way, step for step, however it was compiled and whether or not it is watched.

#[path = "../crates/optimized/src/searches.rs"]
mod searches;

use tracing::Level;

fn assert_same(ours: &[String], theirs: &[String]) {
    assert!(ours.iter().filter(|transcript| transcript.contains("StepLimit")).count() > 4);
    assert_eq!(ours.len(), theirs.len());
    for (number, (ours, theirs)) in ours.iter().zip(theirs).enumerate() {
        assert_eq!(ours, theirs, "search {number}");
    }
}

#[test]
fn in_any_build_profile() {
    assert_same(&searches::transcripts(), &acrwl_test_optimized::transcripts());
}

#[test]
fn on_a_thread_with_little_stack() {
    let thread = std::thread::Builder::new().stack_size(64 << 10).spawn(searches::transcripts).unwrap();
    assert_same(&searches::transcripts(), &thread.join().unwrap());
}

#[test]
fn with_every_event_logged() {
    let subscriber = tracing_subscriber::fmt().with_max_level(Level::TRACE).with_writer(std::io::sink).finish();
    assert_same(&searches::transcripts(), &tracing::subscriber::with_default(subscriber, searches::transcripts));
}
