//! One test for each program of the batch.

include!(concat!(env!("OUT_DIR"), "/programs.rs"));
