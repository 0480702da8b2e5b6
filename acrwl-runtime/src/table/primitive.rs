//! The built-in functions, in one table: the tag of each in encoded rules, how it is written, and what kind it is.

use super::Constructor;

/// How a call is written.
#[derive(Clone, Copy)]
pub(crate) enum Spelling {
    /// One of these before each operand.
    Before(&'static [&'static str]),
    /// This between the operands.
    Between(&'static str),
    /// As a call of a function with this name.
    Call(&'static str),
}

/// What gives a primitive its values.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum PrimitiveKind {
    /// Rust's operation on evaluated integers, characters or strings.
    Arithmetic,
    /// Equality modulo the equations. It is a `Bool`, and on unknowns it may leave a constraint.
    Predicate,
    /// A count of the parts of a ground value, modulo the equations.
    Count,
    /// A function of ground values modulo the equations, which may go by their sort order.
    Sorted,
    /// Rules that a program could have itself.
    Rules,
}

pub(crate) struct PrimitiveFacts {
    pub spelling: Spelling,
    pub kind: PrimitiveKind,
}

/// Makes the enum from the rows `name: tag, spelling, kind;`, so that no primitive can lack any of them.
macro_rules! primitives {
    (
        plain { $($(#[$doc:meta])* $plain:ident: $tag:literal, $spelling:expr, $kind:ident;)* }
        on_collections { $($name:ident: $cons_tag:literal, $cons_spelling:expr, $cons_kind:ident;)* }
    ) => {
        /// A built-in function. One on collections names the `CONS`, `SET` or `MSET` that it works on. `Is` says
        /// whether its operand has this free constructor outermost.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[expect(missing_docs, reason = "each is the operator of that name")]
        pub enum Primitive {
            $($(#[$doc])* $plain,)*
            $($name(&'static Constructor),)*
        }

        impl Primitive {
            /// The one with this tag. That of one on collections is followed by a constructor, which `cons` reads.
            pub(super) fn from_tag(tag: u8, cons: impl FnOnce() -> &'static Constructor) -> Option<Self> {
                match tag {
                    $($tag => Some(Self::$plain),)*
                    $($cons_tag => Some(Self::$name(cons())),)*
                    _ => None,
                }
            }

            pub(crate) const fn facts(self) -> PrimitiveFacts {
                use Spelling::{Before, Between, Call};
                let (spelling, kind) = match self {
                    $(Self::$plain => ($spelling, PrimitiveKind::$kind),)*
                    $(Self::$name(_) => ($cons_spelling, PrimitiveKind::$cons_kind),)*
                };
                PrimitiveFacts { spelling, kind }
            }
        }
    };
}

// The compiler writes the same tags. None may be that of another kind of expression in `decode`.
primitives! {
    plain {
        Negate: b'~', Before(&["-"]), Arithmetic;
        Add: b'+', Between(" + "), Arithmetic;
        Subtract: b'-', Between(" - "), Arithmetic;
        Multiply: b'*', Between(" * "), Arithmetic;
        Divide: b'/', Between(" / "), Arithmetic;
        Remainder: b'%', Between(" % "), Arithmetic;
        Less: b'<', Between(" < "), Arithmetic;
        LessOrEqual: b'[', Between(" <= "), Arithmetic;
        Greater: b'>', Between(" > "), Arithmetic;
        GreaterOrEqual: b']', Between(" >= "), Arithmetic;
        Equal: b'=', Between(" == "), Predicate;
        NotEqual: b'#', Between(" != "), Predicate;
        Not: b'!', Before(&["!"]), Rules;
        And: b'&', Between(" && "), Rules;
        Or: b'|', Between(" || "), Rules;
        /// Condition, then, else.
        If: b':', Before(&["if ", " then ", " else "]), Rules;
        /// Two or more alternatives.
        Choice: b'?', Between(" ? "), Rules;
        /// A function value, and the arguments that it lacks.
        Apply: b'a', Call("apply"), Rules;
        Range: b'.', Between(".."), Rules;
        InclusiveRange: b';', Between("..="), Rules;
        Join: b'J', Between(" ++ "), Arithmetic;
        Chars: b'H', Call("chars"), Arithmetic;
        String: b'T', Call("string"), Arithmetic;
        Code: b'C', Call("code"), Arithmetic;
        FromCode: b'F', Call("from_code"), Arithmetic;
        List: b'L', Call("list"), Sorted;
        Sort: b'O', Call("sort"), Sorted;
        Precedes: b'B', Call("precedes"), Sorted;
        Minimum: b'M', Call("minimum"), Sorted;
        Maximum: b'X', Call("maximum"), Sorted;
        Group: b'K', Call("group"), Sorted;
        Difference: b'D', Call("difference"), Sorted;
        Intersection: b'Y', Call("intersection"), Sorted;
        Subset: b'U', Call("subset"), Sorted;
        Get: b'G', Call("get"), Sorted;
        Put: b'P', Call("put"), Sorted;
        Remove: b'R', Call("remove"), Sorted;
    }
    on_collections {
        Elements: b'E', Call("elements"), Rules;
        Append: b'A', Between(" ++ "), Rules;
        In: b'I', Between(" in "), Predicate;
        NotIn: b'N', Between(" !in "), Predicate;
        Size: b'S', Call("size"), Count;
        Is: b'o', Before(&[""]), Rules;
    }
}
