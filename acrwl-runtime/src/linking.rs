//! What generated code asks of rustc, to be sure that its names lead to the programs that it was checked against.

/// The handle of a program that is the one of `Import`, or was compiled against it.
#[diagnostic::on_unimplemented(
    message = "two different programs with the same declarations meet here",
    label = "this leads to one of them, and an earlier `use` or a glob import to the other",
    note = "one macro may have written both, or they may be two copies of one crate; use only one of them"
)]
pub trait CompiledWith<Import> {}

/// Compiles only if `Program` was compiled against `Import`.
pub const fn assert_compiled_with<Program: CompiledWith<Import>, Import>() {}
