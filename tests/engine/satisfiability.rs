//! An answer's constraints have a solution, also where their unknowns are not part of it.

use acrwl::acrwl;

acrwl! {
    datatypes Color; Nat;
    constructors
        Red, Green: Color;
        Zero: Nat;
        Suc: Nat -> Nat;
    functions
        // Moves the point at which the first collection falls.
        pad: Int -> List<Int>;
        pad(n) -> if n == 0 then [] else [n | pad(n - 1)];

        no_option, no_triple: Bool;
        no_option :- x != None, x != Some(true), x != Some(false);
        no_triple :-
            t != (true, true, true), t != (true, true, false), t != (true, false, true), t != (true, false, false),
            t != (false, true, true), t != (false, true, false), t != (false, false, true), t != (false, false, false);

        three: ((Color, Color, Color)) -> Bool;
        three((a, b, c)) :- a != b, b != c, a != c;
        length: (List<a>, Int) -> Bool;
        length([], 0);
        length([_ | rest], n) :- n > 0, length(rest, n - 1);
        unknowns: Int -> List<a>;
        unknowns(n) -> if n == 0 then [] else [_ | unknowns(n - 1)];
        distinct: List<a> -> Bool;
        distinct([]);
        distinct([x | rest]) :- x !in rest, distinct(rest);
        distinct_colors: List<Color> -> Bool;
        distinct_colors([]);
        distinct_colors([x | rest]) :- x !in rest, distinct_colors(rest);
        colors: List<Color> -> Bool;
        colors(_);
        narrowed, built: Int -> Bool;
        narrowed(n) :- colors(cs), length(cs, n), distinct(cs);
        built(n) :- unknowns(n) == cs, distinct_colors(cs);
}

#[test]
fn what_was_allocated_before_makes_no_difference() {
    for n in 0..130_i64 {
        goal!(|| size(pad(#n)) >= 0, no_option).fails();
        goal!(|| size(pad(#n)) >= 0, no_triple).fails();
        goal!(|x| size(pad(#n)) >= 0, x != Suc(x)).gives(["x = _0"]);
    }
}

#[test]
fn unknowns_inside_polymorphic_types_keep_their_type() {
    goal!(|| three(_)).fails();
    goal!(|n| n in [1, 2, 3, 4], narrowed(n)).gives(["n = 1", "n = 2"]);
    goal!(|n| n in [1, 2, 3, 4], built(n)).gives(["n = 1", "n = 2"]);
    goal!(|| fails(narrowed(3)), fails(built(3))).holds();
}
