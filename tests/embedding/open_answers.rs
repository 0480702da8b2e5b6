//! Answers as terms.

use acrwl::{Answer, Constraint, Query, Subterm, View, acrwl, solve};

acrwl! {
    datatypes Letter = char; Shape;
    constructors
        Dot: Shape;
        Line: (Int, Int) -> Shape;
}

fn first<T>(query: Query<T>) -> Answer<T> {
    query.answers().next().unwrap().unwrap()
}

/// Writes a term out again from its views.
fn rebuilt(view: View<'_>) -> String {
    let all = |terms: Vec<Subterm<'_>>| terms.iter().map(|term| rebuilt(term.view())).collect::<Vec<_>>().join(", ");
    let chain = |elements, tail: Option<Subterm<'_>>| {
        all(elements) + &tail.map_or(String::new(), |tail| format!(" | {}", rebuilt(tail.view())))
    };
    match view {
        View::Unknown(number) => format!("_{number}"),
        View::Int(value) => value.to_string(),
        View::Bool(value) => value.to_string(),
        View::Str(text) => format!("{text:?}"),
        View::Opaque(value) => format!("{:?}", value.downcast_ref::<char>().unwrap()),
        View::Constructor { name, arguments } if arguments.is_empty() => name.to_owned(),
        View::Constructor { name, arguments } => format!("{name}({})", all(arguments)),
        View::Tuple(fields) => format!("({})", all(fields)),
        View::List { elements, tail } => format!("[{}]", chain(elements, tail)),
        View::Set { elements, tail } => format!("{{{}}}", chain(elements, tail)),
        View::Mset { elements, tail } => format!("{{|{}|}}", chain(elements, tail)),
        other => panic!("{other:?}"),
    }
}

#[test]
fn views_show_what_printing_does() {
    let answer = first(solve!(|x| x == (
        [[], [Dot | _], [Line(-1, _)]], {true | _}, {|"b", "a", "b" | _|}, ({}, {||}, ()), [Some(#('c')), None]
    )));
    let text =
        r#"([[], [Dot | _0], [Line(-1, _1)]], {true | _2}, {|"a", "b", "b" | _3|}, ({}, {||}, ()), [Some('c'), None])"#;
    assert_eq!(answer.to_string(), format!("x = {text}"));
    assert_eq!(rebuilt(answer.terms()[0].view()), text);
}

#[test]
fn constraints_follow_the_values() {
    let answer = first(solve!(|x, s: Set<Int>| x != 3, x !in s));
    assert_eq!(answer.to_string(), "x = _0, s = _1 where _0 != 3, _0 !in _1");
    let [Constraint::NotEqual(x, _), Constraint::NotIn(_, s)] = answer.constraints() else { panic!() };
    assert_eq!((answer.get("x"), answer.get("s"), answer.get("y")), (Some(x), Some(s), None));
}

#[test]
fn terms_sort_as_their_values_do() {
    let answer = first(solve!(|a, b, c, d| [a, b, c, d] == [[], [Dot, Dot], [Line(1, 1)], [_]]));
    assert!(answer.terms().is_sorted());
}

#[test]
fn an_answer_without_variables_is_true() {
    let answer = first(solve!(|| 1 == 1));
    assert_eq!((format!("{answer:>5}"), answer.value(), answer.is_ground()), (" true".to_owned(), Ok(()), true));
}
