//! Recursion over a multiset or set, where the order of the elements matters or does not.

use super::guards::Guard;
use super::rules::rule;
use super::types::{Type, filled};
use super::{Function, Generator};

/// The type of a fold, its value on the empty collection, and its steps. `@e` is an expression of the element `v1`, `@f`
/// the call on the rest `v2`, and `v0` an extra argument.
const FOLDS: &[(Type, &str, &[&str])] = &[
    (Type::Int, "0", &["@e + @f", "@f + @e", "1 + @f", "larger(@e, @f)", "@f - @e", "@f"]),
    (Type::Int, "v0", &["@e * @f", "@e + @f", "@e - @f", "2 * @f + @e", "(@e + @f) % 3", "@e", "size(v2) * @e + @f"]),
    (
        Type::Int,
        "v0",
        &["@name(v2, v0 + @e)", "@name(v2, larger(v0, @e))", "@name(v2, @e - v0)", "@e + @name(v2, v0 + 1)"],
    ),
    (Type::Bool, "true", &["@f", "@e < 3 && @f", "@f && @e != v0", "@e > v0 || @f", "@e >= v0 && @name(v2, v1)"]),
    (Type::Nat, "Z", &["S(@f)", "@f"]),
    (
        Type::Mset,
        "{||}",
        &["{|@e | @f|}", "@f", "{|v1, @e|} ++ @f", "if v1 > v0 then {|v1 | @f|} else @f", "{|size(v2) | @f|}"],
    ),
    (Type::Set, "{}", &["{@e | @f}", "@f", "@f ++ {@e}"]),
    (Type::List, "[]", &["[@e | @f]", "@f", "[v0 | @f]"]),
];

impl Generator {
    pub fn fold(&mut self, name: String) {
        let collection = self.any(&[Type::Mset, Type::Mset, Type::Set]);
        let (result, empty, steps) = self.any(FOLDS);
        let [(nil, _), (cons, _)] = *collection.constructors() else {
            unreachable!("a collection has two constructors")
        };
        let cell = filled(cons, ["v1".to_owned(), "v2".to_owned()]);
        self.scope = vec![Type::Int, Type::Int];
        let guards: Vec<Guard> = match self.random.u32(..6) {
            0 | 1 => self.guards(),
            2 => vec![vec![self.condition()]],
            _ => vec![Guard::new()],
        };
        let mut rules: Vec<String> = vec![format!("{name}({nil}, v0) -> {empty};")];
        for mut guard in guards {
            // The rest of a set may have the element again.
            if collection == Type::Set && !self.one_in(10) {
                guard.insert(0, "v1 !in v2".to_owned());
            }
            let element = if self.random.bool() { "v1".to_owned() } else { self.expression(Type::Int, 2) };
            let step = self.any(steps).replace("@e", &element).replace("@f", "@name(v2, v0)").replace("@name", &name);
            let left = format!("{name}({cell}, v0)");
            rules.push(if result == Type::Bool && self.random.bool() {
                guard.push(step);
                rule(&left, &guard)
            } else {
                rule(&format!("{left} -> {step}"), &guard)
            });
        }
        if self.one_in(8) {
            rules.push(format!("{name}({}, v0) -> {empty};", filled(cons, ["2".to_owned(), nil.to_owned()])));
        }
        if self.one_in(3) {
            self.random.shuffle(&mut rules);
        }
        self.define(Function { name, parameters: vec![collection, Type::Int], result }, rules);
    }
}
