//! Characters and text.

use acrwl::{acrwl, solve};

acrwl! {
    functions
        vowel: Char -> Bool;
        vowel('a');
        vowel('e');
        vowel('é');
        closer: Char -> Option<Char>;
        closer('(') -> Some(')');
        closer('[') -> Some(']');
        closer('{') -> Some('}');
        closer('\'') -> None;
        upper: Char -> Char = |letter| letter.to_ascii_uppercase();
        order: (Str, Str) -> List<Bool>;
        order(a, b) -> [a < b, a <= b, a > b, a >= b];
        case: Char -> Str;
        case(c) -> "upper" :- c >= 'A', c <= 'Z';
        case(c) -> "other" :- c < 'A' || c > 'Z';
        swap: List<Char> -> List<Char>;
        swap([a, b]) -> [b, a];
}

#[test]
fn characters_are_constants() {
    goal!(|c| vowel(c)).gives(["c = 'a'", "c = 'e'", "c = 'é'"]);
    goal!(|c| closer(c) == None).gives([r"c = '\''"]);
    goal!(|c| closer('[') == Some(c)).gives(["c = ']'"]);
    goal!(|c| c != '\0').gives([r"c = _0 where _0 != '\0'"]);
    goal!(|s| {'b', '\u{10ffff}', 'a', 'b'} == s).gives([r"s = {'a', 'b', '\u{10ffff}'}"]);
    goal!(|s| reach(swap, ['x', '€']) == s).gives(["s = ['x', '€']", "s = ['€', 'x']"]);
}

#[test]
fn characters_are_rust_chars() {
    let letters = ['q', 'ß'];
    assert_eq!(solve!(|x, c| x in #letters, upper(x) == c).all(), Ok(vec![('q', 'Q'), ('ß', 'ß')]));
    assert_eq!(solve!(|cs| #letters == cs).all(), Ok(vec![letters.to_vec()]));
}

#[test]
fn strings_join_and_come_apart() {
    goal!(|s| "naïve" ++ "" ++ ", longer than a word" == s).proved().gives([r#"s = "naïve, longer than a word""#]);
    goal!(|s| string(reverse(chars("añ🦀"))) == s).proved().gives([r#"s = "🦀ña""#]);
    goal!(|n, c| code('é') == n, from_code(n + 1) == c).proved().gives(["n = 233, c = 'ê'"]);
    goal!(|c| from_code(55296? - 1) == c).stops_with("Arithmetic", ["no character"]);
    goal!(|s| s ++ "b" == "ab").stops_with("Unbound", ["`++`"]);
}

#[test]
fn they_compare_as_in_rust() {
    let words = ["", "a", "a\0", "ab", "b", "abcdefg", "abcdefgh", "abcdefgi", "é"];
    for (a, b) in words.into_iter().flat_map(|a| words.map(|b| (a, b))) {
        assert_eq!(solve!(|r| order(#a, #b) == r).all(), Ok(vec![vec![a < b, a <= b, a > b, a >= b]]));
    }
    goal!(|xs| map(case, chars("@AZ[é")) == xs)
        .proved()
        .gives([r#"xs = ["other", "upper", "upper", "other", "other"]"#]);
    goal!(|c| c < 'a').stops_with("Unbound", ["`<`"]);
}

#[test]
fn what_nothing_fixes_is_a_number_or_a_list() {
    assert_eq!(solve!(|| #(1) < #(2)).holds(), Ok(true));
    assert_eq!(solve!(|xs| #([1]) ++ #([2]) == xs).all(), Ok(vec![vec![1, 2]]));
    // Only a string is both joined and compared.
    assert_eq!(solve!(|s| #("a") ++ #("b") == s, s <= s).all(), Ok(vec!["ab".to_owned()]));
}

mod own_char {
    acrwl::acrwl! {
        datatypes Char = char;
        functions
            same: Char -> Char;
            same(c) -> c;
    }

    #[test]
    fn a_datatype_hides_the_built_in_one() {
        assert_eq!(acrwl::solve!(|c: Char| same(#('x')) == c).all(), Ok(vec!['x']));
        assert_eq!(acrwl::solve!(|c| #('x') == c).all(), Ok(vec!['x']));
    }
}
