//! The types of a random program.

use std::fmt;

use fastrand::Rng;

#[derive(Clone, PartialEq, Eq)]
pub enum Type {
    Int,
    Bool,
    /// By position among the program's datatypes.
    Declared(usize),
    Option(Box<Self>),
    Pair(Box<Self>, Box<Self>),
    Collection(Collection, Box<Self>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Collection {
    List,
    Set,
    Mset,
}

pub const COLLECTIONS: [Collection; 3] = [Collection::List, Collection::Set, Collection::Mset];

/// A declared datatype. Its first constructor is not recursive.
pub struct Datatype {
    pub constructors: Vec<(String, Vec<Type>)>,
    pub equations: Vec<String>,
    /// Whether it can always be told that two of its terms are not equal.
    pub decidable: bool,
}

/// Constructors, and equations among them. In a field, `e` is some earlier type, `i` is the type of `A`, `B` and `C`,
/// and `s` is the type itself. Each `#` becomes the type's position, to keep names apart.
type Template = (&'static [(&'static str, &'static str)], &'static [&'static str]);

const ITEM: Template = (&[("A", ""), ("B", ""), ("C", "")], &[]);

/// Under this equation a term has infinitely many equal forms, and nothing promises that a comparison ends.
const ENDLESS: &str = "Run#(x, Run#(x, r)) ~ Run#(x, r)";

const TEMPLATES: &[Template] = &[
    // Free.
    (&[("Zero#", ""), ("Suc#", "s")], &[]),
    (&[("Leaf#", ""), ("Node#", "ses")], &[]),
    // Commutative.
    (&[("P#", "ee")], &["P#(x, y) ~ P#(y, x)"]),
    (&[("Bond#", "eie"), ("Lone#", "e")], &["Bond#(x, k, y) ~ Bond#(y, k, x)"]),
    (&[("Tip#", "e"), ("Fork#", "ss")], &["Fork#(x, y) ~ Fork#(y, x)"]),
    // Associative, without and with commutative.
    (&[("L#", "e"), ("Cat#", "ss")], &["Cat#(Cat#(x, y), z) ~ Cat#(x, Cat#(y, z))"]),
    (&[("N#", "e"), ("Plus#", "ss")], &["Plus#(x, Plus#(y, z)) ~ Plus#(Plus#(x, y), z)", "Plus#(x, y) ~ Plus#(y, x)"]),
    // Multisets.
    (&[("Empty#", ""), ("Add#", "es")], &["Add#(x, Add#(y, r)) ~ Add#(y, Add#(x, r))"]),
    (&[("End#", "i"), ("Put#", "ise")], &["Put#(k, Put#(l, r, y), x) ~ Put#(l, Put#(k, r, x), y)"]),
    // Sets.
    (
        &[("Nobody#", ""), ("With#", "se")],
        &["With#(With#(r, x), y) ~ With#(With#(r, y), x)", "With#(r, x) ~ With#(With#(r, x), x)"],
    ),
    (
        &[("Base#", "i"), ("Link#", "eis")],
        &["Link#(x, k, Link#(y, l, r)) ~ Link#(y, l, Link#(x, k, r))", "Link#(x, k, Link#(x, k, r)) ~ Link#(x, k, r)"],
    ),
    // No variables.
    (&[("Wrap#", "i"), ("Other#", "")], &["Wrap#(A) ~ Wrap#(B)"]),
    (&[("Noon#", ""), ("Tick#", "s")], &["Tick#(Tick#(Noon#)) ~ Noon#"]),
    (&[("Low#", ""), ("Up#", "s")], &["Up#(Up#(Up#(Low#))) ~ Up#(Low#)"]),
    (&[("One#", ""), ("Uno#", ""), ("Two#", "ii")], &["One# ~ Uno#", "Two#(A, C) ~ Uno#"]),
    // General.
    (&[("Ring#", "eee")], &["Ring#(x, y, z) ~ Ring#(y, z, x)"]),
    (&[("Just#", "e"), ("Both#", "ee")], &["Both#(x, x) ~ Just#(x)"]),
    (&[("Left#", "ei"), ("Right#", "ie"), ("Neither#", "")], &["Left#(x, k) ~ Right#(k, x)"]),
    (&[("Tag#", "ie")], &["Tag#(A, x) ~ Tag#(B, x)"]),
    (&[("Stop#", ""), ("F#", "s"), ("G#", "s")], &["F#(G#(x)) ~ G#(F#(x))"]),
    (&[("Nil#", ""), ("Run#", "es")], &[ENDLESS]),
];

impl Datatype {
    pub fn item() -> Self {
        Self::new(ITEM, 0, &Type::Bool)
    }

    pub fn random(position: usize, element: &Type, random: &mut Rng) -> Self {
        Self::new(TEMPLATES[random.usize(..TEMPLATES.len())], position, element)
    }

    fn new((constructors, equations): Template, position: usize, element: &Type) -> Self {
        let numbered = |text: &&str| -> String { text.replace('#', &position.to_string()) };
        let field = |letter: char| -> Type {
            match letter {
                'e' => element.clone(),
                'i' => Type::Declared(0),
                _ => Type::Declared(position),
            }
        };
        Self {
            constructors: constructors
                .iter()
                .map(|(name, fields)| (numbered(name), fields.chars().map(field).collect()))
                .collect(),
            equations: equations.iter().map(numbered).collect(),
            decidable: !equations.contains(&ENDLESS),
        }
    }
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Int => f.write_str("Int"),
            Self::Bool => f.write_str("Bool"),
            Self::Declared(position) => write!(f, "T{position}"),
            Self::Option(inner) => write!(f, "Option<{inner}>"),
            Self::Pair(first, second) => write!(f, "({first}, {second})"),
            Self::Collection(Collection::List, element) => write!(f, "List<{element}>"),
            Self::Collection(Collection::Set, element) => write!(f, "Set<{element}>"),
            Self::Collection(Collection::Mset, element) => write!(f, "Mset<{element}>"),
        }
    }
}
