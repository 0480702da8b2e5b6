//! A program, and its datatypes, constructors and functions.

use std::collections::BTreeSet;

use super::derived::Derived;
use super::form::{Form, Operand};
use super::ids::{ConstructorId, DatatypeId, FunctionId};
use super::origin::{Declaration, Import, Origin, Place, Use};
use super::role::{Keeps, Role};
use super::rule::{Expr, Mutation, Rule, named_in};
use super::truths::Truths;
use super::types::Type;

/// Everything in scope of one macro call: the built-in items, the imported ones and its own.
///
/// A goal is a program too. All that it imports is foreign, and its own functions are the goal itself and the search
/// forms in it.
#[derive(Debug, Default)]
pub struct Program {
    pub datatypes: Vec<Datatype>,
    pub constructors: Vec<Constructor>,
    pub functions: Vec<Function>,
    /// Every other program in scope, each after those that it uses.
    pub imports: Vec<Import>,
    /// The programs that it names itself: one for each `use`, or the one that a goal asks.
    pub uses: Vec<Use>,
    /// Names that a faulty declaration may have been meant to declare. Using one is no further error.
    pub excused: Vec<String>,
}

impl Program {
    pub fn datatype(&self, id: DatatypeId) -> &Datatype {
        &self.datatypes[id.0]
    }

    pub fn constructor(&self, id: ConstructorId) -> &Constructor {
        &self.constructors[id.0]
    }

    /// The program that a constructor comes from.
    pub fn origin(&self, id: ConstructorId) -> Origin {
        self.datatype(self.constructor(id).datatype).place.origin
    }

    /// The constructors of a datatype.
    pub fn constructors_of(&self, id: DatatypeId) -> impl Iterator<Item = &Constructor> + Clone {
        self.datatype(id).constructors.iter().map(|id| self.constructor(*id))
    }

    /// The datatypes that derive `Data`.
    pub fn derived(&self) -> impl Iterator<Item = (DatatypeId, &Derived)> + Clone {
        self.datatypes.iter().enumerate().filter_map(|(id, it)| Some((DatatypeId(id), it.derived.as_ref()?)))
    }

    /// The constructors of those that are enums.
    pub fn variants(&self) -> impl Iterator<Item = ConstructorId> {
        let enums = self.derived().filter(|(_, derived)| !derived.is_struct);
        enums.flat_map(|(id, _)| self.datatype(id).constructors.iter().copied())
    }

    /// Whether it is the type of an opaque field that no program declares. Generated code has no name for such a type.
    pub fn is_undeclared(&self, id: DatatypeId) -> bool {
        let Datatype { opaque, place, .. } = self.datatype(id);
        *opaque && matches!(place.origin, Origin::Imported(import) if self.imports[import].is_derived)
    }

    pub fn function(&self, id: FunctionId) -> &Function {
        &self.functions[id.0]
    }

    /// The functions that it does not import.
    pub fn own_functions(&self) -> impl Iterator<Item = FunctionId> {
        (0..self.functions.len()).map(FunctionId).filter(|id| self.function(*id).place.origin == Origin::Own)
    }

    /// For the function that a search form has become: the types of its arguments, in the variables of its inner function.
    pub fn form_parameters(&self, id: FunctionId) -> Vec<&Type> {
        let Body::Search { form, inner } = self.function(id).body else { return Vec::new() };
        self.searched_parameters(form, inner)
    }

    /// The same, for a form that has no function yet.
    pub fn searched_parameters(&self, form: Form, inner: FunctionId) -> Vec<&Type> {
        let mut parameters: Vec<&Type> = self.function(inner).parameters.iter().collect();
        if form.facts().operand == Operand::Action {
            parameters.remove(parameters.len() - 2);
        }
        parameters
    }

