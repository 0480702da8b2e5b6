//! What generated code asks of rustc, to be sure that its names lead to the programs that it was checked against.

/// The handle of a program that is the one of `Import`, or was compiled against it.
#[diagnostic::on_unimplemented(
    message = "two different programs with the same declarations meet here",
    label = "one `use` or glob import leads to one of them, and another to the other",
    note = "one macro may have written both, or they may be two copies of one crate; use only one of them"
)]
pub trait CompiledWith<Import> {}

/// Compiles only if `Program` was compiled against `Import`.
pub const fn assert_compiled_with<Program: CompiledWith<Import>, Import>() {}

/// The handle of the innermost program in a goal's scope, if the goal has `Found` that one.
#[diagnostic::on_unimplemented(
    message = "several programs are in scope of this goal; name the module of the one that it is for",
    label = "the innermost program is not the nearest one above this goal",
    note = "write `solve!(self, …)` for this module's program, or `solve!(path, …)` for another module's",
    note = "for a program inside a function, put the goal below it"
)]
pub trait Innermost<Found> {}

#[diagnostic::do_not_recommend]
impl<Program> Innermost<Program> for Program {}

/// Compiles only if the two are one program.
pub const fn assert_innermost<Program: Innermost<Found>, Found>() {}
