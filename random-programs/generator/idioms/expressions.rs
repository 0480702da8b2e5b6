//! Values, terms and expressions of a given type.

use super::types::{Constructor, Type, filled};
use super::{Function, Generator};
use crate::source::applied;

/// Makes a part of a given type and depth.
type Maker = fn(&mut Generator, Type, u32) -> String;

impl Generator {
    pub fn new_variable(&mut self, ty: Type) -> String {
        self.scope.push(ty);
        format!("v{}", self.scope.len() - 1)
    }

    pub fn variable(&mut self, ty: Type) -> Option<String> {
        let fitting: Vec<usize> = (0..self.scope.len()).filter(|&number| self.scope[number] == ty).collect();
        Some(format!("v{}", self.random.choice(fitting)?))
    }

    /// A constructor of `ty`, with arguments by `part`. At depth 0 it is one that is not recursive.
    pub fn construction(&mut self, ty: Type, depth: u32, part: Maker) -> String {
        let (text, fields): Constructor = match *ty.constructors() {
            [base, recursive] if !recursive.1.is_empty() => {
                if depth == 0 || self.one_in(5) {
                    base
                } else {
                    recursive
                }
            }
            _ => self.any(ty.constructors()),
        };
        filled(text, fields.iter().map(|&field| part(self, field, depth - 1)))
    }

    pub fn value(&mut self, ty: Type, depth: u32) -> String {
        // Whether a sum overflows can depend on its order.
        if ty == Type::Int && self.one_in(60) {
            return self.any(&[i64::MAX, -i64::MAX, 1 << 62]).to_string();
        }
        self.construction(ty, depth, Self::value)
    }

    /// A data term over the variables in scope.
    pub fn term(&mut self, ty: Type, depth: u32) -> String {
        let variable = if depth == 0 || self.random.bool() { self.variable(ty) } else { None };
        variable.unwrap_or_else(|| self.construction(ty, depth, Self::term))
    }

    pub fn expression(&mut self, ty: Type, depth: u32) -> String {
        let inner: u32 = depth.saturating_sub(1);
        if self.random.u32(..100) < self.choosiness {
            return format!("({} ? {})", self.expression(ty, inner), self.expression(ty, inner));
        }
        match self.random.u32(..100) {
            0 => "nothing".to_owned(),
            _ if depth == 0 => self.term(ty, 0),
            1..25 => self.term(ty, 0),
            25..45 => self.call(ty, inner),
            45..50 => self.with_operands("(if $ then $ else $)", &[Type::Bool, ty, ty], inner),
            50..53 => format!("delayed({}, {})", self.any(&[1, 3, 9]), self.expression(ty, inner)),
            53..58 => self.higher_order_call(ty, inner),
            58..85 => self.operation(ty, inner),
            _ => self.construction(ty, depth, Self::expression),
        }
    }

    /// A call of one of the program's functions, if any has that type.
    pub fn call(&mut self, ty: Type, depth: u32) -> String {
        let fitting: Vec<Function> = self.functions.iter().filter(|function| function.result == ty).cloned().collect();
        let Some(Function { name, parameters, .. }) = self.random.choice(fitting) else {
            return self.operation(ty, depth);
        };
        applied(&name, &parameters.iter().map(|&ty| self.expression(ty, depth)).collect::<Vec<String>>())
    }

    fn operation(&mut self, ty: Type, depth: u32) -> String {
        use Type::{Bool, Int, Item, List, Mset, Nat, Set};
        let operations: &[Constructor] = match ty {
            Int => &[
                ("($ + $)", &[Int, Int]),
                ("($ + 1)", &[Int]),
                ("($ - $)", &[Int, Int]),
                ("($ * $)", &[Int, Int]),
                ("($ % 2)", &[Int]),
                ("($ / 2)", &[Int]),
                ("(6 / (4 - $))", &[Int]),
                ("larger($, $)", &[Int, Int]),
                ("code($)", &[Item]),
            ],
            Bool => &[
                ("($ < $)", &[Int, Int]),
                ("($ == $)", &[Item, Item]),
                ("($ != $)", &[Int, Int]),
                ("($ && $)", &[Bool, Bool]),
                ("(!$)", &[Bool]),
                ("small($)", &[Int]),
                ("lt($, $)", &[Nat, Nat]),
            ],
            Item => &[("item($)", &[Int])],
            Nat => &[("S($)", &[Nat])],
            List => &[("($ ++ $)", &[List, List]), ("[$ | $]", &[Int, List])],
            Mset => &[("($ ++ $)", &[Mset, Mset]), ("{|$, $|}", &[Int, Int])],
            Set => &[("($ ++ $)", &[Set, Set]), ("{$, $}", &[Int, Int])],
        };
        let (text, operands) = self.any(operations);
        self.with_operands(text, operands, depth)
    }

    fn with_operands(&mut self, text: &str, operands: &[Type], depth: u32) -> String {
        filled(text, operands.iter().map(|&ty| self.expression(ty, depth)))
    }

    /// An expression that has `part`, of the same type, in it.
    pub fn around(&mut self, ty: Type, part: &str) -> String {
        let contexts: &[Constructor] = match ty {
            Type::Int => &[("($ + @)", &[Type::Int]), ("(@ - $)", &[Type::Int]), ("larger($, @)", &[Type::Int])],
            Type::Bool => &[("(!@)", &[]), ("($ || @)", &[Type::Bool])],
            Type::Item => &[("item(2 - code(@))", &[])],
            Type::Nat => &[("S(@)", &[])],
            Type::List => &[("[$ | @]", &[Type::Int]), ("(@ ++ [$])", &[Type::Int])],
            Type::Mset => &[("{|$ | @|}", &[Type::Int])],
            Type::Set => &[("{$ | @}", &[Type::Int])],
        };
        let (text, operands) = if self.one_in(3) { ("@", &[][..]) } else { self.any(contexts) };
        self.with_operands(text, operands, 1).replace('@', part)
    }
}
