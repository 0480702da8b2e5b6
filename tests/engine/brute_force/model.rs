//! What terms and conditions mean, worked out in plain Rust by normal forms.

use std::collections::BTreeSet;
use std::fmt;

use acrwl::{Constraint, Subterm, View};

pub const SET: [&str; 2] = ["{}", "{|}"];
pub const MSET: [&str; 2] = ["{||}", "{|||}"];
pub const LIST: [&str; 2] = ["[]", "[|]"];

/// A term or a condition.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum Tree {
    Unknown(usize),
    Node(&'static str, Vec<Tree>),
}

pub fn node<const N: usize>(name: &'static str, parts: [Tree; N]) -> Tree {
    Tree::Node(name, parts.into())
}

impl Tree {
    pub fn name(&self) -> &'static str {
        if let Self::Node(name, _) = self { name } else { "" }
    }

    pub fn parts(&self) -> &[Tree] {
        if let Self::Node(_, parts) = self { parts } else { &[] }
    }

    pub fn size(&self) -> usize {
        1 + self.parts().iter().map(Self::size).sum::<usize>()
    }

    pub fn unknowns(&self) -> BTreeSet<usize> {
        match self {
            Self::Unknown(number) => BTreeSet::from([*number]),
            Self::Node(_, parts) => parts.iter().flat_map(Self::unknowns).collect(),
        }
    }

    /// The normal form of a term, given those of its unknowns.
    pub fn value(&self, values: &[Tree]) -> Tree {
        match self {
            Self::Unknown(number) => values[*number].clone(),
            Self::Node(name, parts) => apply(name, parts.iter().map(|part| part.value(values)).collect()),
        }
    }

    /// Whether a condition is true.
    pub fn holds(&self, values: &[Tree]) -> bool {
        let [left, right] = [0, 1].map(|side| self.parts()[side].value(values));
        let is_member = || {
            std::iter::successors(Some(&right), |cell| cell.parts().get(1))
                .any(|cell| cell.parts().first() == Some(&left))
        };
        match self.name() {
            "!=" | "== is false" => left != right,
            "in" | "in is true" => is_member(),
            "!in" | "in is false" => !is_member(),
            _ => left == right,
        }
    }

    /// A term of an answer, without the constructors that make collections into terms.
    pub fn of(view: View<'_>) -> Self {
        let chain = |[empty, cons]: [&'static str; 2], elements: &[Subterm<'_>], tail: Option<Subterm<'_>>| {
            let end = tail.map_or(node(empty, []), |tail| Self::of(tail.view()));
            elements.iter().rfold(end, |rest, element| node(cons, [Self::of(element.view()), rest]))
        };
        let all = |parts: Vec<Subterm<'_>>| parts.iter().map(|part| Self::of(part.view())).collect();
        match view {
            View::Unknown(number) => Self::Unknown(number),
            View::Constructor { name: "SetOf" | "MsetOf" | "ListOf", arguments } => Self::of(arguments[0].view()),
            View::Constructor { name, arguments } => Self::Node(name, all(arguments)),
            View::Bool(truth) => node(if truth { "true" } else { "false" }, []),
            View::Tuple(parts) => Self::Node("", all(parts)),
            View::Set { elements, tail } => chain(SET, &elements, tail),
            View::Mset { elements, tail } => chain(MSET, &elements, tail),
            View::List { elements, tail } => chain(LIST, &elements, tail),
            other => panic!("{other:?} is no term of the program"),
        }
    }

    pub fn of_constraint(constraint: &Constraint) -> Self {
        let (name, left, right) = match constraint {
            Constraint::NotEqual(left, right) => ("!=", left, right),
            Constraint::In(left, right) => ("in", left, right),
            Constraint::NotIn(left, right) => ("!in", left, right),
            other => panic!("{other:?} is a new kind of constraint"),
        };
        node(name, [Self::of(left.view()), Self::of(right.view())])
    }

    /// The elements of a list.
    pub fn items(&self) -> Vec<Tree> {
        let cells = std::iter::successors(Some(self), |cell| cell.parts().get(1));
        cells.filter_map(|cell| cell.parts().first().cloned()).collect()
    }
}

/// The normal form of a constructor on normal forms.
pub fn apply(name: &'static str, mut parts: Vec<Tree>) -> Tree {
    match name {
        "{|}" => return insert(name, parts, 1, true),
        "With" => return insert(name, parts, 0, true),
        "{|||}" | "Add" | "Put" => return insert(name, parts, 1, false),
        "Cat" | "Plus" => return associate(name, parts),
        "Fork" => parts.sort(),
        "Bond" if parts[0] > parts[2] => parts.swap(0, 2),
        "Tick" if parts[0] == node("Tick", [node("Tick", [node("Noon", [])])]) => return node("Noon", []),
        "Wrap" if parts[0].name() == "B" => parts[0] = node("A", []),
        "Ring" => parts = (0..3).map(|turn| [&parts[turn..], &parts[..turn]].concat()).min().unwrap(),
        "Both" if parts[0] == parts[1] => return node("Just", [parts.remove(0)]),
        _ => {}
    }
    Tree::Node(name, parts)
}

/// Sorts a new cell into a sorted chain, whose rest is the field at `tail`.
fn insert(name: &'static str, mut cell: Vec<Tree>, tail: usize, drops_repeats: bool) -> Tree {
    if cell[tail].name() != name {
        return Tree::Node(name, cell);
    }
    let next = cell[tail].parts();
    let fields = || (0..cell.len()).filter(|&index| index != tail);
    let order = fields().map(|index| &cell[index]).cmp(fields().map(|index| &next[index]));
    if order.is_eq() && drops_repeats {
        return cell.swap_remove(tail);
    }
    if order.is_le() {
        return Tree::Node(name, cell);
    }
    let mut next = next.to_vec();
    cell[tail] = next[tail].clone();
    next[tail] = insert(name, cell, tail, drops_repeats);
    Tree::Node(name, next)
}

fn associate(name: &'static str, mut pending: Vec<Tree>) -> Tree {
    let mut last_first = Vec::new();
    while let Some(part) = pending.pop() {
        match part {
            Tree::Node(head, parts) if head == name => pending.extend(parts),
            operand => last_first.push(operand),
        }
    }
    if name == "Plus" {
        last_first.sort();
    }
    last_first.into_iter().reduce(|rest, operand| node(name, [operand, rest])).unwrap()
}

impl fmt::Debug for Tree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unknown(number) => write!(f, "v{number}"),
            Self::Node(name, parts) => {
                parts.iter().fold(&mut f.debug_tuple(name), |tuple, part| tuple.field(part)).finish()
            }
        }
    }
}
