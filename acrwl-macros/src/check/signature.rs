//! What a goal or another program must know of a program, as text that a macro can carry.
//!
//! A signature has a paragraph for each program in scope, with the program itself last. A paragraph has an entry for
//! each item, after a `;`. Types are in prefix order, and name their datatypes. A [derived type](super::derived) has
//! a paragraph too, and goes by `@` and its id, since programs may give it different names.

use std::fmt::Write;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::str::Split;

use proc_macro2::TokenStream;

use super::derived;
use super::scope::Scope;
use crate::diagnostics::Diagnostics;
use crate::model::{Body, DatatypeId, Function, Import, Origin, Program, Role, Source, Theory, Truths, Type, Use};
use crate::syntax::ModulePath;

const PARAGRAPH: &str = ";;";

/// The id and the signature of a program. `place` says where it is written.
pub fn of(program: &Program, faulty: bool, place: &str) -> (String, String) {
    let imported: String = program.imports.iter().flat_map(|import| [import.text.as_str(), PARAGRAPH]).collect();
    let (state, own) = (if faulty { "faulty" } else { "program" }, own_items(program));
    // The id covers the whole signature, and stays the same from one build to the next.
    let mut hasher = DefaultHasher::new();
    (place, &imported, state, &own).hash(&mut hasher);
    let id = format!("{:016x}", hasher.finish());
    let signature = format!("{imported}{state} {id}{own}");
    (id, signature)
}

/// The signature that a string literal holds. Only unusual letters in names need escapes, and those are slow to read.
pub fn from_literal(literal: &str) -> String {
    if !literal.contains('\\') {
        return literal.trim_matches('"').to_owned();
    }
    syn::parse_str::<syn::LitStr>(literal).map(|parsed| parsed.value()).unwrap_or_default()
}

fn own_items(program: &Program) -> String {
    let mut text = derived::own_entries(program);
    for datatype in program.datatypes.iter().filter(|item| item.place.origin == Origin::Own) {
        let kind = match (datatype.opaque, datatype.inferable) {
            (true, true) => "inferable",
            (true, false) => "opaque",
            (false, _) => "datatype",
        };
        let _ = write!(text, ";{kind} {} {} {}", datatype.name, datatype.parameters, datatype.rust_name);
    }
    for constructor in program.constructors.iter().filter(|item| item.declaration.is_some()) {
        let datatype = &program.datatype(constructor.datatype).name;
        let _ = write!(text, ";constructor {} {datatype} {}", constructor.name, theory_words(constructor.theory));
        constructor.fields.iter().for_each(|field| write_type(program, field, &mut text));
    }
    let own = || program.own_functions().map(|id| program.function(id));
    let declared = || own().filter(|function| function.source == Source::Declared && !function.is_copy);
    for function in declared() {
        let _ = write!(text, ";function {} {} needs", function.name, truths_word(function.truths));
        text.extend(function.needed_types.iter().map(|variable| format!(",{variable}")));
        function.parameters.iter().chain([&function.result]).for_each(|ty| write_type(program, ty, &mut text));
    }
    // After all the functions, since these name others.
    for function in declared() {
        text.extend(function.role.attribute().map(|attribute| format!(";role {} {attribute}", function.name)));
        if !function.inputs.is_empty() {
            let _ = write!(text, ";reaches {}", function.name);
            text.extend(function.inputs.iter().map(|input| format!(" {}", program.function(*input).name)));
        }
    }
    for name in &program.excused {
        let _ = write!(text, ";excused {name}");
    }
    text
}

fn theory_words(theory: Theory) -> String {
    match theory {
        Theory::Free => "free".to_owned(),
        Theory::Multiset { tail } => format!("multiset {tail}"),
        Theory::Set { tail } => format!("set {tail}"),
        Theory::Commutative { left, right } => format!("commutative {left} {right}"),
        Theory::Associative => "associative".to_owned(),
        Theory::AssociativeCommutative => "ac".to_owned(),
        Theory::Ground => "ground".to_owned(),
        Theory::General => "general".to_owned(),
    }
}

