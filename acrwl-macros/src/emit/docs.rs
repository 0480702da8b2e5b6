//! What rustdoc says of a generated type.

use crate::model::{Constructor, DatatypeId, Program, Theory};

const ALWAYS_ENDS: &str = "Matching and `==` end on all finite data, unknowns included.";
const ENDS_ON_GROUND: &str = "Matching and `==` end when one side is ground.";

/// The theory of each constructor that has one, and what is therefore promised to end.
pub fn theories(program: &Program, id: DatatypeId) -> String {
    let items: String = program.constructors_of(id).filter_map(theory).collect();
    if items.is_empty() {
        return "Its constructors are free: no equation has one of them outermost.".to_owned();
    }
    format!(
        "# Equations\n\n{items}\nA query gives each value in its least form, so Rust's `==` on answers is equality \
         modulo the equations wherever `==` is promised to end. Values that Rust code builds are compared as written."
    )
}

fn theory(constructor: &Constructor) -> Option<String> {
    let (name, promise) = match constructor.theory {
        Theory::Free => return None,
        Theory::Multiset { tail } => (format!("builds a **multiset**, with the rest in field {tail}"), ALWAYS_ENDS),
        Theory::Set { tail } => (format!("builds a **set**, with the rest in field {tail}"), ALWAYS_ENDS),
        Theory::Commutative { left, right } => {
            (format!("is **commutative** in fields {left} and {right}"), ALWAYS_ENDS)
        }
        Theory::Associative => ("is **associative**".to_owned(), ENDS_ON_GROUND),
        Theory::AssociativeCommutative => ("is **associative and commutative**".to_owned(), ALWAYS_ENDS),
        Theory::Ground => ("has **equations without variables**".to_owned(), "`==` and `!=` end on ground data."),
        Theory::General => (
            "has **general equations**".to_owned(),
            "Matching and `==` end when one side is ground and has finitely many equal forms.",
        ),
    };
    Some(format!("- `{}` {name}. {promise}\n", constructor.name))
}
