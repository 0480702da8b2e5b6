use super::errors;

fn repeated(part: &str, separator: &str, count: usize) -> String {
    vec![part; count].join(separator)
}

fn nested(open: &str, core: &str, close: &str, depth: usize) -> String {
    format!("{}{core}{}", open.repeat(depth), close.repeat(depth))
}

fn rule(result: &str) -> String {
    format!("functions f: Bool; g: a -> a; f :- _ == {result};")
}

#[test]
fn flat_chains_may_be_long() {
    for result in [
        format!("[{}]", repeated("[]", ", ", 10_000)),
        repeated("1", " ? ", 1000),
        repeated("true", " && ", 1000),
        repeated("[1]", " ++ ", 1000),
    ] {
        assert_eq!(errors(&rule(&format!("({result})"))), [""; 0]);
    }
    assert_eq!(errors(&rule(&repeated("1", ", 1 == ", 1000))), [""; 0]);
}

#[test]
fn nesting_has_a_limit() {
    let shapes =
        [("g(", "1", ")"), ("[", "1", "]"), ("(", "1", ")"), ("-", "x", ""), ("once(", "1", ")"), ("1 + ", "1", "")];
    for (open, core, close) in shapes.into_iter().chain([("if true then 1 else ", "1", "")]) {
        assert_eq!(errors(&rule(&nested(open, core, close, 120))), [""; 0], "{open}");
        for depth in [130, 2000] {
            let errors = errors(&rule(&nested(open, core, close, depth)));
            assert!(matches!(&errors[..], [only] if only.contains("nested more than 128")), "{open}: {errors:?}");
        }
    }
    for source in [
        format!("functions f: {};", nested("List<", "Int", ">", 2000)),
        format!("functions f: Int = {};", nested("(", "1", ")", 2000)),
    ] {
        assert!(matches!(&errors(&source)[..], [only] if only.contains("nested more than 128")));
    }
}

#[test]
fn inferred_types_have_a_limit() {
    let deep: Vec<String> = (0..2000).map(|index| format!("x{index} == [x{}]", index + 1)).collect();
    let errors = errors(&format!("functions f: Bool; f :- {};", deep.join(", ")));
    assert!(matches!(&errors[..], [only] if only.contains("too large")), "{errors:?}");
}
