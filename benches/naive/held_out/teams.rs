//! The teams of n experts, one for each skill in turn, that stay within a budget: a recursive join over two tables.

use acrwl::{Error, acrwl, solve};

acrwl! {
    functions
        // A skill, a person who has it, and their years of experience.
        expert: (Str, Str, Int) -> Bool;
        expert("writing", "john", 2); expert("databases", "john", 9); expert("databases", "ada", 2);
        expert("writing", "ken", 4); expert("proofs", "robin", 3); expert("networks", "frances", 9);
        expert("testing", "donald", 2); expert("proofs", "donald", 4); expert("writing", "margaret", 5);
        expert("testing", "edsger", 1); expert("testing", "robin", 6); expert("writing", "tony", 8);
        expert("testing", "margaret", 9); expert("testing", "barbara", 2); expert("testing", "ken", 9);
        expert("writing", "edsger", 4); expert("proofs", "tony", 2); expert("proofs", "ada", 9);
        expert("networks", "leslie", 6); expert("testing", "grace", 3); expert("proofs", "edsger", 1);
        expert("proofs", "barbara", 4); expert("testing", "sophie", 6); expert("design", "donald", 1);
        expert("writing", "niklaus", 2); expert("design", "barbara", 2); expert("networks", "niklaus", 2);
        expert("databases", "frances", 3); expert("proofs", "sophie", 9); expert("design", "sophie", 6);
        expert("writing", "alan", 1); expert("proofs", "niklaus", 5); expert("writing", "leslie", 5);
        expert("networks", "ada", 1); expert("testing", "john", 6); expert("design", "ken", 8);
        expert("design", "grace", 9); expert("proofs", "leslie", 8); expert("databases", "robin", 8);
        expert("networks", "grace", 2); expert("design", "alan", 9); expert("networks", "alan", 4);
        expert("networks", "tony", 2); expert("databases", "margaret", 2); expert("testing", "frances", 7);

        rate: (Str, Int) -> Bool;
        rate("ada", 65); rate("alan", 60); rate("barbara", 75); rate("donald", 145); rate("edsger", 75);
        rate("frances", 40); rate("grace", 115); rate("john", 130); rate("ken", 65); rate("leslie", 80);
        rate("margaret", 85); rate("niklaus", 40); rate("robin", 60); rate("sophie", 105); rate("tony", 125);

        after: (Str, Str) -> Bool;
        after("design", "databases"); after("databases", "networks"); after("networks", "proofs");
        after("proofs", "testing"); after("testing", "writing"); after("writing", "design");

        team: (Int, Str, Int, Int, List<Str>) -> Bool;
        team(0, _, _, wanted, []) :- wanted <= 0;
        team(n, skill, budget, wanted, [person | others]) :-
            n > 0, expert(skill, person, years), rate(person, cost), cost <= budget, after(skill, next),
            team(n - 1, next, budget - cost, wanted - years, others);
}

fn main() -> Result<(), Error> {
    acrwl_workloads::naive::count(|n: i64| solve!(|people| team(#n, "design", 85 * #n, 7 * #n, people)))
}
