//! Functions that recurse on what is left of a set or multiset, and the part that each variable of their rules plays.

use crate::lower::pattern::{cells, excludes};
use crate::lower::terms;
use crate::model::{Condition, ConstructorId, Expr, FunctionId, Primitive, Program, Rule, Theory, TypeArguments};

const MOST_RULES: usize = 48;
const MOST_ELEMENTS_AT_ONCE: usize = 2;

pub struct Recursion {
    pub function: FunctionId,
    /// That of the collection among the parameters.
    pub position: usize,
    pub cons: ConstructorId,
    /// How many elements a step takes.
    pub width: usize,
    pub rules: Vec<Clause>,
    pub removal: Removal,
    /// For each parameter, whether the recursion passes it on as it is.
    pub is_unchanged: Vec<bool>,
    /// The position and constructor of another multiset, from which a step may take an element too.
    pub partner: Option<(usize, ConstructorId)>,
}

/// Which rules take their element out of a set.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Removal {
    /// It is a multiset.
    Implied,
    Never,
    Sometimes,
    Always,
}

pub struct Clause {
    /// Without its `x !in rest`.
    pub rule: Rule,
    pub elements: Vec<Expr>,
    pub tail: Expr,
    /// For each variable, whether its value may depend on which other elements have been taken.
    pub is_carried: Vec<bool>,
}

impl Recursion {
    pub fn of(program: &Program, function: FunctionId, position: usize) -> Option<Self> {
        let rules = Some(terms::rules(program, function)).filter(|rules| rules.len() <= MOST_RULES)?;
        let is_cons = |id: &ConstructorId| terms::cell_tail(program, *id).is_some();
        let cons = rules.iter().find_map(|rule| terms::constructor(&rule.patterns[position]).filter(is_cons))?;
        let constructors = program.constructors_of(program.constructor(cons).datatype);
        if constructors.filter(|constructor| constructor.theory != Theory::Free).count() > 1 {
            return None;
        }
        let is_set = matches!(program.constructor(cons).theory, Theory::Set { .. });
        let (mut clauses, mut removes): (Vec<Clause>, Vec<bool>) = (Vec::new(), Vec::new());
        for original in rules {
            let (elements, tail) = cells(program, cons, &original.patterns[position]);
            let mut rule = original.clone();
            if let ([element], &Expr::Variable(rest), true) = (&elements[..], tail, is_set) {
                rule.conditions.retain(|condition| !excludes(original, condition, element, rest));
                removes.push(rule.conditions.len() < original.conditions.len());
            }
            clauses.push(Clause { rule, elements, tail: tail.clone(), is_carried: Vec::new() });
        }
        let removal = match (removes.contains(&true), removes.contains(&false)) {
            _ if !is_set => Removal::Implied,
            (false, _) => Removal::Never,
            (true, true) => Removal::Sometimes,
            (true, false) => Removal::Always,
        };
        let width = clauses.iter().map(|clause| clause.elements.len()).max()?;
        let partner = |index: usize| {
            let is_multiset = |id: &ConstructorId| matches!(program.constructor(*id).theory, Theory::Multiset { .. });
            Some((index, rules.iter().find_map(|rule| terms::constructor(&rule.patterns[index]).filter(is_multiset))?))
        };
        let partner =
            (0..program.function(function).parameters.len()).filter(|index| *index != position).find_map(partner);
        let mut recursion =
            Self { function, position, cons, width, rules: clauses, removal, is_unchanged: Vec::new(), partner };
        let is_regular = |clause: &Clause| match clause.rest() {
            Some(_) if clause.takes_any() => {
                width == 1 && !body(&clause.rule).any(|expr| terms::any(expr, &mut |part| *part == clause.tail))
            }
            Some(_) => clause.elements.len() == width,
            // A rule without variables could become a row in a table of facts.
            None => clause.elements.len() < width || !terms::is_ground_data(&clause.rule.patterns[position]),
        };
        let recurses = |clause: &Clause| clause.passes_rest_to(|id| id == function || calls(program, id, function));
        if width > if is_set { 1 } else { MOST_ELEMENTS_AT_ONCE }
            || !recursion.rules.iter().all(is_regular)
            || !recursion.rules.iter().any(recurses)
        {
            return None;
        }
        recursion.mark_carried(program);
        Some(recursion)
    }

    /// The rules that apply when there are enough elements, by their numbers.
    pub fn steps(&self) -> impl Iterator<Item = (usize, &Clause)> {
        self.rules.iter().enumerate().filter(|(_, clause)| clause.elements.len() == self.width || clause.takes_any())
    }

