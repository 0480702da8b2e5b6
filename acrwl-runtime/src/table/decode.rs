//! Reads the byte strings that the compiler's `emit::encode` writes. The two crates always have the same version.

use super::builtin::{BOOL_TYPE, LIST_TYPE, MSET_TYPE, OPTION_TYPE, SET_TYPE, TUPLE_TYPES};
use super::function_value::{Identity, Written};
use super::{Condition, Constructor, Datatype, Encoded, Expr, Function, Mutation, Primitive, Rule, Tables};

static BUILTIN: [&Datatype; 5] = [&BOOL_TYPE, &LIST_TYPE, &SET_TYPE, &MSET_TYPE, &OPTION_TYPE];

impl Encoded<Vec<Rule>> {
    /// The rules in `bytes`, whose constructors and functions are those of `tables`.
    pub const fn rules(bytes: &'static [u8], tables: &'static Tables) -> Self {
        Self::decoded_by(|bytes, tables| Decoder { bytes, tables }.rules(), bytes, tables)
    }
}

impl Encoded<Vec<Mutation>> {
    /// Likewise for linearized equations.
    pub const fn mutations(bytes: &'static [u8], tables: &'static Tables) -> Self {
        Self::decoded_by(|bytes, tables| Decoder { bytes, tables }.mutations(), bytes, tables)
    }
}

impl Encoded<Expr> {
    /// Likewise for one expression.
    pub const fn expr(bytes: &'static [u8], tables: &'static Tables) -> Self {
        Self::decoded_by(|bytes, tables| Decoder { bytes, tables }.expr(), bytes, tables)
    }
}

impl Encoded<&'static Constructor> {
    /// Likewise for the constructor of a function value.
    pub const fn function_value(bytes: &'static [u8], tables: &'static Tables) -> Self {
        Self::decoded_by(|bytes, tables| Decoder { bytes, tables }.function_value(), bytes, tables)
    }
}

struct Decoder {
    bytes: &'static [u8],
    tables: &'static Tables,
}

impl Decoder {
    fn rules(&mut self) -> Vec<Rule> {
        self.list(Self::rule)
    }

    fn mutations(&mut self) -> Vec<Mutation> {
        self.list(|decoder| Mutation { constructor: decoder.constructor(), rule: decoder.rule() })
    }

    fn take(&mut self, count: usize) -> &'static [u8] {
        let (taken, rest) = self.bytes.split_at(count);
        self.bytes = rest;
        taken
    }

    fn byte(&mut self) -> u8 {
        self.take(1)[0]
    }

    fn number(&mut self) -> u64 {
        let mut number: u64 = 0;
        for shift in (0..u64::BITS).step_by(7) {
            let byte = self.byte();
            number |= u64::from(byte & 0x7f) << shift;
            if byte < 0x80 {
                break;
            }
        }
        number
    }

    fn index(&mut self) -> usize {
        self.number() as usize
    }

    fn text(&mut self) -> &'static str {
        let length = self.index();
        str::from_utf8(self.take(length)).expect("the compiler encodes whole strings")
    }

    fn list<T>(&mut self, read: fn(&mut Self) -> T) -> Vec<T> {
        (0..self.index()).map(|_| read(self)).collect()
    }

    /// The program of an item, or `None` if it is built in.
    fn origin(&mut self) -> Option<&'static Tables> {
        match self.index() {
            0 => None,
            1 => Some(self.tables),
            import => Some(self.tables.imports[import - 2]),
        }
    }

    fn constructor(&mut self) -> &'static Constructor {
        let datatype = match (self.origin(), self.index()) {
            (Some(tables), index) => tables.datatypes[index],
            (None, index) => BUILTIN.get(index).copied().unwrap_or_else(|| &TUPLE_TYPES[index - BUILTIN.len()]),
        };
        datatype.constructors[self.index()]
    }

    fn function(&mut self) -> &'static Function {
        self.origin().expect("no function is built in").functions[self.index()]
    }

    fn function_value(&mut self) -> &'static Constructor {
        let function = self.function();
        let identity = match self.byte() {
            b'f' => Identity::Own(function),
            b'c' => Identity::Constructor(self.constructor()),
            b'l' => Identity::Library(self.text()),
            tag => unreachable!("no identity has the tag {tag}"),
        };
        let (given, needed, hidden) = (self.index(), self.list(Self::index), self.list(Self::index));
        Constructor::of_function(function, Written { identity, given, needed, hidden })
    }

    fn rule(&mut self) -> Rule {
        Rule {
            patterns: self.list(Self::expr),
            conditions: self.list(Self::condition),
            result: self.expr(),
            variables: self.list(Self::text),
            line: self.number() as u32,
        }
    }

    fn condition(&mut self) -> Condition {
        match self.byte() {
            b'=' => Condition::Join(self.expr(), self.expr()),
            b'>' => Condition::Approximate(self.expr(), self.expr()),
            b'h' => Condition::Holds(self.expr()),
            tag => unreachable!("no condition has the tag {tag}"),
        }
    }

    fn expr(&mut self) -> Expr {
        match self.byte() {
            b'v' => Expr::Variable(self.index()),
            b'i' => {
                let zigzag = self.number();
                Expr::Int((zigzag >> 1) as i64 ^ -((zigzag & 1) as i64))
            }
            b'\'' => Expr::Char(char::from_u32(self.number() as u32).expect("the compiler encodes characters")),
            b's' => Expr::Str(self.text()),
            b'c' => Expr::Construct(self.constructor(), self.list(Self::expr)),
            b'l' => Expr::Chain(self.constructor(), self.list(Self::expr), Box::new(self.expr())),
            b'f' => Expr::Call(self.function(), self.list(Self::expr)),
            b'p' => Expr::Construct(self.function_value(), self.list(Self::expr)),
            tag => Expr::Primitive(self.primitive(tag), self.list(Self::expr)),
        }
    }

    fn primitive(&mut self, tag: u8) -> Primitive {
        Primitive::from_tag(tag, || self.constructor())
            .unwrap_or_else(|| unreachable!("no expression has the tag {tag}"))
    }
}
