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
