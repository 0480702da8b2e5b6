//! Calls of tabled functions. Their rules alone may loop, so the search is led by the default engine's tables.
//!
//! A call first takes its value from a *lemma*, which is a row of those tables. Once the rest of the goal is solved, the
//! function's rules must give that value, and their own calls may use only earlier lemmas. The engine has derived each
//! row from earlier ones, so this succeeds and comes to an end. Nothing is taken on trust: the proof has only the rules.

use super::graph::Id;
use super::search::{Progress, Search};
use super::task::Task;
use crate::Error;
use crate::calculus::memory::{Meter, Stack, Table};
use crate::calculus::syntax::{Expression, Head};
use crate::table::{Function, Keeps};
use crate::term::Lemma;

/// Larger terms are not looked up by their value.
const MOST_NODES_INDEXED: usize = 256;

/// Gives the rows of the tables that an answer rests on, in the order in which they were found.
pub type History<'a> = Box<dyn Iterator<Item = Result<Lemma, Error>> + 'a>;

#[derive(Default)]
pub struct Lemmas {
    all: Stack<Known>,
    /// The numbers of a function's lemmas, ascending.
    index: Table<(&'static Function, Selection), Vec<usize>>,
    /// By lemma: a use of it whose rule has been found. Backtracking may have taken that back.
    justified: Table<usize, usize>,
}

struct Known {
    /// The arguments, and then the result.
    parts: Vec<Expression>,
    constraints: Vec<Expression>,
    is_superseded: bool,
}

#[derive(PartialEq, Eq, Hash)]
enum Selection {
    All,
    /// Those with this plain term as a part, or else with no plain one there.
    With(usize, Option<Expression>),
}

/// A call that has its value from a lemma.
#[derive(Clone, Copy)]
pub struct Use {
    call: Id,
    lemma: usize,
}

/// Whether a term is equal to nothing but itself.
fn is_plain(term: &Expression) -> bool {
    let is_small = term.size() <= MOST_NODES_INDEXED;
    is_small && term.is_ground() && term.is_total() && term.parts(|_| true).all(|part| part.head().is_free())
}

impl Lemmas {
    fn add(&mut self, function: &'static Function, known: Known, meter: &mut Meter) -> Result<(), Error> {
        let parts = known.parts.iter().enumerate();
        let selections = parts.map(|(position, part)| Selection::With(position, is_plain(part).then(|| part.clone())));
        for key in selections.chain([Selection::All]).map(|selection| (function, selection)) {
            match self.index.get_mut(&key) {
                Some(numbers) => numbers.push(self.all.len()),
                None => _ = self.index.insert(key, vec![self.all.len()], meter)?,
            }
        }
        self.all.push(known);
        Ok(())
    }

    /// The first lemma among the `numbers` that may have the `plain` parts of a call.
    fn find(
        &self,
        function: &'static Function,
        plain: &[(usize, Expression)],
        numbers: std::ops::Range<usize>,
        is_wanted: impl Fn(&Known) -> bool,
    ) -> Option<usize> {
        let list = |selection: Selection| self.index.get(&(function, selection)).map_or(&[][..], Vec::as_slice);
        let lists = plain.iter().map(|(at, part)| [Some(part.clone()), None].map(|it| list(Selection::With(*at, it))));
        let lists = lists.min_by_key(|[a, b]| a.len() + b.len()).unwrap_or_else(|| [list(Selection::All), &[]]);
        let fits =
            |known: &Known| plain.iter().all(|(at, part)| known.parts[*at] == *part || !is_plain(&known.parts[*at]));
        let first = |list: &[usize]| {
            let candidates = list[list.partition_point(|&number| number < numbers.start)..].iter().copied();
            candidates.take_while(|&at| at < numbers.end).find(|&at| is_wanted(&self.all[at]) && fits(&self.all[at]))
        };
        lists.into_iter().filter_map(first).min()
    }
}

impl Search {
    pub fn learn(&mut self, history: History<'_>) -> Result<(), Error> {
        let (mut lemmas, mut seen) = (Lemmas::default(), Table::<_, usize>::default());
        for lemma in history {
            let Lemma { function, solution, is_superseded } = lemma?;
            let (parts, constraints) = (self.read_terms(&solution.values)?, self.read_constraints(&solution)?);
            // Calls that overlap have rows in common.
            let key = (function, parts.clone(), constraints.clone());
            if let Some(&earlier) = seen.get(&key) {
                lemmas.all[earlier].is_superseded &= is_superseded;
            } else {
                seen.insert(key, lemmas.all.len(), &mut self.context.meter)?;
                lemmas.add(function, Known { parts, constraints, is_superseded }, &mut self.context.meter)?;
            }
        }
        self.lemmas = Some(lemmas);
        Ok(())
    }

