//! The rules of a function as a definitional tree.
//!
//! An argument that all remaining rules inspect is evaluated first. Rules that overlap, or that have no such argument,
//! become alternatives. Rules are never reordered, so even on unknowns they are tried as they are written.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use super::code::{Arm, Atom, Call, Case, Code, End, Fresh, Patterns, Procedure, Step, Var};
use super::expressions::{Context, RuleLowering};
use super::joins::{Focus, Test};
use super::pattern::{Element, Pattern};
use super::terms;
use crate::model::{Function, FunctionId, Program, Rule, Theory};

/// So many ground facts in a row are a table. A relation gains from one sooner, since any argument may be the known
/// one.
const FACTS_FOR_A_TABLE: usize = 96;
const RELATION_FACTS_FOR_A_TABLE: usize = 16;

/// A rule with what is left to match of it, or a table of facts.
#[derive(Clone)]
struct Row<'p> {
    rules: Range<usize>,
    tests: Vec<Test<'p>>,
    /// The patterns that were variables.
    bindings: Vec<Test<'p>>,
}

impl<'p> Row<'p> {
    fn insert(&mut self, position: usize, tests: impl Iterator<Item = Test<'p>>) {
        let (bindings, tests): (Vec<Test<'p>>, Vec<Test<'p>>) = tests.partition(|test| test.1.is_variable());
        self.bindings.extend(bindings);
        self.tests.splice(position..position, tests);
    }

    fn pattern(&self, var: Var) -> Option<&Pattern<'p>> {
        self.tests.iter().find(|test| test.0 == var).map(|test| &test.1)
    }
}

struct Tree<'p> {
    context: &'p Context<'p>,
    rules: &'p [Rule],
    /// The one whose rules they are.
    function: Option<&'p Function>,
    /// The hidden parameter for type arguments, which comes before the others.
    types: Option<Var>,
    parameters: Vec<Var>,
    fresh: Fresh,
    /// Unset in the second copy of regrouped rules, so that copies do not multiply.
    may_regroup: bool,
}

impl<'p> Tree<'p> {
    fn new(context: &'p Context<'p>, id: FunctionId) -> Self {
        let mut fresh = Fresh::default();
        let types = context.program.function(id).takes_types().then(|| fresh.var());
        let parameters = fresh.vars(context.program.function(id).parameters.len());
        let function = context.program.function(id);
        Self { context, rules: function.rules(), function: Some(function), types, parameters, fresh, may_regroup: true }
    }

    fn finish(self, function: FunctionId, focus: Option<Patterns>, code: Code) -> Procedure {
        let parameters = self.types.into_iter().chain(self.parameters).collect();
        Procedure { function, focus, parameters, code, fresh: self.fresh }
    }

    fn tests(&self, rule: &'p Rule) -> impl Iterator<Item = Test<'p>> {
        self.parameters
            .iter()
            .copied()
            .zip(rule.patterns.iter().map(|pattern| Pattern::of(self.context.program, pattern)))
    }

    /// The runtime reads a run of facts from the function's rule table.
    fn is_fact_in_table(&self, number: usize) -> bool {
        self.function.is_some_and(|it| {
            it.written_number(number) == number && is_fact(self.context.program, &it.written_rules()[number])
        })
    }

    fn rows(&self) -> Vec<Row<'p>> {
        let is_fact: Vec<bool> = (0..self.rules.len()).map(|number| self.is_fact_in_table(number)).collect();
        let least = if self.parameters.len() > 1 { RELATION_FACTS_FOR_A_TABLE } else { FACTS_FOR_A_TABLE };
        let mut rows: Vec<Row<'p>> = Vec::new();
        let mut start: usize = 0;
        for run in is_fact.chunk_by(|a, b| a == b) {
            let rules = start..start + run.len();
            start = rules.end;
            if self.context.optimizes && run[0] && run.len() >= least {
                rows.push(Row { rules, tests: Vec::new(), bindings: Vec::new() });
                continue;
            }
            for index in rules {
                let mut row = Row { rules: index..index + 1, tests: Vec::new(), bindings: Vec::new() };
                row.insert(0, self.tests(&self.rules[index]));
                rows.push(row);
            }
        }
        rows
    }

