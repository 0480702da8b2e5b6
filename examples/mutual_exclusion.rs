//! Checks Peterson's lock over every interleaving of two threads, and finds the shortest way to break a faulty variant.

use acrwl::{Error, acrwl, solve};

acrwl! {
    datatypes Op; Thread; State;
    constructors
        RaiseFlag, GiveTurn, Enter, Leave: Op;
        /// Its number, what it has still to do in this round, and its flag.
        Thread: (Int, List<Op>, Bool) -> Thread;
        /// The threads, and whose turn it is.
        State: (Mset<Thread>, Int) -> State;
    functions
        start: List<Op> -> State;
        start(code) -> State({|Thread(0, code, false), Thread(1, code, false)|}, 0);

        step: (List<Op>, (Int, Op), State) -> State;
        step(_, (me, RaiseFlag), State({|Thread(me, [RaiseFlag | next], _), other|}, turn))
            -> State({|Thread(me, next, true), other|}, turn);
        step(_, (me, GiveTurn), State({|Thread(me, [GiveTurn | next], flag), other|}, _))
            -> State({|Thread(me, next, flag), other|}, 1 - me);
        step(_, (me, Enter), State({|Thread(me, [Enter | next], flag), other|}, turn))
            -> State({|Thread(me, next, flag), other|}, turn)
            :- other -> Thread(_, _, wants), !wants || turn == me;
        step(code, (me, Leave), State({|Thread(me, [Leave], _), other|}, turn))
            -> State({|Thread(me, code, false), other|}, turn);

        both_inside: State -> Bool;
        both_inside(State({|Thread(_, [Leave], _), Thread(_, [Leave], _)|}, _));

        deadlocks: List<Op> -> Bool;
        deadlocks(code) :- plan(step(code), start(code)) -> (_, state), fails(step(code, _, state) == _);
}

/// A shortest trace that takes both threads into the critical section.
fn violation(code: &[Op]) -> Result<Option<Vec<(i64, Op)>>, Error> {
    let found: Option<(Vec<(i64, Op)>, State)> =
        solve!(|trace, state| plan(step(#code), start(#code)) == (trace, state), both_inside(state)).first()?;
    Ok(found.map(|(trace, _)| trace))
}

fn main() -> Result<(), Error> {
    let peterson: [Op; 4] = [Op::RaiseFlag, Op::GiveTurn, Op::Enter, Op::Leave];
    assert_eq!(violation(&peterson)?, None);
    assert!(!solve!(|| deadlocks(#peterson)).holds()?);
    println!("{peterson:?} is safe, and never deadlocks.");

    let faulty: [Op; 4] = [Op::GiveTurn, Op::RaiseFlag, Op::Enter, Op::Leave];
    let trace: Vec<(i64, Op)> = violation(&faulty)?.expect("the variant is faulty");
    println!("{faulty:?} lets both threads in:");
    for (thread, op) in &trace {
        println!("  thread {thread}: {op}");
    }
    assert_eq!(trace.len(), 6);
    Ok(())
}
