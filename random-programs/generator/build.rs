//! Writes a batch of random programs as Rust source, with a test for each.

mod program;

use std::error::Error;
use std::fmt::Write;
use std::path::PathBuf;
use std::{env, fs};

use program::{Program, program};

fn setting(name: &str, default: u64) -> Result<u64, String> {
    println!("cargo::rerun-if-env-changed={name}");
    env::var(name).map_or(Ok(default), |text| text.parse().map_err(|_| format!("{name} is `{text}`, not a number")))
}

fn main() -> Result<(), Box<dyn Error>> {
    let (first, count): (u64, u64) = (setting("FIRST_SEED", 0)?, setting("PROGRAMS", 25)?);
    let (mut source, mut list) = (String::new(), String::new());
    for seed in first..first.saturating_add(count) {
        let Program { text, goals, decidable } = program(seed);
        writeln!(source, "mod seed_{seed} {{\nacrwl::acrwl! {{\n{text}\n}}")?;
        writeln!(source, "pub static PROGRAM: random_programs::Program = random_programs::Program::new(")?;
        writeln!(source, "{text:?}, {decidable}, &[")?;
        for goal in goals {
            writeln!(source, "({goal:?}, || acrwl::solve!({goal}).untyped()),")?;
        }
        writeln!(source, "]);\n#[test]\nfn engines_agree() {{\nPROGRAM.assert_agreement();\n}}\n}}")?;
        write!(list, "&seed_{seed}::PROGRAM, ")?;
    }
    writeln!(source, "static PROGRAMS: &[&random_programs::Program] = &[{list}];")?;
    Ok(fs::write(PathBuf::from(env::var("OUT_DIR")?).join("programs.rs"), source)?)
}
