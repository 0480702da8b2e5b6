//! The inside of `acrwl!`. An item with a syntax error is skipped, so that the others are still checked.

use proc_macro2::{Delimiter, TokenStream};

use super::cursor::{Cursor, Parsed, SECTIONS};
use super::tree::{ANY_NAME, Datatype, Equation, Expr, Program, Rule, Signature};
use super::{expr, rust, types, uses};
use crate::diagnostics::{Diagnostic, Diagnostics, line, nearest};

pub fn program(tokens: TokenStream, errors: &mut Diagnostics) -> Program {
    let mut parser = Parser { cursor: Cursor::new(tokens), program: Program::default(), errors };
    let mut section: Option<&str> = None;
    while !parser.cursor.is_done() {
        if let Some(next) = parser.section() {
            section = Some(next);
            continue;
        }
        let start = parser.cursor.position;
        let whole_section = section.is_none() && parser.cursor.word(0) != "use";
        if let Err(error) = parser.item(section) {
            parser.errors.push(error);
            parser.skip(start, whole_section);
        }
    }
    parser.program
}

struct Parser<'e> {
    cursor: Cursor,
    program: Program,
    errors: &'e mut Diagnostics,
}

impl Parser<'_> {
    /// Steps over the heading of a section, even a misspelled one.
    fn section(&mut self) -> Option<&'static str> {
        let word = self.cursor.word(0);
        let exact = SECTIONS.into_iter().find(|section| *section == word);
        let stands_alone = !self.cursor.word(1).is_empty() || self.cursor.mark(1) == b'#';
        let section = exact.or_else(|| stands_alone.then(|| nearest(word, SECTIONS)).flatten())?;
        if exact.is_none() {
            if word.starts_with(char::is_uppercase) && !word.eq_ignore_ascii_case(section) {
                return None;
            }
            self.errors.report(self.cursor.span(), format!("there is no section `{word}`; did you mean `{section}`?"));
        } else if matches!(self.cursor.mark(1), b':' | b',') && !self.cursor.word(2).is_empty() {
            self.errors.report(self.cursor.span(), format!("`{word}` starts a section, and nothing may follow it"));
            self.cursor.position += 1;
        }
        self.cursor.position += 1;
        Some(section)
    }

    fn item(&mut self, section: Option<&str>) -> Parsed<()> {
        let cursor = &mut self.cursor;
        let attributes = if cursor.sees("#") { rust::attributes(cursor)? } else { TokenStream::new() };
        if cursor.eat_word("use") {
            uses::declaration(cursor).inspect_err(|_| self.program.skipped.push(ANY_NAME.to_owned()))?;
            return self.semicolon();
        }
        if SECTIONS.contains(&cursor.word(0)) {
            let message = "doc comments and attributes go on a declaration, not on a section";
            self.errors.report(cursor.previous_span(), message);
            return Ok(());
        }
        let declares = matches!(cursor.mark(1), b',' | b':') && !(cursor.mark(1) == b':' && cursor.mark(2) == b'-');
        match section {
            Some("datatypes") => self.program.datatypes.push(datatype(cursor, attributes)?),
            Some("constructors") => self.program.constructors.push(signature(cursor, attributes, "a constructor")?),
            Some("equations") => {
                let left = expr::expr(cursor)?;
                cursor.expect("~")?;
                self.program.equations.push(Equation { left, right: expr::expr(cursor)? });
            }
            Some(_) if declares => self.program.functions.push(signature(cursor, attributes, "a function")?),
            Some(_) => {
                let rule = rule(cursor, attributes)?;
                // A rule that stops short would be checked as something that the user never meant.
                self.semicolon()?;
                self.program.rules.push(rule);
                return Ok(());
            }
            None => return Err(cursor.expected("`use`, `datatypes`, `constructors`, `equations` or `functions`")),
        }
        self.semicolon()
    }

    fn semicolon(&mut self) -> Parsed<()> {
        let cursor = &mut self.cursor;
        if cursor.eat(";") {
            return Ok(());
        }
        // A word such as `where` goes on with the item, unless it is the name of a function.
        let goes_on = !cursor.word(1).is_empty() && cursor.habit("`;`").is_some();
        let starts_item = !cursor.word(0).is_empty() && !goes_on || cursor.sees("#");
        if cursor.is_done() || starts_item && line(cursor.span()) != line(cursor.previous_span()) {
            self.errors.report(cursor.previous_span(), "expected `;` after this");
            return Ok(());
        }
        Err(cursor.expected("`;`"))
    }

    /// Goes back to `start`, and skips the item there or everything up to the next section.
    fn skip(&mut self, start: usize, whole_section: bool) {
        let cursor = &mut self.cursor;
        let fault = cursor.position;
        cursor.position = start;
        while !cursor.is_done() {
            let word = cursor.word(0);
            let past_fault = cursor.position >= fault && cursor.position > start;
            if past_fault && SECTIONS.contains(&word) && matches!(cursor.mark(1), 0 | b'#') {
                return;
            }
            let may_declare = cursor.position == start || matches!(cursor.mark(1), b',' | b':' | b';' | b'<' | b'=');
            if !word.is_empty() && (may_declare || !cursor.word(1).is_empty()) {
                self.program.skipped.push(word.trim_start_matches("r#").to_owned());
            }
            let ends = cursor.sees(";") && !whole_section;
            cursor.position += 1;
            if ends {
                return;
            }
        }
    }
}

fn datatype(cursor: &mut Cursor, attributes: TokenStream) -> Parsed<Datatype> {
    let name = cursor.name("the name of a datatype")?;
    let parameters = types::angled(cursor, |cursor| cursor.name("a type variable"))?;
    let rust = if cursor.eat("=") { Some(rust::until_semicolon::<syn::Type>(cursor, "a Rust type")?) } else { None };
    Ok(Datatype { attributes, name, parameters, rust })
}

fn signature(cursor: &mut Cursor, attributes: TokenStream, what: &str) -> Parsed<Signature> {
    let mut names = vec![cursor.name(&format!("the name of {what}"))?];
    while cursor.eat(",") && !cursor.sees(":") {
        names.push(cursor.name(&format!("the name of {what}"))?);
    }
    cursor.expect(":")?;
    let (arguments, result) = types::arrow(cursor)?;
    let rust =
        if cursor.eat("=") { Some(rust::until_semicolon::<syn::Expr>(cursor, "a Rust expression")?) } else { None };
    Ok(Signature { attributes, names, arguments, result, rust })
}

fn rule(cursor: &mut Cursor, attributes: TokenStream) -> Parsed<Rule> {
    let name = cursor.name("a signature or a rule")?;
    let mut patterns: Vec<Expr> = Vec::new();
    if cursor.delimiter() == Some(Delimiter::Parenthesis) {
        let mut inside = cursor.enter()?;
        patterns = inside.separated(|_| false, expr::expr)?;
        inside.expect_end("`,` or `)`")?;
    }
    if cursor.sees("=") {
        return Err(Diagnostic::new(cursor.span(), "a rule is written with `->`, as in `f(x) -> x`"));
    }
    let result = if cursor.eat("->") { Some(expr::expr(cursor)?) } else { None };
    let conditions = if cursor.eat(":-") { expr::conditions(cursor)? } else { Vec::new() };
    Ok(Rule { attributes, name, patterns, result, conditions })
}
