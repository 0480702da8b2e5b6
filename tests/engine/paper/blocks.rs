//! Planning in the blocks world.

use acrwl::acrwl;

acrwl! {
    datatypes Block; Fact; Action;
    constructors
        B1, B2, B3: Block;
        C, T, H: Block -> Fact;
        O: (Block, Block) -> Fact;
        E: Fact;
        Pickup, Putdown: Block -> Action;
        Stack, Unstack: (Block, Block) -> Action;
    functions
        execPlan: (List<Action>, Mset<Fact>) -> Mset<Fact>;
        execPlan([], sit) -> sit;
        execPlan([act | ract], sit) -> execPlan(ract, execAction(act, sit));
        execAction: (Action, Mset<Fact>) -> Mset<Fact>;
        execAction(Pickup(v), {|C(v1), T(v2), E | facts|}) -> {|H(v) | facts|} :- v == v1, v == v2;
        execAction(Unstack(v, w), {|C(v1), O(v2, w1), E | facts|}) -> {|H(v), C(w) | facts|}
            :- v == v1, v == v2, w1 == w;
        execAction(Putdown(v), {|H(v1) | facts|}) -> {|T(v), C(v), E | facts|} :- v == v1;
        execAction(Stack(v, w), {|H(v1), C(w1) | facts|}) -> {|O(v, w), C(v), E | facts|} :- v == v1, w == w1;
        start, finish: Mset<Fact>;
        start -> {|C(B2), C(B3), O(B3, B1), T(B2), T(B1), E|};
        finish -> {|C(B1), O(B1, B2), O(B2, B3), T(B3), E|};
}

#[test]
fn possible_actions() {
    goal!(|act| execAction(act, start) == _).gives(["act = Pickup(B2)", "act = Unstack(B3, B1)"]);
}

#[test]
fn a_plan_of_known_length() {
    goal!(|plan| plan == [_, _, _, _, _, _], execPlan(plan, start) == finish)
        .gives(["plan = [Unstack(B3, B1), Putdown(B3), Pickup(B2), Stack(B2, B3), Pickup(B1), Stack(B1, B2)]"]);
}

#[test]
fn a_plan_of_any_length() {
    goal!(|plan| execPlan(plan, start) == finish)
        .gives_among(["plan = [Unstack(B3, B1), Putdown(B3), Pickup(B2), Stack(B2, B3), Pickup(B1), Stack(B1, B2)]"]);
}
