//! Pairs of programs, one with function values or `match` and one with the rules written out: `notation NAME SIZE`.

use acrwl::{acrwl, solve};

acrwl! {
    datatypes Expr;
    constructors Number: Int -> Expr; Variable: Expr; Sum, Product: (Expr, Expr) -> Expr;
    functions
        run: (Str, Int, Int) -> Int;
        run("map", k, n) -> total(0, map(|x| x * k, 0..n));
        run("map by hand", k, n) -> total(0, scaled(k, 0..n));
        run("filter", k, n) -> total(0, filter(divides(k), 0..n));
        run("filter by hand", k, n) -> total(0, multiples(k, 0..n));
        run("fold", k, n) -> fold(|h, x| (h * k + x) % 1000003, 0, 0..n);
        run("fold by hand", k, n) -> hash(k, 0, 0..n);
        run("pipeline", k, n) -> fold(add, 0, map(|x| x * k, filter(divides(2), 0..n)));
        run("pipeline by hand", k, n) -> total(0, scaled(k, multiples(2, 0..n)));
        run("multiset", k, n) -> size(map(|x| x * k, mset(0..n)));
        run("multiset by hand", k, n) -> size(bag_scaled(k, mset(0..n)));
        run("match", k, n) -> matched(k, tree(n));
        run("match by hand", k, n) -> value(k, tree(n));
        run("guards", _, n) -> total(0, merged(0..n, scaled(2, 0..n)));
        run("guards by hand", _, n) -> total(0, merge(0..n, scaled(2, 0..n)));

        add: (Int, Int) -> Int;
        add(a, b) -> a + b;
        divides: (Int, Int) -> Bool;
        divides(k, x) -> x % k == 0;
        tree: Int -> Expr;
        tree(n) -> if n < 2 then Variable else Sum(Product(Number(1), tree(n / 2)), tree(n - n / 2));

        matched: (Int, Expr) -> Int;
        matched(x, e) -> match e {
            Number(n) => n,
            Sum(a, b) => matched(x, a) + matched(x, b),
            Product(a, b) => matched(x, a) * matched(x, b),
            _ => x,
        };
        merged: (List<Int>, List<Int>) -> List<Int>;
        merged(xs, ys) -> match (xs, ys) {
            ([], _) => ys,
            (_, []) => xs,
            ([x | more], [y | _]) if x <= y => [x | merged(more, ys)],
            (_, [y | more]) => [y | merged(xs, more)],
        };

        total: (Int, List<Int>) -> Int;
        total(sum, []) -> sum;
        total(sum, [x | xs]) -> total(sum + x, xs);
        scaled, multiples: (Int, List<Int>) -> List<Int>;
        scaled(_, []) -> [];
        scaled(k, [x | xs]) -> [x * k | scaled(k, xs)];
        multiples(_, []) -> [];
        multiples(k, [x | xs]) -> if x % k == 0 then [x | multiples(k, xs)] else multiples(k, xs);
        hash: (Int, Int, List<Int>) -> Int;
        hash(_, h, []) -> h;
        hash(k, h, [x | xs]) -> hash(k, (h * k + x) % 1000003, xs);
        bag_scaled: (Int, Mset<Int>) -> Mset<Int>;
        bag_scaled(_, {||}) -> {||};
        bag_scaled(k, {|x | rest|}) -> {|x * k | bag_scaled(k, rest)|};
        value: (Int, Expr) -> Int;
        value(_, Number(n)) -> n;
        value(x, Variable) -> x;
        value(x, Sum(a, b)) -> value(x, a) + value(x, b);
        value(x, Product(a, b)) -> value(x, a) * value(x, b);
        merge: (List<Int>, List<Int>) -> List<Int>;
        merge([], ys) -> ys;
        merge([x | xs], []) -> [x | xs];
        merge([x | xs], [y | ys]) -> if x <= y then [x | merge(xs, [y | ys])] else [y | merge([x | xs], ys)];
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let [name, size] = &std::env::args().skip(1).collect::<Vec<String>>()[..] else {
        return Err("arguments: NAME SIZE".into());
    };
    let size: i64 = size.parse()?;
    println!("{}", solve!(|n| run(#name, 3, #size) == n).first()?.ok_or("no program has that name")?);
    Ok(())
}
