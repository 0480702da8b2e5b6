//! Types that derive `Data`, as datatypes of a program.
//!
//! Each has a paragraph of its own in a [signature](super::signature), which its derive writes and no program changes.
//! That knows the other types in its fields only by how they are spelled. The first program to use the type [`link`]s
//! those to datatypes, has rustc confirm them, and passes them on in its own paragraph.

use std::fmt::Write;

use quote::ToTokens;
use syn::ext::IdentExt;

use super::scope::{ANY_CONSTRUCTOR, Scope};
use super::signature::read_type;
use crate::diagnostics::{Diagnostic, Diagnostics, Extent, counted};
use crate::model::{DatatypeId, Derived, DerivedUse, Origin, Program, Type};
use crate::syntax::{self, Collection, Field, Item, UsedType};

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

/// Gives each derived type its constructors, once all datatypes are in scope.
pub(super) fn link(scope: &mut Scope, errors: &mut Diagnostics) {
    let ids: Vec<DatatypeId> = scope.program.derived().map(|(id, _)| id).collect();
    for id in ids {
        let Origin::Imported(import) = scope.program.datatype(id).place.origin else { continue };
        let paragraph = scope.program.imports[import].text.clone();
        if derived_mut(&mut scope.program, id).held.is_empty() {
            let held: Vec<_> = entries(&paragraph, "held").map(|path| find_held(scope, id, path, errors)).collect();
            if held.contains(&None) {
                scope.excuse(ANY_CONSTRUCTOR);
            }
            derived_mut(&mut scope.program, id).held = held;
        }
        let opaque = entries(&paragraph, "opaque").filter_map(|rust| find_opaque(&scope.program, rust)).collect();
        derived_mut(&mut scope.program, id).opaque = opaque;
        for variant in entries(&paragraph, "variant") {
            add_constructor(&mut scope.program, id, variant, errors);
        }
    }
}

/// The opaque datatype that is declared for a Rust type, or else the one that all fields of that type share.
fn find_opaque(program: &Program, rust: &str) -> Option<DatatypeId> {
    let fitting = (0..program.datatypes.len()).map(DatatypeId).filter(|id| program.datatype(*id).rust_name == rust);
    fitting.min_by_key(|id| program.is_undeclared(*id))
}

fn segments(path: &str) -> Vec<&str> {
    path.split("::").map(|segment| segment.trim().trim_start_matches("r#")).collect()
}

/// The derived type that a field of `owner` spells as `path`. Of several with that name, it is one whose `use` has the
/// same module, or none that is known to differ, and then the one whose `use` starts most like that of `owner`.
fn find_held(scope: &Scope, owner: DatatypeId, path: &str, errors: &mut Diagnostics) -> Option<DatatypeId> {
    let owning = scope.program.datatype(owner).derived.as_ref()?;
    let (used, written) = (owning.uses.first()?, segments(path));
    let (name, owner_path) = (*written.last()?, used.path.to_string());
    let nearness = |derived: &Derived| {
        let path = derived.uses.first().map(|used| used.path.to_string()).unwrap_or_default();
        let (path, owner_path) = (segments(&path), segments(&owner_path));
        let is_same_module = path.iter().nth_back(1).zip(written.iter().nth_back(1)).map(|(a, b)| a == b);
        let common_start = path.iter().zip(owner_path).take_while(|(a, b)| *a == b).count();
        (is_same_module == Some(true), is_same_module != Some(false), derived.id != owning.id, common_start)
    };
    let has_name =
        |(id, derived): &(DatatypeId, &Derived)| derived.name == name || scope.datatypes.get(name) == Some(id);
    let found = scope.program.derived().filter(has_name).max_by_key(|(_, derived)| nearness(derived));
    if found.is_none() && !scope.is_excused(syntax::ANY_NAME) {
        let message = format!("`{}` has a field of type `{name}`; bring that type in too, with `use`", used.name);
        errors.push(Diagnostic::new(used.extent, message).unless_faulty(owning.id));
    }
    found.map(|(id, _)| id)
}

fn add_constructor(program: &mut Program, id: DatatypeId, entry: &str, errors: &mut Diagnostics) -> Option<()> {
    let mut words = entry.split(' ');
    let (name, field_names) = (words.next()?, words.next()?.split(',').skip(1).map(str::to_owned).collect());
    let derived = program.datatype(id).derived.as_ref()?;
    let mut datatype = |word: &str, count: usize| -> Option<DatatypeId> {
        if let Some(index) = word.strip_prefix("opaque") {
            return derived.opaque.get(index.parse::<usize>().ok()?).copied();
        }
        let Some(index) = word.strip_prefix("held") else {
            let builtin = || program.datatypes.iter().position(|it| it.name == word).map(DatatypeId);
            return if word == "self" { Some(id) } else { builtin() };
        };
        let held = (*derived.held.get(index.parse::<usize>().ok()?)?)?;
        let datatype = program.datatype(held);
        if let Some(used) = derived.uses.first().filter(|_| datatype.parameters != count) {
            let (owner, wanted) = (&used.name, counted(datatype.parameters, "type argument"));
            let message = format!("a field of `{owner}` must spell out the {wanted} of `{}`", datatype.name);
            errors.report(used.extent, message);
        }
        Some(held)
    };
    let fields: Vec<Type> = std::iter::from_fn(|| read_type(program, &mut words, &mut datatype)).collect();
    let constructor = program.add_constructor(name, id, fields, None);
    program.constructors[constructor.0].field_names = field_names;
    Some(())
}

/// Brings the constructors of derived types into scope, once the declared ones are, which hide them. As in Rust, a
/// struct hides a variant. A name that is left to several variants stays out.
pub(super) fn name_constructors(scope: &mut Scope) {
    let Scope { program, datatypes, constructors, .. } = scope;
    for (name, id) in &*datatypes {
        if let (Some(Derived { is_struct: true, .. }), [only]) =
            (&program.datatype(*id).derived, &program.datatype(*id).constructors[..])
        {
            constructors.entry(name.clone()).or_insert(*only);
        }
    }
    let mut variants: Vec<_> = program.variants().map(|id| (&program.constructor(id).name, id)).collect();
    variants.sort();
    for namesakes in variants.chunk_by(|a, b| a.0 == b.0) {
        if let [(name, id)] = *namesakes {
            constructors.entry(name.clone()).or_insert(id);
        }
    }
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
