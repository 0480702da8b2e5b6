//! The span of a query, and its events.

use std::io::Write;
use std::sync::{Arc, Mutex};

use acrwl::{acrwl, solve};

acrwl! {
    functions
        from: Int -> Int;
        from(n) -> n ? from(n + 1);
}

#[derive(Clone, Default)]
struct Log(Arc<Mutex<Vec<u8>>>);

impl Write for Log {
    fn write(&mut self, bytes: &[u8]) -> std::io::Result<usize> {
        self.0.lock().unwrap().write(bytes)
    }

    fn flush(&mut self) -> std::io::Result<()> {
        Ok(())
    }
}

#[test]
fn answers_and_limits_are_reported_inside_the_span() {
    let log = Log::default();
    let writer = log.clone();
    let subscriber =
        tracing_subscriber::fmt().with_max_level(tracing::Level::DEBUG).with_writer(move || writer.clone());
    // With one subscriber alone, a query on another test's thread could cache "nobody listens" for a call site.
    let _second = tracing::Dispatch::new(tracing::subscriber::NoSubscriber::new());
    let line = tracing::subscriber::with_default(subscriber.finish(), || {
        assert!(solve!(|x| from(0) == x, x == 7).max_steps(5000).all().is_err());
        line!() - 1
    });

    let log = String::from_utf8(log.0.lock().unwrap().clone()).unwrap();
    let span = format!("query{{file={:?} line={line} engine=Compiled strategy=Fair}}: acrwl: ", file!());
    assert!(log.contains(&format!("{span}answer number=1 answer=x = 7")), "{log}");
    assert!(log.contains(&format!("{span}stopped error=the query reached its step limit")), "{log}");
}
