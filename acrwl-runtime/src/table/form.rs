//! The search forms, as the runtime knows them. `search::form` has what each does.

/// A built-in function that runs a search of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "each is the form of that name")]
pub enum Form {
    All,
    Once,
    Fails,
    Reach,
    Plan,
    Settle,
}

/// What a form searches, and so what its arguments and its inner function are.
#[derive(Clone, Copy)]
pub(crate) enum Operand {
    /// The arguments are the variables that the form takes from around it, and the inner function has the one rule
    /// `inner(variables) -> e :- conditions`.
    Conditions,
    /// The inner function is the one that the form names. The arguments are its leading ones, then the first state.
    Step,
}

pub(crate) struct FormFacts {
    /// As a program writes it.
    pub name: &'static str,
    pub operand: Operand,
    /// Whether it has many values, which it gives one at a time as its caller backtracks.
    pub is_stream: bool,
}

impl Form {
    pub(crate) const fn facts(self) -> FormFacts {
        let (name, operand, is_stream) = match self {
            Self::All => ("all", Operand::Conditions, false),
            Self::Once => ("once", Operand::Conditions, false),
            Self::Fails => ("fails", Operand::Conditions, false),
            Self::Reach => ("reach", Operand::Step, true),
            Self::Plan => ("plan", Operand::Step, true),
            Self::Settle => ("settle", Operand::Step, false),
        };
        FormFacts { name, operand, is_stream }
    }
}