    /// For the function that a `plan` has become: the type of its actions, in the variables of the function it names.
    pub fn action_type(&self, id: FunctionId) -> Option<&Type> {
        let Body::Search { form, inner } = self.function(id).body else { return None };
        self.function(inner).parameters.iter().nth_back(1).filter(|_| form.facts().operand == Operand::Action)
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
        let name = name.to_owned();
        self.datatypes.push(Datatype {
            name,
            constructors: Vec::new(),
            parameters,
            opaque,
            inferable: false,
            rust_name: String::new(),
            derived: None,
            mutations: Vec::new(),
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
        let (field_names, theory) = (Vec::new(), Theory::Free);
        self.constructors.push(Constructor { name, datatype, index, fields, field_names, theory, declaration });
        id
    }

    /// The place of the next function of a program.
    pub fn next_function(&self, origin: Origin) -> Place {
        Place::after(self.functions.last().map(|last| last.place), origin)
    }
}

#[derive(Debug)]
pub struct Datatype {
    pub name: String,
    /// In declaration order; empty for an opaque Rust type.
    pub constructors: Vec<ConstructorId>,
    pub parameters: usize,
    pub opaque: bool,
    /// Whether it is opaque, and a Rust value of its type would have no meaning otherwise, as a `String` has.
    pub inferable: bool,
    /// If it is opaque, how its Rust type is spelled. The opaque fields of derived types are matched to it by that.
    pub rust_name: String,
    pub derived: Option<Derived>,
    /// Its equations, linearized. Only the program's own datatypes list them.
    pub mutations: Vec<Mutation>,
    pub place: Place,
    pub declaration: Option<Declaration>,
}

#[derive(Debug)]
pub struct Constructor {
    pub name: String,
    pub datatype: DatatypeId,
    /// The position among the constructors of its datatype.
    pub index: usize,
    pub fields: Vec<Type>,
    /// None if the fields go by position.
    pub field_names: Vec<String>,
    pub theory: Theory,
    pub declaration: Option<Declaration>,
}

/// What the equations with a constructor outermost amount to. The runtime's `table::Theory` explains each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Theory {
    Free,
    Multiset { tail: usize },
    Set { tail: usize },
    Commutative { left: usize, right: usize },
    Associative,
    AssociativeCommutative,
    Ground,
    General,
}

#[derive(Debug)]
pub struct Function {
    pub name: String,
    pub parameters: Vec<Type>,
    pub result: Type,
    pub body: Body,
    pub role: Role,
    /// The inputs that it can reach, which a goal that calls it must give.
    pub inputs: BTreeSet<FunctionId>,
    /// The values that it can give, for warnings.
    pub truths: Truths,
    /// The type variables that it must be told, so that its unknowns know their types. A search form numbers them as its
    /// inner function does.
    pub needed_types: BTreeSet<usize>,
    pub place: Place,
    pub source: Source,
    /// Whether it is a copy of another for known function arguments, which only native code calls.
    pub is_copy: bool,
    /// Set if `body` has other rules than its table, with the same meaning.
    pub written: Option<Written>,
    pub declaration: Option<Declaration>,
}

/// The rules in a function's table.
#[derive(Debug)]
pub struct Written {
    pub rules: Vec<Rule>,
    /// For each rule that is compiled, the number of the one here that it comes from.
    pub origins: Vec<usize>,
}

/// What a function was made for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Source {
    /// A signature, here or in another program, or the goal.
    Declared,
    /// A search form, or what one searches.
    Form,
    /// `apply(f, state) -> f(state)`, which a form searches when it is given a function value.
    Step,
    Lambda,
    /// A `match`, or a part of one.
    Match,
    /// This constructor as a function value.
    Constructor(ConstructorId),
    /// `e.field`, for this field of this constructor.
    Field(ConstructorId, usize),
    /// `Struct { field: e, ..base }`
    Update,
    /// The library's function of its name.
    Library,
}

impl Function {
    /// One of which nothing has been worked out yet.
    pub fn new(name: String, parameters: Vec<Type>, result: Type, body: Body, place: Place, source: Source) -> Self {
        let (truths, needed_types) = (Truths::EITHER, BTreeSet::new());
        Self {
            name,
            parameters,
            result,
            body,
            role: Role::Ordinary,
            inputs: BTreeSet::new(),
            truths,
            needed_types,
            place,
            source,
            is_copy: false,
            written: None,
            declaration: None,
        }
    }

