//! The datatypes that every program has.

use super::{ConstructorId, DatatypeId, Origin, Program, Theory, Type};

impl Program {
    /// A program with the built-in items and no others.
    pub fn new() -> Self {
        const A: Type = Type::Parameter(0);
        let mut program = Self::default();
        program.add_builtin("Bool", 0, vec![("false", Vec::new()), ("true", Vec::new())]);
        for (name, empty, cons) in [("List", "[]", "[|]"), ("Set", "{}", "{|}"), ("Mset", "{||}", "{|||}")] {
            let tail = Type::Data(DatatypeId(program.datatypes.len()), vec![A]);
            program.add_builtin(name, 1, vec![(empty, Vec::new()), (cons, vec![A, tail])]);
        }
        program.add_builtin("Option", 1, vec![("None", Vec::new()), ("Some", vec![A])]);
        for arity in 0..=DatatypeId::MAX_TUPLE {
            let name = format!("({arity})");
            program.add_builtin(&name, arity, vec![(&name, (0..arity).map(Type::Parameter).collect())]);
        }
        program.add_builtin("fn", 2, Vec::new());
        program.constructors[ConstructorId::SET.0].theory = Theory::Set { tail: 1 };
        program.constructors[ConstructorId::MSET.0].theory = Theory::Multiset { tail: 1 };
        program
    }

    fn add_builtin(&mut self, name: &str, parameters: usize, constructors: Vec<(&str, Vec<Type>)>) {
        let datatype = self.add_datatype(name, parameters, false, Origin::Builtin, None);
        for (name, fields) in constructors {
            self.add_constructor(name, datatype, fields, None);
        }
    }
}
