//! The Rust types of a program, and values that pass through a query unchanged.

use std::collections::{BTreeSet, HashSet};
use std::net::Ipv4Addr;

use acrwl::{Mset, acrwl, solve};

acrwl! {
    datatypes
        #[derive(Default, Clone, Copy, std::fmt::Debug)]
        Color;
        Tree<a>; Rose; Even; Odd; Chain; Edge; Unit; Never; Tag<a>; Marked<a, b>; Mixed; A; Holder<a>;
        Address = Ipv4Addr;
    constructors
        Red: Color;
        #[default]
        Green: Color;
        Leaf: Tree<a>;
        Node: (Tree<a>, a, Tree<a>) -> Tree<a>;
        Rose: (Str, List<Rose>) -> Rose;
        Stop: Even;
        Even: Odd -> Even;
        Odd: Even -> Odd;
        Link: (Int, Option<Chain>) -> Chain;
        Edge: (Int, Int) -> Edge;
        Unit: Unit;
        Plain: Tag<a>;
        Again: Tag<a> -> Tag<a>;
        Marked: b -> Marked<a, b>;
        Mixed: (Set<Color>, Mset<Int>, (Bool, Option<Str>), (), Address, Tree<Edge>) -> Mixed;
        A: A;
        Hold: (a, A) -> Holder<a>;
}

macro_rules! assert_round_trip {
    ($value:expr, $text:expr) => {{
        let value = $value;
        assert_eq!(value.to_string(), $text);
        assert_eq!(crate::printed(solve!(|x| x == #value)), [format!("x = {}", $text)]);
        assert_eq!(solve!(|x| x == #value).all().unwrap(), [value]);
    }};
}

fn single<T>(value: T) -> Tree<T> {
    Tree::Node(Box::new(Tree::Leaf), value, Box::new(Tree::Leaf))
}

#[test]
fn only_fields_that_close_a_cycle_are_boxed() {
    assert_round_trip!(single(Color::Red), "Node(Leaf, Red, Leaf)");
    assert_round_trip!(Rose("a".into(), vec![Rose("b".into(), vec![])]), r#"Rose("a", [Rose("b", [])])"#);
    assert_round_trip!(Even::Even(Box::new(Odd(Box::new(Even::Stop)))), "Even(Odd(Stop))");
    assert_round_trip!(Chain::Link(1, Box::new(Some(Chain::Link(2, Box::new(None))))), "Link(1, Some(Link(2, None)))");
}

#[test]
fn a_lone_constructor_with_the_name_of_its_type_makes_a_struct() {
    assert_round_trip!(Edge(1, i64::MIN), "Edge(1, -9223372036854775808)");
    assert_round_trip!(Unit, "Unit");
}

#[test]
fn every_kind_of_field_converts_and_prints() {
    assert_round_trip!(
        Mixed(
            BTreeSet::from([Color::Green, Color::Red]),
            Mset::from([2, 1, 2]),
            (true, Some("\"é\"\n".to_owned())),
            (),
            Ipv4Addr::LOCALHOST,
            single(Edge(0, 1))
        ),
        r#"Mixed({Red, Green}, {|1, 2, 2|}, (true, Some("\"é\"\n")), (), 127.0.0.1, Node(Leaf, Edge(0, 1), Leaf))"#
    );
    assert_round_trip!(
        single((vec![Ipv4Addr::BROADCAST], Mset::from([true]))),
        "Node(Leaf, ([255.255.255.255], {|true|}), Leaf)"
    );
}

#[test]
fn type_parameters_may_be_unused_or_named_like_a_datatype() {
    assert_round_trip!(Tag::<i64>::Again(Box::new(Tag::Plain)), "Again(Plain)");
    assert_round_trip!(Marked::<bool, i64>(1, std::marker::PhantomData), "Marked(1)");
    assert_round_trip!(Holder::Hold(1, A), "Hold(1, A)");
    assert_eq!(solve!(|x: Option<Never>| x == None).all().unwrap(), [None]);
}

#[test]
fn derives_pass_through_and_constants_are_copy() {
    let color = Color::default();
    assert_eq!(HashSet::from([color, color, Color::Red]).len(), 2);
    assert!(Color::Red < Color::Green);
    assert_eq!(format!("{color:>7}|{:<5}|", Color::Red), "  Green|Red  |");
}

#[test]
fn a_goal_may_list_many_variables() {
    let (a, .., m) = solve!(
        |a, b, c, d, e, f, g, h, i, j, k, l, m| [a, b, c, d, e, f, g, h, i, j, k, l]
            == [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12],
        m == (a, b, c, d, e, f, g, h, i, j, k, l)
    )
    .first()
    .unwrap()
    .unwrap();
    assert_eq!((a, m), (1, (1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12)));
}
