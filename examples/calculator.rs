//! Parses arithmetic from text and works it out:
//!
//! ```sh
//! cargo run --example calculator -- "2 * (3 + 4)"
//! ```

use acrwl::{Error, acrwl, solve};

acrwl! {
    datatypes Expr;
    constructors
        Number: Int -> Expr;
        Binary: (Expr, Char, Expr) -> Expr;
    functions
        parse: Str -> Expr;
        parse(text) -> e :- expr(filter(|c| c != ' ', chars(text))) -> (e, []);

        // A parser gives what it has read and the characters after that. It has no value where the text does not fit.
        expr, term, factor: List<Char> -> (Expr, List<Char>);
        expr(cs) -> chain(['+', '-'], term, term(cs));
        term(cs) -> chain(['*', '/'], factor, factor(cs));
        factor(['(' | cs]) -> (e, rest) :- expr(cs) -> (e, [')' | rest]);
        factor([c | cs]) -> number(0, [c | cs]) :- is_digit(c);

        /// Reads more operands for as long as one of the operators comes next, grouping to the left.
        chain: (List<Char>, fn(List<Char>) -> (Expr, List<Char>), (Expr, List<Char>)) -> (Expr, List<Char>);
        chain(operators, operand, (left, cs)) -> match cs {
            [c | more] if c in operators => chain(operators, operand, joined(left, c, operand(more))),
            _ => (left, cs),
        };
        joined: (Expr, Char, (Expr, List<Char>)) -> (Expr, List<Char>);
        joined(left, operator, (right, rest)) -> (Binary(left, operator, right), rest);

        number: (Int, List<Char>) -> (Expr, List<Char>);
        number(n, cs) -> match cs {
            [c | more] if is_digit(c) => number(10 * n + code(c) - code('0'), more),
            _ => (Number(n), cs),
        };
        is_digit: Char -> Bool;
        is_digit(c) -> '0' <= c && c <= '9';

        value: Expr -> Int;
        value(Number(n)) -> n;
        value(Binary(a, '+', b)) -> value(a) + value(b);
        value(Binary(a, '-', b)) -> value(a) - value(b);
        value(Binary(a, '*', b)) -> value(a) * value(b);
        value(Binary(a, '/', b)) -> value(a) / value(b);
}

fn calculate(text: &str) -> Result<Option<i64>, Error> {
    let found: Option<(Expr, i64)> = solve!(|e, n| parse(#text) == e, value(e) == n).first()?;
    match &found {
        Some((tree, value)) => println!("{text} is {tree}, which is {value}"),
        None => println!("{text} is no expression"),
    }
    Ok(found.map(|(_, value)| value))
}

fn main() -> Result<(), Error> {
    if let Some(text) = std::env::args().nth(1) {
        return calculate(&text).map(drop);
    }
    assert_eq!(calculate("2 * (3 + 4)")?, Some(14));
    assert_eq!(calculate("100 - 20 - 6 / 2")?, Some(77));
    assert_eq!(calculate("(1 + 2")?, None);

    // Search and parsing combine: which two operators make 10?
    let signs: [char; 4] = ['+', '-', '*', '/'];
    let gaps: Vec<(char, char)> =
        solve!(|a, b| a in #signs, b in #signs, value(parse(string(['7', a, '6', b, '2']))) == 10).all()?;
    println!("7 _ 6 _ 2 is 10 with {gaps:?}");
    assert_eq!(gaps, [('+', '/')]);
    Ok(())
}