const TRUTHS: [(Truths, &str); 4] =
    [(Truths::NEITHER, "neither"), (Truths::TRUE, "true"), (Truths::FALSE, "false"), (Truths::EITHER, "any")];

fn truths_word(truths: Truths) -> &'static str {
    TRUTHS.iter().find(|(known, _)| *known == truths).expect("all four are listed").1
}

fn write_type(program: &Program, ty: &Type, text: &mut String) {
    let _ = match ty {
        Type::Int => write!(text, " Int"),
        // A datatype may have its name.
        Type::Char => write!(text, " char"),
        Type::Str => write!(text, " Str"),
        Type::Parameter(index) => write!(text, " {index}"),
        Type::Data(id, arguments) => match (id.tuple_arity(), &program.datatype(*id).derived) {
            (Some(arity), _) => write!(text, " ( {arity}"),
            (None, Some(derived)) => write!(text, " @{:016x} {}", derived.id, arguments.len()),
            (None, None) => write!(text, " {} {}", program.datatype(*id).name, arguments.len()),
        },
    };
    if let Type::Data(_, arguments) = ty {
        arguments.iter().for_each(|argument| write_type(program, argument, text));
    }
}

/// Brings the items of a signature into scope. A program that is there already is left as it is.
pub(super) fn import(scope: &mut Scope, path: &ModulePath, signature: &str, errors: &mut Diagnostics) {
    let paragraphs: Vec<&str> = signature.split(PARAGRAPH).collect();
    let mut clashes: Vec<(&str, Origin)> = Vec::new();
    let mut programs = Vec::new();
    for (position, paragraph) in paragraphs.iter().enumerate() {
        let mut entries = paragraph.split(';');
        let Some((state, id)) = entries.next().and_then(|entry| entry.split_once(' ')) else { continue };
        let known = scope.program.imports.iter().position(|import| import.id == id);
        programs.push(known.unwrap_or(scope.program.imports.len()));
        if known.is_some() {
            continue;
        }
        let origin = Origin::Imported(scope.program.imports.len());
        scope.program.imports.push(Import {
            id: id.to_owned(),
            // The program that names a derived type has the alias for it.
            prefix: if path.ty.is_some() { TokenStream::new() } else { path.prefix.clone() },
            is_derived: state == "derived",
            direct: position + 1 == paragraphs.len(),
            faulty: state == "faulty",
            text: (*paragraph).to_owned(),
        });
        if state == "derived" {
            derived::read(&mut scope.program, paragraph, origin);
            continue;
        }
        for entry in entries {
            read_item(scope, &mut entry.split(' '), origin, &mut clashes);
        }
    }
    if let Some(used) = &path.ty {
        return derived::bring_in(scope, used, path.extent, signature, errors);
    }
    scope.program.uses.push(Use { prefix: path.prefix.clone(), span: path.extent.last, programs });
    if let Some((name, first)) = clashes.first() {
        let others: Vec<String> = clashes[1..].iter().map(|(name, _)| format!("`{name}`")).collect();
        let more = if others.is_empty() { String::new() } else { format!(" (so do {})", others.join(", ")) };
        let whence = scope.whence(*first);
        errors
            .report(path.extent, format!("`{name}` of this program clashes with the `{name}` that is {whence}{more}"));
    }
    for (name, _) in clashes {
        scope.datatypes.remove(name);
        scope.constructors.remove(name);
        scope.functions.remove(name);
        scope.excuse(name);
    }
}

