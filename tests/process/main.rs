//! What a query does to its process. Each case runs in a process of its own: this binary again, with one test.

#![cfg(target_os = "linux")]

mod allocator;
mod calculi;
mod compiled;

use std::process::Command;

use acrwl::Error;

const CASE: &str = "ACRWL_TEST_CASE";

/// Runs `check` on each case, in a new process that a shell starts after the command `before`.
fn for_each<Case: Copy>(cases: &[(&str, Case)], before: &str, check: fn(Case)) {
    if let Ok(name) = std::env::var(CASE) {
        return check(cases.iter().find(|case| case.0 == name).unwrap().1);
    }
    let test = std::thread::current().name().unwrap().to_owned();
    let fails = |name: &&str| {
        let mut child = Command::new("sh");
        child.args(["-c", &format!("{before} && exec \"$@\""), "sh"]).arg(std::env::current_exe().unwrap());
        // Printing a backtrace without memory can hang.
        child.env("RUST_BACKTRACE", "0");
        let output = child.args(["--exact", &test, "--nocapture"]).env(CASE, name).output().unwrap();
        eprint!("{name}: {}", String::from_utf8_lossy(&output.stderr));
        !String::from_utf8_lossy(&output.stdout).contains("1 passed")
    };
    assert_eq!(cases.iter().map(|case| case.0).filter(fails).collect::<Vec<_>>(), [""; 0]);
}

fn peak() -> usize {
    let status = std::fs::read_to_string("/proc/self/status").unwrap();
    let line = status.lines().find(|line| line.starts_with("VmHWM")).unwrap();
    line.split_whitespace().nth(1).unwrap().parse::<usize>().unwrap() << 10
}

/// `ACRWL_TEST_MIB` sets another limit.
fn assert_stays_within(mib: usize, search: impl FnOnce(usize) -> Result<(), Error>) {
    let limit = std::env::var("ACRWL_TEST_MIB").map_or(mib, |mib| mib.parse().unwrap()) << 20;
    let before = peak();
    assert_eq!(search(limit), Err(Error::MemoryLimit));
    let ratio = (peak() - before) as f64 / limit as f64;
    eprintln!("{ratio:.2} times the limit");
    assert!(ratio <= 1.25);
}

#[test]
fn the_compiled_engine_stays_within_a_quarter_over_max_memory() {
    for_each(compiled::GOALS, "true", |goal| {
        assert_stays_within(48, |limit| goal().max_memory(limit).count().map(drop))
    });
}

#[test]
fn the_calculi_stay_within_a_quarter_over_max_memory() {
    for_each(calculi::CASES, "true", |case| assert_stays_within(24, |limit| case(&|query| query.max_memory(limit))));
}

#[test]
fn the_compiled_engine_survives_an_allocator_that_refuses() {
    for_each(compiled::GOALS, "true", |goal| {
        for mib in [3, 11, 40] {
            assert_eq!(allocator::with_at_most(mib << 20, || goal().count()), Err(Error::MemoryLimit));
        }
        eprintln!("ended well");
    });
}

#[test]
fn the_compiled_engine_survives_a_system_that_refuses() {
    for_each(compiled::GOALS, "ulimit -d 24000", |goal| {
        assert_eq!(goal().count(), Err(Error::MemoryLimit));
        eprintln!("ended well");
    });
}

#[test]
fn the_calculi_survive_a_system_that_refuses() {
    for_each(calculi::CASES, "ulimit -d 24000", |case| {
        assert_eq!(case(&|query| query.max_memory(1 << 30)), Err(Error::MemoryLimit));
        eprintln!("ended well");
    });
}
