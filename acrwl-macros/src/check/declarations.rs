//! Datatypes, constructors and the signatures of functions.

use proc_macro2::TokenStream;

use super::scope::{ANY_CONSTRUCTOR, Scope, has_no_rust_type};
use super::{derived, inputs, roles};
use crate::diagnostics::Diagnostics;
use crate::model::{Body, DatatypeId, Declaration, Function, Origin, Role, Source, Type};
use crate::syntax::{self, Name, Signature};

pub fn declare(scope: &mut Scope, source: &syntax::Program, errors: &mut Diagnostics) {
    source.datatypes.iter().for_each(|item| datatype(scope, item, errors));
    derived::link(scope, errors);
    source.constructors.iter().for_each(|item| constructors(scope, item, errors));
    derived::name_constructors(scope);
    source.functions.iter().for_each(|item| functions(scope, item, errors));
    let mut types = source.functions.iter().flat_map(|item| item.arguments.iter().chain([&item.result]));
    if errors.count() > 0 && types.any(|ty| scope.lacks_type_in(ty)) {
        scope.excuse(ANY_CONSTRUCTOR);
    }
}

/// Whether `name` may be declared as a `kind`, given the origin of an item that has it already.
fn is_available(scope: &mut Scope, name: &Name, kind: &str, taken: Option<Origin>, errors: &mut Diagnostics) -> bool {
    let text = &name.text;
    let message = match taken {
        Some(Origin::Own) => format!("the {kind} `{text}` is declared twice"),
        Some(origin) => format!("the {kind} `{text}` is {}, so it cannot be declared again", scope.whence(origin)),
        None if kind == "function" && name.is_capitalized() => {
            format!(
                "`{text}` starts with a capital, so it cannot name a function; a constructor goes under `constructors`"
            )
        }
        None if kind != "function" && !name.is_capitalized() => {
            format!("the name of a {kind} starts with a capital, but `{text}` does not")
        }
        None if text == "Self" => format!("`Self` cannot name a {kind}, since no Rust item may have that name"),
        None => return true,
    };
    errors.report(name.span, message);
    scope.excuse(text);
    false
}

fn declaration(
    name: &Name,
    attributes: &TokenStream,
    parameters: &[String],
    rust: Option<&TokenStream>,
) -> Declaration {
    Declaration {
        span: name.span,
        attributes: attributes.clone(),
        parameters: parameters.to_vec(),
        rust: rust.cloned(),
    }
}

fn datatype(scope: &mut Scope, source: &syntax::Datatype, errors: &mut Diagnostics) {
    let name = &source.name;
    let taken = match name.text.as_str() {
        "Int" | "Str" => Some(Origin::Builtin),
        text => scope.datatypes.get(text).map(|id| scope.program.datatype(*id).place.origin),
    };
    if !is_available(scope, name, "datatype", taken, errors) {
        return;
    }
    let mut parameters: Vec<String> = Vec::new();
    for parameter in &source.parameters {
        if source.rust.is_some() {
            errors.report(parameter.span, format!("`{}` stands for a Rust type, so it takes no parameters", name.text));
            scope.excuse(&name.text);
            break;
        } else if parameter.is_capitalized() {
            errors.report(
                parameter.span,
                format!("a type variable starts in lower case, but `{}` does not", parameter.text),
            );
            scope.excuse(&parameter.text);
        } else if parameters.contains(&parameter.text) {
            errors.report(parameter.span, format!("the type variable `{}` is listed twice", parameter.text));
            scope.excuse(&name.text);
        }
        parameters.push(parameter.text.clone());
    }
    let declaration = declaration(name, &source.attributes, &parameters, source.rust.as_ref());
    let id =
        scope.program.add_datatype(&name.text, parameters.len(), source.rust.is_some(), Origin::Own, Some(declaration));
    scope.program.datatypes[id.0].inferable = source.rust.as_ref().is_some_and(|rust| !has_builtin_meaning(rust));
    scope.program.datatypes[id.0].rust_name = source.rust.clone().map(syntax::plain_name).unwrap_or_default();
    scope.datatypes.insert(name.text.clone(), id);
}

/// Whether a Rust value of this type could be taken for a built-in one, as an integer literal or a `String` would be.
/// Were goals to infer the opaque datatype from it too, all those values would be ambiguous.
fn has_builtin_meaning(rust: &TokenStream) -> bool {
    const PATHS: [&str; 6] = ["std", "string", "vec", "collections", "sync", "static"];
    const TYPES: [&str; 8] = ["bool", "String", "str", "Vec", "Option", "BTreeSet", "Box", "Arc"];
    const WIDTHS: [&str; 6] = ["8", "16", "32", "64", "128", "size"];
    rust.to_string().split(|letter: char| !letter.is_alphanumeric() && letter != '_').all(|word| {
        let is_integer = word.strip_prefix(['i', 'u']).is_some_and(|width| WIDTHS.contains(&width));
        is_integer || PATHS.contains(&word) || TYPES.contains(&word) || word.bytes().all(|byte| byte.is_ascii_digit())
    })
}

/// Numbers type variables in the order of their first appearance.
fn numbered(variables: &mut Vec<String>, name: &Name, errors: &mut Diagnostics) -> Type {
    if name.text == "_" {
        errors.report(name.span, "`_` cannot stand in a signature; write a type or a type variable");
        return Type::FAULTY;
    }
    Type::Parameter(variables.iter().position(|known| *known == name.text).unwrap_or_else(|| {
        variables.push(name.text.clone());
        variables.len() - 1
    }))
}

const IN_FIELD: &str = "a constructor's field; give the field a type variable, which rules may fill with a function";

