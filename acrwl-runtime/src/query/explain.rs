//! Questions for the paper's calculi: why an answer holds, and what an infinite or undefined value looks like.

use std::ops::Range;
use std::rc::Rc;
use std::sync::Arc;

use super::question::Question;
use super::{Answer, Engine, Query};
use crate::calculus::{self, Derivation, Proof};
use crate::input::Inputs;
use crate::limits::Limits;
use crate::stack::guarded;
use crate::table::{Expr, Function, reaches};
use crate::term::{Solution, Symbol};
use crate::{Error, Term, search};

/// The steps after which [`Term::approximates`], which has no query to take limits from, gives up.
const APPROXIMATION_STEPS: u64 = 50_000_000;

/// The fixed parts of a search, which its statistics leave out. A proof may keep thousands of searches open.
const SEARCH_OVERHEAD: usize = 8 << 10;

impl<T> Answer<T> {
    /// The derivation that led to this answer, if it came from [`Engine::Lncec`](crate::Engine::Lncec) or
    /// [`Engine::LncecBinding`](crate::Engine::LncecBinding).
    ///
    /// ```
    /// # use acrwl_runtime::{self as acrwl, acrwl, solve};
    /// acrwl! {}
    /// let answer = solve!(|x| Some(x) == Some(1)).engine(acrwl::Engine::LncecBinding).answers().next().unwrap()?;
    /// let steps: Vec<_> = answer.derivation().unwrap().steps().map(|step| format!("{}: {}", step.rule,
    /// step.goal)).collect(); assert_eq!(steps, ["Decomposition==: □ □ x == 1", "Binding: x = 1 □ □"]);
    /// # Ok::<(), acrwl::Error>(())
    /// ```
    pub fn derivation(&self) -> Option<&Derivation> {
        self.derivation.as_ref()
    }

    /// A proof, in the paper's calculus GORC, that the goal holds under this answer.
    ///
    /// No engine records anything for it. It is searched for now, from the program's rules and the goal's facts,
    /// within the query's timeout (started again), memory limit and cancellation flag. That search is much slower
    /// than the default engine, and a proof is as large as the computation that it records.
    ///
    /// # Errors
    ///
    /// The limit that stops the search, or [`Error::Unsupported`] if there is no proof to be found.
    ///
    /// ```
    /// # use acrwl_runtime::{self as acrwl, acrwl, solve};
    /// acrwl! {
    ///     functions
    ///         from: Int -> List<Int>;
    ///         from(n) -> [n | from(n + 1)];
    /// }
    /// let proof = solve!(|x| from(7) -> [x | _]).answers().next().unwrap()?.proof()?;
    /// assert!(proof.to_string().starts_with("from(7) -> [7 | ⊥]  [OR, rule 1]"));
    /// assert_eq!(proof.check(), Ok(()));
    /// # Ok::<(), acrwl::Error>(())
    /// ```
    pub fn proof(&self) -> Result<Proof, Error> {
        if self.terms().iter().any(|term| term.symbols.contains(&Symbol::Bottom)) {
            return Err(Error::Unsupported(format!("`{self}` holds ⊥, and only total answers have proofs")));
        }
        let (question, limits) = (&self.question, self.limits());
        let prove = || {
            let facts = question.facts(&limits)?;
            calculus::prove(
                question.goal,
                &question.terms()?,
                Arc::new(facts.clone()),
                &self.solution,
                self.history(&limits)?,
                oracle(facts),
                limits,
            )
        };
        guarded(prove)?.ok_or_else(|| Error::Unsupported(format!("no proof was found for the answer `{self}`")))
    }

    /// Whether `general` covers this answer: whether some values for its unknowns meet its constraints and make it
    /// equal to this one, modulo the equations.
    ///
    /// # Errors
    ///
    /// The limit that stops the search, as for [`proof`](Self::proof).
    ///
    /// ```
    /// # use acrwl_runtime::{self as acrwl, acrwl, solve};
    /// acrwl! {}
    /// let general = solve!(|s| s == {2 | _}).answers().next().unwrap()?;
    /// let special = solve!(|s| s == {1, 2, 3}).answers().next().unwrap()?;
    /// assert!(special.is_instance_of(&general)? && !general.is_instance_of(&special)?);
    /// # Ok::<(), acrwl::Error>(())
    /// ```
    pub fn is_instance_of(&self, general: &Self) -> Result<bool, Error> {
        calculus::is_instance(&self.solution, &general.solution, self.limits())
    }

    /// The rows of the tables that it may rest on. The search is run again for them, and goes the same way.
    fn history(&self, limits: &Limits) -> Result<Option<calculus::History<'static>>, Error> {
        let Question { goal, engine, bounds, .. } = &*self.question;
        let call = Expr::Call(goal.function, Vec::new());
        if *engine != Engine::Compiled || !reaches([&call], |function| function.tabling.is_some()) {
            return Ok(None);
        }
        let solver = self.question.solver(Limits { steps: bounds.steps, ..limits.clone() })?;
        Ok(Some(Box::new(solver.history(&self.solution)?)))
    }

    /// A limit on the steps of one engine says nothing about those of another.
    fn limits(&self) -> Limits {
        Limits { steps: u64::MAX, ..self.question.limits() }
    }
}

