//! Rust collections as the facts of an input.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet, VecDeque};
use std::marker::PhantomData;
use std::sync::Arc;

use once_cell::sync::OnceCell;

use super::writer::write;
use super::{Accepts, List, Prefers, Shape, Supplied, Writer};
use crate::input::{Chunk, FactBase, Layout};
use crate::limits::Limits;
use crate::{Error, Mset, Term};

/// The sort of the facts of an input that has arguments. `S` is that of one fact.
pub struct Rows<S, const ARITY: usize, const HAS_RESULT: bool>(PhantomData<S>);

impl<S, const ARITY: usize, const HAS_RESULT: bool> Rows<S, ARITY, HAS_RESULT> {
    pub(super) const LAYOUT: Layout = Layout { arity: ARITY, has_result: HAS_RESULT };
}

impl<S: 'static, const ARITY: usize, const HAS_RESULT: bool> Shape for Rows<S, ARITY, HAS_RESULT> {}

impl<S: Prefers, const ARITY: usize, const HAS_RESULT: bool> Prefers for Rows<S, ARITY, HAS_RESULT> {
    type Preferred = Rows<S::Preferred, ARITY, HAS_RESULT>;
}

macro_rules! accept_as_lists {
    ($([$($parameters:tt)*] $rust:ty;)*) => {$(
        impl<S: 'static, $($parameters)*, const ARITY: usize, const HAS_RESULT: bool> Accepts<$rust>
            for Rows<S, ARITY, HAS_RESULT>
        where
            List<S>: Accepts<$rust>,
        {
            fn write<'v>(value: &'v $rust, writer: &mut Writer<'v>) {
                List::<S>::write(value, writer);
            }

            fn supply(value: &$rust) -> Supplied {
                Supplied::listed(write::<Self, $rust>(value).checked(), Self::LAYOUT)
            }
        }
    )*};
}

accept_as_lists! {
    [V] [V];
    [V, const N: usize] [V; N];
    [V] Vec<V>;
    [V] VecDeque<V>;
    [V] BTreeSet<V>;
    [V] Mset<V>;
    [V, H] HashSet<V, H>;
    [K, V] BTreeMap<K, V>;
    [K, V, H] HashMap<K, V, H>;
}

/// Facts that never change. The first query to run with them brings them into the machine's form, under its own limits.
pub(super) struct Listed {
    facts: Term,
    layout: Layout,
    base: OnceCell<Arc<FactBase>>,
}

impl Listed {
    pub fn new(facts: Term, layout: Layout) -> Self {
        Self { facts, layout, base: OnceCell::new() }
    }

    pub fn base(&self, limits: &Limits) -> Result<Arc<FactBase>, Error> {
        if let Some(base) = self.base.get() {
            return Ok(Arc::clone(base));
        }
        // Waiting for another thread's attempt would put this query under that one's limits.
        let base = Arc::new(FactBase::listed(Chunk::load(&self.facts, self.layout, limits)?)?);
        Ok(Arc::clone(self.base.get_or_init(|| base)))
    }
}
