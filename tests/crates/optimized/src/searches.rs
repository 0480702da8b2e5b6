use acrwl::{Query, Strategy, acrwl, solve};

acrwl! {
    datatypes Nat;
    constructors Zero: Nat; Suc: Nat -> Nat;
    functions
        depth, count, square, fibonacci, leftward, wide, next: Int -> Int;
        depth(n) -> if n == 0 then 0 else 1 + depth(n - 1);
        count(n) -> if n == 0 then 0 else count(n - 1);
        square(n) -> n * n;
        fibonacci(n) -> if n < 2 then n else fibonacci(n - 1) + fibonacci(n - 2);
        leftward(n) -> leftward(n + 1) + 1 ? n;
        wide(n) -> if n == 0 then 4611686018427387904 else wide(n - 1) + 1;
        next(n) -> (3 * n + 1) % 1009 ? depth(n) / 2;
        from: Int -> List<Int>;
        from(n) -> [square(n) | from(n + 1)];
        sum: (Int, List<Int>, Int) -> Int;
        sum(n, [x | xs], total) -> if n == 0 then total else sum(n - 1, xs, total + x + depth(n % 700));
        insert: (Int, List<Int>) -> List<Int>;
        insert(x, []) -> [x];
        insert(x, [y | ys]) -> [x, y | ys] :- x <= y;
        insert(x, [y | ys]) -> [y | insert(x, ys)] :- x > y;
        sorted: Int -> List<Int>;
        sorted(n) -> if n == 0 then [] else insert(n * 7919 % 101, sorted(n - 1));
        depths: Int -> Set<Int>;
        depths(n) -> if n == 0 then {} else {depth(n * 9) | depths(n - 1)};
        add: (Nat, Nat) -> Nat;
        add(Zero, y) -> y;
        add(Suc(x), y) -> Suc(add(x, y));
        select: Set<a> -> a;
        select({x | _}) -> x;
}

/// What each of some searches gives before its step limit: the answers in order, each with the counters after it.
pub fn transcripts() -> Vec<String> {
    let mut transcripts = Vec::new();
    for strategy in [Strategy::Fair, Strategy::DepthFirst] {
        let mut run = |query: Query<()>| {
            let mut answers = query.strategy(strategy).max_steps(60_000).answers();
            let mut transcript = String::new();
            while let Some(answer) = answers.next() {
                transcript += &format!("{answer:?} {:?}\n", answers.statistics());
            }
            transcripts.push(format!("{transcript}{:?}", answers.statistics()));
        };
        for n in [100, 5_000, 12_000, 17_000] {
            run(solve!(|x| once(depth(#n) ? -1) == x).untyped());
            run(solve!(|x| (count(#n) ? depth(#n) ? wide(#n) ? 1) == x).untyped());
        }
        run(solve!(|x| fibonacci(15 ? 22 ? 3) == x).untyped());
        run(solve!(|x| leftward(0) == x).untyped());
        run(solve!(|x| sum(80 ? 2000 ? 3, from(0), 0) == x).untyped());
        run(solve!(|x| sorted(60 ? 200 ? 2) == x).untyped());
        run(solve!(|x| select(depths(90)) == x).untyped());
        run(solve!(|x| reach(next, 1) == x).untyped());
        run(solve!(|x, y| add(x, x) == add(y, Suc(Suc(y)))).untyped());
    }
    transcripts
}
