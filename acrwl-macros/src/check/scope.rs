//! What each name means.

use std::collections::{BTreeSet, HashMap};

use crate::diagnostics::{Diagnostics, counted, nearest};
use crate::model::{ConstructorId, DatatypeId, Function, FunctionId, Origin, Program, Type};
use crate::syntax::{self, ANY_NAME, Name};

/// Among the excused names, stands for the constructors of a type that is missing.
pub const ANY_CONSTRUCTOR: &str = "*::*";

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
        let as_constructor = name.starts_with(char::is_uppercase).then_some(ANY_CONSTRUCTOR);
        name.split("::").chain([ANY_NAME]).chain(as_constructor).any(|name| self.excused.contains(name))
    }

    pub fn add_function(&mut self, function: Function) {
        self.functions.insert(function.name.clone(), FunctionId(self.program.functions.len()));
        self.program.functions.push(function);
    }

    /// The constructor with this name, which may have its type in front.
    pub fn constructor(&self, name: &str) -> Option<ConstructorId> {
        let Some((owner, name)) = name.split_once("::") else { return self.constructors.get(name).copied() };
        let constructors = &self.program.datatype(*self.datatypes.get(owner)?).constructors;
        constructors.iter().copied().find(|id| self.program.constructor(*id).name == name)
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
            Origin::Imported(index) if self.program.imports[index].prefix.is_empty() => {
                "brought in by `use`".to_owned()
            }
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
                if !self.is_excused(&name.text) {
                    errors.report(name.span, self.unknown_type(&name.text, errors));
                }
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

    /// Whether `source` names a type that is neither in scope nor a misspelling of one.
    pub fn lacks_type_in(&self, source: &syntax::Type) -> bool {
        let is_missing = |Name { text, .. }: &Name| {
            builtin_for(text).is_none()
                && !self.constructors.contains_key(text)
                && !self.type_names().any(|known| known == text)
                && nearest(text, self.type_names()).is_none()
        };
        source.name.as_ref().is_some_and(|name| name.is_capitalized() && is_missing(name))
            || source.arguments.iter().any(|argument| self.lacks_type_in(argument))
    }

    fn type_names(&self) -> impl Iterator<Item = &str> {
        self.datatypes.keys().map(String::as_str).chain(["Int", "Char", "Str"])
    }

    /// The message for a type that is not in scope.
    pub fn unknown_type(&self, name: &str, errors: &Diagnostics) -> String {
        let mut hint = match builtin_for(name) {
            Some(builtin) => format!("; did you mean `{builtin}`?"),
            None if self.constructors.contains_key(name) => "; it is a constructor".to_owned(),
            None => errors.suggestion(name, self.type_names()),
        };
        if hint.is_empty() {
            hint = format!("; declare it under `datatypes`, or `use` a Rust type `{name}` that derives `acrwl::Data`");
        }
        format!("cannot find the type `{name}`{hint}")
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
        "BTreeMap" | "HashMap" => Some("Set<(k, v)>"),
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
