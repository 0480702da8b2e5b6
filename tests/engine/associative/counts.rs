//! Open sums have as many answers as Maude 3.2's `unify` gives, with `+` and `*` as `[assoc comm]` and `P` as `[comm]`.

use acrwl::Query;

use super::problem::{self, inputs, parse};

#[track_caller]
fn check(problems: &[(&str, usize)]) {
    for &(text, count) in problems {
        println!("{text}");
        let (variables, left, right) = inputs(&parse(text));
        goal!(problem, |xs| unknowns(#variables) == xs, built(#left, xs) == built(#right, xs)).counts(count);
    }
}

#[test]
fn unknowns_only() {
    check(&[
        ("x+x = y+y", 1),
        ("x+y = z+u", 7),
        ("x+x+y = z+u+v", 381),
        ("x+x+x+x+x = y+y+y+z+z", 5),
        ("z+y+y = u+u+y", 5),
        ("y+v+y+y = x+z", 43),
        ("x+y+w+y = w+v+u", 19),
    ]);
}

#[test]
fn no_subset_of_the_basis_comes_twice() {
    goal!(problem, |x, y, a, b, c| Plus(x, Plus(x, y)) == Plus(a, Plus(b, c))).with(Query::with_duplicates).counts(381);
}

#[test]
fn conditions_that_follow_each_other() {
    goal!(problem, |x, y, z, u, v, w| Plus(x, y) == Plus(u, v), Plus(x, z) == Plus(u, w)).counts(11);
    goal!(problem, |x, y, z, u| Plus(x, y) == Plus(z, u), x == y, z == u).counts(1);
    goal!(problem, |x, y, z, u, n| Plus(x, y) == Plus(z, u), n == 1, Times(x, y) == Times(z, u)).counts(8);
}

#[test]
fn constants() {
    check(&[
        ("A+x+x = y+y", 0),
        ("x+B = y+z", 4),
        ("x+A+B = y+u", 10),
        ("v+u+v+w = A+B+x+C", 126),
        ("C+y = x+x+u+A", 4),
        ("C+B+u+v = A+x+C", 4),
        ("x+z = v+v+C+A", 26),
        ("x*x = z*C*u", 12),
        ("z*z*A = y*C*C", 2),
    ]);
}

#[test]
fn operands_with_unknowns_in_them() {
    check(&[
        ("F(x)+F(y)+z = F(u)+F(v)+w", 12),
        ("F(y)+v = F(A)+x+C+F(A)", 3),
        ("A+x+G(B,y) = y+z+u", 20),
        ("y+F(z) = B+u+u", 2),
        ("z+F(A)+x = v+F(w)+w", 44),
        ("x+F(y) = y+F(x)", 1),
    ]);
}

#[test]
fn occurs_check() {
    check(&[
        ("x = x+y", 0),
        ("x+y = F(x)+y", 0),
        ("x+y = F(x)+F(y)", 0),
        ("x+y = F(x+y)+z", 0),
        ("x+y = z+z+u, u = x+y", 0),
        ("x+y = (z*u)+v, x*y = (z+u)*v", 0),
    ]);
}

#[test]
fn sums_below_free_constructors() {
    check(&[
        ("G(x+y,x) = G(u+v,y)", 5),
        ("G(x+y,x+z) = G(u+v,u+w)", 11),
        ("y+F(C)+C+F(z+u) = G(x+B,A+C)+z+x", 14),
        ("A+G(x,B)+x = A+A+G(A+u,u)+z", 3),
        ("G(y+u,u)+z = x+G(u+A,u)+y", 3),
        ("F(y+A)+y = y+F(B+z)", 2),
        ("u+y = B+x+u, u+F(C)+x = z+z+F(z+y)", 14),
        ("u+A = u+y, F(u+x)+z+B = F(z+y+y)+B+y", 2),
    ]);
}

#[test]
fn sums_below_commutative_constructors() {
    check(&[
        ("P(x+y,x+z) = P(u+v,A+w)", 68),
        ("P(x+y,u) = P(z+v,w), x = y", 6),
        ("P(x+A,u) = P(x+A,y)", 1),
        ("P(A+C,x) = P(C+A,y)", 1),
        ("v+v+y+y = P(A+z,C+y)+w+A", 6),
        ("u+v+y = P(v+A,x)+v+x+F(x)", 10),
        ("P(u+z,z)+u = P(x+A,z)+u", 4),
        ("P(A+B,z)+F(A+A) = x+v, P(x+x,u) = P(y+y,z)", 3),
    ]);
}

#[test]
fn two_operators() {
    check(&[
        ("x+(y*z) = y+(x*u)", 1),
        ("x+y = z+u, x*y = z*u", 8),
        ("(A+B+x+(A*B))*u = w*(x+(A*v)+z)", 3),
        ("v*(u+v+u) = (u+(z*y)+y)*v", 4),
        ("y+v+(w*w*(A+x)) = y+F(y)+((F(w)+y)*u)", 2),
        ("u*(u+y) = u*(x+F(z)+z)", 16),
        ("(A*B)+y = z+A+z, x*A = z*u*B", 3),
    ]);
}

#[test]
fn several_equations() {
    check(&[
        ("x+y = z+u, x = y, z = u", 1),
        ("x+y = u+v, x+z = u+w", 11),
        ("x+y = u+v, x+u = y+v", 1),
        ("z+z = y+x, z+y+z = x+y+y", 5),
        ("w+y+x = w+w, v+w+z = y+w+y", 5),
        ("v+C+z = A+A+x, A+v+u = v+z, z+z = v+C+x", 2),
        ("B+y+C = z+A+u, A+u+C = z+x", 28),
        ("y+A = x+z, B+v+z = y+z+z+z", 12),
        ("x+v = w+C, x+G(w,u)+C = x+y", 4),
        ("B+F(A)+F(x) = z+F(A), z+x+w = A+u", 4),
    ]);
}
