//! A left-recursive grammar for arithmetic, written as a textbook has it.
//!
//! Run it with `cargo run --example grammar`.

use acrwl::{Error, acrwl, solve};

acrwl! {
    functions
        // Each reads the start of a text, and gives a value with the text that is left.
        #[table] expression, term, number: List<Char> -> (Int, List<Char>);
        expression(text) -> (a + b, rest) :- expression(text) == (a, ['+' | more]), term(more) == (b, rest);
        expression(text) -> (a - b, rest) :- expression(text) == (a, ['-' | more]), term(more) == (b, rest);
        expression(text) -> term(text);

        term(text) -> (a * b, rest) :- term(text) == (a, ['*' | more]), factor(more) == (b, rest);
        term(text) -> factor(text);

        factor: List<Char> -> (Int, List<Char>);
        factor(['(' | text]) -> (a, rest) :- expression(text) == (a, [')' | rest]);
        factor(text) -> number(text);

        number(text) -> (10 * a + digit(c), rest) :- number(text) == (a, [c | rest]);
        number([c | rest]) -> (digit(c), rest);

        digit: Char -> Int;
        digit(c) -> code(c) - code('0') :- '0' <= c, c <= '9';
}

fn value(text: &str) -> Result<Option<i64>, Error> {
    solve!(|n| expression(chars(#text)) == (n, [])).first()
}

fn main() -> Result<(), Error> {
    for (text, expected) in [("100-20-3", Some(77)), ("2*(3+4)*5-1", Some(69)), ("2*(3+4", None)] {
        let found = value(text)?;
        println!("{text} is {}", found.map_or_else(|| "no expression".to_owned(), |n| n.to_string()));
        assert_eq!(found, expected);
    }

    let long = format!("0{}", "+2*3".repeat(1_000));
    assert_eq!(value(&long)?, Some(6_000));
    println!("A text of {} characters is 6000.", long.len());
    Ok(())
}
