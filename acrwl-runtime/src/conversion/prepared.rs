//! Rust values that many queries share.

use std::any::TypeId;
use std::fmt;
use std::ops::Deref;
use std::sync::Arc;

use once_cell::sync::OnceCell;

use super::{Accepts, Shape, Supplied, Writer};

/// A large Rust value that is converted once for many queries.
///
/// `#value` converts its value for each query anew. With a `Prepared` value, the first query does that and the others
/// read the result in place, on any thread. Clones share it. It dereferences to the value that it was made from.
///
/// ```
/// # use acrwl_runtime::{self as acrwl, acrwl, solve};
/// acrwl! {
///     functions
///         lookup: (k, Set<(k, v)>) -> v;
///         lookup(key, {(key, value) | _}) -> value;
/// }
///
/// let squares = acrwl::Prepared::new((0..1000).map(|n| (n, n * n)).collect::<Vec<(i64, i64)>>());
/// for n in [7, 700] {
///     assert_eq!(solve!(|square| lookup(#n, #squares) == square).first()?, Some(n * n));
/// }
/// assert_eq!(squares.len(), 1000);
/// # Ok::<(), acrwl::Error>(())
/// ```
pub struct Prepared<T>(Arc<(T, OnceCell<Box<Conversion>>)>);

/// The value as one sort. Goals may need a `Vec` as a list and as a set, so these form a chain that only grows.
struct Conversion {
    sort: TypeId,
    supplied: Supplied,
    next: OnceCell<Box<Conversion>>,
}

impl<T> Prepared<T> {
    /// Takes `value`. The example on [`Prepared`] uses it.
    pub fn new(value: T) -> Self {
        Self(Arc::new((value, OnceCell::new())))
    }
}

impl<S: Shape + Accepts<V>, V> Accepts<Prepared<V>> for S {
    fn write<'v>(value: &'v Prepared<V>, writer: &mut Writer<'v>) {
        <S as Accepts<V>>::write(value, writer);
    }

    fn supply(value: &Prepared<V>) -> Supplied {
        let sort = TypeId::of::<S>();
        let mut link = &value.0.1;
        loop {
            let conversion = link.get_or_init(|| {
                Box::new(Conversion {
                    sort,
                    supplied: <S as Accepts<V>>::supply(value).shared(),
                    next: OnceCell::new(),
                })
            });
            if conversion.sort == sort {
                return conversion.supplied.clone();
            }
            link = &conversion.next;
        }
    }
}

impl<T> Clone for Prepared<T> {
    fn clone(&self) -> Self {
        Self(Arc::clone(&self.0))
    }
}

impl<T> Deref for Prepared<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0.0
    }
}

impl<T> From<T> for Prepared<T> {
    fn from(value: T) -> Self {
        Self::new(value)
    }
}

impl<T: fmt::Debug> fmt::Debug for Prepared<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Prepared").field(&**self).finish()
    }
}
