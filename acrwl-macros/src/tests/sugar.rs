use super::errors;
use crate::expand::checked;
use crate::model::{Body, Condition, ConstructorId, Expr, Form, Primitive, Program, Rule};

fn first_rule(program: &Program, function: usize) -> &Rule {
    let Body::Rules(rules) = &program.functions[function].body else { panic!("no rules") };
    &rules[0]
}

fn result(signature: &str, expr: &str) -> Expr {
    first_rule(&checked(&format!("functions f: {signature}; f(a, b, c) -> {expr};")), 0).result.clone()
}

#[test]
fn operators_bind_as_documented() {
    for (signature, plain, bracketed) in [
        ("(Int, Int, Int) -> Int", "-a * b + c % 2 - 1", "(((-a) * b) + (c % 2)) - 1"),
        (
            "(Int, Int, Int) -> Bool",
            "a<-1 || !(b == c) && a !in [b] ++ [c]",
            "(a < (-1)) || ((!(b == c)) && (a !in ([b] ++ [c])))",
        ),
        ("(Bool, Bool, Bool) -> Bool", "a ? b || c", "a ? (b || c)"),
        ("(Bool, Int, Int) -> Int", "1 + if a then b else c ? 0", "1 + (if a then b else (c ? 0))"),
    ] {
        assert_eq!(result(signature, plain), result(signature, bracketed), "{plain}");
    }
}

#[test]
fn literals_have_their_rust_values() {
    for (text, value) in [("-9223372036854775808", i64::MIN), ("1_000", 1000), ("-0xff", -255), ("7i64", 7)] {
        assert_eq!(result("(a, a, a) -> Int", text), Expr::Int(value));
    }
    assert_eq!(result("(a, a, a) -> Str", r#""a\n\u{e9}""#), Expr::Str("a\né".to_owned()));
}

#[test]
fn a_repeated_variable_becomes_the_first_condition() {
    let program = checked("functions f: (Int, Int) -> Bool; f(x, x) :- x > 0;");
    let rule = first_rule(&program, 0);
    assert_eq!(rule.patterns, [Expr::Variable(0), Expr::Variable(1)]);
    assert!(matches!(
        rule.conditions[..],
        [Condition::Join(Expr::Variable(0), Expr::Variable(1)), Condition::Holds(_)]
    ));
}

#[test]
fn a_collection_is_a_list_unless_something_says_otherwise() {
    let kind = |conditions: &str| {
        let program = checked(&format!("functions f: Bool; f :- size(c ++ d) > 0, {conditions};"));
        let Condition::Holds(Expr::Primitive(_, operands)) = &first_rule(&program, 0).conditions[0] else { panic!() };
        let Expr::Primitive(Primitive::Size(cons), _) = operands[0] else { panic!() };
        cons
    };
    assert_eq!(kind("true"), ConstructorId::CONS);
    assert_eq!(kind("d == {|1|}"), ConstructorId::MSET);
}

#[test]
fn a_form_takes_only_the_variables_around_it() {
    // `late` belongs to the rule though it comes after the form, and `own` to the outer form alone.
    let program =
        checked("functions f: (Int, Int) -> Bool; f(x, unused) :- fails(own > x, fails(own == late)), late == 1;");
    let arities: Vec<usize> = program.functions[1..].iter().map(|function| function.parameters.len()).collect();
    assert_eq!(arities, [2, 2, 2, 2]);
    let outer = first_rule(&program, 3);
    let name =
        |pattern: &Expr| if let Expr::Variable(index) = pattern { outer.variables[*index].name.as_str() } else { "" };
    assert_eq!(outer.patterns.iter().map(name).collect::<Vec<_>>(), ["x", "late"]);
    assert!(matches!(program.functions[4].body, Body::Search { form: Form::Fails, .. }));
}

#[test]
fn names_may_be_reused() {
    for source in [
        "functions all, size: Int -> Int; all(size) -> size(all(size));",
        "functions move, r#loop: Int -> Int; move(type) -> loop(r#type);",
        "functions step: Int -> Int; f: Int -> Int; f(step) -> reach(step, step);",
        "functions f: Bool; f :- all(x :- x == 1) == {}, all(x :- x == \"one\") == {};",
        "functions f(A) -> 1; constructors A: T; functions f: T -> Int; datatypes T;",
        "datatypes P<a, b,>; constructors P, Q,: (b, a,) -> P<b, a,>; functions f: ((Int, Int)) -> Bool; f((1, 2,),) :- true,;",
    ] {
        assert_eq!(errors(source), [""; 0], "{source}");
    }
}
