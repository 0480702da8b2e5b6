//! Deep values cost no stack on their way in or out.

use acrwl::{Error, View, acrwl, solve};

acrwl! {
    datatypes Nat; Tree; Rose; Bush;
    constructors
        Zero: Nat;
        Suc: Nat -> Nat;
        Tip: Int -> Tree;
        Fork: (Tree, Tree) -> Tree;
        Rose: List<Option<(Int, Rose)>> -> Rose;
        Bush: Set<Bush> -> Bush;
    functions
        nat: Int -> Nat;
        nat(n) -> if n == 0 then Zero else Suc(nat(n - 1));
        count: Nat -> Int;
        count(Zero) -> 0;
        count(Suc(n)) -> 1 + count(n);
        comb: Int -> Tree;
        comb(n) -> if n == 0 then Tip(0) else Fork(comb(n - 1), Tip(n));
        hedge: (Int, Int) -> Rose;
        hedge(n, forks) -> if n == 0 then Rose([]) else if n % 40 == 0 && forks > 0
            then Rose([Some((n, hedge(n - 1, forks - 1))), None, Some((0, hedge(n - 1, forks - 1)))])
            else Rose([Some((n, hedge(n - 1, forks)))]);
        is_zero: Nat -> Bool = |n| n == Nat::Zero;
        bush: Int -> Bush;
        bush(n) -> if n == 0 then Bush({}) else Bush({bush(n - 1)});
        twigs: Bush -> Int = |bush| bush.clone().0.len() as i64;
        grown: Int -> Bush = |n| (0..n).fold(Bush([].into()), |inner, _| Bush([inner].into()));
}

/// Drops a number without recursion, and gives its value.
fn unwind(mut nat: Nat) -> usize {
    let mut count = 0;
    while let Nat::Suc(next) = nat {
        (nat, count) = (*next, count + 1);
    }
    count
}

fn on_a_small_stack(test: fn()) {
    std::thread::Builder::new().stack_size(256 << 10).spawn(test).unwrap().join().unwrap();
}

#[test]
fn the_default_limit_is_five_thousand() {
    let deepest = solve!(|n| nat(5000) == n).first().unwrap().unwrap();
    assert_eq!(deepest.clone().cmp(&deepest), std::cmp::Ordering::Equal);
    assert_eq!(format!("{deepest:?}"), deepest.to_string());
    let Err(Error::TooDeep(message)) = solve!(|one, deep| (1, nat(5001)) == (one, deep)).first() else { panic!() };
    assert!(message.contains("`deep`"), "{message}");
    assert!(matches!(solve!(|| is_zero(nat(5001))).holds(), Err(Error::TooDeep(text)) if text.contains("is_zero")));
}

#[test]
fn conversions_and_printing_do_not_recurse() {
    on_a_small_stack(|| {
        let deep = solve!(|n| nat(200_000) == n).max_depth(usize::MAX).first().unwrap().unwrap();
        assert_eq!(solve!(|n| count(#deep) == n).first(), Ok(Some(200_000)));
        assert_eq!(deep.to_string().len(), 200_000 * "Suc()".len() + "Zero".len());
        assert_eq!(unwind(deep), 200_000);
    });
}

#[test]
fn a_term_deep_on_the_left_can_be_walked() {
    on_a_small_stack(|| {
        let answer = solve!(|t| comb(100_000) == t).answers().next().unwrap().unwrap().clone();
        let (mut view, mut depth) = (answer.terms()[0].view(), 0);
        while let View::Constructor { name: "Fork", arguments } = view {
            assert_eq!(arguments[1].to_string(), format!("Tip({})", 100_000 - depth));
            (view, depth) = (arguments[0].view(), depth + 1);
        }
        assert_eq!(depth, 100_000);
        assert!(matches!(answer.value(), Err(Error::TooDeep(_))));
    });
}

#[test]
fn postponed_parts_come_back_in_their_places() {
    let answer = solve!(|r| hedge(200, 4) == r).answers().next().unwrap().unwrap();
    let rose = answer.value().unwrap();
    assert_eq!(format!("r = {rose:?}"), answer.to_string());
    assert_eq!(format!("r = {rose}"), answer.to_string());
    assert!(solve!(|| hedge(200, 4) == #rose).holds().unwrap());
}

#[test]
fn rust_functions_take_and_give_the_deepest_values_on_any_thread() {
    on_a_small_stack(|| {
        assert_eq!(solve!(|n| twigs(bush(4999)) == n).all(), Ok(vec![1]));
        assert_eq!(solve!(|n| twigs(Bush({bush(4998), bush(4997)})) == n).all(), Ok(vec![2]));
        assert_eq!(solve!(|| grown(4999) == bush(4999)).holds(), Ok(true));
        assert!(matches!(solve!(|| twigs(Bush({bush(4000), bush(5000)})) == 2).holds(), Err(Error::TooDeep(_))));
    });
}

#[test]
fn what_was_built_of_an_answer_that_is_too_deep_is_dropped_safely() {
    on_a_small_stack(|| {
        let query = solve!(|fits, deep| (Bush({bush(4000), bush(3999)}), bush(5001)) == (fits, deep));
        assert!(matches!(query.first(), Err(Error::TooDeep(_))));
    });
}