impl<T> Query<T> {
    /// The partial values of the goal's variables: a way to look at what is infinite or partly undefined.
    ///
    /// Bind the variables with `->`, since `==` holds only of finite and fully defined values. Each is evaluated until
    /// it is `depth` constructors deep. What lies deeper is ⊥, and so is a part that fails, or that has not given a
    /// constructor after 200,000 steps. A value that approximates another in the list is left out.
    ///
    /// # Errors
    ///
    /// The limit that stops the search, or [`Error::Unbound`] if a value holds an unknown with a constraint on it.
    ///
    /// ```
    /// # use acrwl_runtime::{self as acrwl, acrwl, solve};
    /// acrwl! {
    ///     functions
    ///         from: Int -> List<Int>;
    ///         from(n) -> [6 / n | from(n + 1)];
    /// }
    /// let values = solve!(|xs| from(-1) -> xs).partial_values(4)?;
    /// assert_eq!(values[0].to_string(), "xs = [-6, ⊥, 6, ⊥ | ⊥]");
    /// # Ok::<(), acrwl::Error>(())
    /// ```
    pub fn partial_values(self, depth: usize) -> Result<Vec<Answer<T>>, Error> {
        let question = Arc::new(self.question);
        let limits = question.limits();
        let rows = guarded(|| {
            let (terms, facts) = (question.terms()?, question.facts(&limits)?);
            calculus::partial_values(
                question.goal,
                &terms,
                Arc::new(facts.clone()),
                depth,
                oracle(facts),
                limits.clone(),
            )
        })?;
        let row_bytes = |row: &Vec<Term>| calculus::terms_bytes(row) + size_of::<(Vec<Term>, Answer<T>)>();
        let held = rows.iter().map(row_bytes).fold(0, usize::saturating_add);
        let limits = Limits { memory: limits.memory.checked_sub(held).ok_or(Error::MemoryLimit)?, ..limits };
        let mut answers = Vec::with_capacity(rows.len());
        for values in rows {
            limits.check_outside()?;
            let solution = if values.iter().any(|term| term.symbols.contains(&Symbol::Bottom)) {
                Solution { values, constraints: Vec::new() }
            } else {
                guarded(|| search::canonical(&values, limits.clone()))?
            };
            answers.push(Answer { question: Arc::clone(&question), solution, derivation: None, decode: self.decode });
        }
        Ok(answers)
    }

    /// The same query without its Rust type, for code that handles many goals and is to be compiled only once.
    #[doc(hidden)]
    pub fn untyped(self) -> Query<()> {
        Query { question: self.question, driver: self.driver, decode: |_| Ok(()) }
    }
}

impl Term {
    /// Whether this partial term approximates `other`, by the paper's inequational calculus: whether `other` can be
    /// turned into it by using equations and by putting ⊥ for parts. An unknown is equal only to itself.
    ///
    /// # Errors
    ///
    /// [`Error::StepLimit`] if 50 million steps do not settle it, as when a term has infinitely many equal forms, or
    /// [`Error::MemoryLimit`] if 4 GiB do not.
    ///
    /// ```
    /// # use acrwl_runtime::{self as acrwl, acrwl, solve};
    /// acrwl! { functions undefined: a; }
    /// let partial = solve!(|s| {2 | undefined} -> s).partial_values(9)?.remove(0);
    /// let total = solve!(|s| {1, 2} -> s).partial_values(9)?.remove(0);
    /// assert_eq!(partial.to_string(), "s = {2 | ⊥}");
    /// assert!(partial.terms()[0].approximates(&total.terms()[0])?);
    /// # Ok::<(), acrwl::Error>(())
    /// ```
    pub fn approximates(&self, other: &Self) -> Result<bool, Error> {
        calculus::approximates(self, other, Limits { steps: APPROXIMATION_STEPS, ..Limits::default() })
    }
}

/// The values of a search form, which a proof takes from the default engine.
fn oracle(facts: Inputs) -> calculus::Oracle {
    Rc::new(move |function, arguments, limits| {
        Box::new(search::Solver::of_call(function, arguments, facts.clone(), limits))
    })
}

impl calculus::Facts for Inputs {
    fn fact(&self, input: &Function, number: usize) -> Result<Option<Vec<Term>>, Error> {
        guarded(|| self.fact_terms(input, number))
    }

    fn candidates(
        &self,
        input: &Function,
        known: &[Term],
        positions: Range<usize>,
        limits: &Limits,
    ) -> Result<Vec<usize>, Error> {
        guarded(|| self.fact_numbers(input, known, positions, limits))
    }
}

impl calculus::Values for search::Solver {
    fn next(&mut self) -> Result<Option<Term>, Error> {
        Ok(if self.advance()? { self.solution()?.values.pop() } else { None })
    }

    fn memory(&self) -> usize {
        self.statistics().memory.saturating_add(SEARCH_OVERHEAD)
    }
}
