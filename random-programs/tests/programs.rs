//! One test for each program of the batch, and one of their tally.
#![allow(deprecated, reason = "random programs are full of the slips that the macros warn of under this name")]
#![deny(unused)]

include!(concat!(env!("OUT_DIR"), "/programs.rs"));

#[test]
fn most_comparisons_are_decided() {
    random_programs::assert_conclusive(PROGRAMS);
}
