//! Who may read a document, and why: nested groups that contain each other, inherited folders and deny rules.
//!
//! Run it with `cargo run --example authorization`.

use std::collections::BTreeSet;
use std::error::Error;

use acrwl::proof::{Inference, Proof};
use acrwl::{Relation, acrwl, solve};

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, acrwl::Data)]
enum Subject {
    User(String),
    Group(String),
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, acrwl::Data)]
struct Membership {
    member: Subject,
    group: Subject,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, acrwl::Data)]
struct Policy {
    subject: Subject,
    folder: String,
    allows: bool,
}

acrwl! {
    use self::{Membership, Policy, Subject};
    functions
        #[input] membership: Membership -> Bool;
        #[input] parent: Str -> Str;
        #[input] policy: Policy -> Bool;

        #[table] acts_as: (Subject, Subject) -> Bool;
        acts_as(subject, subject);
        acts_as(subject, group) :- acts_as(subject, member), membership(Membership { member, group });

        #[table] enclosing: Str -> Str;
        enclosing(item) -> item;
        enclosing(item) -> parent(folder) :- enclosing(item) == folder;

        ruled: (Str, Str, Bool) -> Bool;
        ruled(user, item, allows) :-
            enclosing(item) == folder, policy(Policy { subject, folder, allows }), acts_as(User(user), subject);

        // One policy that denies outweighs all that allow.
        may_read: (Str, Str) -> Bool;
        may_read(user, item) :- ruled(user, item, true), fails(ruled(user, item, false));
}

struct Directory {
    memberships: Relation<Membership>,
    parents: Relation<(&'static str, &'static str)>,
    policies: Relation<Policy>,
}

impl Directory {
    fn check(&self, user: &str, item: &str) -> acrwl::Query<()> {
        let Self { memberships, parents, policies } = self;
        solve!(|| may_read(#user, #item) where membership = #memberships, parent = #parents, policy = #policies)
    }

    fn readers(&self, item: &str) -> Result<BTreeSet<String>, acrwl::Error> {
        let Self { memberships, parents, policies } = self;
        solve!(|user| may_read(user, #item) where membership = #memberships, parent = #parents, policy = #policies)
            .collect()
    }

    /// The facts that a proof of access rests on.
    fn reasons(&self, user: &str, item: &str) -> Result<BTreeSet<String>, Box<dyn Error>> {
        let proof: Proof = self.check(user, item).answers().next().ok_or("access is denied")??.proof()?;
        proof.check()?;
        let by_rule = proof.steps().iter().filter(|step| matches!(step.inference, Inference::OuterReduction(_)));
        let is_fact = |text: &String| ["membership(", "parent(", "policy("].iter().any(|name| text.starts_with(name));
        Ok(by_rule.map(|step| step.statement.to_string()).filter(is_fact).collect())
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let user = |name: &str| Subject::User(name.to_owned());
    let group = |name: &str| Subject::Group(name.to_owned());
    let joins = |member: Subject, name: &str| Membership { member, group: group(name) };
    let policy =
        |name: &str, folder: &str, allows: bool| Policy { subject: group(name), folder: folder.into(), allows };
    let mut directory = Directory {
        memberships: Relation::from([
            joins(user("ann"), "platform"),
            joins(user("bob"), "engineering"),
            joins(user("bob"), "contractors"),
            joins(user("cy"), "sales"),
            joins(group("platform"), "engineering"),
            joins(group("engineering"), "platform"),
        ]),
        parents: Relation::from([("roadmap", "plans"), ("plans", "product"), ("manual", "product")]),
        policies: Relation::from([policy("engineering", "product", true), policy("contractors", "plans", false)]),
    };

    for (user, item, expected) in [("ann", "roadmap", true), ("bob", "roadmap", false), ("cy", "manual", false)] {
        let may = directory.check(user, item).holds()?;
        println!("May {user} read the {item}? {}", if may { "Yes" } else { "No" });
        assert_eq!(may, expected);
    }

    let readers = directory.readers("manual")?;
    println!("Who may read the manual? {readers:?}");
    assert!(readers.iter().eq(["ann", "bob"]));

    println!("Why may ann read the roadmap?");
    let reasons = directory.reasons("ann", "roadmap")?;
    reasons.iter().for_each(|reason| println!("  {reason}"));
    assert_eq!(reasons.len(), 5, "two memberships, two folders and a policy");

    directory.memberships.remove(&joins(user("bob"), "contractors"));
    assert!(directory.check("bob", "roadmap").holds()?);
    println!("Once bob is no contractor, he may read the roadmap.");
    Ok(())
}