/// A type that Rust code will see in this `place`.
fn for_rust(ty: Type, source: &syntax::Type, place: &str, errors: &mut Diagnostics) -> Type {
    if !ty.mentions_function() {
        return ty;
    }
    errors.report(source.extent, has_no_rust_type(place));
    Type::FAULTY
}

fn constructors(scope: &mut Scope, source: &Signature, errors: &mut Diagnostics) {
    let first = &source.names[0].text;
    if source.rust.is_some() {
        errors.report(source.names[0].span, format!("`{first}` is a constructor, so Rust code cannot define it"));
    }
    let mut variables: Vec<String> = Vec::new();
    let result = scope.resolve(&source.result, &mut |name, errors| numbered(&mut variables, name, errors), errors);
    let built = built_datatype(scope, source, &result, errors);
    let mut hidden: Vec<String> = Vec::new();
    let mut transparent = |name: &Name, errors: &mut Diagnostics| -> Type {
        if let Some(index) = variables.iter().position(|known| *known == name.text) {
            return Type::Parameter(index);
        }
        if built.is_some() && !hidden.contains(&name.text) && !scope.is_excused(&name.text) {
            let message = format!(
                "the constructor `{first}` is not transparent: the type variable `{}` is not in its result, so matching \
                 on it could not tell the type of this field",
                name.text
            );
            errors.report(name.span, message);
            hidden.push(name.text.clone());
        }
        Type::FAULTY
    };
    let fields: Vec<Type> = source.arguments.iter().map(|ty| scope.resolve(ty, &mut transparent, errors)).collect();
    let fields: Vec<Type> =
        source.arguments.iter().zip(fields).map(|(source, ty)| for_rust(ty, source, IN_FIELD, errors)).collect();
    for name in &source.names {
        let taken = scope.constructors.get(&name.text).map(|id| scope.program.origin(*id));
        let available = is_available(scope, name, "constructor", taken, errors);
        if let Some(datatype) = built.filter(|_| available) {
            let declaration = declaration(name, &source.attributes, &[], None);
            let id = scope.program.add_constructor(&name.text, datatype, fields.clone(), Some(declaration));
            scope.constructors.insert(name.text.clone(), id);
        } else {
            scope.constructors.remove(&name.text);
            scope.excuse(&name.text);
        }
    }
}

/// The datatype of constructors with this `result`, which must be the program's own, applied to distinct variables.
fn built_datatype(scope: &Scope, source: &Signature, result: &Type, errors: &mut Diagnostics) -> Option<DatatypeId> {
    let fault = match result {
        Type::Data(_, arguments) if arguments.contains(&Type::FAULTY) => return None,
        Type::Data(id, arguments) if id.tuple_arity().is_none() => {
            let datatype = scope.program.datatype(*id);
            let name = &datatype.name;
            if datatype.place.origin != Origin::Own {
                format!("`{name}` is {}, so it cannot be given more constructors", scope.whence(datatype.place.origin))
            } else if datatype.opaque {
                format!("`{name}` stands for a Rust type, so it has no constructors")
            } else if arguments.iter().enumerate().all(|(index, argument)| *argument == Type::Parameter(index)) {
                return Some(*id);
            } else {
                let parameters = datatype.declaration.as_ref()?.parameters.join(", ");
                format!("its result must be `{name}` applied to distinct type variables, as in `{name}<{parameters}>`")
            }
        }
        _ if *result == Type::FAULTY => return None,
        _ => "its result must be a datatype that this program declares".to_owned(),
    };
    if !source.result.name.as_ref().is_some_and(|name| scope.is_excused(&name.text)) {
        let first = &source.names[0].text;
        errors.report(source.result.extent, format!("`{first}` cannot be a constructor of this type: {fault}"));
    }
    None
}

fn functions(scope: &mut Scope, source: &Signature, errors: &mut Diagnostics) {
    if let (Some(second), Some(_)) = (source.names.get(1), &source.rust) {
        errors.report(second.span, "a Rust expression defines one function; give each its own signature");
    }
    let mut variables: Vec<String> = Vec::new();
    let mut variable = |name: &Name, errors: &mut Diagnostics| -> Type {
        if scope.is_excused(&name.text) && name.text.len() > 1 {
            Type::FAULTY
        } else {
            numbered(&mut variables, name, errors)
        }
    };
    let mut resolve = |written: &syntax::Type| {
        let ty = scope.resolve(written, &mut variable, errors);
        if source.rust.is_some() { for_rust(ty, written, "the signature of a Rust function", errors) } else { ty }
    };
    let parameters: Vec<Type> = source.arguments.iter().map(&mut resolve).collect();
    let result = resolve(&source.result);
    let role = roles::of(source, errors);
    if role == Role::Input && inputs::is_faulty(source, &parameters, &result, errors) {
        return source.names.iter().for_each(|name| scope.excuse(&name.text));
    }
    roles::check_result(role, source, &result, errors);
    for name in &source.names {
        let taken = scope.functions.get(&name.text).map(|id| scope.program.function(*id).place.origin);
        if !is_available(scope, name, "function", taken, errors) {
            // Its rules could belong to either signature.
            scope.functions.remove(&name.text);
            continue;
        }
        let place = scope.program.next_function(Origin::Own);
        let body = match role {
            Role::Input => Body::Input,
            _ if source.rust.is_some() => Body::Host,
            _ => Body::Rules(Vec::new()),
        };
        scope.add_function(Function {
            role,
            declaration: Some(declaration(name, &source.attributes, &variables, source.rust.as_ref())),
            ..Function::new(name.text.clone(), parameters.clone(), result.clone(), body, place, Source::Declared)
        });
    }
}
