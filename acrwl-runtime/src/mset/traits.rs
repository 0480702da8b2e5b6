//! The standard traits of a multiset.

use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, BitAnd, BitOr, Sub};

use super::{IntoIter, Iter, Mset};

impl<T> Default for Mset<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T: Ord> Extend<T> for Mset<T> {
    fn extend<I: IntoIterator<Item = T>>(&mut self, elements: I) {
        elements.into_iter().for_each(|element| self.insert(element));
    }
}

impl<'e, T: Ord + Copy> Extend<&'e T> for Mset<T> {
    fn extend<I: IntoIterator<Item = &'e T>>(&mut self, elements: I) {
        self.extend(elements.into_iter().copied());
    }
}

impl<'m, T> IntoIterator for &'m Mset<T> {
    type Item = &'m T;
    type IntoIter = Iter<'m, T>;

    fn into_iter(self) -> Iter<'m, T> {
        self.iter()
    }
}

impl<T: Clone> IntoIterator for Mset<T> {
    type Item = T;
    type IntoIter = IntoIter<T>;

    fn into_iter(self) -> IntoIter<T> {
        IntoIter::new(self.counts.into_iter(), self.len)
    }
}

impl<T: Ord> FromIterator<T> for Mset<T> {
    fn from_iter<I: IntoIterator<Item = T>>(elements: I) -> Self {
        let mut mset = Self::new();
        mset.extend(elements);
        mset
    }
}

impl<T: Ord, const N: usize> From<[T; N]> for Mset<T> {
    fn from(elements: [T; N]) -> Self {
        Self::from_iter(elements)
    }
}

impl<T: Ord> From<Vec<T>> for Mset<T> {
    fn from(elements: Vec<T>) -> Self {
        Self::from_iter(elements)
    }
}

impl<T: PartialOrd> PartialOrd for Mset<T> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        self.iter().partial_cmp(other)
    }
}

impl<T: Ord> Ord for Mset<T> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.iter().cmp(other)
    }
}

impl<T> Mset<T> {
    fn format(
        &self,
        f: &mut fmt::Formatter<'_>,
        element: fn(&T, &mut fmt::Formatter<'_>) -> fmt::Result,
    ) -> fmt::Result {
        f.write_str("{|")?;
        for (index, value) in self.iter().enumerate() {
            f.write_str(if index == 0 { "" } else { ", " })?;
            element(value, f)?;
        }
        f.write_str("|}")
    }
}

impl<T: fmt::Debug> fmt::Debug for Mset<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.format(f, T::fmt)
    }
}

impl<T: fmt::Display> fmt::Display for Mset<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.format(f, T::fmt)
    }
}

macro_rules! operators {
    ($($operator:ident $method:ident $combine:path),*) => {$(
        impl<T: Ord + Clone> $operator for &Mset<T> {
            type Output = Mset<T>;

            fn $method(self, other: Self) -> Mset<T> {
                let mut combined: Mset<T> = Mset::new();
                for element in self.counts.keys().chain(other.counts.keys().filter(|it| !self.contains(it))) {
                    combined.insert_many(element.clone(), $combine(self.count(element), other.count(element)));
                }
                combined
            }
        }
    )*};
}

operators!(Add add usize::saturating_add, Sub sub usize::saturating_sub, BitOr bitor usize::max, BitAnd bitand usize::min);
