//! The decision tree of a `match`. It always makes the leftmost test that the first remaining arm lacks, so it
//! evaluates just what trying the arms in turn would, and no part twice.
//!
//! A *column* is a variable that stands for the subject or a part of it.

use crate::model::{ConstructorId, Expr, Primitive, Program, Theory, Type, Variable};

/// A larger pattern without variables is compared with `==`.
const LARGEST_TAKEN_APART: usize = 16;
/// A tree may have so many nodes, and then some for each row and each test in it.
const MOST_NODES: usize = 32;
const NODES_PER_TEST: usize = 3;
const MOST_DEPTH: usize = 64;

/// A column, and the pattern that it must fit.
pub type Test = (usize, Expr);

/// One alternative of an arm, with what is left to test.
#[derive(Clone)]
pub struct Row {
    tests: Vec<Test>,
    /// The variables of its pattern that stand for columns.
    bindings: Vec<(usize, Expr)>,
    guards: Vec<Expr>,
    /// The number of its arm's body.
    body: usize,
}

#[derive(Clone)]
pub enum Node {
    /// The body with this number, under these bindings.
    Body(usize, Vec<(usize, Expr)>),
    /// At most one of these has a value.
    Either(Vec<Self>),
    /// The column is this literal, or this free constructor on new columns.
    Case(Test, Box<Self>),
    /// Whether all these are `true` decides between the two.
    If(Vec<Expr>, Box<[Self; 2]>),
    /// The first for each way in which patterns with equations fit and the guards hold, and the second if there is none.
    Ways(Vec<Test>, Vec<Expr>, Box<[Self; 2]>),
}

impl Node {
    const FAIL: Self = Self::Either(Vec::new());

    pub fn is_failure(&self) -> bool {
        matches!(self, Self::Either(nodes) if nodes.is_empty())
    }

    pub fn children(&self) -> &[Self] {
        match self {
            Self::Body(..) => &[],
            Self::Either(nodes) => nodes,
            Self::Case(_, node) => std::slice::from_ref(node),
            Self::If(_, nodes) | Self::Ways(_, _, nodes) => &**nodes,
        }
    }

    fn size(&self) -> usize {
        1 + self.children().iter().map(Self::size).sum::<usize>()
    }
}

/// How a pattern is tested.
#[derive(Clone, PartialEq)]
enum Head {
    Literal(Expr),
    Free(ConstructorId),
    /// By `==`, since it has no variables.
    Whole,
    /// By a search.
    Algebraic,
}

/// `None` for a variable.
fn head(program: &Program, pattern: &Expr) -> Option<Head> {
    let id = match pattern {
        Expr::Variable(_) => return None,
        Expr::Construct(id, _) | Expr::Chain(id, ..) => *id,
        literal => return Some(Head::Literal(literal.clone())),
    };
    let is_free = program.constructor(id).theory == Theory::Free;
    Some(match (is_free, (!is_free || pattern.size() > LARGEST_TAKEN_APART) && pattern.variables().is_empty()) {
        (_, true) => Head::Whole,
        (true, false) => Head::Free(id),
        (false, false) => Head::Algebraic,
    })
}

/// The number of tests that a pattern takes.
pub fn tests_in(program: &Program, pattern: &Expr) -> usize {
    let own = if let Expr::Chain(_, elements, _) = pattern { elements.len() } else { 1 };
    match head(program, pattern) {
        None => 0,
        Some(Head::Free(_)) => own + pattern.parts().map(|part| tests_in(program, part)).sum::<usize>(),
        Some(Head::Literal(_) | Head::Whole | Head::Algebraic) => 1,
    }
}

fn fields(pattern: Expr) -> Vec<Expr> {
    match pattern {
        Expr::Construct(_, fields) => fields,
        Expr::Chain(_, mut elements, tail) if elements.len() == 1 => vec![elements.remove(0), *tail],
        Expr::Chain(cons, mut elements, tail) => vec![elements.remove(0), Expr::Chain(cons, elements, tail)],
        _ => Vec::new(),
    }
}

impl Row {
    /// `subject` is a column or a tuple of columns.
    pub fn new(subject: &Expr, pattern: Expr, guards: Vec<Expr>, body: usize) -> Self {
        let mut row = Self::otherwise(body);
        row.guards = guards;
        match (subject, pattern) {
            (_, Expr::Variable(variable)) => row.bindings.push((variable, subject.clone())),
            (Expr::Variable(column), pattern) => row.tests.push((*column, pattern)),
            (_, pattern) => row.insert(0, subject.variables().into_iter().zip(fields(pattern))),
        }
        row
    }

    /// One that always fits.
    pub fn otherwise(body: usize) -> Self {
        Self { tests: Vec::new(), bindings: Vec::new(), guards: Vec::new(), body }
    }

