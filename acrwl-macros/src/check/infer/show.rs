//! What error messages say of types.

use super::{Class, Node, Ty, Types};
use crate::model::{DatatypeId, Program};

impl Types {
    /// The type in the language's notation, in backquotes. `rigid` names the type variables.
    pub fn show(&self, ty: Ty, program: &Program, rigid: &[String]) -> String {
        let mut text = String::new();
        match self.nodes[self.resolve(ty).0] {
            Node::Unknown(Class::Ordered) => return "`Int`, `Char` or `Str`".to_owned(),
            Node::Unknown(Class::Joinable) => return "`List<_>`, `Set<_>`, `Mset<_>` or `Str`".to_owned(),
            Node::Collection { kind, element } => {
                if let Node::Unknown(class) = self.nodes[self.resolve(kind).0] {
                    self.write(element, program, rigid, &mut text);
                    let list = if class == Class::Bag { String::new() } else { format!("`List<{text}>`, ") };
                    return format!("{list}`Set<{text}>` or `Mset<{text}>`");
                }
            }
            _ => {}
        }
        self.write(ty, program, rigid, &mut text);
        format!("`{text}`")
    }

    fn write(&self, ty: Ty, program: &Program, rigid: &[String], text: &mut String) {
        const LONGEST: usize = 200;
        let (id, arguments): (DatatypeId, &[Ty]) = match &self.nodes[self.resolve(ty).0] {
            _ if text.len() > LONGEST => return text.push('…'),
            Node::Faulty | Node::Unknown(_) | Node::Bound(_) => return text.push('_'),
            Node::Int => return text.push_str("Int"),
            Node::Char => return text.push_str("Char"),
            Node::Str => return text.push_str("Str"),
            Node::Rigid(index) => return text.push_str(rigid.get(*index).map_or("_", String::as_str)),
            Node::Data(id, arguments) => (*id, arguments),
            Node::Collection { kind, element } => (self.kind(*kind), std::slice::from_ref(element)),
        };
        if let (DatatypeId::FUNCTION, &[parameters, result]) = (id, arguments) {
            text.push_str("fn");
            self.write(parameters, program, rigid, text);
            text.push_str(" -> ");
            return self.write(result, program, rigid, text);
        }
        let (name, open, close): (&str, &str, &str) = match id.tuple_arity() {
            Some(_) => ("", "(", ")"),
            None if arguments.is_empty() => (&program.datatype(id).name, "", ""),
            None => (&program.datatype(id).name, "<", ">"),
        };
        text.extend([name, open]);
        for (index, argument) in arguments.iter().enumerate() {
            text.push_str(if index == 0 { "" } else { ", " });
            self.write(*argument, program, rigid, text);
        }
        text.push_str(close);
    }

    /// The type variable that keeps two types apart, if that is all that does.
    pub fn rigid_in_conflict(&self, left: Ty, right: Ty, depth: usize) -> Option<usize> {
        let (left, right) = (self.resolve(left), self.resolve(right));
        match (&self.nodes[left.0], &self.nodes[right.0]) {
            (Node::Unknown(Class::Any) | Node::Faulty, _) | (_, Node::Unknown(Class::Any) | Node::Faulty) => None,
            (Node::Rigid(one), Node::Rigid(other)) if one == other => None,
            (Node::Rigid(index), _) | (_, Node::Rigid(index)) => Some(*index),
            (Node::Data(one, _), Node::Data(other, _)) if one != other => None,
            _ if depth == 0 => None,
            _ => (0..)
                .map_while(|index| self.child(left, index).zip(self.child(right, index)))
                .find_map(|(one, other)| self.rigid_in_conflict(one, other, depth - 1)),
        }
    }
}
