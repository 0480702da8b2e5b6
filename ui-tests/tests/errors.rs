//! Each file in `cases/` has one kind of mistake, and its messages beside it. `TRYBUILD=overwrite` rewrites those.
//! The cases for warnings deny them.

#[test]
fn mistakes_get_their_messages() {
    trybuild::TestCases::new().compile_fail("cases/*/*.rs");
}
