//! Deep values of derived types take no native stack.

use std::collections::{HashMap, HashSet};
use std::hash::{Hash, Hasher};

use acrwl::{Data, Error, acrwl, solve};

#[derive(Data)]
enum Json {
    Number(u8),
    Array(Vec<Json>),
    Object(HashMap<String, Json>),
    Boxed(Option<Box<(bool, Json)>>),
}

#[derive(Default, PartialEq, Eq, Data)]
struct Sets(HashSet<Sets>);

impl Hash for Sets {
    fn hash<H: Hasher>(&self, _: &mut H) {}
}

acrwl! {
    use self::{Json, Sets};
    functions
        depth: Json -> Int;
        depth(Number(_)) -> 0;
        depth(Array([inner])) -> 1 + depth(inner);
        depth(Object({("inner", inner) | _})) -> 1 + depth(inner);
        depth(Boxed(Some((_, inner)))) -> 1 + depth(inner);
}

fn nested(depth: usize, number: u8) -> Json {
    (0..depth).fold(Json::Number(number), |inner, level| match level % 3 {
        0 => Json::Array(vec![inner]),
        1 => Json::Object([("inner".to_owned(), inner), ("other".to_owned(), Json::Number(0))].into()),
        _ => Json::Boxed(Some(Box::new((true, inner)))),
    })
}

/// Its depth and its innermost number. Rust's own drop would recurse.
fn taken_apart(mut json: Json) -> (usize, u8) {
    for depth in 0.. {
        json = match json {
            Json::Number(number) => return (depth, number),
            Json::Array(mut elements) => elements.remove(0),
            Json::Object(mut entries) => entries.remove("inner").unwrap(),
            Json::Boxed(inner) => inner.unwrap().1,
        };
    }
    unreachable!()
}

#[test]
fn they_go_in_and_come_back_on_a_small_stack() {
    const DEPTH: usize = 30_000;
    let work = || {
        let json = nested(DEPTH, 7);
        assert_eq!(solve!(|n| depth(#json) == n).all(), Ok(vec![DEPTH as i64]));
        assert!(matches!(solve!(|j| j == #json).first(), Err(Error::TooDeep(_))));
        let back = solve!(|j| j == #json).max_depth(DEPTH + 1).first().unwrap().unwrap();
        assert_eq!([back, json].map(taken_apart), [(DEPTH, 7); 2]);
    };
    std::thread::Builder::new().stack_size(128 << 10).spawn(work).unwrap().join().unwrap();
}

#[test]
fn keys_within_keys_have_a_limit() {
    let sets = |depth: usize| (1..depth).fold(Sets::default(), |inner, _| Sets([inner].into()));
    assert!(solve!(|s| s == #(sets(32))).first().unwrap() == Some(sets(32)));
    assert!(matches!(solve!(|| _ == #(sets(33))).holds(), Err(Error::TooDeep(_))));
}
