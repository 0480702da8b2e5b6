//! The search forms. [`Form::facts`] has all that the compiler knows of each; what one does is the runtime's matter.

use super::ids::DatatypeId;

/// A built-in function that runs a search of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    All,
    Once,
    Fails,
    Reach,
    Plan,
    Settle,
}

/// What a form searches, and so how it is written, and what its arguments and its inner function are.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Operand {
    /// `form(e)` or `form(e :- conditions)`. The arguments are the variables that the form takes from around it, and
    /// the inner function has the one rule `inner(variables) -> e :- conditions`.
    Expression,
    /// `form(conditions)`: the same, with `true` for `e`.
    Conditions,
    /// `form(step, state)`. The inner function is `step`, of type `s -> s` after any leading arguments. The arguments
    /// are those, then the first state.
    Step,
    /// `form(act, state)`: the same, with `act` of type `(a, s) -> s`.
    Action,
}

/// The type of a form, in terms of what its inner function gives.
#[derive(Clone, Copy)]
pub enum Outcome {
    Same,
    Bool,
    /// A datatype with that for its one parameter.
    Within(DatatypeId),
    /// A list of actions, paired with that. Only for [`Operand::Action`].
    WithActions,
}

pub struct FormFacts {
    /// As a program writes it.
    pub name: &'static str,
    /// Its name in the runtime's `table::Form`.
    pub variant: &'static str,
    pub operand: Operand,
    pub outcome: Outcome,
}

impl Form {
    /// Nothing else makes a form, so rustc reports one that is missing here as never constructed.
    pub const ALL: [Self; 6] = [Self::All, Self::Once, Self::Fails, Self::Reach, Self::Plan, Self::Settle];

    pub fn facts(self) -> FormFacts {
        let (name, variant, operand, outcome) = match self {
            Self::All => ("all", "All", Operand::Expression, Outcome::Within(DatatypeId::SET)),
            Self::Once => ("once", "Once", Operand::Expression, Outcome::Within(DatatypeId::OPTION)),
            Self::Fails => ("fails", "Fails", Operand::Conditions, Outcome::Bool),
            Self::Reach => ("reach", "Reach", Operand::Step, Outcome::Same),
            Self::Plan => ("plan", "Plan", Operand::Action, Outcome::WithActions),
            Self::Settle => ("settle", "Settle", Operand::Step, Outcome::Same),
        };
        FormFacts { name, variant, operand, outcome }
    }

    pub fn name(self) -> &'static str {
        self.facts().name
    }
}
