//! Reads the byte strings that the compiler's `emit::encode` writes. The two crates always have the same version.

use super::builtin::{BOOL_TYPE, LIST_TYPE, MSET_TYPE, OPTION_TYPE, SET_TYPE, TUPLE_TYPES};
use super::{Condition, Constructor, Datatype, Expr, Function, Mutation, Primitive, Rule};

/// A program's own items, by which its encoded rules and other programs refer to them.
pub struct Tables {
    /// In declaration order.
    pub datatypes: &'static [&'static Datatype],
    /// In declaration order, then the search forms.
    pub functions: &'static [&'static Function],
    /// Every other program in its scope.
    pub imports: &'static [&'static Tables],
}

static BUILTIN: [&Datatype; 5] = [&BOOL_TYPE, &LIST_TYPE, &SET_TYPE, &MSET_TYPE, &OPTION_TYPE];

#[derive(Clone, Copy)]
pub(super) struct Decoder {
    pub bytes: &'static [u8],
    pub tables: &'static Tables,
}

impl Decoder {
    pub fn rules(&mut self) -> Vec<Rule> {
        self.list(Self::rule)
    }

    pub fn mutations(&mut self) -> Vec<Mutation> {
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
            _ => Condition::Holds(self.expr()),
        }
    }

    pub fn expr(&mut self) -> Expr {
        match self.byte() {
            b'v' => Expr::Variable(self.index()),
            b'i' => {
                let zigzag = self.number();
                Expr::Int((zigzag >> 1) as i64 ^ -((zigzag & 1) as i64))
            }
            b's' => Expr::Str(self.text()),
            b'c' => Expr::Construct(self.constructor(), self.list(Self::expr)),
            b'l' => Expr::Chain(self.constructor(), self.list(Self::expr), Box::new(self.expr())),
            b'f' => Expr::Call(self.function(), self.list(Self::expr)),
            tag => Expr::Primitive(self.primitive(tag), self.list(Self::expr)),
        }
    }

    fn primitive(&mut self, tag: u8) -> Primitive {
        match tag {
            b'~' => Primitive::Negate,
            b'+' => Primitive::Add,
            b'-' => Primitive::Subtract,
            b'*' => Primitive::Multiply,
            b'/' => Primitive::Divide,
            b'%' => Primitive::Remainder,
            b'<' => Primitive::Less,
            b'[' => Primitive::LessOrEqual,
            b'>' => Primitive::Greater,
            b']' => Primitive::GreaterOrEqual,
            b'=' => Primitive::Equal,
            b'#' => Primitive::NotEqual,
            b'!' => Primitive::Not,
            b'&' => Primitive::And,
            b'|' => Primitive::Or,
            b':' => Primitive::If,
            b'?' => Primitive::Choice,
            b'A' => Primitive::Append(self.constructor()),
            b'I' => Primitive::In(self.constructor()),
            b'N' => Primitive::NotIn(self.constructor()),
            b'S' => Primitive::Size(self.constructor()),
            _ => unreachable!("the compiler writes no tag {tag}"),
        }
    }
}
