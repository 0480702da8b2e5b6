//! The orders of search.

/// The order in which a query explores its choices.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Strategy {
    /// Every answer comes sooner or later, past infinite branches and past calls that loop.
    #[default]
    Fair,
    /// Rules in written order, as Prolog.
    DepthFirst,
}
