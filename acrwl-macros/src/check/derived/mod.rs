//! Types that derive `Data`, as datatypes of a program.
//!
//! Each has a paragraph of its own in a [signature](super::signature), which its derive writes and no program changes.
//! That knows the other types in its fields only by how they are spelled. The first program to use the type links
//! those to datatypes, has rustc confirm them, and passes them on in its own paragraph.

mod link;

use std::fmt::Write;

use quote::ToTokens;
use syn::ext::IdentExt;

use super::scope::Scope;
use crate::diagnostics::{Diagnostic, Diagnostics, Extent};
use crate::model::{DatatypeId, Derived, DerivedUse, Origin, Program, Type};
use crate::syntax::{self, Collection, Field, Item, UsedType};
pub(super) use link::{link, name_constructors};

/// The paragraph of an item. That of one with errors has no fields.
pub fn paragraph(item: &Item, id: u64, is_faulty: bool) -> String {
    let kind = if item.is_struct { "struct" } else { "enum" };
    let mut text = format!("derived {id:016x};{kind} {} {}", item.name.unraw(), item.generics.params.len());
    if is_faulty {
        return text + ";faulty";
    }
    for path in &item.held {
        let segments: Vec<String> = path.segments.iter().map(|segment| segment.ident.unraw().to_string()).collect();
        let _ = write!(text, ";held {}", segments.join("::"));
    }
    for ty in &item.opaque {
        let _ = write!(text, ";opaque {}", syntax::plain_name(ty.to_token_stream()));
    }
    for variant in &item.variants {
        let _ = write!(text, ";variant {} fields", variant.name.unraw());
        text.extend(variant.field_names().map(|name| format!(",{name}")));
        variant.fields.iter().for_each(|(_, field)| write_field(field, &mut text));
    }
    text
}

/// In the notation of a signature. Its own type is `self`, and `held0` and `opaque0` are the first of those entries.
fn write_field(field: &Field, text: &mut String) {
    let name = match field {
        Field::Int => return text.push_str(" Int"),
        Field::Char => return text.push_str(" char"),
        Field::Str => return text.push_str(" Str"),
        Field::Parameter(index) => return text.push_str(&format!(" {index}")),
        Field::Pointer(inner) => return write_field(inner, text),
        Field::Bool => "Bool",
        Field::Collection(Collection::List, _) => "List",
        Field::Collection(Collection::Set, _) => "Set",
        Field::Collection(Collection::Multiset, _) => "Mset",
        Field::Option(_) => "Option",
        Field::Tuple(_) => "(",
        Field::Own(_) => "self",
        Field::Held(index, _) => &format!("held{index}"),
        Field::Opaque(index) | Field::Float(index) => &format!("opaque{index}"),
    };
    let _ = write!(text, " {name} {}", field.arguments().len());
    field.arguments().iter().for_each(|argument| write_field(argument, text));
}

/// What follows the first word in each entry of a paragraph that starts with `kind`.
fn entries<'t>(paragraph: &'t str, kind: &'static str) -> impl Iterator<Item = &'t str> {
    paragraph.split(';').filter_map(move |entry| entry.strip_prefix(kind)?.strip_prefix(' '))
}

/// Adds the datatype of a paragraph, and one for each of its opaque types. None has a name in scope or constructors yet.
pub(super) fn read(program: &mut Program, paragraph: &str, origin: Origin) -> Option<()> {
    let id = u64::from_str_radix(entries(paragraph, "derived").next()?, 16).ok()?;
    let as_struct = entries(paragraph, "struct").next();
    let (name, parameters) = as_struct.or(entries(paragraph, "enum").next())?.split_once(' ')?;
    let datatype = program.add_datatype(name, parameters.parse().ok()?, false, origin, None);
    let mut opaque: Vec<DatatypeId> = Vec::new();
    for rust in entries(paragraph, "opaque") {
        let id = program.add_datatype(rust, 0, true, origin, None);
        program.datatypes[id.0].rust_name = rust.to_owned();
        opaque.push(id);
    }
    let (name, is_struct) = (name.to_owned(), as_struct.is_some());
    program.datatypes[datatype.0].derived =
        Some(Derived { id, name, is_struct, held: Vec::new(), opaque, uses: Vec::new() });
    Some(())
}

