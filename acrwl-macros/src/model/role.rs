//! What the attributes on a signature make of a function.

/// A function has one at most, and keeps it across `use`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Role {
    #[default]
    Ordinary,
    /// A goal gives its facts.
    Input,
    /// Each different call is worked out once.
    Table(Keeps),
}

/// Which values a tabled function has for one instance of its arguments. The runtime has the same variants.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Keeps {
    All,
    Least,
    Greatest,
}

impl Role {
    /// Each but the ordinary one, with what its attribute has between the brackets, without spaces.
    const ATTRIBUTES: [(Self, &str); 4] = [
        (Self::Input, "input"),
        (Self::Table(Keeps::All), "table"),
        (Self::Table(Keeps::Least), "table(min)"),
        (Self::Table(Keeps::Greatest), "table(max)"),
    ];

    pub fn attributes() -> impl Iterator<Item = &'static str> {
        Self::ATTRIBUTES.into_iter().map(|(_, attribute)| attribute)
    }

    pub fn of_attribute(text: &str) -> Option<Self> {
        Self::ATTRIBUTES.into_iter().find(|(_, attribute)| *attribute == text).map(|(role, _)| role)
    }

    pub fn attribute(self) -> Option<&'static str> {
        Self::ATTRIBUTES.into_iter().find(|(role, _)| *role == self).map(|(_, attribute)| attribute)
    }
}