fn read_item<'s>(
    scope: &mut Scope,
    words: &mut Split<'s, char>,
    origin: Origin,
    clashes: &mut Vec<(&'s str, Origin)>,
) -> Option<()> {
    let (kind, name) = (words.next()?, words.next()?);
    let earlier = match kind {
        "datatype" | "opaque" | "inferable" => {
            let id = scope.program.add_datatype(name, number(words)?, kind != "datatype", origin, None);
            scope.program.datatypes[id.0].inferable = kind == "inferable";
            scope.program.datatypes[id.0].rust_name = words.next()?.to_owned();
            scope.datatypes.insert(name.to_owned(), id).map(|earlier| scope.program.datatype(earlier).place.origin)
        }
        "named" => derived::name(scope, derived::by_id(&scope.program, words.next()?)?, name),
        "holds" => return derived::read_links(&mut scope.program, name, words),
        "constructor" => {
            let datatype = *scope.datatypes.get(words.next()?)?;
            let theory = read_theory(words)?;
            let fields: Vec<Type> = read_types(scope, words);
            let id = scope.program.add_constructor(name, datatype, fields, None);
            scope.program.constructors[id.0].theory = theory;
            scope.constructors.insert(name.to_owned(), id).map(|earlier| scope.program.origin(earlier))
        }
        "function" => {
            let earlier = scope.functions.get(name).map(|id| scope.program.function(*id).place.origin);
            let word = words.next()?;
            let (truths, _) = *TRUTHS.iter().find(|(_, known)| *known == word)?;
            let needed_types = words.next()?.split(',').skip(1).map(str::parse).collect::<Result<_, _>>().ok()?;
            let mut parameters: Vec<Type> = read_types(scope, words);
            let result = parameters.pop()?;
            let (name, place) = (name.to_owned(), scope.program.next_function(origin));
            let function = Function::new(name, parameters, result, Body::Foreign, place, Source::Declared);
            scope.add_function(Function { truths, needed_types, ..function });
            earlier
        }
        "role" => {
            scope.program.functions[scope.functions.get(name)?.0].role = Role::of_attribute(words.next()?)?;
            None
        }
        "reaches" => {
            let inputs = words.filter_map(|input| scope.functions.get(input).copied()).collect();
            scope.program.functions[scope.functions.get(name)?.0].inputs = inputs;
            None
        }
        "excused" => {
            scope.excuse(name);
            None
        }
        _ => return None,
    };
    // A program that is faulty because of a clash has reported it.
    if let Some(origin) = earlier
        && !scope.is_excused(name)
    {
        clashes.push((name, origin));
    }
    Some(())
}

fn number(words: &mut Split<'_, char>) -> Option<usize> {
    words.next()?.parse().ok()
}

fn read_theory(words: &mut Split<'_, char>) -> Option<Theory> {
    Some(match words.next()? {
        "free" => Theory::Free,
        "multiset" => Theory::Multiset { tail: number(words)? },
        "set" => Theory::Set { tail: number(words)? },
        "commutative" => Theory::Commutative { left: number(words)?, right: number(words)? },
        "associative" => Theory::Associative,
        "ac" => Theory::AssociativeCommutative,
        "ground" => Theory::Ground,
        "general" => Theory::General,
        _ => return None,
    })
}

fn read_types(scope: &Scope, words: &mut Split<'_, char>) -> Vec<Type> {
    let mut datatype = |word: &str, _: usize| match word.strip_prefix('@') {
        Some(id) => derived::by_id(&scope.program, id),
        None => scope.datatypes.get(word).copied(),
    };
    std::iter::from_fn(|| read_type(&scope.program, words, &mut datatype)).collect()
}

/// `datatype` says which datatype a word stands for, in front of so many arguments.
pub(super) fn read_type(
    program: &Program,
    words: &mut Split<'_, char>,
    datatype: &mut dyn FnMut(&str, usize) -> Option<DatatypeId>,
) -> Option<Type> {
    let word = words.next()?;
    match word.as_bytes() {
        b"Int" => return Some(Type::Int),
        b"char" => return Some(Type::Char),
        b"Str" => return Some(Type::Str),
        [b'0'..=b'9', ..] => return word.parse().ok().map(Type::Parameter),
        _ => {}
    }
    let count = number(words)?;
    let arguments = (0..count).map(|_| read_type(program, words, datatype)).collect::<Option<_>>()?;
    let id = match word {
        "(" => Some(DatatypeId::tuple(count)),
        "fn" => Some(DatatypeId::FUNCTION),
        _ => datatype(word, count),
    };
    let fitting = id.filter(|id| program.datatype(*id).parameters == count);
    Some(fitting.map_or(Type::FAULTY, |id| Type::Data(id, arguments)))
}