    /// Whether a call takes its value from a lemma. Without lemmas, the rules of a table that keeps all values will do.
    pub fn needs_lemma(&self, call: Id) -> bool {
        let Head::Function(Function { tabling: Some(tabling), .. }) = self.graph[call].head else { return false };
        self.lemmas.is_some() || tabling.keeps != Keeps::All
    }

    /// Gives a call whose arguments are evaluated the value of a lemma, from the one with this number on.
    pub fn apply_lemma(&mut self, call: Id, from: usize) -> Progress {
        let Head::Function(function) = self.graph[call].head else { unreachable!("`needs_lemma` has seen to that") };
        let arguments = self.graph[call].arguments.clone();
        let known: Vec<Expression> = arguments.iter().map(|&id| self.peek(id)).collect::<Result<_, _>>()?;
        let plain: Vec<(usize, Expression)> = known.into_iter().enumerate().filter(|(_, it)| is_plain(it)).collect();
        let Some(lemmas) = &self.lemmas else {
            let name = function.name;
            return Err(Error::Unsupported(format!("only the default engine can tell the best values of `{name}`")));
        };
        // A value that is not the best may have led to one that is, but never to an answer.
        let end = self.path.lemmas_before.unwrap_or(usize::MAX);
        let find = |from: usize| lemmas.find(function, &plain, from..end, |it| end < usize::MAX || !it.is_superseded);
        let Some(lemma) = find(from) else { return Ok(false) };
        let (next, Known { parts, constraints, .. }) = (find(lemma + 1), &lemmas.all[lemma]);
        let terms: Vec<Expression> = parts.iter().chain(constraints).cloned().chain([true.into()]).collect();
        if let Some(from) = next {
            self.or_else(Task::Lemma { call, from });
        }
        let mut variables = foldhash::HashMap::default();
        let load = |term: &Expression| self.graph.load_flexible(term, &mut variables, &mut self.context.meter);
        let nodes: Vec<Id> = terms.iter().map(load).collect::<Result<_, _>>()?;
        let (value, truth) = (nodes[arguments.len()], nodes[nodes.len() - 1]);
        self.graph.annotate(call).next = Some(value);
        self.uses.push(Use { call, lemma });
        let equations = arguments.iter().zip(&nodes).map(|(&argument, &part)| Task::Join(argument, part));
        let constraints = nodes[arguments.len() + 1..nodes.len() - 1].iter().map(|&test| Task::Join(test, truth));
        Ok(self.then(equations.chain([Task::Normalize(value)]).chain(constraints)))
    }

    /// Finds a rule for each use of a lemma from this one on. The rules may add more.
    pub fn justify(&mut self, position: usize) -> Progress {
        let Some(&Use { call, lemma }) = self.uses.get(position) else { return Ok(true) };
        let (value, next) = (self.graph.resolve(call), Task::Justify(position + 1));
        // Each has the bounds to itself, or a long proof would leave none for its last steps.
        self.path.begin_lemma(lemma);
        let Some(lemmas) = &mut self.lemmas else { return Ok(false) };
        let earlier = lemmas.justified.get(&lemma).copied().filter(|&earlier| earlier < position);
        if let Some(Use { call: earlier, .. }) = earlier.map(|at| self.uses[at]).filter(|it| it.lemma == lemma)
            && self.graph.argument_pairs(call, earlier).into_iter().all(|(a, b)| self.graph.are_identical(a, b))
            && self.graph.are_identical(call, earlier)
        {
            return Ok(self.then([Task::Adopt { call, twin: earlier }, next]));
        }
        lemmas.justified.insert(lemma, position, &mut self.context.meter)?;
        let twin = self.graph.add(self.graph[call].head.clone(), self.graph[call].arguments.clone());
        let decide = Task::DecidePostponed(self.postponed.len());
        let reduce = Task::Reduce { call: twin, from: 0 };
        Ok(self.then([reduce, Task::Join(twin, value), decide, Task::Adopt { call, twin }, next]))
    }

    /// Has a call rest on the rule that was applied to an equal one.
    pub fn adopt(&mut self, call: Id, twin: Id) -> bool {
        let instance = self.graph[twin].notes.instance;
        self.graph.annotate(call).instance = instance;
        self.has_rearranged_lemma |= !self.graph.are_identical(call, twin);
        true
    }
}
