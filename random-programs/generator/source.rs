//! What a generator gives: a program and its goals, as text.

pub struct Program {
    /// The body of an `acrwl!`.
    pub text: String,
    pub goals: Vec<Goal>,
    /// Whether it can always be told that two terms are not equal.
    pub decidable: bool,
}

pub struct Goal {
    /// The types of the variables `v0`, `v1`, …
    pub types: Vec<String>,
    pub conditions: String,
}

impl Goal {
    /// The body of a `solve!`.
    pub fn posed(&self) -> String {
        self.asking(&self.conditions)
    }

    /// The same as a relation, and the body of a `solve!` that only calls it. A goal is always optimized, and a
    /// relation only if its program is.
    pub fn as_relation(&self, name: &str) -> (String, String) {
        // A pattern takes only new variables, so those cannot be parameters.
        if self.conditions.contains("->") {
            return (String::new(), self.posed());
        }
        let head = applied(name, &(0..self.types.len()).map(|number| format!("v{number}")).collect::<Vec<String>>());
        (format!("{} {head} :- {};", signature(name, &self.types, &"Bool"), self.conditions), self.asking(&head))
    }

    fn asking(&self, conditions: &str) -> String {
        let variables: Vec<String> =
            self.types.iter().enumerate().map(|(number, ty)| format!("v{number}: {ty}")).collect();
        format!("|{}| {conditions}", variables.join(", "))
    }
}

pub fn applied(name: &str, arguments: &[String]) -> String {
    if arguments.is_empty() { name.to_owned() } else { format!("{name}({})", arguments.join(", ")) }
}

pub fn signature<T: ToString>(name: &str, parameters: &[T], result: &impl std::fmt::Display) -> String {
    let parameters: Vec<String> = parameters.iter().map(T::to_string).collect();
    if parameters.is_empty() {
        format!("{name}: {result};")
    } else {
        format!("{name}: ({}) -> {result};", parameters.join(", "))
    }
}
