//! Rust's numbers. Every integer type is an `Int`, within its range, and a float can only be opaque.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};

use super::{Accepts, Int, Reader, Unreadable, Writer, Yields};
use crate::term::{self, Symbol};

/// One of Rust's integer types.
pub trait Integer {}

macro_rules! integers {
    ($($integer:ident)*) => {$(
        impl<I: 'static> Accepts<$integer> for Int<I> {
            #[inline]
            fn write(value: &$integer, writer: &mut Writer<'_>) {
                match i64::try_from(*value) {
                    Ok(number) => writer.symbol(Symbol::Int(number)),
                    Err(_) => writer.out_of_range(value),
                }
            }
        }

        impl<I: 'static> Yields<$integer> for Int<I> {
            #[inline]
            fn read(reader: &mut Reader<'_>) -> Option<$integer> {
                let Symbol::Int(number) = *reader.symbol()? else { return None };
                let fitted = $integer::try_from(number).ok();
                fitted.or_else(|| reader.fail(Unreadable::OutOfRange(number, stringify!($integer))))
            }
        }

        impl Integer for $integer {}
    )*};
}

integers!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);

/// The sort of a float in an opaque field.
pub enum Float {}

/// A float in the order of `total_cmp`, where only the same bits are equal.
#[derive(Clone, Copy)]
struct Total<F>(F);

macro_rules! floats {
    ($($float:ident)*) => {$(
        impl Accepts<$float> for Float {
            fn write(value: &$float, writer: &mut Writer<'_>) {
                writer.symbol(Symbol::Opaque(term::Opaque::new(Total(*value))));
            }
        }

        impl Yields<$float> for Float {
            fn read(reader: &mut Reader<'_>) -> Option<$float> {
                reader.opaque::<Total<$float>>().map(|total| total.0)
            }
        }

        impl Ord for Total<$float> {
            fn cmp(&self, other: &Self) -> Ordering {
                self.0.total_cmp(&other.0)
            }
        }

        impl Hash for Total<$float> {
            fn hash<H: Hasher>(&self, state: &mut H) {
                self.0.to_bits().hash(state);
            }
        }

        impl PartialOrd for Total<$float> {
            fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
                Some(self.cmp(other))
            }
        }

        impl PartialEq for Total<$float> {
            fn eq(&self, other: &Self) -> bool {
                self.cmp(other).is_eq()
            }
        }

        impl Eq for Total<$float> {}
    )*};
}

floats!(f32 f64);

impl<F: fmt::Debug> fmt::Debug for Total<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
