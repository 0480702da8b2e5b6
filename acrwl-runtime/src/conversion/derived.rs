//! What `#[derive(Data)]` implements, and how programs find it.
//!
//! A derived type has one table, whichever programs use it. They reach that by the type's id and by no path, since the
//! type may be private to a module or belong to a crate that they do not depend on. The derive implements traits for
//! [`Id`], with a type of its own as a parameter, and rustc infers that parameter because there is only one such impl.
//! Two types with one id would be a compile error.

use std::marker::PhantomData;

use super::{Prefers, Shape, Sort, Typed};
use crate::table::{Tables, Type};

/// A type with `#[derive(Data)]`.
#[diagnostic::on_unimplemented(
    message = "rules cannot take a field of type `{Self}`",
    label = "this type does not derive `acrwl::Data`",
    note = "add `#[derive(acrwl::Data)]` to it, or mark the field `#[acrwl(opaque)]` to keep rules from looking inside",
    note = "if it is an alias, say what it stands for, as in `#[acrwl(as = u32)]`"
)]
pub trait Data {
    /// A hash of its definition and of where that stands.
    const ID: u64;
    /// [`Registered::TABLES`]
    const TABLES: &'static Tables;
}

/// The id of a derived type.
pub struct Id<const ID: u64>;

/// An id that some type has.
pub trait Registered<Handle> {
    /// The type itself, and then one for each of its opaque fields.
    const TABLES: &'static Tables;
    /// The ids of the derived types that its fields name, in written order.
    const HELD: &'static [u64];
}

/// [`Registered::TABLES`]
pub const fn derived<const ID: u64, Handle>() -> &'static Tables
where
    Id<ID>: Registered<Handle>,
{
    Id::<ID>::TABLES
}

/// [`Registered::HELD`]
pub const fn held<const ID: u64, Handle>() -> &'static [u64]
where
    Id<ID>: Registered<Handle>,
{
    Id::<ID>::HELD
}

/// The handle of a type whose opaque field number `N` has the type `T`.
#[diagnostic::on_unimplemented(
    message = "an opaque field of this type is not a `{T}`, though its type has the same name",
    label = "the program takes the field for its datatype of that name",
    note = "give one of the two Rust types an alias, and use that in the field or in the datatype"
)]
pub trait HoldsOpaque<T, const N: usize> {}

/// Compiles only if [`HoldsOpaque`] holds.
pub const fn assert_holds_opaque<const ID: u64, Handle: HoldsOpaque<T, N>, T, const N: usize>()
where
    Id<ID>: Registered<Handle>,
{
}

/// The id of a type that is `Rust`, when its parameters are those of the tuple of sorts `Arguments`.
pub trait Instance<Rust, Arguments> {}

/// The sort of a derived type, applied to a tuple of sorts. `Rust` matters only for an answer, where [`Instance`] gives it.
pub struct Derived<const ID: u64, Arguments, Rust = ()>(PhantomData<(Arguments, Rust)>);

impl<const ID: u64, A: 'static, R: 'static> Shape for Derived<ID, A, R> {}

impl<const ID: u64, A: 'static, R: 'static> Sort for Derived<ID, A, R> {
    type Rust = R;
}

impl<const ID: u64, A: Prefers, R> Prefers for Derived<ID, A, R> {
    type Preferred = Derived<ID, A::Preferred, R>;
}

impl<const ID: u64, A: Typed, R: Data> Typed for Derived<ID, A, R> {
    const TYPE: Type = Type::Data(R::TABLES.datatypes[0], A::TYPE.arguments());
}
