//! The types of functions.

use super::{Class, Node, Ty, Types};
use crate::model::DatatypeId;

impl Types {
    /// There must be no more parameters than a tuple has fields.
    pub fn function(&mut self, parameters: Vec<Ty>, result: Ty) -> Ty {
        let parameters = self.data(DatatypeId::tuple(parameters.len()), parameters);
        self.data(DatatypeId::FUNCTION, vec![parameters, result])
    }

    pub fn is_function(&self, ty: Ty) -> bool {
        matches!(self.nodes[self.resolve(ty).0], Node::Data(DatatypeId::FUNCTION, _))
    }

    pub fn may_be_function(&self, ty: Ty) -> bool {
        self.is_function(ty) || matches!(self.nodes[self.resolve(ty).0], Node::Unknown(Class::Any))
    }

    /// Whether two types are known to be one, without a look at their parts.
    pub fn is_same(&self, one: Ty, other: Ty) -> bool {
        self.resolve(one) == self.resolve(other)
    }

    pub fn is_unknown(&self, ty: Ty) -> bool {
        matches!(self.nodes[self.resolve(ty).0], Node::Unknown(_))
    }

    /// Its datatype, if that is known and no collection.
    pub fn datatype(&self, ty: Ty) -> Option<DatatypeId> {
        if let Node::Data(id, _) = self.nodes[self.resolve(ty).0] { Some(id) } else { None }
    }

    /// Those of a datatype other than a collection.
    pub fn arguments(&self, ty: Ty) -> Vec<Ty> {
        if let Node::Data(_, arguments) = &self.nodes[self.resolve(ty).0] { arguments.clone() } else { Vec::new() }
    }
}
