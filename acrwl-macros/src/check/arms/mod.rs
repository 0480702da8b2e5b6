//! From the arms of a `match`, of which the first that fits counts, to rules that exclude each other.
//!
//! `tree` decides what to look at when, and `writer` turns that into functions. A function's patterns take values apart
//! for as long as they can. Where only a test can tell the arms apart, its result is an `if`, and a branch that needs
//! patterns again calls another function.

mod tree;
mod writer;

use crate::model::{Body, Expr, Function, FunctionId, Place, Program, Source, Type, Variable};
pub use tree::tests_in;
use tree::{Builder, Node, Row};
use writer::Writer;

/// A pattern has at most so many parts that are looked at one by one, since the passes recurse on those.
pub const MOST_TESTS: usize = 128;
/// A `match` may spend so many nodes on cases that no arm names. Past that it tests for those that are named.
const MOST_REPEATED: usize = 64;

/// Its expressions share one numbering of variables.
pub struct Match {
    /// What it takes from around it, and then the variables of `subject`.
    pub parameters: Vec<usize>,
    /// What is matched: a variable, or a tuple of them.
    pub subject: Expr,
    pub arms: Vec<Arm>,
    pub variables: Vec<Variable>,
    pub result: Type,
}

pub struct Arm {
    /// They all bind the variables that the body uses.
    pub alternatives: Vec<Alternative>,
    pub body: Expr,
    pub line: u32,
}

pub struct Alternative {
    /// No variable occurs twice in it.
    pub pattern: Expr,
    /// All these must be `true`.
    pub guards: Vec<Expr>,
}

/// Functions that are to be added to a program, from some place on.
pub struct Additions {
    pub first: FunctionId,
    pub place: Place,
    pub functions: Vec<Function>,
}

impl Additions {
    fn add(&mut self, name: String, parameters: Vec<Type>, result: Type, body: Body, source: Source) -> FunctionId {
        let place = Place { index: self.place.index + self.functions.len(), ..self.place };
        self.functions.push(Function::new(name, parameters, result, body, place, source));
        FunctionId(self.first.0 + self.functions.len() - 1)
    }
}

/// The body of the function that a `match` becomes. It may call further ones, which are named after it.
pub fn body(program: &Program, source: Match, name: &str, additions: &mut Additions) -> Body {
    let Match { parameters, subject, arms, variables, result } = source;
    let mut writer = Writer::new(program, name, variables, result, additions);
    let rows = writer.rows(&subject, &parameters, arms);
    let tree = decided(&mut writer, &parameters, &rows, None, &mut { MOST_REPEATED });
    Body::Rules(writer.rules(&tree, &parameters))
}

/// The tree for some rows, and a `last` one that always fits. If that would be too large, the first half gets a tree,
/// and leaves what does not fit to a function for the second.
fn decided(
    writer: &mut Writer<'_>,
    parameters: &[usize],
    rows: &[Row],
    last: Option<Row>,
    repeats: &mut usize,
) -> Node {
    let all: Vec<Row> = rows.iter().cloned().chain(last.clone()).collect();
    let mut builder = Builder::new(writer.program, &mut writer.variables, rows, *repeats);
    if let Some(tree) = builder.build(all) {
        *repeats = builder.repeats;
        return tree;
    }
    let (first, second) = rows.split_at(rows.len() / 2);
    let later = decided(writer, parameters, second, last, repeats);
    let otherwise = writer.row_that_calls(&later, parameters);
    decided(writer, parameters, first, Some(otherwise), repeats)
}