    fn insert(&mut self, mut position: usize, tests: impl Iterator<Item = Test>) {
        for (column, pattern) in tests {
            if let Expr::Variable(variable) = pattern {
                self.bindings.push((variable, Expr::Variable(column)));
            } else {
                self.tests.insert(position, (column, pattern));
                position += 1;
            }
        }
    }

    fn position(&self, column: usize) -> Option<usize> {
        self.tests.iter().position(|test| test.0 == column)
    }

    fn bound_guards(&self) -> Vec<Expr> {
        self.guards.iter().map(|guard| bound(guard, &self.bindings)).collect()
    }
}

pub fn bound(expr: &Expr, bindings: &[(usize, Expr)]) -> Expr {
    let mut expr = expr.clone();
    expr.substitute(&|variable| Some(bindings.iter().find(|binding| binding.0 == variable)?.1.clone()));
    expr
}

pub struct Builder<'a> {
    program: &'a Program,
    variables: &'a mut Vec<Variable>,
    /// How many more nodes the tree may have, and how much deeper it may go.
    room: (usize, usize),
    /// How many more nodes may go on repeating later arms for each constructor that the earlier ones leave out.
    pub repeats: usize,
}

impl<'a> Builder<'a> {
    /// For these rows, beside one that always fits. A single one always gets its tree.
    pub fn new(program: &'a Program, variables: &'a mut Vec<Variable>, rows: &[Row], repeats: usize) -> Self {
        let tests: usize = rows.iter().flat_map(|row| &row.tests).map(|test| tests_in(program, &test.1)).sum();
        let room = (MOST_NODES + NODES_PER_TEST * (rows.len() + tests), MOST_DEPTH);
        Self { program, variables, room: if rows.len() > 1 { room } else { (usize::MAX, usize::MAX) }, repeats }
    }

    /// `None` if it would be too large.
    pub fn build(&mut self, rows: Vec<Row>) -> Option<Node> {
        self.below(1, rows)
    }

    fn below(&mut self, levels: usize, mut rows: Vec<Row>) -> Option<Node> {
        if let Some(last) = rows.iter().position(|row| row.tests.is_empty() && row.guards.is_empty()) {
            rows.truncate(last + 1);
        }
        self.room = (self.room.0.checked_sub(1)?, self.room.1.checked_sub(levels)?);
        let node = self.node(rows)?;
        self.room.1 += levels;
        Some(node)
    }

    fn node(&mut self, mut rows: Vec<Row>) -> Option<Node> {
        let Some(first) = rows.first() else { return Some(Node::FAIL) };
        // A search needs a ground value before the next arm can be tried, so the other tests go first.
        let heads = first.tests.iter().filter_map(|(column, pattern)| Some((*column, head(self.program, pattern)?)));
        match { heads }.find(|(_, head)| *head != Head::Algebraic) {
            Some((column, Head::Whole)) => {
                let later = rows[1..].to_vec();
                let position = rows[0].position(column)?;
                let test = equals(column, rows[0].tests.remove(position).1);
                Some(Node::If(vec![test], Box::new([self.build(rows)?, self.build(later)?])))
            }
            Some((column, head)) => self.switch(column, &head, &rows),
            None => {
                let first = rows.remove(0);
                self.fitting(first, rows)
            }
        }
    }

    /// For a first row that has at most patterns with equations left.
    fn fitting(&mut self, first: Row, later: Vec<Row>) -> Option<Node> {
        let (guards, body) = (first.bound_guards(), Node::Body(first.body, first.bindings));
        match (&first.tests[..], guards.is_empty()) {
            ([], true) => Some(body),
            ([], false) => Some(Node::If(guards, Box::new([body, self.build(later)?]))),
            // `{|x | rest|}` fits unless the collection is empty, which takes no search to see.
            ([(column, Expr::Chain(cons, elements, rest))], true)
                if matches!((&elements[..], &**rest), ([Expr::Variable(_)], Expr::Variable(_))) =>
            {
                let empty = self.program.datatype(self.program.constructor(*cons).datatype).constructors[0];
                let otherwise = self.case(*column, &Head::Free(empty), &later, 1)?;
                Some(Node::Either(vec![Node::Ways(first.tests, guards, Box::new([body, Node::FAIL])), otherwise]))
            }
            _ => Some(Node::Ways(first.tests, guards, Box::new([body, self.build(later)?]))),
        }
    }

    fn head_at(&self, row: &Row, column: usize) -> Option<Head> {
        head(self.program, &row.tests[row.position(column)?].1)
    }

