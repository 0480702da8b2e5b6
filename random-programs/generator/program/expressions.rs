//! Random patterns, expressions and conditions of a given type.

use super::Generator;
use super::types::{COLLECTIONS, Collection, Type};
use crate::source::applied;

/// Makes a part of a given type and depth.
type Maker = fn(&mut Generator, &Type, u32) -> String;

impl Generator {
    /// A data term whose variables are new.
    pub fn pattern(&mut self, ty: &Type, depth: u32) -> String {
        match self.random.u32(..10) {
            0 => "_".to_owned(),
            roll if roll < 4 || (depth == 0 && roll < 9) => self.new_variable(ty),
            _ => self.construction(ty, depth, Self::pattern),
        }
    }

    /// A pattern of a left-hand side, which may repeat a variable.
    pub fn head_pattern(&mut self, ty: &Type, depth: u32) -> String {
        match self.random.u32(..10) {
            0 => self.old_variable(ty).unwrap_or_else(|| "_".to_owned()),
            roll if roll < 4 || depth == 0 => self.pattern(ty, 0),
            _ => self.construction(ty, depth, Self::head_pattern),
        }
    }

    pub fn value(&mut self, ty: &Type, depth: u32) -> String {
        self.construction(ty, depth, Self::value)
    }

    /// A data term with some unknowns, old and new.
    pub fn open_term(&mut self, ty: &Type, depth: u32) -> String {
        match self.random.u32(..10) {
            0 | 1 => self.old_variable(ty).unwrap_or_else(|| self.new_variable(ty)),
            2 | 3 if self.scope.len() < 4 || !self.in_goal => self.new_variable(ty),
            _ => self.construction(ty, depth, Self::open_term),
        }
    }

    /// A constructor of `ty`, with arguments by `part`. At depth 0 it is one that is not recursive.
    fn construction(&mut self, ty: &Type, depth: u32, part: Maker) -> String {
        let inner: u32 = depth.saturating_sub(1);
        match ty {
            Type::Int => self.random.i32(0..3).to_string(),
            Type::Bool => self.random.bool().to_string(),
            Type::Option(_) if self.one_in(3) => "None".to_owned(),
            Type::Option(content) => format!("Some({})", part(self, content, inner)),
            Type::Pair(first, second) => format!("({}, {})", part(self, first, inner), part(self, second, inner)),
            Type::Collection(kind, element) => {
                let count =
                    if depth == 0 { self.random.usize(..2) } else { [0, 1, 1, 1, 2, 2, 3][self.random.usize(..7)] };
                let elements: Vec<String> = (0..count).map(|_| part(self, element, inner)).collect();
                let has_tail = count > 0 && depth > 0 && !self.one_in(3);
                let tail = if has_tail { format!(" | {}", part(self, ty, inner)) } else { String::new() };
                match kind {
                    Collection::List => format!("[{}{tail}]", elements.join(", ")),
                    Collection::Set => format!("{{{}{tail}}}", elements.join(", ")),
                    Collection::Mset => format!("{{|{}{tail}|}}", elements.join(", ")),
                }
            }
            Type::Declared(position) => {
                let all = self.datatypes[*position].constructors.iter();
                let copies = |fields: &[Type]| if fields.contains(ty) { 2 * usize::from(depth > 0) } else { 1 };
                let allowed: Vec<&(String, Vec<Type>)> =
                    all.flat_map(|c| std::iter::repeat_n(c, copies(&c.1))).collect();
                let (name, fields) = allowed[self.random.usize(..allowed.len())].clone();
                applied(&name, &fields.iter().map(|field| part(self, field, inner)).collect::<Vec<String>>())
            }
        }
    }

    pub fn expression(&mut self, ty: &Type, depth: u32) -> String {
        let inner: u32 = depth.saturating_sub(1);
        if self.random.u32(..10) < if depth == 0 { 8 } else { 3 }
            && let Some(variable) = self.old_variable(ty)
        {
            return variable;
        }
        let made = match self.random.u32(..100) {
            0 => Some("om".to_owned()),
            1 | 2 => Some("nothing".to_owned()),
            _ if depth == 0 => None,
            3..35 => self.call(ty, inner),
            35..45 => Some(format!("({} ? {})", self.expression(ty, inner), self.expression(ty, inner))),
            45..50 => {
                let test = self.test(inner);
                Some(format!("(if {test} then {} else {})", self.expression(ty, inner), self.expression(ty, inner)))
            }
            50..56 => Some(self.library_call(ty, inner)),
            56..70 => self.operation(ty, inner),
            70..76 => Some(self.application(ty, inner)),
            76..82 => Some(self.matching(ty, inner)),
            _ => None,
        };
        made.unwrap_or_else(|| self.construction(ty, depth, Self::expression))
    }