    /// Those that are compiled.
    pub fn rules(&self) -> &[Rule] {
        if let Body::Rules(rules) = &self.body { rules } else { &[] }
    }

    /// Those whose native code is called directly by its own, or of which it makes values.
    pub fn callees(&self) -> Vec<FunctionId> {
        match &self.body {
            Body::Rules(rules) => named_in(rules).collect(),
            Body::Search { inner, .. } | Body::Tabled { inner, .. } => vec![*inner],
            Body::Host | Body::Input | Body::Foreign => Vec::new(),
        }
    }

    /// Whether its own definition shows that `true` is the only value that it can have.
    pub fn is_predicate(&self) -> bool {
        let is_true = |rule: &Rule| matches!(rule.result, Expr::Construct(ConstructorId::TRUE, _));
        match &self.body {
            Body::Rules(rules) => rules.iter().all(is_true),
            Body::Tabled { keeps, .. } => *keeps == Keeps::All && self.written_rules().iter().all(is_true),
            Body::Host | Body::Input | Body::Search { .. } | Body::Foreign => self.has_only_true_facts(),
        }
    }

    /// Whether it is an input whose facts are given without a result.
    pub fn has_only_true_facts(&self) -> bool {
        self.role == Role::Input
            && !self.parameters.is_empty()
            && matches!(self.result, Type::Data(DatatypeId::BOOL, _))
    }

    /// Those in its table.
    pub fn written_rules(&self) -> &[Rule] {
        self.written.as_ref().map_or(self.rules(), |written| &written.rules)
    }

    /// The number in its table of a rule that is compiled.
    pub fn written_number(&self, rule: usize) -> usize {
        self.written.as_ref().map_or(rule, |written| written.origins[rule])
    }

    /// Has these rules compiled in place of its present ones, each with the number of the one that it comes from.
    pub fn compile_as(&mut self, rules: Vec<(usize, Rule)>) {
        let (origins, rules) = rules.into_iter().map(|(number, rule)| (self.written_number(number), rule)).unzip();
        let written = self.written_rules().to_vec();
        (self.body, self.written) = (Body::Rules(rules), Some(Written { rules: written, origins }));
    }

    /// Whether it is the function of that name, a part of that, or a copy made for such a one.
    pub fn belongs_to(&self, name: &str) -> bool {
        let mut names = self.name.split(['(', ',', ')']).filter_map(|name| name.split('.').next());
        names.any(|own| own == name || own == name.trim_start_matches("the "))
    }

    /// Whether its native code has a hidden first parameter for type arguments.
    pub fn takes_types(&self) -> bool {
        !self.needed_types.is_empty()
    }

    /// The type variables that a value of it with so many arguments has in those, and not in its own type.
    pub fn hidden_types(&self, given: usize) -> BTreeSet<usize> {
        let (held, open) = self.parameters.split_at(given);
        let shown: BTreeSet<usize> = open.iter().chain([&self.result]).flat_map(Type::variables).collect();
        held.iter().flat_map(Type::variables).filter(|variable| !shown.contains(variable)).collect()
    }

    /// The parameters of its native code. Type arguments pass for an `Int`.
    pub fn native_parameters(&self) -> impl Iterator<Item = &Type> {
        self.takes_types().then_some(&Type::Int).into_iter().chain(&self.parameters)
    }
}

#[derive(Debug)]
pub enum Body {
    Rules(Vec<Rule>),
    /// A Rust function.
    Host,
    /// The facts that a goal gives.
    Input,
    /// A search form, lifted out of its rule. The arguments are evaluated fully and passed to `inner`; the
    /// form's [`Operand`] says what they are.
    Search {
        form: Form,
        inner: FunctionId,
    },
    /// What `refine` makes of a `#[table]` function. The arguments are evaluated fully, and `inner` runs the rules for
    /// each different call.
    Tabled {
        keeps: Keeps,
        inner: FunctionId,
    },
    /// A function of another program.
    Foreign,
}