    /// Whether the rest goes to another function, which may call this one.
    pub fn is_indirect(&self, program: &Program) -> bool {
        let is_helper = |id: FunctionId| id != self.function && calls(program, id, self.function);
        self.rules.iter().any(|clause| clause.passes_rest_to(is_helper))
    }

    /// Whether the rest is used for nothing but to stand for the collection in recursive calls.
    pub fn only_walks(&self) -> bool {
        self.steps().all(|(_, clause)| {
            let count = |is_it: &dyn Fn(&Expr) -> bool| {
                let mut count: usize = 0;
                body(&clause.rule).any(|expr| {
                    terms::any(expr, &mut |part| {
                        count += usize::from(is_it(part));
                        false
                    })
                });
                count
            };
            let walks = |part: &Expr| {
                let Expr::Call(_, operands) = part else { return false };
                self.is_call(part)
                    && operands[operands.len() - clause.rule.patterns.len() + self.position] == clause.tail
            };
            clause.rest().is_some() && count(&|part| *part == clause.tail) == count(&walks)
        })
    }

    /// Whether no way through a rule has more than one recursive call.
    pub fn is_linear(&self) -> bool {
        self.rules.iter().all(|clause| body(&clause.rule).map(|expr| self.most_calls(expr)).sum::<usize>() <= 1)
    }

    fn most_calls(&self, expr: &Expr) -> usize {
        let counts = expr.parts().map(|part| self.most_calls(part));
        match expr {
            Expr::Primitive(Primitive::If, operands) => {
                self.most_calls(&operands[0]) + counts.skip(1).max().unwrap_or(0)
            }
            Expr::Primitive(Primitive::Choice, _) => counts.max().unwrap_or(0),
            _ => usize::from(self.is_call(expr)) + counts.sum::<usize>(),
        }
    }

    fn is_call(&self, expr: &Expr) -> bool {
        matches!(expr, Expr::Call(id, _) if *id == self.function)
    }

    /// Whether an expression is the call on the rest with all the other arguments as they were.
    pub fn is_plain_call(&self, clause: &Clause, expr: &Expr) -> bool {
        let Expr::Call(_, operands) = expr else { return false };
        let is_same = |(index, argument): (usize, &Expr)| {
            if index == self.position { *argument == clause.tail } else { *argument == clause.rule.patterns[index] }
        };
        let mut arguments = operands.iter().filter(|operand| **operand != Expr::Types(TypeArguments::Own));
        self.is_call(expr)
            && arguments.clone().count() == clause.rule.patterns.len()
            && arguments.by_ref().enumerate().all(is_same)
    }

    /// Whether an expression of a rule owes nothing to the other elements.
    pub fn is_local(&self, clause: &Clause, expr: &Expr) -> bool {
        !terms::any(expr, &mut |part| {
            self.is_call(part) || matches!(part, Expr::Variable(at) if clause.is_carried[*at])
        })
    }

    fn mark_carried(&mut self, program: &Program) {
        let is_direct = !self.is_indirect(program);
        let keeps = |rule: &Rule, index: usize| {
            let changes = |part: &Expr| {
                let Expr::Call(_, operands) = part else { return false };
                let argument = |index: usize| &operands[operands.len() - rule.patterns.len() + index];
                self.is_call(part) && !terms::are_joined(rule, argument(index), &rule.patterns[index])
            };
            !body(rule).any(|expr| terms::any(expr, &mut |part| changes(part)))
        };
        let is_unchanged: Vec<bool> = (0..program.function(self.function).parameters.len())
            .map(|index| is_direct && index != self.position && self.rules.iter().all(|it| keeps(&it.rule, index)))
            .collect();
        for mut clause in std::mem::take(&mut self.rules) {
            let mut is_carried = vec![false; clause.rule.variables.len()];
            let patterns = clause.rule.patterns.iter().enumerate();
            let changed = patterns.filter(|(index, _)| *index != self.position && !is_unchanged[*index]);
            for pattern in changed.map(|(_, pattern)| pattern).chain([&clause.tail]) {
                pattern.each_variable(&mut |variable| is_carried[variable] = true);
            }
            let mut is_given = vec![false; is_carried.len()];
            clause.rule.patterns.iter().for_each(|it| it.each_variable(&mut |variable| is_given[variable] = true));
            for condition in &clause.rule.conditions {
                clause.is_carried = is_carried.clone();
                let is_local = terms::sides(condition).all(|side| self.is_local(&clause, side));
                for side in terms::sides(condition) {
                    side.each_variable(&mut |variable| {
                        is_carried[variable] |= !is_local && !is_given[variable];
                        is_given[variable] = true;
                    });
                }
            }
            clause.is_carried = is_carried;
            self.rules.push(clause);
        }
        self.is_unchanged = is_unchanged;
    }

