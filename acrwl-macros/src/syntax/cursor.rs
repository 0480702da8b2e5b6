//! Reads the tokens between one pair of delimiters. Groups are opened on demand, so deep input costs no stack.

use proc_macro2::{Delimiter, Group, Spacing, Span, TokenStream, TokenTree};

use super::habits;
use super::tree::Name;
use crate::diagnostics::{Diagnostic, MAX_DEPTH};

pub type Parsed<T> = Result<T, Diagnostic>;

pub const SECTIONS: [&str; 4] = ["datatypes", "constructors", "equations", "functions"];

fn is_reserved(word: &str) -> bool {
    matches!(word, "use" | "if" | "then" | "else" | "in" | "true" | "false") || SECTIONS.contains(&word)
}

struct Token {
    tree: TokenTree,
    /// The text of an identifier, else empty.
    word: String,
    /// The character of a punctuation mark, else 0.
    mark: u8,
    joint: bool,
}

impl Token {
    fn new(mut tree: TokenTree) -> Self {
        // A `macro_rules!` fragment comes in invisible delimiters, which mean nothing around a single token.
        while let TokenTree::Group(group) = &tree
            && group.delimiter() == Delimiter::None
        {
            let mut inside = group.stream().into_iter();
            let (Some(only), None) = (inside.next(), inside.next()) else { break };
            tree = only;
        }
        let (word, mark, joint): (String, u8, bool) = match &tree {
            TokenTree::Ident(ident) => (ident.to_string(), 0, false),
            TokenTree::Punct(punct) => (String::new(), punct.as_char() as u8, punct.spacing() == Spacing::Joint),
            _ => (String::new(), 0, false),
        };
        Self { tree, word, mark, joint }
    }
}

pub struct Cursor {
    tokens: Vec<Token>,
    pub position: usize,
    /// The group that the tokens stand in, if any.
    around: Option<Group>,
    depth: usize,
}

impl Cursor {
    pub fn new(stream: TokenStream) -> Self {
        Self { tokens: stream.into_iter().map(Token::new).collect(), position: 0, around: None, depth: 0 }
    }

    pub fn is_done(&self) -> bool {
        self.position >= self.tokens.len()
    }

    /// The number of tokens that have not been read.
    pub fn left(&self) -> usize {
        self.tokens.len().saturating_sub(self.position)
    }

    /// Whether the last token read is this mark.
    pub fn follows(&self, mark: u8) -> bool {
        self.position.checked_sub(1).and_then(|last| self.tokens.get(last)).is_some_and(|token| token.mark == mark)
    }

    pub fn peek(&self) -> Option<&TokenTree> {
        self.tokens.get(self.position).map(|token| &token.tree)
    }

    pub fn take(&mut self) -> Option<TokenTree> {
        let tree = self.peek()?.clone();
        self.position += 1;
        Some(tree)
    }

    /// The identifier `ahead` tokens on, or the empty string.
    pub fn word(&self, ahead: usize) -> &str {
        if self.position + ahead < self.tokens.len() { &self.tokens[self.position + ahead].word } else { "" }
    }

    /// The punctuation mark `ahead` tokens on, or 0.
    pub fn mark(&self, ahead: usize) -> u8 {
        if self.position + ahead < self.tokens.len() { self.tokens[self.position + ahead].mark } else { 0 }
    }

    /// Whether a symbol of up to three marks comes next.
    pub fn sees(&self, symbol: &str) -> bool {
        match *symbol.as_bytes() {
            [only] => self.mark(0) == only,
            // These are no Rust tokens, so they come apart in the body of a `macro_rules!`.
            [first @ b':', second @ b'-'] | [first @ b'+', second @ b'+'] => {
                self.mark(0) == first && self.mark(1) == second
            }
            [first, second] => self.mark(0) == first && self.mark(1) == second && self.tokens[self.position].joint,
            [.., third] => self.sees(&symbol[..2]) && self.mark(2) == third && self.tokens[self.position + 1].joint,
            [] => false,
        }
    }

    pub fn eat(&mut self, symbol: &str) -> bool {
        let seen = self.sees(symbol);
        if seen {
            self.position += symbol.len();
        }
        seen
    }

    pub fn eat_word(&mut self, word: &str) -> bool {
        let seen = self.word(0) == word;
        self.position += usize::from(seen);
        seen
    }

    /// Takes `mark` off the far end.
    pub fn eat_last(&mut self, mark: u8) -> bool {
        !self.is_done() && self.tokens.pop_if(|token| token.mark == mark).is_some()
    }

    pub fn expect(&mut self, symbol: &str) -> Parsed<()> {
        if self.eat(symbol) { Ok(()) } else { Err(self.expected(&format!("`{symbol}`"))) }
    }

    pub fn expect_word(&mut self, word: &str) -> Parsed<()> {
        if self.eat_word(word) { Ok(()) } else { Err(self.expected(&format!("`{word}`"))) }
    }

    pub fn expect_end(&self, otherwise: &str) -> Parsed<()> {
        if self.is_done() { Ok(()) } else { Err(self.expected(otherwise)) }
    }

