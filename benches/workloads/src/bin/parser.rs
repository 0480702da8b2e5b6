//! A backtracking parser for arithmetic, which reads n generated texts and adds up their values.

use acrwl::{Error, acrwl, solve};

acrwl! {
    datatypes Token; Tree;
    constructors
        Number: Int -> Token;
        Plus, Times, Open, Close: Token;
        Leaf: Int -> Tree;
        Sum, Product: (Tree, Tree) -> Tree;
    functions
        parse: List<Token> -> Tree;
        parse(tokens) -> tree :- expr(tokens) -> (tree, []);

        expr, term, factor: List<Token> -> (Tree, List<Token>);
        expr(tokens) -> terms(first, rest) :- term(tokens) -> (first, rest);
        term(tokens) -> factors(first, rest) :- factor(tokens) -> (first, rest);
        factor([Number(n) | rest]) -> (Leaf(n), rest);
        factor([Open | tokens]) -> (tree, rest) :- expr(tokens) -> (tree, [Close | rest]);

        terms, factors: (Tree, List<Token>) -> (Tree, List<Token>);
        terms(left, [Plus | tokens]) -> terms(Sum(left, right), rest) :- term(tokens) -> (right, rest);
        terms(tree, rest) -> (tree, rest);
        factors(left, [Times | tokens]) -> factors(Product(left, right), rest) :- factor(tokens) -> (right, rest);
        factors(tree, rest) -> (tree, rest);

        value: Tree -> Int;
        value(Leaf(n)) -> n;
        value(Sum(a, b)) -> (value(a) + value(b)) % 10007;
        value(Product(a, b)) -> value(a) * value(b) % 10007;

        // `(a + b * c)`, nested to the given depth, before `rest`.
        text: (Int, Int, List<Token>) -> List<Token>;
        text(depth, seed, rest) ->
            if depth == 0 then [Number(seed % 100) | rest]
            else [Open | text(depth - 1, 3 * seed,
                [Plus | text(depth - 1, 3 * seed + 1,
                [Times | text(depth - 1, 3 * seed + 2, [Close | rest])])])];

        countdown: Int -> Int;
        countdown(n) -> n ? countdown(n - 1) :- n > 0;
}

fn main() -> Result<(), Error> {
    acrwl_workloads::sum(|n: i64| solve!(|r| value(parse(text(6, countdown(#n), []))) == r))
}
