//! What the calculi do to their process. Each case runs in one of its own: this binary again, with one test.

use std::process::Command;

use acrwl::Error;

use crate::hungry::{CASES, Case};

const CASE: &str = "ACRWL_TEST_CASE";

/// Runs `check` on each case, in a new process that a shell starts after the command `before`.
fn for_each_case(before: &str, check: fn(Case)) {
    if let Ok(name) = std::env::var(CASE) {
        return check(CASES.iter().find(|case| case.0 == name).unwrap().1);
    }
    let test = std::thread::current().name().unwrap().to_owned();
    let fails = |name: &&str| {
        let mut child = Command::new("sh");
        child.args(["-c", &format!("{before} && exec \"$@\""), "sh"]).arg(std::env::current_exe().unwrap());
        let output = child.args(["--exact", &test, "--nocapture"]).env(CASE, name).output().unwrap();
        eprint!("{name}: {}", String::from_utf8_lossy(&output.stderr));
        !String::from_utf8_lossy(&output.stdout).contains("1 passed")
    };
    assert_eq!(CASES.iter().map(|case| case.0).filter(fails).collect::<Vec<_>>(), [""; 0]);
}

fn peak() -> usize {
    let status = std::fs::read_to_string("/proc/self/status").unwrap();
    let line = status.lines().find(|line| line.starts_with("VmHWM")).unwrap();
    line.split_whitespace().nth(1).unwrap().parse::<usize>().unwrap() << 10
}

#[test]
fn the_process_stays_within_a_quarter_over_max_memory() {
    for_each_case("true", |case| {
        let limit = std::env::var("ACRWL_TEST_MIB").map_or(24, |mib| mib.parse().unwrap()) << 20;
        let before = peak();
        assert_eq!(case(&|query| query.max_memory(limit)), Err(Error::MemoryLimit));
        let ratio = (peak() - before) as f64 / limit as f64;
        eprintln!("{ratio:.2} times the limit");
        assert!(ratio <= 1.25);
    });
}

#[test]
fn running_out_of_memory_is_an_error() {
    for_each_case("ulimit -d 24000", |case| {
        assert_eq!(case(&|query| query.max_memory(1 << 30)), Err(Error::MemoryLimit));
        eprintln!("ended well");
    });
}