/// The datatype whose id is written as `id`.
pub(super) fn by_id(program: &Program, id: &str) -> Option<DatatypeId> {
    let id = u64::from_str_radix(id, 16).ok()?;
    program.derived().find(|(_, derived)| derived.id == id).map(|(datatype, _)| datatype)
}

fn derived_mut(program: &mut Program, id: DatatypeId) -> &mut Derived {
    program.datatypes[id.0].derived.as_mut().expect("it is a derived type")
}

/// Gives a derived type a name in scope, and returns the origin of any other datatype that has it.
pub(super) fn name(scope: &mut Scope, id: DatatypeId, name: &str) -> Option<Origin> {
    if !scope.datatypes.values().any(|known| *known == id) {
        scope.program.datatypes[id.0].name = name.to_owned();
    }
    let earlier = *scope.datatypes.entry(name.to_owned()).or_insert(id);
    (earlier != id).then(|| scope.program.datatype(earlier).place.origin)
}

/// Notes the `use` at `extent`, whose paragraph has been read.
pub(super) fn bring_in(scope: &mut Scope, used: &UsedType, extent: Extent, paragraph: &str, errors: &mut Diagnostics) {
    let Some(id) = entries(paragraph, "derived").next().and_then(|id| by_id(&scope.program, id)) else { return };
    let text = &used.name.text;
    let taken = if matches!(text.as_str(), "Int" | "Str") { Some(Origin::Builtin) } else { name(scope, id, text) };
    if let Some(origin) = taken {
        let whence = scope.whence(origin);
        errors.report(extent, format!("a type `{text}` is {whence}; give this one another name, with `as`"));
        scope.excuse(syntax::ANY_NAME);
    }
    let derived = derived_mut(&mut scope.program, id);
    derived.uses.push(DerivedUse { name: text.clone(), path: used.rust.clone(), extent });
    if paragraph.ends_with(";faulty") {
        errors.push(Diagnostic::new(extent, format!("`{text}` has errors")).unless_faulty(derived.id));
        scope.excuse(syntax::ANY_NAME);
    }
}

/// The entries by which a program passes on the names and links that it has made.
pub(super) fn own_entries(program: &Program) -> String {
    let mut text = String::new();
    for (_, derived) in program.derived().filter(|(_, derived)| !derived.uses.is_empty()) {
        text.extend(derived.uses.iter().map(|used| format!(";named {} {:016x}", used.name, derived.id)));
        let _ = write!(text, ";holds {:016x}", derived.id);
        let held = derived.held.iter().map(|held| program.datatype((*held)?).derived.as_ref());
        text.extend(held.map(|held| held.map_or(" ?".to_owned(), |held| format!(" {:016x}", held.id))));
    }
    text
}

/// Takes over the links of an entry `holds`.
pub(super) fn read_links<'w>(program: &mut Program, id: &str, held: impl Iterator<Item = &'w str>) -> Option<()> {
    let (id, held) = (by_id(program, id)?, held.map(|held| by_id(program, held)).collect());
    derived_mut(program, id).held = held;
    Some(())
}

/// Reports a goal's value or variable that is of the type of an opaque field, if that has no declaration.
pub(super) fn demand_rust_type(program: &Program, ty: &Type, extent: Extent, errors: &mut Diagnostics) {
    let Type::Data(id, arguments) = ty else { return };
    arguments.iter().for_each(|argument| demand_rust_type(program, argument, extent, errors));
    if program.is_undeclared(*id) {
        let rust = &program.datatype(*id).rust_name;
        let remedy = match rust.as_str() {
            "f32" | "f64" => "a float goes in and out only inside its struct or enum".to_owned(),
            _ => format!("declare that in the program, as in `datatypes Name = {rust};`"),
        };
        errors.report(extent, format!("this has the type of an opaque field, `{rust}`; {remedy}"));
    }
}
