//! What a permission check and a change cost among many facts: `permissions [FACTS]`. It prints a Markdown table.
//!
//! Each user is in two teams, teams are in departments and those in divisions, and a division may read some documents.

use std::time::Instant;

use acrwl::{Error, Relation, acrwl, solve};

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, acrwl::Data)]
struct Grant {
    group: i64,
    document: String,
    may_write: bool,
}

acrwl! {
    use self::Grant;
    functions
        #[input] member: (Int, Int) -> Bool;
        #[input] grant: Grant -> Bool;
        #[input] banned: Int -> Bool;

        within: (Int, Int) -> Bool;
        within(x, group) :- member(x, group);
        within(x, group) :- member(x, inner), within(inner, group);

        may_read: (Int, Str) -> Bool;
        may_read(user, document) :- within(user, group), grant(Grant { group, document, .. }), fails(banned(user));
}

const ROUNDS: i64 = 100_000;
const DIVISIONS: i64 = 100;

struct Facts {
    members: Relation<(i64, i64)>,
    grants: Relation<Grant>,
    banned: Relation<i64>,
}

/// Groups have negative numbers, with the level in the remainder by three.
fn group(level: i64, number: i64) -> i64 {
    -(3 * number + level + 1)
}

fn document(number: i64) -> String {
    format!("documents/{number}")
}

impl Facts {
    /// A user's division is the remainder of its number, and so is the one that may read a document.
    fn new(users: i64) -> Self {
        let (teams, departments) = (100 * DIVISIONS, 10 * DIVISIONS);
        let in_teams = (0..users).flat_map(|n| [n, n + DIVISIONS].map(|team| (n, group(0, team % teams))));
        let in_departments = (0..teams).map(|n| (group(0, n), group(1, n % departments)));
        let in_divisions = (0..departments).map(|n| (group(1, n), group(2, n % DIVISIONS)));
        let grant = |n| Grant { group: group(2, n % DIVISIONS), document: document(n), may_write: n % 2 == 0 };
        Self {
            members: in_teams.chain(in_departments).chain(in_divisions).collect(),
            grants: (0..users / 2).map(grant).collect(),
            banned: (-1000..0).collect(),
        }
    }

    fn may_read(&self, user: i64, number: i64) -> Result<bool, Error> {
        let Self { members, grants, banned } = self;
        solve!(|| may_read(#user, #(document(number))) where member = #members, grant = #grants, banned = #banned)
            .holds()
    }
}

/// Prints the median time of some rounds, each of which must give `true`.
fn measure(what: &str, rounds: i64, mut round: impl FnMut(i64) -> Result<bool, Error>) -> Result<(), Error> {
    let mut times = Vec::new();
    for number in 0..rounds {
        let start = Instant::now();
        assert!(round(number)?, "{what}: round {number} has the wrong result");
        times.push(start.elapsed());
    }
    times.sort();
    println!("| {what} | {:.1?} |", times[times.len() / 2]);
    Ok(())
}

fn main() -> Result<(), Error> {
    let size: i64 = std::env::args().nth(1).map_or(1_000_000, |size| size.parse().expect("the number of facts"));
    let users = (size * 2 / 5).max(4 * DIVISIONS);
    let mut facts = Facts::new(users);
    // Far apart, so that few of the facts are in the processor's cache. It is a user, and a document too.
    let spread = |round: i64| round * 7919 % (users / 2 - 1);
    println!("| among {} facts | time |\n|---|--:|", facts.members.len() + facts.grants.len() + facts.banned.len());
    measure("the first check, which converts and indexes", 1, |_| facts.may_read(0, 0))?;
    measure("a check that says yes", ROUNDS, |n| facts.may_read(spread(n), spread(n)))?;
    measure("a check that says no", ROUNDS, |n| facts.may_read(spread(n), spread(n) + 1).map(|may| !may))?;
    let joiner = |n: i64| (users + n * 7919 % ROUNDS, group(0, spread(n) % DIVISIONS));
    measure("an insertion, and a check that needs it", ROUNDS, |n| {
        Ok(facts.members.insert(joiner(n)) && facts.may_read(joiner(n).0, spread(n))?)
    })?;
    measure("a removal, and a check that it undoes", ROUNDS, |n| {
        Ok(facts.members.remove(&joiner(n)) && !facts.may_read(joiner(n).0, spread(n))?)
    })?;
    measure("an insertion alone", ROUNDS, |n| Ok(facts.members.insert(joiner(n))))
}
