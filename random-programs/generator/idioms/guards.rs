//! The guards of rules that share a left-hand side: exclusive ones, and ones that only look so.

use super::Generator;
use super::types::Type;

/// The conditions of one rule.
pub type Guard = Vec<String>;

const COMPARISONS: [&str; 6] = ["<", "<=", ">", ">=", "==", "!="];

/// In each family `@a` and `@b` are two expressions of its type.
const FAMILIES: &[(Type, &[&str])] = &[
    (Type::Int, &["@a < @b", "@a >= @b"]),
    (Type::Int, &["@a <= @b", "@b < @a"]),
    (Type::Int, &["@a < @b", "@a == @b", "@a > @b"]),
    (Type::Int, &["@a < @b", "@b < @a", "@b == @a"]),
    (Type::Int, &["@a > 1", "@a == 1", "@a <= 0"]),
    (Type::Int, &["@a == @b", "@a != @b"]),
    (Type::Int, &["@a == 0", "@a == 1", "@a > 1"]),
    (Type::Int, &["small(@a)", "!small(@a)"]),
    (Type::Int, &["small(@a)", "@a >= 2"]),
    (Type::Int, &["@a in [1, @b]", "@a !in [1, @b]"]),
    (Type::Int, &["@a <= @b", "@a >= @b"]),
    (Type::Bool, &["@a", "!@a"]),
    (Type::Bool, &["@a == true", "@a == false"]),
    (Type::Bool, &["@a", "!@b"]),
    (Type::Bool, &["@a", "fails(@a)"]),
    (Type::Item, &["@a == A", "@a == B", "@a == C"]),
    (Type::Item, &["@a == A", "@a != A"]),
    (Type::Item, &["@a -> A", "@a -> B", "C == @a"]),
    (Type::Item, &["@a == @b", "@a != @b"]),
    (Type::Item, &["@a == @b", "@b != @a"]),
    (Type::Item, &["@a != A", "@a != B"]),
    (Type::Nat, &["lt(@a, @b)", "!lt(@a, @b)"]),
    (Type::Nat, &["lt(@a, @b) == true", "lt(@a, @b) == false"]),
    (Type::Nat, &["lt(@a, @b)", "lt(@b, @a)", "@a == @b"]),
    (Type::Nat, &["lt(@a, @b)", "!lt(@b, @a)"]),
    (Type::Nat, &["@a == Z", "@a != Z"]),
    (Type::Nat, &["@a == Z", "@a == S(Z)", "@a -> S(S(_))"]),
    (Type::List, &["@a == @b", "@a != @b"]),
    (Type::List, &["@a == []", "@a == [_ | _]"]),
    (Type::List, &["1 in @a", "1 !in @a"]),
];

impl Generator {
    /// One guard for each rule.
    pub fn guards(&mut self) -> Vec<Guard> {
        let mut guards: Vec<Guard> = self.family().into_iter().map(|condition| vec![condition]).collect();
        let position = self.random.usize(..guards.len());
        match self.random.u32(..12) {
            0 | 1 => {
                let first = guards.remove(position);
                guards.extend(self.family().into_iter().map(|second| [first.clone(), vec![second]].concat()));
            }
            2 => {
                let common = self.condition();
                guards.iter_mut().for_each(|guard| guard.insert(0, common.clone()));
            }
            3 => guards[position].insert(self.random.usize(..2), self.condition()),
            4 => guards.push(guards[position].clone()),
            5 => guards[position].clear(),
            _ => {}
        }
        self.random.shuffle(&mut guards);
        guards
    }

    pub fn condition(&mut self) -> String {
        let family = self.family();
        self.any(&family)
    }

    fn family(&mut self) -> Vec<String> {
        let (ty, conditions) = self.any(FAMILIES);
        // A test of constants shows little.
        if !self.scope.contains(&ty) && !self.one_in(6) {
            return self.family();
        }
        let (a, b) = (self.operand(ty), self.operand(ty));
        let mut conditions: Vec<String> = conditions.iter().map(|&condition| condition.to_owned()).collect();
        if ty == Type::Int && self.one_in(8) {
            conditions[0] = format!("@a {} @b", self.any(&COMPARISONS));
        }
        conditions.iter().map(|condition| condition.replace("@a", &a).replace("@b", &b)).collect()
    }

    fn operand(&mut self, ty: Type) -> String {
        match self.random.u32(..10) {
            0..5 => self.term(ty, 0),
            5..8 => self.call(ty, 0),
            8 => self.expression(ty, 1),
            _ => format!("({} ? {})", self.term(ty, 0), self.term(ty, 1)),
        }
    }
}
