//! Which equations can bear on a term, and how far they look into it. It is all read off the tables.

use crate::machine::Value;
use crate::table::{Constructor, Datatype, Expr, Mutation, Theory};
use crate::theory::outermost::may_be_equal;

/// The equations that can bear on terms of one constructor.
pub(super) struct Equations {
    pub mutations: Vec<&'static Mutation>,
    /// The constructors that stand inside those equations, with all that they may equal.
    inner: Vec<&'static Constructor>,
    pub largest_side: usize,
}

impl Equations {
    pub fn around(root: &'static Constructor) -> Self {
        let mut equations = Self { mutations: Vec::new(), inner: Vec::new(), largest_side: 1 };
        let mut heads = vec![root];
        let mut done: Vec<&'static Constructor> = Vec::new();
        while let Some(head) = heads.pop() {
            if head.theory == Theory::Free
                || done.iter().any(|other| other.datatype == head.datatype && may_be_equal(other, head))
            {
                continue;
            }
            done.push(head);
            for mutation in
                head.datatype.mutations.get().iter().filter(|mutation| may_be_equal(mutation.constructor, head))
            {
                equations.mutations.push(mutation);
                equations.largest_side = equations.largest_side.max(size(&mutation.rule.result));
                // Each right-hand side is the left-hand side of the rule the other way.
                for pattern in &mutation.rule.patterns {
                    each_constructor(pattern, &mut |inner| {
                        if !equations.inner.contains(&inner) {
                            equations.inner.push(inner);
                            heads.push(inner);
                        }
                    });
                }
            }
        }
        equations
    }

    pub fn look_into(&self, head: &Constructor) -> bool {
        self.inner.iter().any(|inner| inner.datatype == head.datatype && may_be_equal(inner, head))
    }
}

/// `false` if a glance at the ground `fields` shows that the left-hand side does not match.
pub(super) fn may_apply(mutation: &Mutation, constructor: &Constructor, fields: &[Value]) -> bool {
    let may_match = |(pattern, field): (&Expr, &Value)| match (pattern, field.constructor()) {
        (Expr::Construct(wanted, _) | Expr::Chain(wanted, ..), Some(head)) => may_be_equal(wanted, head),
        _ => true,
    };
    mutation.constructor == constructor && mutation.rule.patterns.iter().zip(fields).all(may_match)
}

/// The size of the largest side of a datatype's equations.
pub(super) fn largest_side(datatype: &Datatype) -> usize {
    datatype.mutations.get().iter().map(|mutation| size(&mutation.rule.result)).max().unwrap_or(1)
}

fn size(expr: &Expr) -> usize {
    match expr {
        Expr::Construct(_, fields) => 1 + fields.iter().map(size).sum::<usize>(),
        Expr::Chain(_, elements, tail) => elements.len() + elements.iter().map(size).sum::<usize>() + size(tail),
        _ => 1,
    }
}

fn each_constructor(expr: &Expr, visit: &mut impl FnMut(&'static Constructor)) {
    match expr {
        Expr::Construct(constructor, fields) => {
            visit(constructor);
            fields.iter().for_each(|field| each_constructor(field, visit));
        }
        Expr::Chain(cons, elements, tail) => {
            elements.iter().for_each(|_| visit(cons));
            elements.iter().chain([&**tail]).for_each(|part| each_constructor(part, visit));
        }
        _ => {}
    }
}
