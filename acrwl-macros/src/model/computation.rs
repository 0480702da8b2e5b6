//! The primitives that evaluate all their operands fully and need them ground.

/// Makes the enum from the rows `variant: name, tag;`.
macro_rules! computations {
    ($($variant:ident: $name:literal, $tag:literal;)*) => {
        /// The library has its type, and the runtime's `library` has a routine of its name.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Computation {
            $($variant,)*
        }

        impl Computation {
            pub(super) fn named(name: &str) -> Option<Self> {
                match name {
                    $($name => Some(Self::$variant),)*
                    _ => None,
                }
            }

            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }

            pub(super) fn tag(self) -> u8 {
                match self {
                    $(Self::$variant => $tag,)*
                }
            }
        }
    };
}

computations! {
    Join: "join", b'J';
    Chars: "chars", b'H';
    String: "string", b'T';
    Code: "code", b'C';
    FromCode: "from_code", b'F';
    List: "list", b'L';
    Sort: "sort", b'O';
    Precedes: "precedes", b'B';
    Minimum: "minimum", b'M';
    Maximum: "maximum", b'X';
    Group: "group", b'K';
    Difference: "difference", b'D';
    Intersection: "intersection", b'Y';
    Subset: "subset", b'U';
    Get: "get", b'G';
    Put: "put", b'P';
    Remove: "remove", b'R';
}
