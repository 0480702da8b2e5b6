//! Finds the datatypes that the fields of derived types name, and makes the constructors.

use super::{derived_mut, entries};
use crate::check::scope::{ANY_CONSTRUCTOR, Scope};
use crate::check::signature::read_type;
use crate::diagnostics::{Diagnostic, Diagnostics, counted};
use crate::model::{DatatypeId, Derived, Origin, Program, Type};
use crate::syntax;

/// Gives each derived type its constructors, once all datatypes are in scope.
pub fn link(scope: &mut Scope, errors: &mut Diagnostics) {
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
pub fn name_constructors(scope: &mut Scope) {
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
