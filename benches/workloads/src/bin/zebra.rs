//! The zebra puzzle, n times over: unification of terms with unknowns.

use acrwl::{Error, acrwl, solve};

acrwl! {
    datatypes Color; Land; Pet; Drink; Sport; House;
    constructors
        Red, Green, Ivory, Yellow, Blue: Color;
        Norway, England, Spain, Ukraine, Japan: Land;
        Dog, Snails, Fox, Horse, Zebra: Pet;
        Milk, Coffee, Tea, Juice: Drink;
        Chess, Golf, Darts, Polo, Judo: Sport;
        H: (Color, Land, Pet, Drink, Sport) -> House;
    functions
        countdown: Int -> Int;
        countdown(n) -> n ? countdown(n - 1) :- n > 0;
        elem: (a, List<a>) -> Bool;
        elem(x, [x | _]);
        elem(x, [_ | rest]) :- elem(x, rest);
        right, beside: (a, a, List<a>) -> Bool;
        right(a, b, [b, a | _]);
        right(a, b, [_ | rest]) :- right(a, b, rest);
        beside(a, b, hs) :- right(a, b, hs);
        beside(a, b, hs) :- right(b, a, hs);
        zebra: Land -> Bool;
        zebra(owner) :-
            hs == [H(_, Norway, _, _, _), _, H(_, _, _, Milk, _), _, _],
            elem(H(Red, England, _, _, _), hs), elem(H(_, Spain, Dog, _, _), hs),
            elem(H(Green, _, _, Coffee, _), hs), elem(H(_, Ukraine, _, Tea, _), hs),
            right(H(Green, _, _, _, _), H(Ivory, _, _, _, _), hs),
            elem(H(_, _, Snails, _, Chess), hs), elem(H(Yellow, _, _, _, Golf), hs),
            beside(H(_, _, _, _, Darts), H(_, _, Fox, _, _), hs),
            beside(H(_, _, _, _, Golf), H(_, _, Horse, _, _), hs),
            elem(H(_, _, _, Juice, Polo), hs), elem(H(_, Japan, _, _, Judo), hs),
            beside(H(_, Norway, _, _, _), H(Blue, _, _, _, _), hs),
            elem(H(_, owner, Zebra, _, _), hs);
}

fn main() -> Result<(), Error> {
    acrwl_workloads::count(|n: i64| solve!(|round, owner| countdown(#n) == round, zebra(owner)))
}
