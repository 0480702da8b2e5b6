//! What people write out of habit from Prolog, Haskell, ML or Rust, and how this language says it.

pub(super) const LET: &str = "there is no `let`; name a value in a condition, as in `f(x) -> y + y :- g(x) -> y`";
const GUARDS: &str =
    "a rule's guard goes after `:-`, as in `f(x) -> 1 :- x > 0`; for `otherwise`, use `if` or the `_` of `match`";
const NEGATION: &str = "for Prolog's `\\+ p`, write `fails(p)`; `!` negates a `Bool`";
pub(super) const MATCH: &str = "a case distinction is written `match e { pattern => value, _ => value }`";
pub(super) const FULL_STOP: &str = "a rule ends with `;`";
const IF: &str = "`if` is written `if c then a else b`, and needs its `else`";
const SIGNATURE: &str =
    "a function has a signature, as in `f: (Int, Int) -> Int;`, and then rules, as in `f(x, y) -> x + y;`";

/// The message for a syntax error that is a known habit. The grammar has `expected` between two tokens, of which
/// joined marks count as one.
pub(super) fn advice(expected: &str, previous: &str, found: &str) -> Option<&'static str> {
    let wants_operand = matches!(expected, "an expression" | "a condition");
    Some(match (previous, found) {
        ("let", _) => LET,
        ("case", _) | ("match", _) | (_, "of" | "with") => MATCH,
        ("not", _) => "there is no `not`; `fails(p)` says that `p` has no solution, and `!` negates a `Bool`",
        ("return", _) => "there is no `return`; the expression after `->` is the value",
        ("fn" | "def" | "fun", _) if expected == "`;`" => SIGNATURE,
        ("!", _) if wants_operand => {
            "there is no cut; make the rules exclusive with conditions, `if` or `match`, or use `once`"
        }
        (_, "=:=" | "=<") | ("==", "=") => "the comparisons are `==`, `!=`, `<`, `<=`, `>` and `>=`",
        ("/", "=") | ("<", ">") => "inequality is written `!=`",
        (_, "+") if wants_operand => NEGATION,
        (_, "=") if !wants_operand && expected != "`~`" => "expected `==`, found `=`",
        (_, "|") if expected == "`;`" => GUARDS,
        (_, "|") if expected == "`,` or `)`" => {
            "`|` stands only between the whole patterns of a `match` arm; for either value, write `?`"
        }
        (_, "::") if expected != "a type" => "a signature has one `:`, and a list is written `[x | rest]`",
        (_, ":") if expected == "a type" => SIGNATURE,
        (_, ":") if expected == "`,` or `)`" => "a list is written `[x | rest]`, and types go in the signature",
        (_, "=>") if expected == "`;`" => "a rule is written with `->`, as in `f(x) -> x`",
        (_, "->") if expected == "`=>`" => "the arms of `match` are written with `=>`",
        (_, "@") => "there is no `@`; match a variable, and use that variable in the arm",
        (_, ".") if expected == "`;`" => FULL_STOP,
        (_, ";") if expected == "`,` or `)`" => "for Prolog's `a ; b`, write `a ? b`, or two rules",
        (_, "where") => "a rule's conditions and local names go after `:-`, as in `f(x) -> y + y :- g(x) -> y`",
        (_, "is") => "for Prolog's `x is e`, write `x == e`",
        (_, "and" | "andalso") => "write `&&`, or a comma between conditions",
        (_, "or" | "orelse") => "write `||`, or `?` between conditions that may have no value",
        (_, "mod" | "rem") => "the remainder is written `%`",
        (_, "div") => "integer division is written `/`",
        (_, "elif" | "elsif") => IF,
        _ if matches!(expected, "`then`" | "`else`") => IF,
        (_, "[") if expected == "`;`" || expected == "`,` or `)`" => "an element of a list is `nth(index, list)`",
        _ => return None,
    })
}

/// What does the work of a function that other languages have, as the end of a message.
pub fn for_function(name: &str) -> Option<&'static str> {
    Some(match name {
        "not" => "; `fails(p)` says that `p` has no solution, and `!` negates a `Bool`",
        "length" | "len" | "count" => "; the number of elements is `size(c)`",
        "findall" | "setof" | "bagof" => "; the set of all values is `all(e :- conditions)`",
        "forall" => "; write `every(p, c)`, or `fails(condition, fails(consequence))`",
        "foldl" | "foldr" | "reduce" => "; write `fold(f, start, c)`",
        "member" | "elem" | "contains" => "; membership is `x in c`",
        "append" | "union" => "; collections are joined by `++`",
        "range" | "between" => "; a range is `a..b` or `a..=b`",
        _ => return None,
    })
}

/// The same for a name without arguments, as a sentence.
pub fn for_name(name: &str) -> Option<&'static str> {
    match name {
        "otherwise" => {
            Some("there is no `otherwise`, since all rules that match apply: use `if` or the `_` of `match`")
        }
        "fail" => Some("for Prolog's `fail`, write `false`"),
        _ => None,
    }
}
