//! What each name means.

use std::collections::{BTreeSet, HashMap};

use crate::diagnostics::{Diagnostics, counted};
use crate::model::{ConstructorId, DatatypeId, Function, FunctionId, Origin, Program, Type};
use crate::syntax::{self, ANY_NAME, Name};

pub struct Scope {
    pub program: Program,
    pub datatypes: HashMap<String, DatatypeId>,
    pub constructors: HashMap<String, ConstructorId>,
    pub functions: HashMap<String, FunctionId>,
    /// Whether the rules at hand are the library's.
    pub is_library: bool,
    excused: BTreeSet<String>,
}

impl Scope {
    pub fn new() -> Self {
        let program = Program::new();
        let datatypes: HashMap<String, DatatypeId> =
            (0..=DatatypeId::OPTION.0).map(|id| (program.datatypes[id].name.clone(), DatatypeId(id))).collect();
        let constructors =
            HashMap::from([("None".to_owned(), ConstructorId::NONE), ("Some".to_owned(), ConstructorId::SOME)]);
        Self {
            program,
            datatypes,
            constructors,
            functions: HashMap::new(),
            is_library: false,
            excused: BTreeSet::new(),
        }
    }

    pub fn finish(mut self) -> Program {
        self.program.excused = self.excused.into_iter().collect();
        self.program
    }

    /// Notes that an error concerns `name`, so that it may be missing without another.
    pub fn excuse(&mut self, name: &str) {
        self.excused.insert(name.to_owned());
    }

    pub fn is_excused(&self, name: &str) -> bool {
        self.excused.contains(name) || self.excused.contains(ANY_NAME)
    }

    pub fn add_function(&mut self, function: Function) {
        self.functions.insert(function.name.clone(), FunctionId(self.program.functions.len()));
        self.program.functions.push(function);
    }

    /// The function without arguments that a bare name calls.
    pub fn constant(&self, name: &str) -> Option<FunctionId> {
        self.functions.get(name).copied().filter(|id| self.program.function(*id).parameters.is_empty())
    }

    /// The names besides variables that a misspelled variable may have been meant for.
    pub fn bare_names(&self) -> impl Iterator<Item = &str> {
        let constants = self.functions.keys().filter(|name| self.constant(name).is_some());
        constants.chain(self.constructors.keys()).map(String::as_str)
    }

    /// "built in", "declared by `crate::lists`"
    pub fn whence(&self, origin: Origin) -> String {
        match origin {
            Origin::Builtin => "built in".to_owned(),
            Origin::Own => "declared by this program".to_owned(),
            Origin::Imported(index) => {
                let path = self.program.imports[index].prefix.to_string().replace(' ', "");
                format!("brought in by `use {}`", path.trim_end_matches(':'))
            }
        }
    }

    /// The type that `source` names. `variable` gives the meaning of each type variable.
    pub fn resolve(
        &self,
        source: &syntax::Type,
        variable: &mut dyn FnMut(&Name, &mut Diagnostics) -> Type,
        errors: &mut Diagnostics,
    ) -> Type {
        let arguments: Vec<Type> = source.arguments.iter().map(|ty| self.resolve(ty, variable, errors)).collect();
        if source.is_function {
            return if arguments[0] == Type::FAULTY {
                Type::FAULTY
            } else {
                Type::Data(DatatypeId::FUNCTION, arguments)
            };
        }
        let Some(name) = &source.name else {
            if arguments.len() > DatatypeId::MAX_TUPLE {
                errors.report(source.extent, too_wide(arguments.len()));
                return Type::FAULTY;
            }
            return Type::Data(DatatypeId::tuple(arguments.len()), arguments);
        };
        let given = arguments.len();
        let (ty, wanted) = match (name.text.as_str(), self.datatypes.get(&name.text)) {
            (_, Some(id)) => (Type::Data(*id, arguments), self.program.datatype(*id).parameters),
            ("Int", _) => (Type::Int, 0),
            ("Char", _) => (Type::Char, 0),
            ("Str", _) => (Type::Str, 0),
            _ if !name.is_capitalized() && builtin_for(&name.text).is_none() => (variable(name, errors), 0),
            _ => {
                self.report_unknown_type(name, errors);
                return Type::FAULTY;
            }
        };
        if given == wanted {
            return ty;
        }
        if !self.is_excused(&name.text) {
            let wanted = counted(wanted, "type argument");
            errors.report(source.extent, format!("`{}` takes {wanted}, but is given {given}", name.text));
        }
        Type::FAULTY
    }

    /// The same for an annotation. `names` numbers its type variables, of which each `_` is a new one.
    pub fn resolve_open(&self, source: &syntax::Type, names: &mut Vec<String>, errors: &mut Diagnostics) -> Type {
        let mut variable = |name: &Name, _: &mut Diagnostics| -> Type {
            Type::Parameter(names.iter().position(|known| *known == name.text && known != "_").unwrap_or_else(|| {
                names.push(name.text.clone());
                names.len() - 1
            }))
        };
        self.resolve(source, &mut variable, errors)
    }

    fn report_unknown_type(&self, name: &Name, errors: &mut Diagnostics) {
        if self.is_excused(&name.text) {
            return;
        }
        let hint = match builtin_for(&name.text) {
            Some(builtin) => format!("; did you mean `{builtin}`?"),
            None if self.constructors.contains_key(&name.text) => "; it is a constructor".to_owned(),
            None => {
                errors.suggestion(&name.text, self.datatypes.keys().map(String::as_str).chain(["Int", "Char", "Str"]))
            }
        };
        errors.report(name.span, format!("cannot find the type `{}`{hint}", name.text));
    }
}

/// The type that a Rust programmer means by `name`. As a type variable, `i64` would only cause puzzling errors.
fn builtin_for(name: &str) -> Option<&'static str> {
    match name {
        "i64" | "i32" | "u64" | "u32" | "usize" => Some("Int"),
        "bool" => Some("Bool"),
        "String" => Some("Str"),
        "Vec" => Some("List"),
        "BTreeSet" | "HashSet" => Some("Set"),
        _ => None,
    }
}

pub fn too_many_parameters(count: usize) -> String {
    format!("a function value takes at most {} arguments, but this one has {count}", DatatypeId::MAX_TUPLE)
}

/// For a function value in a place that `is` described.
pub fn has_no_rust_type(place: &str) -> String {
    format!("a function value has no Rust type, so it cannot be in {place}")
}

pub fn too_wide(fields: usize) -> String {
    format!("a tuple has at most {} fields, but this one has {fields}", DatatypeId::MAX_TUPLE)
}
