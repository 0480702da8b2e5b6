//! Types with unknown parts, and their unification.
//!
//! The bindings form a substitution: each leads from an unknown to a term, and a failed unification takes its own back.
//! Two terms that have been unified stay separate nodes.

mod functions;
mod show;

use crate::diagnostics::MAX_DEPTH;
use crate::model::{DatatypeId, Type};

/// How many nodes one walk over a type may visit. Sharing lets a short rule describe a type of exponential size.
const MAX_SIZE: usize = 20_000;

/// A node of [`Types`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Ty(pub usize);

impl Ty {
    /// The type of something that has an error already. It fits everywhere.
    pub const FAULTY: Self = Self(0);
    pub const INT: Self = Self(1);
    pub const STR: Self = Self(2);
    pub const BOOL: Self = Self(3);
    pub const CHAR: Self = Self(4);
}

enum Node {
    Faulty,
    Int,
    Char,
    Str,
    Unknown,
    /// An unknown that has been bound to this type.
    Bound(Ty),
    /// A type variable of the declaration being checked, which stands for every type.
    Rigid(usize),
    Data(DatatypeId, Vec<Ty>),
    /// The kind is a `Data` without arguments, or still unknown, since `++`, `in` and `size` work on all three.
    Collection {
        kind: Ty,
        element: Ty,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Failure {
    Mismatch,
    Infinite,
    TooLarge,
}

pub struct Types {
    nodes: Vec<Node>,
    /// The unknowns that the current unification has bound.
    trail: Vec<Ty>,
    budget: usize,
    /// The number of type variables in use, so the next one for a type that nothing fixes.
    parameters: usize,
}

impl Types {
    pub fn new(parameters: usize) -> Self {
        let nodes = vec![Node::Faulty, Node::Int, Node::Str, Node::Data(DatatypeId::BOOL, Vec::new()), Node::Char];
        Self { nodes, trail: Vec::new(), budget: 0, parameters }
    }

    fn add(&mut self, node: Node) -> Ty {
        self.nodes.push(node);
        Ty(self.nodes.len() - 1)
    }

    pub fn unknown(&mut self) -> Ty {
        self.add(Node::Unknown)
    }

    pub fn data(&mut self, id: DatatypeId, arguments: Vec<Ty>) -> Ty {
        if !id.is_collection() {
            return self.add(Node::Data(id, arguments));
        }
        let kind = self.add(Node::Data(id, Vec::new()));
        self.add(Node::Collection { kind, element: arguments[0] })
    }

    /// A list, set or multiset of `element`, and the unknown that says which.
    pub fn any_collection(&mut self, element: Ty) -> (Ty, Ty) {
        let kind = self.unknown();
        (self.add(Node::Collection { kind, element }), kind)
    }

    /// The collection that `kind` has turned out to be.
    pub fn kind(&self, kind: Ty) -> DatatypeId {
        if let Node::Data(id, _) = self.nodes[self.resolve(kind).0] { id } else { DatatypeId::LIST }
    }

    /// A declared type as it is inside its own declaration.
    pub fn rigid(&mut self, ty: &Type) -> Ty {
        self.import(ty, &mut |types, index| types.add(Node::Rigid(index)))
    }

    /// A declared type at one use. `instance` holds the types of its variables, and grows as needed.
    pub fn instantiate(&mut self, ty: &Type, instance: &mut Vec<Ty>) -> Ty {
        self.import(ty, &mut |types, index| {
            while instance.len() <= index {
                instance.push(types.unknown());
            }
            instance[index]
        })
    }

    fn import(&mut self, ty: &Type, parameter: &mut dyn FnMut(&mut Self, usize) -> Ty) -> Ty {
        match ty {
            Type::Int => Ty::INT,
            Type::Char => Ty::CHAR,
            Type::Str => Ty::STR,
            _ if *ty == Type::FAULTY => Ty::FAULTY,
            Type::Parameter(index) => parameter(self, *index),
            Type::Data(id, arguments) => {
                let arguments: Vec<Ty> = arguments.iter().map(|argument| self.import(argument, parameter)).collect();
                self.data(*id, arguments)
            }
        }
    }

    /// Follows the bindings, to a node that is not a bound unknown.
    fn resolve(&self, mut ty: Ty) -> Ty {
        while let Node::Bound(next) = self.nodes[ty.0] {
            ty = next;
        }
        ty
    }

    fn child(&self, ty: Ty, index: usize) -> Option<Ty> {
        match &self.nodes[ty.0] {
            Node::Data(_, arguments) => arguments.get(index).copied(),
            Node::Collection { kind, element } => [*kind, *element].get(index).copied(),
            _ => None,
        }
    }

    fn spend(&mut self, depth: usize) -> Result<(), Failure> {
        self.budget = self.budget.checked_sub(1).filter(|_| depth <= 2 * MAX_DEPTH).ok_or(Failure::TooLarge)?;
        Ok(())
    }

    /// Makes two types equal, or leaves both as they were.
    pub fn unify(&mut self, left: Ty, right: Ty) -> Result<(), Failure> {
        if left.0 == right.0 {
            return Ok(());
        }
        self.budget = MAX_SIZE;
        let outcome = self.unify_within(left, right, 0);
        while let Some(bound) = self.trail.pop() {
            if outcome.is_err() {
                self.nodes[bound.0] = Node::Unknown;
            }
        }
        outcome
    }

    fn unify_within(&mut self, left: Ty, right: Ty, depth: usize) -> Result<(), Failure> {
        self.spend(depth)?;
        let (left, right) = (self.resolve(left), self.resolve(right));
        let alike = match (&self.nodes[left.0], &self.nodes[right.0]) {
            _ if left.0 == right.0 => return Ok(()),
            // The younger unknown gives way, which keeps the chains of bindings short.
            (Node::Unknown, Node::Unknown) if left.0 < right.0 => return self.bind(right, left),
            (Node::Unknown, _) => return self.bind(left, right),
            (_, Node::Unknown) => return self.bind(right, left),
            (Node::Faulty, _) | (_, Node::Faulty) | (Node::Collection { .. }, Node::Collection { .. }) => true,
            (Node::Rigid(one), Node::Rigid(other)) => one == other,
            (Node::Data(one, _), Node::Data(other, _)) => one == other,
            _ => false,
        };
        if !alike {
            return Err(Failure::Mismatch);
        }
        for index in 0.. {
            match (self.child(left, index), self.child(right, index)) {
                (None, None) => break,
                (one, other) => self.unify_within(one.unwrap_or(Ty::FAULTY), other.unwrap_or(Ty::FAULTY), depth + 1)?,
            }
        }
        Ok(())
    }

    fn bind(&mut self, unknown: Ty, ty: Ty) -> Result<(), Failure> {
        self.exclude(unknown, ty, 0)?;
        self.nodes[unknown.0] = Node::Bound(ty);
        self.trail.push(unknown);
        Ok(())
    }

    /// The occurs check.
    fn exclude(&mut self, unknown: Ty, ty: Ty, depth: usize) -> Result<(), Failure> {
        self.spend(depth)?;
        let ty = self.resolve(ty);
        if ty == unknown {
            return Err(Failure::Infinite);
        }
        let mut index: usize = 0;
        while let Some(child) = self.child(ty, index) {
            self.exclude(unknown, child, depth + 1)?;
            index += 1;
        }
        Ok(())
    }

    /// The type once inference is over. What is still unknown becomes `default`, or else a new type variable.
    pub fn export(&mut self, ty: Ty, default: Option<Ty>) -> Result<Type, Failure> {
        self.budget = MAX_SIZE;
        self.export_within(ty, default, 0)
    }

    fn export_within(&mut self, ty: Ty, default: Option<Ty>, depth: usize) -> Result<Type, Failure> {
        self.spend(depth)?;
        let ty = self.resolve(ty);
        let (id, arguments) = match &self.nodes[ty.0] {
            Node::Bound(_) => unreachable!("the bindings have been followed"),
            Node::Faulty => return Ok(Type::FAULTY),
            Node::Int => return Ok(Type::Int),
            Node::Char => return Ok(Type::Char),
            Node::Str => return Ok(Type::Str),
            Node::Rigid(index) => return Ok(Type::Parameter(*index)),
            Node::Unknown => {
                self.nodes[ty.0] = default.map_or(Node::Rigid(self.parameters), Node::Bound);
                self.parameters += usize::from(default.is_none());
                return self.export_within(ty, default, depth);
            }
            Node::Data(id, arguments) => (*id, arguments.clone()),
            Node::Collection { kind, element } => (self.kind(*kind), vec![*element]),
        };
        let arguments = arguments.into_iter().map(|argument| self.export_within(argument, default, depth + 1));
        Ok(Type::Data(id, arguments.collect::<Result<_, _>>()?))
    }
}
