//! Function values and `match`, over the types of a random program.

use super::Generator;
use super::types::Type;
use crate::source::applied;

impl Generator {
    /// The call of a function value.
    pub fn application(&mut self, ty: &Type, depth: u32) -> String {
        let from = self.some_type();
        let (function, argument) = (self.function_value(&from, ty, depth), self.expression(&from, depth));
        match self.random.u32(..4) {
            0 => format!("({function})({argument})"),
            1 => format!("both({function}, {argument}, {})", self.expression(&from, 0)),
            2 => format!("select(values({function}, {argument}))"),
            _ => format!("call({function}, {argument})"),
        }
    }

    fn function_value(&mut self, from: &Type, to: &Type, depth: u32) -> String {
        let fits = |(parameters, result): &(Vec<Type>, Type)| parameters.last() == Some(from) && result == to;
        let fitting: Vec<usize> = (0..self.finished).filter(|&position| fits(&self.functions[position])).collect();
        match (self.random.u32(..10), self.random.choice(fitting)) {
            (0..5, Some(position)) => {
                let leading =
                    self.functions[position].0.split_last().map_or(Vec::new(), |(_, leading)| leading.to_vec());
                applied(
                    &format!("f{position}"),
                    &leading.iter().map(|ty| self.expression(ty, depth)).collect::<Vec<String>>(),
                )
            }
            (0 | 5, _) if depth > 0 => {
                let between = self.some_type();
                let outer = self.function_value(&between, to, depth - 1);
                format!("after({outer}, {})", self.function_value(from, &between, depth - 1))
            }
            (1 | 6, _) if depth > 0 => {
                format!("({} ? {})", self.function_value(from, to, depth - 1), self.function_value(from, to, depth - 1))
            }
            (2, _) if *to == Type::Option(Box::new(from.clone())) => "Some".to_owned(),
            (3, _) => format!("first({})", self.expression(to, depth)),
            _ => self.scoped(|it| {
                let parameter = if it.one_in(3) { it.pattern(from, 1) } else { it.new_variable(from) };
                format!("(|{parameter}: {from}| {})", it.expression(to, depth))
            }),
        }
    }

    pub fn matching(&mut self, ty: &Type, depth: u32) -> String {
        let types: Vec<Type> = (0..if self.one_in(3) { 2 } else { 1 }).map(|_| self.some_type()).collect();
        let subjects: Vec<String> = types.iter().map(|ty| self.expression(ty, depth)).collect();
        let arm = |it: &mut Self| {
            let patterns: Vec<String> = types.iter().map(|ty| it.pattern(ty, 2)).collect();
            let guard = if it.one_in(4) { format!(" if {}", it.expression(&Type::Bool, 1)) } else { String::new() };
            format!("({}){guard} => {}", patterns.join(", "), it.expression(ty, depth))
        };
        let mut arms: Vec<String> = (0..self.random.u32(1..4)).map(|_| self.scoped(arm)).collect();
        if !self.one_in(3) {
            arms.push(format!("_ => {}", self.expression(ty, 0)));
        }
        format!("match ({}) {{ {} }}", subjects.join(", "), arms.join(", "))
    }

    /// Something whose new variables are its own.
    fn scoped(&mut self, make: impl FnOnce(&mut Self) -> String) -> String {
        let known = self.scope.len();
        let made = make(self);
        self.scope.truncate(known);
        made
    }
}
