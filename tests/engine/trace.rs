//! The events that let a user watch a search.

use std::io::Write;
use std::sync::{Arc, Mutex};

use acrwl::{acrwl, solve};
use tracing::Level;

const FIRST_LINE: u32 = line!();
acrwl! {
    functions
        sign: Int -> Str;
        sign(n) -> "minus" :- n < 0;
        sign(n) -> "plus" :- n > 0;
        first: (a, b) -> a;
        first(x, _) -> x;
        om: a;
        om -> om;
        next: Int -> Int;
        next(n) -> n + 1 :- n < 9;
}

struct Log(Arc<Mutex<Vec<u8>>>);

impl Write for Log {
    fn write(&mut self, bytes: &[u8]) -> std::io::Result<usize> {
        self.0.lock().unwrap().write(bytes)
    }

    fn flush(&mut self) -> std::io::Result<()> {
        Ok(())
    }
}

/// The events of `search` that hold `message`.
pub fn events(level: Level, message: &str, search: impl FnOnce()) -> Vec<String> {
    let bytes = Arc::new(Mutex::new(Vec::new()));
    let shared = Arc::clone(&bytes);
    let subscriber = tracing_subscriber::fmt().with_max_level(level).with_writer(move || Log(Arc::clone(&shared)));
    // With one subscriber alone, a query on another test's thread could cache "nobody listens" for a call site.
    let _second = tracing::Dispatch::new(tracing::subscriber::NoSubscriber::new());
    tracing::subscriber::with_default(subscriber.finish(), search);
    let log = String::from_utf8(bytes.lock().unwrap().clone()).unwrap();
    log.lines().filter(|line| line.contains(message)).map(str::to_owned).collect()
}

#[test]
fn each_rule_tried_is_reported_once_with_its_line() {
    let tried = events(Level::TRACE, "trying a rule", || assert_eq!(solve!(|s| sign(0) == s).count(), Ok(0)));
    let tried: Vec<_> = tried.iter().filter(|event| event.contains(r#"function="sign""#)).collect();
    assert_eq!(tried.len(), 2, "{tried:#?}");
    for (event, line) in tried.iter().zip(FIRST_LINE + 4..) {
        assert!(event.contains(&format!(r#"file={:?} line={line} arguments="0""#, file!())), "{event}");
    }
}

#[test]
fn tracing_evaluates_nothing() {
    let search = || assert_eq!(solve!(|x| first([1, 2], om) == x).all(), Ok(vec![vec![1, 2]]));
    assert_eq!(events(Level::TRACE, r#"arguments="[1, 2], ?""#, search).len(), 1);
}

#[test]
fn a_long_search_reports_its_progress() {
    let search = || assert!(solve!(|| reach(next, 0) == 9, om).max_steps(2_500_000).holds().is_err());
    let progress = events(Level::DEBUG, "progress", search);
    assert_eq!(progress.len(), 2, "{progress:#?}");
    assert!(progress.iter().all(|event| event.contains("states=10 depth=9 tables=0")), "{progress:#?}");
}