    fn select(&mut self, mut rows: Vec<Row<'p>>) -> Code {
        let mut steps: Vec<Step> = Vec::new();
        loop {
            if rows.len() <= 1 {
                return rows.pop().map_or(Code::ending(End::Fail), |row| self.leaf(row, steps));
            }
            let Some(var) = demanded(&rows) else {
                let runs = demanding_runs(&rows);
                return self.alternatives(rows, &runs, steps);
            };
            steps.push(Step::Force(var));
            let runs = switchable_runs(&rows, var);
            if runs.len() > 1
                && self.may_regroup
                && rows.iter().all(|row| row.pattern(var).and_then(Pattern::case).is_some())
            {
                return Code::new(steps, self.regrouped(rows, var, &runs));
            }
            if runs.len() > 1 {
                return self.alternatives(rows, &runs, steps);
            }
            let mut arms = self.arms(rows, var);
            let Some(Arm { case, fields, body }) = (arms.len() == 1).then(|| arms.remove(0)) else {
                return Code::new(steps, End::Switch(var, self.selected(arms)));
            };
            steps.push(Step::Expect(var, Arm { case, fields, body: () }));
            rows = body;
        }
    }

    /// Only on an unknown does the order of the cases matter. For any other value, one switch serves all the rules.
    fn regrouped(&mut self, rows: Vec<Row<'p>>, var: Var, runs: &[usize]) -> End {
        let mut groups: HashMap<Option<Case>, usize> = HashMap::new();
        let mut grouped = rows.clone();
        grouped.sort_by_cached_key(|row| {
            let count = groups.len();
            *groups.entry(row.pattern(var).and_then(Pattern::case)).or_insert(count)
        });
        let arms = self.arms(grouped, var);
        let mut arms = self.selected(arms);
        self.may_regroup = false;
        let unknown = self.alternatives(rows, runs, Vec::new());
        self.may_regroup = true;
        arms.push(Arm { case: Case::Unknown, fields: Vec::new(), body: unknown });
        End::Switch(var, arms)
    }

    fn selected(&mut self, arms: Vec<Arm<Vec<Row<'p>>>>) -> Vec<Arm<Code>> {
        arms.into_iter().map(|Arm { case, fields, body }| Arm { case, fields, body: self.select(body) }).collect()
    }

    fn alternatives(&mut self, rows: Vec<Row<'p>>, runs: &[usize], steps: Vec<Step>) -> Code {
        let mut rows = rows.into_iter();
        Code::new(steps, End::Or(runs.iter().map(|&len| self.select(rows.by_ref().take(len).collect())).collect()))
    }

