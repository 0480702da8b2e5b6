//! Between the machine's values and [`Term`](crate::Term)s.

mod arrange;
mod flatten;
mod load;
mod numbering;
mod parts;

pub(crate) use arrange::compare_symbols;
pub(crate) use flatten::Flattener;
pub(crate) use load::{instantiate, load, load_symbols};
pub(crate) use numbering::ranked_unknowns;
pub(crate) use parts::{cell_tail, extent, is_cell, leaves, spine, written_fields};
