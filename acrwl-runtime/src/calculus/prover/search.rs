//! Backtracking over tasks, within bounds, and the schedule of bounds that makes it fair.

use super::graph::{Graph, Id, Mark};
use super::lemmas::{Lemmas, Use};
use super::oracle::{Consultations, Oracle};
use super::task::{Attempt, Evaluation, Postponed, Task};
use crate::Error;
use crate::calculus::equality::Context;
use crate::calculus::memory::{Stack, free_if_late};
use crate::calculus::syntax::Expression;
use crate::limits::Limits;

/// Whether a task has succeeded so far.
pub type Progress = Result<bool, Error>;

pub struct Search {
    pub graph: Graph,
    pub context: Context,
    pub consultations: Consultations,
    /// The constraints of the answer, as calls that are taken to be true.
    pub granted: Vec<Expression>,
    pub postponed: Stack<Postponed>,
    /// `None` if the default engine has not been asked for its tables.
    pub lemmas: Option<Lemmas>,
    pub uses: Stack<Use>,
    /// Whether a rule has ever given the value of a lemma in another form.
    pub has_rearranged_lemma: bool,
    pub bounds: Bounds,
    /// Whether the bounds have kept anything from being tried.
    pub cut_off: bool,
    /// Linked lists that share their ends: each task has the position of the one after it.
    tasks: Stack<(Task, Option<usize>)>,
    pub path: Path,
    choices: Stack<Choice>,
    /// The graph at each point of the current branch where it took one way of several.
    commitments: Stack<Mark>,
}

/// Where the current branch stands.
#[derive(Clone, Copy, Default)]
pub struct Path {
    next_task: Option<usize>,
    pub length: u64,
    choices: u64,
    pub duplications: u64,
    /// The lemma whose rule is being found.
    pub lemmas_before: Option<usize>,
}

impl Path {
    pub fn begin_lemma(&mut self, lemma: usize) {
        *self = Self { next_task: self.next_task, lemmas_before: Some(lemma), ..Self::default() };
    }
}

#[derive(Clone, Copy)]
pub struct Bounds {
    /// The tasks on one branch.
    pub length: u64,
    /// The choices on one branch.
    pub choices: u64,
    /// The times on one branch that an element taken from a set stays in its tail too.
    pub duplications: u64,
    /// The general equations applied to make one value fit one pattern.
    pub detours: usize,
    /// The steps of the default engine for the values of one search form.
    pub oracle_steps: u64,
}

impl Bounds {
    pub const NONE: Self = Self {
        length: u64::MAX,
        choices: u64::MAX,
        duplications: u64::MAX,
        detours: usize::MAX,
        oracle_steps: u64::MAX,
    };
}

#[derive(Clone, Copy)]
pub struct Snapshot {
    graph: Mark,
    path: Path,
    tasks: usize,
    choices: usize,
    commitments: usize,
    postponed: usize,
    uses: usize,
}

struct Choice {
    state: Snapshot,
    alternative: Task,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Outcome {
    /// The graph is that of a solution.
    Stopped,
    /// Everything within the bounds has been tried.
    Finished,
    OutOfSteps,
}

impl Search {
    pub fn new(oracle: Option<Oracle>, limits: Limits) -> Self {
        Self {
            graph: Graph::default(),
            context: Context::new(limits),
            consultations: Consultations::new(oracle),
            granted: Vec::new(),
            postponed: Stack::default(),
            lemmas: None,
            uses: Stack::default(),
            has_rearranged_lemma: false,
            bounds: Bounds::NONE,
            cut_off: false,
            tasks: Stack::default(),
            path: Path::default(),
            choices: Stack::default(),
            commitments: Stack::default(),
        }
    }

    pub fn load(&mut self, term: &Expression) -> Result<Id, Error> {
        self.graph.load(term, &mut self.context.meter)
    }

    pub fn peek(&mut self, id: Id) -> Result<Expression, Error> {
        self.graph.peek(id, &mut self.context.meter)
    }

