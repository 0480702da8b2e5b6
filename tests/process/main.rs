//! What a query does to its process. Each case runs in a process of its own: this binary again, with one test.

mod allocator;
mod hungry;

use std::process::Command;

use acrwl::Error;

use hungry::GOALS;

const CASE: &str = "ACRWL_TEST_CASE";

/// Runs `check` on each goal of [`GOALS`], in a new process that runs only `test`.
fn for_each_goal(test: &str, check: fn(hungry::Goal)) {
    if let Ok(case) = std::env::var(CASE) {
        return check(GOALS.iter().find(|goal| goal.0 == case).unwrap().1);
    }
    let mut faults = Vec::new();
    for (name, _) in GOALS {
        let mut child = Command::new(std::env::current_exe().unwrap());
        let output = child.args(["--exact", test, "--nocapture"]).env(CASE, name).output().unwrap();
        let said = String::from_utf8_lossy(&output.stderr);
        eprint!("{name}: {said}");
        if !output.status.success() || !String::from_utf8_lossy(&output.stdout).contains("1 passed") {
            faults.push(name);
        }
    }
    assert!(faults.is_empty(), "{faults:?}");
}

#[cfg(target_os = "linux")]
#[test]
fn the_process_grows_by_a_quarter_more_than_max_memory_at_most() {
    fn peak() -> usize {
        let status = std::fs::read_to_string("/proc/self/status").unwrap();
        let line = status.lines().find(|line| line.starts_with("VmHWM")).unwrap();
        line.split_whitespace().nth(1).unwrap().parse::<usize>().unwrap() << 10
    }

    for_each_goal("the_process_grows_by_a_quarter_more_than_max_memory_at_most", |goal| {
        let limit = std::env::var("ACRWL_TEST_MIB").map_or(48, |mib| mib.parse().unwrap()) << 20;
        let before = peak();
        assert_eq!(goal().max_memory(limit).count(), Err(Error::MemoryLimit));
        let ratio = (peak() - before) as f64 / limit as f64;
        eprintln!("{ratio:.2} times the limit");
        assert!(ratio <= 1.25);
    });
}

#[test]
fn a_failed_allocation_is_an_error() {
    for_each_goal("a_failed_allocation_is_an_error", |goal| {
        for mib in [3, 11, 40] {
            assert_eq!(allocator::with_at_most(mib << 20, || goal().count()), Err(Error::MemoryLimit));
        }
        eprintln!("ended well");
    });
}