    /// The rows by their case for `var`; those with the same one stand together.
    fn arms(&mut self, rows: Vec<Row<'p>>, var: Var) -> Vec<Arm<Vec<Row<'p>>>> {
        let mut arms: Vec<Arm<Vec<Row<'p>>>> = Vec::new();
        for mut row in rows {
            let Some(position) = row.tests.iter().position(|test| test.0 == var) else { continue };
            let pattern = row.tests.remove(position).1;
            let Some(case) = pattern.case() else { continue };
            let patterns = pattern.into_fields();
            if arms.last().is_none_or(|arm| arm.case != case) {
                arms.push(Arm { case, fields: self.fresh.vars(patterns.len()), body: Vec::new() });
            }
            if let Some(arm) = arms.last_mut() {
                row.insert(position, arm.fields.iter().copied().zip(patterns));
                arm.body.push(row);
            }
        }
        arms
    }

    fn leaf(&mut self, mut row: Row<'p>, steps: Vec<Step>) -> Code {
        if row.rules.len() > 1 {
            let arguments: Vec<Atom> = self.parameters.iter().copied().map(Atom::Var).collect();
            return Code::new(steps, End::Call(Call::Facts(row.rules, arguments)));
        }
        row.bindings.append(&mut row.tests);
        self.rule(row.rules.start, row.bindings, None, steps)
    }

    fn rule(&mut self, index: usize, tests: Vec<Test<'p>>, focus: Option<Focus>, mut steps: Vec<Step>) -> Code {
        let mut lowering = RuleLowering::new(self.context, &self.rules[index], self.types, &mut self.fresh);
        lowering.match_all(tests, focus, &mut steps);
        steps.push(Step::Trace(index, self.parameters.clone()));
        lowering.body(steps)
    }
}

fn is_fact(program: &Program, rule: &Rule) -> bool {
    let has_no_sure_form = |theory: Theory| matches!(theory, Theory::Ground | Theory::General);
    let mut terms = rule.patterns.iter().chain([&rule.result]);
    rule.conditions.is_empty()
        && terms.all(|term| terms::is_ground_data(term) && !terms::has_theory(program, term, has_no_sure_form))
}

/// The leftmost variable that every row inspects.
fn demanded(rows: &[Row<'_>]) -> Option<Var> {
    rows[0].tests.iter().map(|test| test.0).find(|&var| rows.iter().all(|row| row.pattern(var).is_some()))
}

/// The lengths of the longest runs of rows that inspect some variable in common.
fn demanding_runs(rows: &[Row<'_>]) -> Vec<usize> {
    let mut runs: Vec<usize> = Vec::new();
    let mut common: Vec<Var> = Vec::new();
    for row in rows {
        common.retain(|&var| row.pattern(var).is_some());
        match runs.last_mut() {
            Some(len) if !common.is_empty() => *len += 1,
            _ => {
                runs.push(1);
                common = row.tests.iter().map(|test| test.0).collect();
            }
        }
    }
    runs
}

/// The lengths of the longest runs of rows that one switch on `var` takes in their order.
fn switchable_runs(rows: &[Row<'_>], var: Var) -> Vec<usize> {
    let mut runs: Vec<usize> = Vec::new();
    let (mut seen, mut previous): (HashSet<Case>, Option<Case>) = (HashSet::new(), None);
    for row in rows {
        let case = row.pattern(var).and_then(Pattern::case);
        match (runs.last_mut(), &case) {
            (Some(len), Some(own)) if previous.is_some() && (case == previous || !seen.contains(own)) => *len += 1,
            _ => {
                runs.push(1);
                seen.clear();
            }
        }
        seen.extend(case.clone());
        previous = case;
    }
    runs
}

pub fn procedure(context: &Context<'_>, function: FunctionId) -> Procedure {
    let mut tree = Tree::new(context, function);
    let code = tree.select(tree.rows());
    tree.finish(function, None, code)
}

/// The code of some rules that are no function's own, on arguments that other code has bound.
pub fn code(
    context: &Context<'_>,
    rules: &[Rule],
    types: Option<Var>,
    parameters: Vec<Var>,
    fresh: &mut Fresh,
) -> Code {
    let mut tree =
        Tree { context, rules, function: None, types, parameters, fresh: std::mem::take(fresh), may_regroup: true };
    let code = tree.select(tree.rows());
    *fresh = tree.fresh;
    code
}

/// The number of a rule, and of one of its element patterns.
type Way = (usize, usize);

/// The focused variant of a function that `settle` could use, if it has no more than `budget` ways to match an element.
pub fn focused(context: &Context<'_>, function: FunctionId, budget: &mut usize) -> Option<Procedure> {
    let Function { parameters, result, .. } = context.program.function(function);
    if parameters.last() != Some(result) {
        return None;
    }
    let mut tree = Tree::new(context, function);
    let (mut ways, mut others): (Vec<Way>, Vec<Way>) = (Vec::new(), Vec::new());
    for (index, rule) in tree.rules.iter().enumerate() {
        let state = Pattern::of(context.program, rule.patterns.last()?);
        let elements = state.outer_elements();
        // An element that its reaction uses up is the best to start from, since it is not searched for again.
        let is_used_up = |element: &&Element<'_>| !terms::any(&rule.result, &mut |part| Some(part) == element.source);
        let leading = elements.iter().position(is_used_up).unwrap_or(0);
        for element in 0..elements.len() {
            if element == leading { &mut ways } else { &mut others }.push((index, element));
        }
    }
    let rules = ways.len();
    ways.append(&mut others);
    let focus = Some(Patterns { all: ways.len(), rules });
    *budget = budget.checked_sub(ways.len()).filter(|_| !ways.is_empty())?;
    let (value, number) = (tree.fresh.var(), tree.fresh.var());
    let lower = |((index, element), way): (Way, i64)| {
        let tests: Vec<Test<'_>> = tree.tests(&tree.rules[index]).collect();
        Arm {
            case: Case::Int(way),
            fields: Vec::new(),
            body: tree.rule(index, tests, Some(Focus { element, value }), Vec::new()),
        }
    };
    let code = Code::ending(End::Switch(number, ways.into_iter().zip(0..).map(lower).collect()));
    tree.parameters.extend([value, number]);
    Some(tree.finish(function, focus, code))
}
