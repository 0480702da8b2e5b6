//! Writes a batch of random programs as Rust source, with a test for each. A seed gives one from each generator.

mod idioms;
mod program;
mod source;

use std::error::Error;
use std::fmt::{self, Write};
use std::path::PathBuf;
use std::{env, fs};

use source::Program;

fn setting(name: &str, default: u64) -> Result<u64, String> {
    println!("cargo::rerun-if-env-changed={name}");
    env::var(name).map_or(Ok(default), |text| text.parse().map_err(|_| format!("{name} is `{text}`, not a number")))
}

fn write_module(source: &mut String, name: &str, Program { text, goals, decidable }: &Program) -> fmt::Result {
    let (relations, calls): (Vec<String>, Vec<String>) =
        goals.iter().enumerate().map(|(number, goal)| goal.as_relation(&format!("goal{number}"))).unzip();
    writeln!(source, "mod {name} {{\nacrwl::acrwl! {{\n{text}\n}}")?;
    writeln!(source, "pub static PROGRAM: random_programs::Program = random_programs::Program::new(")?;
    writeln!(source, "{text:?}, {decidable}, &[")?;
    for goal in goals.iter().map(source::Goal::posed) {
        writeln!(source, "({goal:?}, || acrwl::solve!({goal}).untyped()),")?;
    }
    writeln!(source, "]).with_unoptimized(super::{name}_unoptimized::GOALS);")?;
    writeln!(source, "#[test]\nfn engines_agree() {{\nPROGRAM.assert_agreement();\n}}\n}}")?;

    writeln!(source, "mod {name}_unoptimized {{\nacrwl::__unoptimized! {{\n{text}\n{}\n}}", relations.join("\n"))?;
    writeln!(source, "pub const GOALS: &[random_programs::Pose] = &[")?;
    calls.iter().try_for_each(|call| writeln!(source, "|| acrwl::solve!({call}).untyped(),"))?;
    writeln!(source, "];\n}}")
}

fn main() -> Result<(), Box<dyn Error>> {
    let (first, count): (u64, u64) = (setting("FIRST_SEED", 0)?, setting("PROGRAMS", 24)?);
    let (mut source, mut list) = (String::new(), String::new());
    let programs = (first..=u64::MAX).flat_map(|seed| {
        [(format!("seed_{seed}"), program::program(seed)), (format!("idioms_{seed}"), idioms::program(seed))]
    });
    for (name, program) in programs.take(count.try_into()?) {
        write_module(&mut source, &name, &program)?;
        write!(list, "&{name}::PROGRAM, ")?;
    }
    writeln!(source, "static PROGRAMS: &[&random_programs::Program] = &[{list}];")?;
    Ok(fs::write(PathBuf::from(env::var("OUT_DIR")?).join("programs.rs"), source)?)
}
