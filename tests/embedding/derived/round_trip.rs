//! Random values with every kind of field come back equal.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet, VecDeque};
use std::marker::PhantomData;
use std::net::Ipv4Addr;
use std::rc::Rc;
use std::sync::Arc;

use acrwl::{Data, Mset, acrwl, solve};
use fastrand::Rng;

use super::only;

type Id = u32;

#[derive(Debug, PartialEq, Data)]
enum Value {
    Nothing,
    Signed(i8, i16, i32, i64, i128, isize),
    Unsigned(u8, u16, u32, u64, u128, usize),
    Text { letter: char, owned: String, boxed: Box<str>, shared: Rc<str>, sent: Arc<str> },
    Pointers(Box<Value>, Rc<Option<Value>>, Arc<(bool, Marker)>),
    Lists(Vec<Value>, VecDeque<u8>, Box<[Key]>, Rc<[char]>, Arc<[i8]>, [Key; 2]),
    Sets(BTreeSet<Key>, HashSet<Key>, Mset<Key>),
    Maps(BTreeMap<Key, Value>, HashMap<(String, i8), Value>),
    Opaque(#[acrwl(opaque)] Ipv4Addr, #[acrwl(opaque)] Option<f32>, #[acrwl(as = u32)] Id),
    Generic(Labelled<u8, Vec<Value>>),
}

#[derive(Debug, PartialEq, Data)]
struct Marker;

#[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Data)]
enum Key {
    Number(i16),
    Path(Vec<Key>),
}

#[derive(Debug, PartialEq, Data)]
struct Labelled<L, T> {
    labels: BTreeSet<L>,
    item: T,
    kind: PhantomData<T>,
}

acrwl! {
    use self::{Key, Labelled, Marker, Value};
    functions
        // Builds it afresh, so that the machine has read what it was given.
        copy: Value -> Value;
        copy(value) -> match value {
            Pointers(a, b, c) => Pointers(copy(a), b, c),
            Lists(values, b, c, d, e, f) => Lists(map(copy, values), b, c, d, e, f),
            Maps(a, b) => Maps(map(|(key, value)| (key, copy(value)), a), b),
            Text { letter, owned, boxed, shared, sent } => Text { sent, shared, boxed, owned: owned ++ "", letter },
            Generic(labelled) => Generic(Labelled { item: map(copy, labelled.item), ..labelled }),
            _ => value,
        };
}

fn some<T, C: FromIterator<T>>(random: &mut Rng, mut make: impl FnMut(&mut Rng) -> T) -> C {
    (0..random.u8(..4)).map(|_| make(random)).collect()
}

fn text(random: &mut Rng) -> String {
    (0..random.u8(..10)).map(|_| if random.bool() { random.alphabetic() } else { random.char(..) }).collect()
}

fn key(random: &mut Rng) -> Key {
    if random.u8(..4) == 0 { Key::Path(some(random, key)) } else { Key::Number(random.i16(-2..3)) }
}

/// Often at the end of the range.
fn number<T: TryFrom<i64>>(random: &mut Rng) -> T {
    let mut candidates =
        std::iter::repeat_with(|| [i64::MIN, i64::MAX, random.i64(..)][random.u8(..3) as usize] >> random.u8(..64));
    candidates.find_map(|number| T::try_from(number).ok()).unwrap()
}

fn value(r: &mut Rng, depth: u8) -> Value {
    let inner = |r: &mut Rng| value(r, depth - 1);
    match r.u8(..if depth == 0 { 6 } else { 10 }) {
        0 => Value::Nothing,
        1 => Value::Signed(number(r), number(r), number(r), number(r), number(r), number(r)),
        2 => Value::Unsigned(number(r), number(r), number(r), number(r), number(r), number(r)),
        3 => Value::Text {
            letter: r.char(..),
            owned: text(r),
            boxed: text(r).into(),
            shared: text(r).into(),
            sent: text(r).into(),
        },
        4 => Value::Sets(some(r, key), some(r, key), some(r, key)),
        5 => Value::Opaque(r.u32(..).into(), r.bool().then(|| r.f32()), number(r)),
        6 => Value::Pointers(inner(r).into(), r.bool().then(|| inner(r)).into(), (r.bool(), Marker).into()),
        7 => Value::Lists(
            some(r, inner),
            some(r, number),
            some(r, key),
            some(r, |r| r.char(..)),
            some(r, number),
            [key(r), key(r)],
        ),
        8 => Value::Maps(some(r, |r| (key(r), inner(r))), some(r, |r| ((text(r), number(r)), inner(r)))),
        _ => Value::Generic(Labelled { labels: some(r, number), item: some(r, inner), kind: PhantomData }),
    }
}

#[test]
fn random_values_come_back_equal() {
    let mut random = Rng::with_seed(1);
    for _ in 0..500 {
        let value = value(&mut random, 5);
        assert_eq!(only(solve!(|back| back == #value)), value);
        assert_eq!(only(solve!(|back| copy(#value) == back, back == #value)), value);
    }
}