    /// Looks at the outermost part of a column, for which the first row wants a literal or a free constructor.
    fn switch(&mut self, column: usize, first: &Head, rows: &[Row]) -> Option<Node> {
        let (mut heads, mut others): (Vec<Head>, Vec<Row>) = (Vec::new(), Vec::new());
        for row in rows {
            match self.head_at(row, column) {
                Some(head @ (Head::Literal(_) | Head::Free(_))) => {
                    heads.extend((!heads.contains(&head)).then_some(head))
                }
                Some(Head::Whole | Head::Algebraic) | None => others.push(row.clone()),
            }
        }
        let missing: Option<Vec<ConstructorId>> = match first {
            Head::Free(id) => {
                let all = &self.program.datatype(self.program.constructor(*id).datatype).constructors;
                Some(all.iter().copied().filter(|id| !heads.contains(&Head::Free(*id))).collect())
            }
            _ => None,
        };
        let mut rest = Vec::new();
        if !others.is_empty() && missing.as_ref().is_none_or(|missing| !missing.is_empty()) {
            let is_excluded = matches!(&others[..], [only] if self.head_at(only, column) == Some(Head::Algebraic));
            let otherwise = self.below(if missing.is_some() { 1 } else { heads.len() }, others)?;
            match missing.and_then(|missing| self.repeated(column, &missing, &otherwise)) {
                _ if is_excluded => rest.push(otherwise),
                Some(cases) => rest = cases,
                None => return self.tests(column, &heads, rows, otherwise),
            }
        }
        let cases = heads.iter().map(|head| self.case(column, head, rows, 1)).collect::<Option<Vec<Node>>>()?;
        Some(Node::Either(cases.into_iter().chain(rest).collect()))
    }

    /// A case for each of the `missing` constructors, if they are free and that is cheap.
    fn repeated(&mut self, column: usize, missing: &[ConstructorId], node: &Node) -> Option<Vec<Node>> {
        if missing.iter().any(|id| self.program.constructor(*id).theory != Theory::Free) {
            return None;
        }
        self.repeats = self.repeats.checked_sub((missing.len() - 1) * node.size())?;
        Some(
            missing
                .iter()
                .map(|id| Node::Case((column, self.taken_apart(column, *id).0), Box::new(node.clone())))
                .collect(),
        )
    }

    /// A test for each head in turn.
    fn tests(&mut self, column: usize, heads: &[Head], rows: &[Row], otherwise: Node) -> Option<Node> {
        heads.iter().enumerate().try_rfold(otherwise, |otherwise, (before, head)| {
            let Node::Case((_, pattern), then) = self.case(column, head, rows, before + 1)? else {
                return Some(otherwise);
            };
            let test = match head {
                Head::Free(id) => Expr::Primitive(Primitive::Is(*id), vec![Expr::Variable(column)]),
                _ => equals(column, pattern.clone()),
            };
            let then = if pattern.variables().is_empty() { *then } else { Node::Case((column, pattern), then) };
            Some(Node::If(vec![test], Box::new([then, otherwise])))
        })
    }

    /// The rows that are left where the column has this head.
    fn case(&mut self, column: usize, head: &Head, rows: &[Row], levels: usize) -> Option<Node> {
        let (pattern, columns) = match head {
            Head::Free(id) => self.taken_apart(column, *id),
            Head::Literal(literal) => (literal.clone(), Vec::new()),
            Head::Whole | Head::Algebraic => unreachable!("only a literal or a free constructor is a case"),
        };
        let mut left: Vec<Row> = Vec::new();
        for row in rows {
            match (self.head_at(row, column), row.position(column)) {
                (None | Some(Head::Whole), _) => left.push(row.clone()),
                (Some(own), Some(position)) if own == *head => {
                    let mut row = row.clone();
                    let patterns = fields(row.tests.remove(position).1);
                    row.insert(position, columns.iter().copied().zip(patterns));
                    left.push(row);
                }
                _ => {}
            }
        }
        Some(Node::Case((column, pattern), Box::new(self.below(levels, left)?)))
    }

    /// A constructor on new columns, and those.
    fn taken_apart(&mut self, column: usize, id: ConstructorId) -> (Expr, Vec<usize>) {
        let arguments =
            if let Type::Data(_, arguments) = &self.variables[column].ty { arguments.clone() } else { Vec::new() };
        let first = self.variables.len();
        let types = self.program.constructor(id).fields.iter().map(|field| field.substituted(&arguments));
        self.variables.extend(types.map(|ty| Variable { name: "x".to_owned(), ty }));
        let columns: Vec<usize> = (first..self.variables.len()).collect();
        let mut fields: Vec<Expr> = columns.iter().copied().map(Expr::Variable).collect();
        let tail = fields.pop_if(|_| id == ConstructorId::CONS);
        (tail.map_or(Expr::Construct(id, fields.clone()), |tail| Expr::Chain(id, fields, Box::new(tail))), columns)
    }
}

fn equals(column: usize, value: Expr) -> Expr {
    Expr::Primitive(Primitive::Equal, vec![Expr::Variable(column), value])
}
