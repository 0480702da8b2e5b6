//! A relation is a set, and each query sees it as it was.

use std::cmp::Ordering;
use std::collections::BTreeSet;
use std::hash::{BuildHasher, RandomState};
use std::sync::RwLock;

use acrwl::{Query, Relation, acrwl, solve};

/// Ordered by its number alone.
#[derive(Clone, Debug, acrwl::Data)]
pub struct Account {
    number: i64,
    balance: i64,
}

impl Ord for Account {
    fn cmp(&self, other: &Self) -> Ordering {
        self.number.cmp(&other.number)
    }
}

impl PartialOrd for Account {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Account {
    fn eq(&self, other: &Self) -> bool {
        self.number == other.number
    }
}

impl Eq for Account {}

acrwl! {
    use self::Account;
    functions
        #[input] tag: (Int, Str) -> Bool;
        #[input] name: Int -> Str;
        #[input] account: Account -> Bool;
}

type Tag = (i64, String);

fn random_tag(random: &mut fastrand::Rng) -> Tag {
    (random.i64(0..60), "x".repeat(random.usize(0..25)))
}

/// A query in one of several modes, and its answers.
fn question(facts: &Relation<Tag>, model: &BTreeSet<Tag>, random: &mut fastrand::Rng) -> (Query<Tag>, Vec<Tag>) {
    let (number, text) = random_tag(random);
    let mode = random.usize(0..20);
    let query = match mode {
        0..6 => solve!(|n, s| n == #number, tag(n, s) where tag = #facts),
        6..12 => solve!(|n, s| s == #text, tag(n, s) where tag = #facts),
        12..16 => solve!(|n, s| (n, s) == (#number, #text), tag(n, s) where tag = #facts),
        16..18 => solve!(|n, s| s == #text, name(n) == s where name = #facts),
        18 => solve!(|n, s| s == #text, (n, s) in #facts),
        _ => solve!(|n, s| tag(n, s) where tag = #facts),
    };
    let fits = |(n, s): &&Tag| match mode {
        0..6 => *n == number,
        12..16 => *n == number && *s == text,
        19 => true,
        _ => *s == text,
    };
    (query, model.iter().filter(fits).cloned().collect())
}

#[test]
fn clones_and_queries_agree_with_a_standard_set() {
    let mut random = fastrand::Rng::with_seed(6);
    let mut clones = vec![(Relation::new(), BTreeSet::new())];
    let mut waiting = Vec::new();
    for round in 0..400 {
        let chosen = random.usize(..clones.len());
        let (relation, model) = &mut clones[chosen];
        for _ in 0..[0, 1, 1, 3, 30, 300][random.usize(..6)] {
            let tag = random_tag(&mut random);
            assert_eq!(relation.contains(&tag), model.contains(&tag));
            if random.usize(..400) < round {
                assert_eq!(relation.remove(&tag), model.remove(&tag));
            } else {
                assert_eq!(relation.insert(tag.clone()), model.insert(tag));
            }
        }
        assert!(relation.len() == model.len() && relation.iter().eq(&*model));
        waiting.push(question(relation, model, &mut random));
        if random.usize(..20) == 0 {
            clones.push(clones[chosen].clone());
        }
        while !waiting.is_empty() && (round == 399 || random.usize(..5) < 3) {
            let (query, expected) = waiting.swap_remove(random.usize(..waiting.len()));
            assert_eq!(query.all(), Ok(expected), "in round {round}");
        }
    }
}

#[test]
fn an_element_may_be_replaced_by_an_equal_one() {
    let mut accounts: Relation<Account> = (0..100).map(|number| Account { number, balance: 0 }).collect();
    for balance in 1..4 {
        let account = Account { number: 7, balance };
        assert!(!accounts.insert(account.clone()) && accounts.remove(&account) && accounts.insert(account));
        let found = solve!(|balance| account(Account { number: 7, balance }) where account = #accounts);
        assert_eq!(found.all(), Ok(vec![balance]));
    }
}

#[test]
fn it_serves_wherever_a_goal_takes_a_set() {
    let mut numbers = Relation::from([3, 1, 2]);
    goal!(|s| s == #numbers).gives(["s = {1, 2, 3}"]);
    goal!(|xs, m| xs == [0 | #numbers], m == {|1 | #numbers|}).gives(["xs = [0, 1, 2, 3], m = {|1, 1, 2, 3|}"]);
    numbers.retain(|n| *n != 2);
    goal!(|n| n in #numbers).proved().gives(["n = 1", "n = 3"]);
    goal!(|s| s == #(Some(&numbers))).gives(["s = Some({1, 3})"]);
    numbers.clear();
    goal!(|n| n in #numbers).fails();
}

#[test]
fn it_has_the_usual_traits() {
    let mut words: Relation<String> = ["b", "a", "b"].map(String::from).into();
    words.extend(["c".to_owned()]);
    assert!(words.contains("a") && words.remove("a") && !words.is_empty());
    assert_eq!(format!("{words:?} {:?}", words.iter().next_back()), r#"{"b", "c"} Some("c")"#);
    assert!(words == words.clone().into_iter().collect() && Relation::default() < words);
    let (state, same) = (RandomState::new(), Relation::from(["c", "b"].map(String::from)));
    assert_eq!(state.hash_one(&words), state.hash_one(&same));
}

#[test]
fn threads_ask_while_another_changes_it() {
    let tag = |n: i64| (n % 5, format!("number {n}"));
    let shared: RwLock<Relation<Tag>> = RwLock::new((0..100).map(tag).collect());
    std::thread::scope(|scope| {
        for reader in 0..3_i64 {
            let shared = &shared;
            scope.spawn(move || {
                for _ in 0..100 {
                    let facts = shared.read().unwrap().clone();
                    let expected: Vec<&String> = facts.iter().filter(|it| it.0 == reader).map(|it| &it.1).collect();
                    let found = solve!(|s| tag(#reader, s), tag(_, s) where tag = #facts).all().unwrap();
                    assert!(found.iter().eq(expected));
                }
            });
        }
        for n in 0..1000 {
            let mut facts = shared.write().unwrap();
            assert!(facts.remove(&tag(n)) && facts.insert(tag(n + 100)));
        }
    });
}
