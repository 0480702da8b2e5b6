//! Rules as a byte string, which costs rustc next to nothing. The runtime's `table::decode` reads it.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::model::{
    Condition, Constructor, ConstructorId, Expr, FunctionId, Mutation, Origin, Place, Primitive, Program, Rule, Source,
};

pub struct Encoder<'p> {
    program: &'p Program,
    bytes: Vec<u8>,
}

impl<'p> Encoder<'p> {
    pub fn new(program: &'p Program) -> Self {
        Self { program, bytes: Vec::new() }
    }

    /// The `Encoded` that its constructor of this name makes of the bytes.
    pub fn finish(self, constructor: TokenStream) -> TokenStream {
        let bytes = Literal::byte_string(&self.bytes);
        quote!(__rt::Encoded::#constructor(#bytes, &__TABLES))
    }

    pub fn rules(&mut self, rules: &[Rule]) {
        self.list(rules, Self::rule);
    }

    pub fn mutations(&mut self, mutations: &[Mutation]) {
        self.list(mutations, |encoder, mutation| {
            encoder.constructor(mutation.constructor);
            encoder.rule(&mutation.rule);
        });
    }

    /// Seven bits to a byte, the lowest first.
    fn number(&mut self, mut number: u64) {
        while number >= 0x80 {
            self.bytes.push(number as u8 | 0x80);
            number >>= 7;
        }
        self.bytes.push(number as u8);
    }

    fn text(&mut self, text: &str) {
        self.number(text.len() as u64);
        self.bytes.extend_from_slice(text.as_bytes());
    }

    fn list<T>(&mut self, items: &[T], write: fn(&mut Self, &T)) {
        self.number(items.len() as u64);
        for item in items {
            write(self, item);
        }
    }

    fn place(&mut self, place: Place) {
        self.number(match place.origin {
            Origin::Builtin => 0,
            Origin::Own => 1,
            Origin::Imported(index) => 2 + index as u64,
        });
        self.number(place.index as u64);
    }

    fn constructor(&mut self, id: ConstructorId) {
        let Constructor { datatype, index, .. } = self.program.constructor(id);
        self.place(self.program.datatype(*datatype).place);
        self.number(*index as u64);
    }

    fn rule(&mut self, rule: &Rule) {
        self.list(&rule.patterns, Self::expr);
        self.list(&rule.conditions, Self::condition);
        self.expr(&rule.result);
        self.list(&rule.variables, |encoder, variable| encoder.text(&variable.name));
        self.number(rule.line.into());
    }

    fn condition(&mut self, condition: &Condition) {
        let (tag, first, second) = match condition {
            Condition::Join(left, right) => (b'=', left, Some(right)),
            Condition::Approximate(value, pattern) => (b'>', value, Some(pattern)),
            Condition::Holds(value) => (b'h', value, None),
        };
        self.bytes.push(tag);
        self.expr(first);
        second.into_iter().for_each(|second| self.expr(second));
    }

    pub fn expr(&mut self, expr: &Expr) {
        match expr {
            Expr::Variable(index) => {
                self.bytes.push(b'v');
                self.number(*index as u64);
            }
            Expr::Int(value) => {
                self.bytes.push(b'i');
                self.number(((value << 1) ^ (value >> 63)) as u64);
            }
            Expr::Char(letter) => {
                self.bytes.push(b'\'');
                self.number((*letter).into());
            }
            Expr::Str(text) => {
                self.bytes.push(b's');
                self.text(text);
            }
            Expr::Construct(id, fields) => {
                self.bytes.push(b'c');
                self.constructor(*id);
                self.list(fields, Self::expr);
            }
            Expr::Chain(cons, elements, tail) => {
                self.bytes.push(b'l');
                self.constructor(*cons);
                self.list(elements, Self::expr);
                self.expr(tail);
            }
            Expr::Call(id, arguments) => {
                self.bytes.push(b'f');
                self.place(self.program.function(*id).place);
                self.list(Expr::written(arguments), Self::expr);
            }
            Expr::Primitive(partial @ Primitive::Partial(id), operands) => {
                self.bytes.push(partial.facts().tag);
                self.function_value(*id, Expr::written(operands).len());
                self.list(Expr::written(operands), Self::expr);
            }
            Expr::Types(_) => unreachable!("type arguments stand only first in a call"),
            Expr::Primitive(primitive, operands) => {
                self.primitive(*primitive);
                self.list(operands, Self::expr);
            }
        }
    }

    fn primitive(&mut self, primitive: Primitive) {
        self.bytes.push(primitive.facts().tag);
        if let Some(id) = if let Primitive::Is(id) = primitive { Some(id) } else { primitive.collection() } {
            self.constructor(id);
        }
    }

    /// A function with so many of its arguments.
    pub fn function_value(&mut self, id: FunctionId, given: usize) {
        let function = self.program.function(id);
        self.place(function.place);
        match function.source {
            Source::Constructor(constructor) => {
                self.bytes.push(b'c');
                self.constructor(constructor);
            }
            Source::Library => {
                self.bytes.push(b'l');
                // The types tell its variants apart. They are built in, and so are the same in every program.
                self.text(&format!("{}{:?}", function.name, function.parameters));
            }
            _ => self.bytes.push(b'f'),
        }
        self.number(given as u64);
        for variables in [function.needed_types.clone(), function.hidden_types(given)] {
            self.list(&Vec::from_iter(variables), |encoder, variable| encoder.number(*variable as u64));
        }
    }
}
