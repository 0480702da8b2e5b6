//! The examples of the paper, with the results that it states.

mod blocks;
mod gamma;
mod lazy_sets;
