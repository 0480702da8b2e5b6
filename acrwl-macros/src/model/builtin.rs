//! The datatypes that every program has, and how items are added to them.

use super::{Constructor, ConstructorId, Datatype, DatatypeId, Declaration, Origin, Place, Program, Theory, Type};

impl DatatypeId {
    pub const BOOL: Self = Self(0);
    pub const LIST: Self = Self(1);
    pub const SET: Self = Self(2);
    pub const MSET: Self = Self(3);
    pub const OPTION: Self = Self(4);
    pub const MAX_TUPLE: usize = 12;

    pub const fn tuple(arity: usize) -> Self {
        Self(5 + arity)
    }

    /// The number of fields, if this is a tuple type.
    pub fn tuple_arity(self) -> Option<usize> {
        self.0.checked_sub(Self::tuple(0).0).filter(|arity| *arity <= Self::MAX_TUPLE)
    }

    pub fn is_collection(self) -> bool {
        matches!(self, Self::LIST | Self::SET | Self::MSET)
    }
}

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

    pub fn add_datatype(
        &mut self,
        name: &str,
        parameters: usize,
        opaque: bool,
        origin: Origin,
        declaration: Option<Declaration>,
    ) -> DatatypeId {
        let place = Place::after(self.datatypes.last().map(|last| last.place), origin);
        let (constructors, mutations): (Vec<ConstructorId>, Vec<super::Mutation>) = (Vec::new(), Vec::new());
        let name = name.to_owned();
        self.datatypes.push(Datatype {
            name,
            constructors,
            parameters,
            opaque,
            inferable: false,
            mutations,
            place,
            declaration,
        });
        DatatypeId(self.datatypes.len() - 1)
    }

    /// Adds a free constructor.
    pub fn add_constructor(
        &mut self,
        name: &str,
        datatype: DatatypeId,
        fields: Vec<Type>,
        declaration: Option<Declaration>,
    ) -> ConstructorId {
        let id = ConstructorId(self.constructors.len());
        let owner = &mut self.datatypes[datatype.0];
        let index = owner.constructors.len();
        owner.constructors.push(id);
        let name = name.to_owned();
        self.constructors.push(Constructor { name, datatype, index, fields, theory: Theory::Free, declaration });
        id
    }

    /// The place of the next function of a program.
    pub fn next_function(&self, origin: Origin) -> Place {
        Place::after(self.functions.last().map(|last| last.place), origin)
    }
}

impl Place {
    /// The items of one program stand together.
    fn after(previous: Option<Self>, origin: Origin) -> Self {
        Self { origin, index: previous.filter(|place| place.origin == origin).map_or(0, |place| place.index + 1) }
    }
}