    /// A call of an earlier function, or sometimes of the one being defined.
    fn call(&mut self, ty: &Type, depth: u32) -> Option<String> {
        let known = if self.one_in(3) { self.functions.len() } else { self.finished };
        let fitting: Vec<usize> = (0..known).filter(|&position| self.functions[position].1 == *ty).collect();
        let position = self.random.choice(fitting)?;
        // Variables are parts of the arguments, so recursion on them tends to end.
        Some(self.call_of(position, if position < self.finished { depth } else { 0 }, Self::expression))
    }

    pub fn call_of(&mut self, position: usize, depth: u32, part: Maker) -> String {
        let parameters = self.functions[position].0.clone();
        applied(&format!("f{position}"), &parameters.iter().map(|ty| part(self, ty, depth)).collect::<Vec<String>>())
    }

    fn library_call(&mut self, ty: &Type, depth: u32) -> String {
        let (name, parameters) = match self.random.u32(..4) {
            0 => ("first", vec![ty.clone(), self.some_type()]),
            1 => ("select", vec![Type::Collection(Collection::Set, Box::new(ty.clone()))]),
            2 => ("choose", vec![Type::Collection(Collection::Mset, Box::new(ty.clone()))]),
            _ => ("same", vec![ty.clone(), ty.clone()]),
        };
        applied(
            name,
            &parameters
                .iter()
                .map(|ty| self.expression(ty, depth + u32::from(name != "first")))
                .collect::<Vec<String>>(),
        )
    }

    fn operation(&mut self, ty: &Type, depth: u32) -> Option<String> {
        Some(match ty {
            Type::Bool => self.test(depth),
            Type::Int if self.one_in(4) => {
                let element = self.some_type();
                let collection = self.collection_of(element);
                format!("size({})", self.expression(&collection, depth))
            }
            Type::Int => self.binary(&["+", "+", "-", "*", "%"], ty, ty, depth),
            Type::Collection(Collection::Set, element) if self.one_in(3) => {
                format!("all({})", self.expression(element, depth + 1))
            }
            Type::Collection(..) => self.binary(&["++"], ty, ty, depth),
            _ => return None,
        })
    }

    fn test(&mut self, depth: u32) -> String {
        let ty = self.some_type();
        match self.random.u32(..12) {
            0..5 => self.binary(&["==", "!="], &ty, &ty, depth),
            5..8 => {
                let collection = self.collection_of(ty.clone());
                self.binary(&["in", "!in"], &ty, &collection, depth)
            }
            8 => self.binary(&["<", "<=", ">", ">="], &Type::Int, &Type::Int, depth),
            9 => self.binary(&["&&", "||"], &Type::Bool, &Type::Bool, depth),
            10 => format!("fails({} == {})", self.expression(&ty, depth), self.expression(&ty, depth)),
            _ => format!("(!{})", self.expression(&Type::Bool, depth)),
        }
    }

    fn binary(&mut self, operators: &[&str], left: &Type, right: &Type, depth: u32) -> String {
        let operator = operators[self.random.usize(..operators.len())];
        format!("({} {operator} {})", self.expression(left, depth), self.expression(right, depth))
    }

    pub fn condition(&mut self) -> String {
        let ty = self.some_type();
        match self.random.u32(..10) {
            0 | 1 => format!("{} == {}", self.expression(&ty, 1), self.expression(&ty, 1)),
            2..5 => format!("{} == {}", self.expression(&ty, 2), self.open_term(&ty, 2)),
            5 | 6 => format!("{} -> {}", self.expression(&ty, 2), self.pattern(&ty, 1)),
            7 => format!("{} != {}", self.open_term(&ty, 1), self.expression(&ty, 1)),
            _ => self.test(1),
        }
    }

    pub fn collection_of(&mut self, element: Type) -> Type {
        Type::Collection(COLLECTIONS[self.random.usize(..COLLECTIONS.len())], Box::new(element))
    }

    pub fn new_variable(&mut self, ty: &Type) -> String {
        self.scope.push(ty.clone());
        format!("v{}", self.scope.len() - 1)
    }

    fn old_variable(&mut self, ty: &Type) -> Option<String> {
        let fitting: Vec<usize> = (0..self.scope.len()).filter(|&number| self.scope[number] == *ty).collect();
        Some(format!("v{}", self.random.choice(fitting)?))
    }
}
