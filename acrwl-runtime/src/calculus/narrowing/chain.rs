//! A list that grows at the front and shares the rest with its copies.

use std::sync::Arc;

use crate::calculus::memory::{block, charge, refund};

pub struct Chain<T>(Option<Arc<(T, Self)>>);

impl<T> Chain<T> {
    const LINK_BYTES: usize = block(size_of::<(usize, usize, T, Self)>());

    pub const fn new() -> Self {
        Self(None)
    }

    pub fn push(&mut self, item: T) {
        charge(Self::LINK_BYTES);
        self.0 = Some(Arc::new((item, Self(self.0.take()))));
    }

    /// The newest first.
    pub fn iter(&self) -> impl Iterator<Item = &T> {
        std::iter::successors(self.0.as_deref(), |(_, rest)| rest.0.as_deref()).map(|(item, _)| item)
    }
}

impl<T> Clone for Chain<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<T> Drop for Chain<T> {
    fn drop(&mut self) {
        while let Some((_, mut rest)) = self.0.take().and_then(Arc::into_inner) {
            refund(Self::LINK_BYTES);
            self.0 = rest.0.take();
        }
    }
}