    /// Whether the patterns and conditions of each step look only at its element, and at unchanged parameters.
    pub fn has_local_conditions(&self) -> bool {
        self.steps().all(|(_, clause)| {
            let is_local = |condition: &Condition| terms::sides(condition).all(|side| self.is_local(clause, side));
            let is_blind = |(index, pattern): (usize, &Expr)| {
                index == self.position || self.is_unchanged[index] || matches!(pattern, Expr::Variable(_))
            };
            clause.rest().is_some()
                && !clause.takes_any()
                && clause.rule.conditions.iter().all(is_local)
                && clause.rule.patterns.iter().enumerate().all(is_blind)
        })
    }

    /// The openings on all the ways through an expression.
    pub fn openings<'e>(&self, clause: &Clause, expr: &'e Expr) -> Vec<Opening<'e>> {
        let opening = self.opening(clause, expr);
        let Opening::Test(_, branches) = opening else { return vec![opening] };
        branches.into_iter().flatten().flat_map(|branch| self.openings(clause, branch)).chain([opening]).collect()
    }

    /// All that a step may evaluate in its conditions and openings.
    pub fn opening_work<'e>(&self, clause: &'e Clause) -> impl Iterator<Item = &'e Expr> {
        let openings = self.openings(clause, &clause.rule.result).into_iter().filter_map(|opening| match opening {
            Opening::Nothing => None,
            Opening::Test(first, _) | Opening::Front(_, first, _) => Some(first),
        });
        clause.rule.conditions.iter().flat_map(terms::sides).chain(openings)
    }

    /// What a step does first on its way to the value of `expr`.
    pub fn opening<'e>(&self, clause: &Clause, expr: &'e Expr) -> Opening<'e> {
        match expr {
            Expr::Primitive(operator, operands) if self.is_local(clause, &operands[0]) => match operator {
                Primitive::If => Opening::Test(&operands[0], [Some(&operands[1]), Some(&operands[2])]),
                Primitive::And => Opening::Test(&operands[0], [Some(&operands[1]), None]),
                Primitive::Or => Opening::Test(&operands[0], [None, Some(&operands[1])]),
                Primitive::Append(cons) => Opening::Front(*cons, &operands[0], &operands[1]),
                _ => Opening::Nothing,
            },
            _ => Opening::Nothing,
        }
    }
}

/// Work on the element alone, which a step must get through before it can give anything of the others.
pub enum Opening<'e> {
    Nothing,
    /// A test, and what follows if it is true and if it is false. `None` is the outcome of the test itself.
    Test(&'e Expr, [Option<&'e Expr>; 2]),
    /// The left side of a `++`, and the right.
    Front(ConstructorId, &'e Expr, &'e Expr),
}

impl Clause {
    /// Whether its pattern for the collection is `_`.
    pub fn takes_any(&self) -> bool {
        self.elements.is_empty() && self.rest().is_some()
    }

    fn rest(&self) -> Option<usize> {
        if let Expr::Variable(rest) = self.tail { Some(rest) } else { None }
    }

    fn passes_rest_to(&self, is_callee: impl Fn(FunctionId) -> bool) -> bool {
        let has_rest =
            |expr: &Expr| !matches!(expr, Expr::Call(..)) && terms::any(expr, &mut |part| *part == self.tail);
        let mut passes =
            |part: &Expr| matches!(part, Expr::Call(id, operands) if operands.iter().any(has_rest) && is_callee(*id));
        self.rest().is_some() && body(&self.rule).any(|expr| terms::any(expr, &mut passes))
    }
}

fn body(rule: &Rule) -> impl Iterator<Item = &Expr> {
    rule.conditions.iter().flat_map(terms::sides).chain([&rule.result])
}

/// Whether a rule of `caller` itself calls `callee`.
pub fn calls(program: &Program, caller: FunctionId, callee: FunctionId) -> bool {
    let mut is_call = |part: &Expr| matches!(part, Expr::Call(id, _) if *id == callee);
    terms::rules(program, caller).iter().flat_map(body).any(|expr| terms::any(expr, &mut is_call))
}
