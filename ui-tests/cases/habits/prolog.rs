acrwl::acrwl! {
    functions
        p: Int -> Bool;
        p(x) :- \+ p(x);
        p(x) :- not(p(x));
        p(x) :- x = 1;
        p(x) :- y is x + 1, p(y);
        p(x) :- x =< 1;
        p(x) :- x =:= 1;
        p(x) :- x > 0, !, p(x);
        p(x) :- (x == 1 ; x == 2);
        p(x) :- findall(y, p(y), [x]);
        p(x) :- x mod 2 == 0;
        p(x) :- x > 0.
}

fn main() {}