    pub fn peek_pairs(&mut self, pairs: &[(Id, Id)]) -> Result<Vec<[Expression; 2]>, Error> {
        pairs.iter().map(|&(a, b)| Ok([self.peek(a)?, self.peek(b)?])).collect()
    }

    /// Whether `tasks` have a solution that `accept` takes. If so, the graph is left as that.
    ///
    /// Depth-first search finds the deep first solution of a wide tree, a bound on the length of a branch gets it
    /// past calls that loop, one on duplications past a recursion on a set that never shrinks, and one on choices past
    /// any infinite subtree. Nothing tells which a goal needs, so they take turns, with more steps in each round. The
    /// last kind of turn would be complete on its own.
    pub fn solve(&mut self, tasks: &[Task], mut accept: impl FnMut(&mut Self) -> Progress) -> Progress {
        let start = self.snapshot();
        for round in 0_u32.. {
            let steps: u64 = 3_u64.saturating_pow(round).saturating_mul(1024);
            let (detours, oracle_steps): (usize, u64) = (1 + round as usize, steps.saturating_mul(64));
            let long = Bounds { length: steps, detours, oracle_steps, ..Bounds::NONE };
            let short = Bounds { length: 8 * steps.isqrt(), ..long };
            let turns = [
                long,
                short,
                Bounds { duplications: u64::from(round % 3), ..short },
                Bounds { length: steps / 16, choices: 2, ..long },
                Bounds { choices: 2, ..short },
            ];
            for mut bounds in turns {
                let end = self.context.meter.steps.saturating_add(steps);
                loop {
                    self.bounds = bounds;
                    self.cut_off = false;
                    let outcome = self.explore(tasks, end, &mut accept)?;
                    if outcome == Outcome::Stopped {
                        return Ok(true);
                    } else if outcome == Outcome::Finished && !self.cut_off {
                        return Ok(false);
                    }
                    self.restore(start);
                    if outcome == Outcome::OutOfSteps || bounds.choices >= bounds.length {
                        break;
                    }
                    bounds.choices = bounds.choices.saturating_add(1 + bounds.choices / 4);
                }
            }
            if round % 4 == 3 {
                self.context.try_harder();
            }
        }
        Err(Error::StepLimit)
    }

    /// Searches depth first until `stop` accepts a solution of `tasks`, or the meter reaches `end`.
    pub fn explore(
        &mut self,
        tasks: &[Task],
        end: u64,
        mut stop: impl FnMut(&mut Self) -> Result<bool, Error>,
    ) -> Result<Outcome, Error> {
        let base = self.choices.len();
        self.path = Path::default();
        self.then(tasks.iter().copied());
        while self.context.meter.steps < end {
            self.context.meter.tick()?;
            self.path.length += 1;
            let next = self.path.next_task;
            let alive = match next {
                _ if self.path.length > self.bounds.length || self.path.choices > self.bounds.choices => self.give_up(),
                Some(position) => {
                    let task: Task;
                    (task, self.path.next_task) = self.tasks[position];
                    self.perform(task)?
                }
                None if stop(self)? => return Ok(Outcome::Stopped),
                None => false,
            };
            if !alive {
                let Some(choice) = self.choices.pop_beyond(base) else {
                    return Ok(Outcome::Finished);
                };
                self.restore(choice.state);
                self.then([choice.alternative]);
            }
        }
        Ok(Outcome::OutOfSteps)
    }

