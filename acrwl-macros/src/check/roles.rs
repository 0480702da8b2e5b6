//! The attributes that give a function its [`Role`].

use quote::ToTokens;
use syn::spanned::Spanned;

use crate::diagnostics::Diagnostics;
use crate::model::{Keeps, Role, Type};
use crate::syntax::{self, Signature};

/// The attributes that have the name of this one, such as `table` and `table(min)`.
fn namesakes(attribute: &syn::Attribute) -> impl Iterator<Item = &'static str> {
    Role::attributes().filter(|known| known.split('(').next().is_some_and(|name| attribute.path().is_ident(name)))
}

pub fn is_role(attribute: &syn::Attribute) -> bool {
    namesakes(attribute).next().is_some()
}

/// The role that a signature gives its functions.
pub fn of(signature: &Signature, errors: &mut Diagnostics) -> Role {
    let mut role = Role::Ordinary;
    for attribute in syntax::parse_attributes(&signature.attributes).iter().filter(|it| is_role(it)) {
        let (span, text) = (attribute.path().span(), attribute.meta.to_token_stream().to_string().replace(' ', ""));
        let meant = Role::of_attribute(&text).or_else(|| {
            let known: Vec<String> = namesakes(attribute).map(|known| format!("`#[{known}]`")).collect();
            errors.report(span, format!("there is no `#[{text}]`; write {}", known.join(" or ")));
            namesakes(attribute).find_map(Role::of_attribute)
        });
        if signature.rust.is_some() {
            errors.report(span, format!("a function that is defined by Rust code cannot be `#[{text}]`"));
        } else if let Some(first) = role.attribute() {
            errors.report(span, format!("this function is `#[{first}]` already"));
        } else {
            role = meant.unwrap_or(role);
        }
    }
    role
}

/// Reports a result in which `#[table(min)]` or `#[table(max)]` finds no cost.
pub fn check_result(role: Role, signature: &Signature, result: &Type, errors: &mut Diagnostics) {
    let (Role::Table(Keeps::Least | Keeps::Greatest), Some(attribute)) = (role, role.attribute()) else { return };
    let cost = match result {
        Type::Data(id, parts) if id.tuple_arity().is_some() => parts.first().unwrap_or(result),
        _ => result,
    };
    if *cost != Type::Int && *cost != Type::FAULTY {
        let message = format!(
            "`#[{attribute}]` compares numbers, so the result must be an `Int`, or a tuple that starts with one"
        );
        errors.report(signature.result.extent, message);
    }
}