    /// The next identifier, which is described as `what` if it is missing.
    pub fn name(&mut self, what: &str) -> Parsed<Name> {
        let word = self.word(0);
        if word.is_empty() || word == "_" || word.starts_with('$') {
            return Err(self.expected(what));
        }
        if is_reserved(word) {
            return Err(Diagnostic::new(self.span(), format!("expected {what}, found the reserved word `{word}`")));
        }
        let name = Name { text: word.strip_prefix("r#").unwrap_or(word).to_owned(), span: self.span() };
        self.position += 1;
        Ok(name)
    }

    pub fn delimiter(&self) -> Option<Delimiter> {
        self.delimiter_at(0)
    }

    /// That of the group `ahead` tokens on.
    pub fn delimiter_at(&self, ahead: usize) -> Option<Delimiter> {
        if let TokenTree::Group(group) = &self.tokens.get(self.position + ahead)?.tree {
            Some(group.delimiter())
        } else {
            None
        }
    }

    /// Whether the token `ahead` tokens on is a pair of braces with a `=>` directly inside.
    pub fn has_arms(&self, ahead: usize) -> bool {
        let Some(TokenTree::Group(group)) = self.tokens.get(self.position + ahead).map(|token| &token.tree) else {
            return false;
        };
        group.delimiter() == Delimiter::Brace && {
            let mut inside = Self::new(group.stream());
            (0..inside.left()).any(|position| {
                inside.position = position;
                inside.sees("=>")
            })
        }
    }

    /// Steps over the group that comes next, and gives a cursor on its inside.
    pub fn enter(&mut self) -> Parsed<Self> {
        let Some(TokenTree::Group(group)) = self.peek() else { return Err(self.expected("`(`")) };
        let mut inside = Self::new(group.stream());
        inside.around = Some(group.clone());
        inside.depth = self.depth;
        self.position += 1;
        Ok(inside)
    }

    /// Runs `parse` one level deeper.
    pub fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.depth > MAX_DEPTH {
            return Err(too_deep(self.span()));
        }
        self.depth += 1;
        let parsed = parse(self);
        self.depth -= 1;
        parsed
    }

    /// Items with commas between them, and perhaps one after them, up to where `ends` holds.
    pub fn separated<T>(&mut self, ends: fn(&Self) -> bool, item: fn(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let mut items: Vec<T> = Vec::new();
        while !self.is_done() && !ends(self) {
            items.push(item(self)?);
            if !self.eat(",") {
                break;
            }
        }
        Ok(items)
    }

    /// Where the next token stands, or else the end.
    pub fn span(&self) -> Span {
        match (self.peek(), &self.around) {
            (Some(tree), _) => tree.span(),
            (None, Some(group)) => group.span_close(),
            (None, None) => self.previous_span(),
        }
    }

    pub fn previous_span(&self) -> Span {
        let previous = self.position.checked_sub(1).and_then(|position| self.tokens.get(position));
        previous.map_or_else(Span::call_site, |token| token.tree.span())
    }

    /// The error for what comes next, if that is a habit from another language and the grammar has `what` there.
    pub fn habit(&self, what: &str) -> Option<Diagnostic> {
        let text = |position: usize| match self.tokens.get(position).map(|token| &token.tree) {
            Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::Bracket => "[".to_owned(),
            Some(TokenTree::Group(_)) | None => String::new(),
            Some(tree) => tree.to_string(),
        };
        let is_joined = |position: &usize| {
            self.tokens.get(*position).is_some_and(|it| it.mark != 0 && it.mark != b';')
                && self.tokens[position - 1].joint
        };
        let joined = (self.position + 1..).take_while(is_joined).map(text);
        let found: String = std::iter::once(text(self.position)).chain(joined).collect();
        let previous = self.position.checked_sub(1).map(text).unwrap_or_default();
        let advice = habits::advice(what, &previous, &found)?;
        Some(Diagnostic::new(self.span(), advice))
    }

    pub fn expected(&self, what: &str) -> Diagnostic {
        if let Some(habit) = self.habit(what) {
            return habit;
        }
        const PAIRS: [&str; 10] = ["->", ":-", "==", "!=", "<=", ">=", "&&", "||", "++", "=>"];
        let found = match (self.peek(), self.around.as_ref().map(Group::delimiter)) {
            (Some(TokenTree::Group(group)), _) => match group.delimiter() {
                Delimiter::Parenthesis => "`(`".to_owned(),
                Delimiter::Bracket => "`[`".to_owned(),
                Delimiter::Brace => "`{`".to_owned(),
                Delimiter::None => "a macro fragment".to_owned(),
            },
            (Some(tree), _) => match PAIRS.iter().find(|pair| self.sees(pair)) {
                Some(pair) => format!("`{pair}`"),
                None => format!("`{tree}`"),
            },
            (None, Some(Delimiter::Parenthesis)) => "`)`".to_owned(),
            (None, Some(Delimiter::Bracket)) => "`]`".to_owned(),
            (None, Some(Delimiter::Brace)) => "`}`".to_owned(),
            (None, _) => "nothing more".to_owned(),
        };
        Diagnostic::new(self.span(), format!("expected {what}, found {found}"))
    }
}

pub fn too_deep(span: Span) -> Diagnostic {
    Diagnostic::new(span, format!("this is nested more than {MAX_DEPTH} deep; give a part of it a name of its own"))
}
