//! `Proof::to_graphviz()`.

use std::fmt;

use crate::forge::proof;
use crate::programs::small;

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Raw(&'static str);

impl fmt::Debug for Raw {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0)
    }
}

mod opaque {
    acrwl::acrwl! { datatypes Raw = super::Raw; }
}

/// The labels as Graphviz would show them, after asserting that it can read them.
fn labels(dot: &str) -> Vec<String> {
    let read = |line: &str| {
        let mut rest = line.split_once("[label=\"")?.1;
        assert!(rest.len() < 16_000);
        let mut shown = String::new();
        let meanings = [("\\\\", '\\'), ("\\\"", '"'), ("\\n", '\n'), ("&amp;", '&')];
        while !rest.starts_with('"') {
            let escape = meanings.into_iter().find(|(escape, _)| rest.starts_with(escape));
            let next = rest.chars().next().unwrap();
            assert!(escape.is_some() || !(next == '\\' || next == '&' || next.is_control()), "{line}");
            shown.push(escape.map_or(next, |(_, meaning)| meaning));
            rest = &rest[escape.map_or(next.len_utf8(), |(escape, _)| escape.len())..];
        }
        assert!(["\"];", "\", style=dashed];"].contains(&rest), "{line}");
        assert!(shown.lines().all(|line| line.chars().count() <= 1000));
        Some(shown)
    };
    dot.lines().filter_map(read).collect()
}

#[test]
fn premises_point_to_conclusions() {
    let dot = proof!(small, |x| first("a\\", 1 + 1) == x, 1 < 2).to_graphviz();
    assert!(dot.starts_with("digraph proof {\n") && dot.ends_with("}\n"));
    assert!(dot.contains(r#"s0 [label="\"a\\\\\" -> \"a\\\\\"\nDC"];"#), "{dot}");
    assert!(dot.contains("s0 -> s2;") && dot.contains("style=dashed"), "{dot}");
}

#[test]
fn labels_show_what_was_written() {
    let shown = labels(&proof!(small, |x| x == "&lt;\\N", true && true).to_graphviz());
    assert_eq!(shown[0], "\"&lt;\\\\N\" -> \"&lt;\\\\N\"\nDC");
    assert!(shown.contains(&"(true && true) == true\nJ".to_owned()), "{shown:?}");
    let raw = Raw("\"\0\n\\");
    assert_eq!(labels(&proof!(opaque, |x: Raw| x == #raw).to_graphviz())[0], "\"\\u{0}\\n\\ -> \"\\u{0}\\n\\\nDC");
}

#[test]
fn long_statements_are_cut_off() {
    let (list, text) = ((0..3000).collect::<Vec<i64>>(), "&".repeat(100_000));
    let shown = labels(&proof!(small, |n, s| size(#list) == n, s == #text).to_graphviz());
    assert!(shown.iter().any(|label| label.starts_with("size([0, 1, 2, ") && label.contains("… == 3000")));
    assert!(shown.iter().any(|label| label.starts_with("\"&&&") && label.contains("… == \"&")));
}
