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

/// What an unknown type may turn out to be. If nothing says, it is the first that is named.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Class {
    Any,
    /// `Int`, `Char` or `Str`.
    Ordered,
    /// A list, set, multiset or `Str`.
    Joinable,
    /// The kind of a set or multiset.
    Bag,
}

enum Node {
    Faulty,
    Int,
    Char,
    Str,
    Unknown(Class),
    /// An unknown that has been bound to this type.
    Bound(Ty),
    /// A type variable of the declaration being checked, which stands for every type.
    Rigid(usize),
    Data(DatatypeId, Vec<Ty>),
    /// The kind is a `Data` without arguments, or still unknown, since `in` and much of the library work on all three.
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
    trail: Vec<(Ty, Class)>,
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
        self.unknown_of(Class::Any)
    }

    pub fn unknown_of(&mut self, class: Class) -> Ty {
        self.add(Node::Unknown(class))
    }

    pub fn data(&mut self, id: DatatypeId, arguments: Vec<Ty>) -> Ty {
        if !id.is_collection() {
            return self.add(Node::Data(id, arguments));
        }
        let kind = self.add(Node::Data(id, Vec::new()));
        self.add(Node::Collection { kind, element: arguments[0] })
    }

    /// A list, set or multiset of `element`.
    pub fn any_collection(&mut self, element: Ty) -> Ty {
        let kind = self.unknown();
        self.add(Node::Collection { kind, element })
    }

    /// Which collection a collection, or the kind of one, has turned out to be.
    pub fn kind(&self, ty: Ty) -> DatatypeId {
        match self.nodes[self.resolve(ty).0] {
            Node::Collection { kind, .. } => self.kind(kind),
            Node::Data(id, _) if id.is_collection() => id,
            Node::Unknown(Class::Bag) => DatatypeId::SET,
            _ => DatatypeId::LIST,
        }
    }

    pub fn is_str(&self, ty: Ty) -> bool {
        self.resolve(ty) == Ty::STR
    }

    /// A declared type as it is inside its own declaration.
    pub fn rigid(&mut self, ty: &Type) -> Ty {
        self.import(ty, None, &mut |types, index| types.add(Node::Rigid(index)))
    }

    /// A declared type at one use. `instance` holds the types of its variables, and grows as needed.
    pub fn instantiate(&mut self, ty: &Type, instance: &mut Vec<Ty>) -> Ty {
        self.instantiate_over(None, ty, instance)
    }

    /// The same, where a `generic` datatype stands for a collection of the kind that comes with it.
    pub fn instantiate_over(&mut self, generic: Option<(DatatypeId, Ty)>, ty: &Type, instance: &mut Vec<Ty>) -> Ty {
        self.import(ty, generic, &mut |types, index| {
            while instance.len() <= index {
                instance.push(types.unknown());
            }
            instance[index]
        })
    }

    fn import(
        &mut self,
        ty: &Type,
        generic: Option<(DatatypeId, Ty)>,
        parameter: &mut dyn FnMut(&mut Self, usize) -> Ty,
    ) -> Ty {
        match ty {
            Type::Int => Ty::INT,
            Type::Char => Ty::CHAR,
            Type::Str => Ty::STR,
            _ if *ty == Type::FAULTY => Ty::FAULTY,
            Type::Parameter(index) => parameter(self, *index),
            Type::Data(id, arguments) => {
                let arguments: Vec<Ty> =
                    arguments.iter().map(|argument| self.import(argument, generic, parameter)).collect();
                match generic {
                    Some((generic, kind)) if generic == *id => {
                        self.add(Node::Collection { kind, element: arguments[0] })
                    }
                    _ => self.data(*id, arguments),
                }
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
        while let Some((bound, class)) = self.trail.pop() {
            if outcome.is_err() {
                self.nodes[bound.0] = Node::Unknown(class);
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
            (&Node::Unknown(one), &Node::Unknown(other)) if one == other && left.0 < right.0 => {
                return self.bind(right, other, left);
            }
            (&Node::Unknown(class), _) if self.admits(class, right) => return self.bind(left, class, right),
            (_, &Node::Unknown(class)) if self.admits(class, left) => return self.bind(right, class, left),
            (&Node::Unknown(one), &Node::Unknown(other))
                if self.admits(one, Ty::STR) && self.admits(other, Ty::STR) =>
            {
                return self.bind(left, one, Ty::STR).and_then(|()| self.bind(right, other, Ty::STR));
            }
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

    /// Whether all that a resolved type may be is in the class.
    fn admits(&self, class: Class, ty: Ty) -> bool {
        match (class, &self.nodes[ty.0]) {
            (_, Node::Unknown(other)) => class == Class::Any || class == *other,
            (Class::Any, _)
            | (_, Node::Faulty)
            | (Class::Ordered, Node::Int | Node::Char | Node::Str)
            | (Class::Joinable, Node::Collection { .. } | Node::Str)
            | (Class::Bag, Node::Data(DatatypeId::SET | DatatypeId::MSET, _)) => true,
            _ => false,
        }
    }

    fn bind(&mut self, unknown: Ty, class: Class, ty: Ty) -> Result<(), Failure> {
        self.exclude(unknown, ty, 0)?;
        self.nodes[unknown.0] = Node::Bound(ty);
        self.trail.push((unknown, class));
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
            Node::Unknown(class @ (Class::Ordered | Class::Joinable)) => {
                let is_ordered = *class == Class::Ordered;
                let element = self.unknown();
                self.nodes[ty.0] = Node::Bound(if is_ordered { Ty::INT } else { self.any_collection(element) });
                return self.export_within(ty, default, depth);
            }
            Node::Unknown(Class::Any | Class::Bag) => {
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