    fn perform(&mut self, task: Task) -> Progress {
        match task {
            Task::Force(id) => Ok(self.force(id)),
            Task::Normalize(id) => Ok(self.normalize(id)),
            Task::Seal(id) => Ok(self.seal(id)),
            Task::Reduce { call, from } => Ok(self.reduce(call, from)),
            Task::Fact { call, result, from } => self.apply_fact(call, result, from),
            Task::Lemma { call, from } => self.apply_lemma(call, from),
            Task::Justify(position) => self.justify(position),
            Task::Adopt { call, twin } => Ok(self.adopt(call, twin)),
            Task::Assume { call, from } => self.assume(call, from),
            Task::Match(fit) => self.match_pattern(fit),
            Task::Rearrange(fit, from) => self.rearrange(fit, from),
            Task::SetTail(fit, way) => self.set_tail(fit, way),
            Task::Swapped { before, after } => Ok(self.has_new_front(before, after)),
            Task::Decompose(fit) => Ok(self.decompose(fit)),
            Task::Join(a, b) => Ok(self.join(a, b)),
            Task::Unify(a, b) => self.unify(a, b),
            Task::Guess { variable, like, from } => Ok(self.guess(variable, like, from)),
            Task::Differ { a, b, skipped } => self.differ(a, b, skipped),
            Task::Member { call, collection, from } => self.member(call, collection, from),
            Task::Absent { call, collection } => Ok(self.absent(call, collection)),
            Task::DecidePostponed(from) => self.decide_postponed(from),
            Task::Observe(id, depth) => Ok(self.observe(id, depth)),
            Task::Attempted(attempt) => Ok(self.attempted(attempt)),
            Task::Succeed => Ok(true),
            Task::Fail => Ok(false),
        }
    }

    /// Puts `tasks`, in order, before all others. Gives `true`, since the task that calls it has not failed.
    pub fn then(&mut self, tasks: impl IntoIterator<Item = Task, IntoIter: DoubleEndedIterator>) -> bool {
        for task in tasks.into_iter().rev() {
            self.tasks.push((task, self.path.next_task));
            self.path.next_task = Some(self.tasks.len() - 1);
        }
        true
    }

    /// Leaves `alternative` to be tried in place of all that the current task does from here on.
    pub fn or_else(&mut self, alternative: Task) {
        self.commit();
        self.path.choices += 1;
        self.choices.push(Choice { state: self.snapshot(), alternative });
    }

    /// Notes that the branch is about to rule something out.
    pub fn commit(&mut self) {
        self.commitments.push(self.graph.mark());
    }

    /// Fails a branch that might have succeeded within wider bounds.
    pub fn give_up(&mut self) -> bool {
        self.cut_off = true;
        false
    }

    /// Runs `evaluate` on `nodes`, then `after`. They may have no value, so `fallback` is the alternative.
    pub fn attempt(&mut self, evaluate: Evaluation, nodes: [Id; 2], after: Task, fallback: Task) -> bool {
        self.or_else(fallback);
        let attempt = Attempt {
            nodes: nodes.map(|id| self.graph.resolve(id)),
            fallback: self.choices.len() - 1,
            start: self.graph.mark(),
            commitments: self.commitments.len(),
            postponed: self.postponed.len(),
        };
        self.then([evaluate(nodes[0]), evaluate(nodes[1]), Task::Attempted(attempt), after])
    }

    /// Drops the fallback if the evaluation ruled out nothing for anyone else, since then it has no other solutions.
    fn attempted(&mut self, attempt: Attempt) -> bool {
        let is_private = |since: &Mark| self.graph.decided(attempt.start, *since).all(|id| attempt.nodes.contains(&id));
        if self.postponed.len() == attempt.postponed && self.commitments.get(attempt.commitments).is_none_or(is_private)
        {
            self.choices[attempt.fallback].alternative = Task::Fail;
            if self.commitments.len() == attempt.commitments {
                self.path.choices -= 1;
            }
        }
        true
    }

    pub fn snapshot(&self) -> Snapshot {
        Snapshot {
            graph: self.graph.mark(),
            path: self.path,
            tasks: self.tasks.len(),
            choices: self.choices.len(),
            commitments: self.commitments.len(),
            postponed: self.postponed.len(),
            uses: self.uses.len(),
        }
    }

    pub fn restore(&mut self, state: Snapshot) {
        self.graph.restore(state.graph);
        self.path = state.path;
        self.tasks.truncate(state.tasks);
        self.choices.truncate(state.choices);
        self.commitments.truncate(state.commitments);
        self.postponed.truncate(state.postponed);
        self.uses.truncate(state.uses);
    }
}

impl Drop for Search {
    fn drop(&mut self) {
        free_if_late(std::mem::take(&mut self.graph), &self.context.meter);
    }
}
