//! Expressions as they are written in a program.

use std::fmt::{self, Write};

use super::{Clause, Expression, Head, Statement};
use crate::table::{self, Body, Constructor, Form, Function, Notation, Primitive, Spelling};

/// How many characters of an expression a message shows.
const BRIEF: usize = 1000;

/// The first `length` characters of `item`, and `…` if it has more. Parts that are shared can make those endless.
pub fn abbreviated(item: impl fmt::Display, length: usize) -> String {
    let mut prefix = Prefix { text: String::new(), room: length };
    if write!(prefix, "{item}").is_err() {
        prefix.text.push('…');
    }
    prefix.text
}

/// As much of `item` as a message shows.
pub fn brief(item: impl fmt::Display) -> String {
    abbreviated(item, BRIEF)
}

/// Takes `room` more characters, and then fails.
struct Prefix {
    text: String,
    room: usize,
}

impl Write for Prefix {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        for character in text.chars() {
            self.room = self.room.checked_sub(1).ok_or(fmt::Error)?;
            self.text.push(character);
        }
        Ok(())
    }
}

/// Something that is still to be printed.
enum Piece {
    Text(&'static str),
    Whole(Expression),
    /// In parentheses if it has an operator outermost.
    Operand(Expression),
    /// What follows an element of a collection, given the rest of that.
    After(Expression),
}

use Piece::{After, Operand, Text, Whole};

impl fmt::Display for Expression {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Whole(self.clone()).fmt(f)
    }
}

impl fmt::Debug for Expression {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl Expression {
    pub(crate) fn as_operand(&self) -> impl fmt::Display + use<> {
        Operand(self.clone())
    }
}

impl fmt::Display for Piece {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut open = self.begin(f)?;
        open.reverse();
        while let Some(piece) = open.pop() {
            open.extend(piece.begin(f)?.into_iter().rev());
        }
        Ok(())
    }
}

impl Piece {
    /// Prints what comes first, and gives the rest.
    fn begin(&self, f: &mut fmt::Formatter<'_>) -> Result<Vec<Self>, fmt::Error> {
        match self {
            Text(text) => f.write_str(text)?,
            Operand(e) => {
                return Ok(match e.head() {
                    Head::Primitive(primitive) if !matches!(primitive.facts().spelling, Spelling::Call(_)) => {
                        vec![Text("("), Whole(e.clone()), Text(")")]
                    }
                    _ => vec![Whole(e.clone())],
                });
            }
            After(rest) => {
                return Ok(match (rest.head(), rest.arguments()) {
                    (Head::Constructor(_), [first, tail]) => {
                        vec![Text(", "), Whole(first.clone()), After(tail.clone())]
                    }
                    (head, []) if head.is_constructor() => Vec::new(),
                    _ => vec![Text(" | "), Whole(rest.clone())],
                });
            }
            Whole(e) => match e.head() {
                Head::Variable(x) if x.fresh => write!(f, "{}_{}", x.name.trim_end_matches('_'), x.number)?,
                Head::Variable(x) => f.write_str(x.name)?,
                Head::Bottom => f.write_str("⊥")?,
                Head::Int(value) => write!(f, "{value}")?,
                Head::Char(letter) => write!(f, "{letter:?}")?,
                Head::Str(text) => write!(f, "{:?}", text.value)?,
                Head::Opaque(opaque) => write!(f, "{:?}", opaque.value)?,
                Head::Constructor(constructor) => return Ok(construction(constructor, e)),
                Head::Function(function) => return Ok(call(function, e.arguments())),
                Head::Primitive(primitive) => return Ok(operation(*primitive, e.arguments())),
            },
        }
        Ok(Vec::new())
    }
}

fn separated(items: &[Expression], piece: fn(Expression) -> Piece, separator: &'static str) -> Vec<Piece> {
    items.iter().flat_map(|item| [Text(separator), piece(item.clone())]).skip(1).collect()
}

fn enclosed(open: &'static str, mut inside: Vec<Piece>, close: &'static str) -> Vec<Piece> {
    inside.insert(0, Text(open));
    inside.push(Text(close));
    inside
}

fn applied(name: &'static str, arguments: &[Expression]) -> Vec<Piece> {
    let mut pieces = vec![Text(name)];
    if !arguments.is_empty() {
        pieces.extend(enclosed("(", separated(arguments, Whole, ", "), ")"));
    }
    pieces
}

fn construction(constructor: &Constructor, e: &Expression) -> Vec<Piece> {
    let (open, close) = match constructor.notation {
        Notation::Prefix => return applied(constructor.name, e.arguments()),
        Notation::Record(names) => {
            let fields = names.iter().zip(e.arguments());
            let fields = fields.flat_map(|(name, field)| [Text(", "), Text(name), Text(": "), Whole(field.clone())]);
            return enclosed(constructor.name, [Text(" { ")].into_iter().chain(fields.skip(1)).collect(), " }");
        }
        Notation::Tuple => return enclosed("(", separated(e.arguments(), Whole, ", "), ")"),
        Notation::List => ("[", "]"),
        Notation::Set => ("{", "}"),
        Notation::Multiset => ("{|", "|}"),
    };
    match e.arguments() {
        [first, rest] => vec![Text(open), Whole(first.clone()), After(rest.clone()), Text(close)],
        _ => vec![Text(open), Text(close)],
    }
}

fn call(function: &Function, arguments: &[Expression]) -> Vec<Piece> {
    let Body::Search(form, inner) = function.body else { return applied(function.name, arguments) };
    let facts = form.facts();
    let mut pieces = vec![Text(facts.name), Text("(")];
    match facts.operand {
        table::Operand::Conditions => {
            let Body::Rules(rules) = &inner.body else { unreachable!("the conditions of a form are a rule") };
            pieces.extend(rules.get().iter().flat_map(|rule| collected(form, &Clause::new(rule), arguments)));
        }
        table::Operand::Step => {
            let (start, leading) = arguments.split_last().expect("the last argument is the first state");
            pieces.extend(applied(inner.name, leading).into_iter().chain([Text(", "), Whole(start.clone())]));
        }
    }
    pieces.push(Text(")"));
    pieces
}

/// The inside of a form on conditions, with `arguments` for the variables that it takes from around it.
fn collected(form: Form, clause: &Clause, arguments: &[Expression]) -> Vec<Piece> {
    let filled = |e: &Expression| -> Expression {
        e.substitute(|x| arguments.get(clause.patterns.iter().position(|p| p.as_variable() == Some(x))?).cloned())
    };
    let mut pieces = if form == Form::Fails { Vec::new() } else { vec![Whole(filled(&clause.result))] };
    for (position, condition) in clause.conditions.iter().enumerate() {
        if !pieces.is_empty() {
            pieces.push(Text(if position == 0 { " :- " } else { ", " }));
        }
        let Statement { left, right, .. } = condition.map(filled);
        pieces.extend([Operand(left), Text(if condition.is_join() { " == " } else { " -> " }), Operand(right)]);
    }
    pieces
}

fn operation(primitive: Primitive, operands: &[Expression]) -> Vec<Piece> {
    if let Primitive::Is(constructor) = primitive {
        let fields = if constructor.arity() == 0 { "" } else { "(..)" };
        return vec![Operand(operands[0].clone()), Text(" is "), Text(constructor.name), Text(fields)];
    }
    match primitive.facts().spelling {
        Spelling::Before(words) => {
            words.iter().zip(operands).flat_map(|(word, operand)| [Text(word), Operand(operand.clone())]).collect()
        }
        Spelling::Between(infix) => separated(operands, Operand, infix),
        Spelling::Call(name) => applied(name, operands),
    }
}
