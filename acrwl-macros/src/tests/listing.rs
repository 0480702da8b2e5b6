use crate::expand::checked;
use crate::lower::listing;

#[test]
fn a_function_is_listed_whole_and_then_in_blocks() {
    let program = checked("functions other: Int; other -> 1; f: Int -> Int; f(n) -> 0 :- n < 0; f(n) -> n + other;");
    let expected = "\
function f(v0):
  force v0
  either:
    trace rule 0 on (v0)
    require v0 < 0
    return 0
  or:
    trace rule 1 on (v0)
    v1 = call other()
    v2 = v0 + v1
    return v2

block 4(v0), entry of f, counts a step:
  force v0
  either, guarded by [trace rule 0 on (v0), v0 < 0]:
    go to block 3(v0)
  or:
    go to block 2(v0)

block 3(v0):
  trace rule 0 on (v0)
  require v0 < 0
  return 0

block 2(v0):
  trace rule 1 on (v0)
  v1 = call other()
  go to block 1(v0, v1)

block 1(v0, v1):
  v2 = v0 + v1
  return v2
";
    assert_eq!(listing(&program, "f"), expected);
    assert_eq!(listing(&program, "absent"), "");
}

#[test]
fn search_forms_and_shortcuts_come_with_their_function() {
    let program = checked(
        "functions count: Int -> Int; count(n) -> size(all(x :- x in [1, n]));
         from: Int -> List<Int>; from(n) -> [n | from(n + 1)];
         double: Int -> Int; double(n) -> n * 2;",
    );
    for (name, line) in [
        ("count", "function count#4 is `all` over count#3"),
        ("count", "  let v1 = unknown <Int>"),
        ("from", "producer from(v0):"),
        ("double", "formula double(v0):"),
    ] {
        let text = listing(&program, name);
        assert!(text.lines().any(|it| it == line), "{text}");
    }
}

#[test]
fn the_architecture_page_shows_real_output() {
    let page = std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/architecture.md")).unwrap();
    let page = page.replace("\r\n", "\n");
    let blocks: Vec<_> = page.split("```text\n").skip(1).map(|rest| rest.split_once("```").unwrap().0).collect();
    let shown = blocks.iter().position(|block| block.starts_with("function sum(")).expect("the page lists `sum`");
    assert_eq!(listing(&checked(blocks[shown - 1]), "sum"), blocks[shown]);
}
