//! Programs across crates.
#![cfg(test)]
#![deny(warnings, clippy::pedantic)]
#![forbid(unsafe_code)]

use acrwl::{Mset, acrwl, solve};
use acrwl_test_library::graphs::{self, Road};
use acrwl_test_library::{City, Fare, Weight, scaled, unhelpful};

acrwl! {
    use ::acrwl_test_library::graphs;
    datatypes
        #[derive(serde::Serialize, serde::Deserialize)]
        #[serde(rename_all = "lowercase")]
        Basket;
    constructors
        #[serde(rename = "nothing")]
        Empty: Basket;
        Full: Mset<Str> -> Basket;
    functions
        stops: (Set<Road>, City, City) -> Int;
        stops(roads, from, to) -> length(route) :- plan(drive(roads), from) == (route, to);
}

#[test]
fn a_program_of_another_crate_brings_all_that_it_uses() {
    let [oslo, bern, rome] = ["Oslo", "Bern", "Rome"].map(City);
    let roads = [Road(bern, oslo, Weight::Km(1)), Road(bern, rome, Weight::Km(2))];
    assert_eq!(solve!(|n| stops(#roads, #oslo, #rome) == n).all(), Ok(vec![2]));
    assert_eq!(solve!(|weight| Road(#oslo, _, weight) in #roads).all(), Ok(vec![Weight::Km(1)]));
    assert_eq!(solve!(graphs, |letter| initial(#rome) == letter).all().unwrap(), ["R"]);
}

mod prices {
    #[derive(Debug, PartialEq, acrwl_test_library::__logic::Data)]
    #[acrwl(crate = acrwl_test_library::__logic)]
    pub struct Receipt(pub Vec<acrwl_test_library::Fare>);

    acrwl::acrwl! {
        use acrwl_test_library::{Fare, Ticket, graphs};
        use Receipt;
        functions
            receipt: List<Ticket> -> Receipt;
            receipt(tickets) -> Receipt(map(|ticket| ticket.fare, tickets));
    }
}

#[test]
fn derived_types_come_from_other_crates() {
    let oslo = City("Oslo");
    let ticket = solve!(|ticket| free(#oslo) == ticket).first().unwrap().unwrap();
    let receipts = solve!(prices, |it| receipt([#ticket, Ticket { to: #oslo, fare: Cents(90) }]) == it).all();
    assert_eq!(receipts, Ok(vec![prices::Receipt(vec![Fare::Free, Fare::Cents(90)])]));
}

#[test]
fn unhelpful_names_do_no_harm() {
    let (result, boxes) = unhelpful::check(2).first().unwrap().unwrap();
    assert_eq!(format!("{result} {boxes}"), "Ok({2, 3}) Vec([Box(2, None)])");
}

scaled!(
    first,
    List<Int>,
    1 + 1,
    -1,
    #[derive(Copy, Clone)]
    Metre
);
scaled!(
    second,
    List<Int>,
    1 + 1,
    -1,
    #[derive(Copy, Clone)]
    Metre
);

macro_rules! scale {
    ($module:path, $values:expr) => {
        solve!($module, |n| scale(#$values) == n).all()
    };
}

#[test]
fn programs_and_goals_may_come_from_macros() {
    assert_eq!(scale!(first, [7, 8, 9]), Ok(vec![5]));
    assert_eq!(scale!(self::second, vec![0; 1 + 1]), Ok(vec![3]));
    assert_eq!(first::Unit::Metre.to_string(), second::Unit::Metre.to_string());
}

#[test]
fn serde_covers_multisets() {
    let baskets = solve!(|baskets| baskets == [Empty, Full({|"fig", "egg", "fig"|})]).first().unwrap().unwrap();
    let json = serde_json::to_string(&baskets).unwrap();
    assert_eq!(json, r#"["nothing",{"full":["egg","fig","fig"]}]"#);
    assert_eq!(serde_json::from_str::<Vec<Basket>>(&json).unwrap(), baskets);
    assert_eq!(serde_json::from_str::<Mset<i64>>("[2, 1, 2]").unwrap(), Mset::from([1, 2, 2]));
}

#[test]
fn serde_covers_relations() {
    let relation: acrwl::Relation<(i64, bool)> = serde_json::from_str("[[2,true],[1,false],[2,true]]").unwrap();
    assert_eq!(serde_json::to_string(&relation).unwrap(), "[[1,false],[2,true]]");
}
