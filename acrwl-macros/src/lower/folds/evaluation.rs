//! Runs rules on terms, in one world. An expression has a list of values, of which [`Term::Undefined`] is one like any
//! other. So all arguments can be evaluated before a call, and the outcome is still that of lazy evaluation.
//!
//! The recursion under study takes the elements of its collection in the order in which they are listed. A call that
//! is not unfolded is a symbol.

use super::bindings::Bindings;
use super::recursion::{Clause, Opening, Recursion, calls};
use super::term::Term;
use super::world::{Occasion, Reasoned, Stop, Symbol, World};
use crate::lower::pattern::cells;
use crate::lower::terms;
use crate::model::{Body, Condition, ConstructorId, Expr, FunctionId, Primitive, Rule};

/// Of a function that is unfolded.
const MOST_RULES: usize = 16;
const MOST_PARTS: usize = 16;
const MOST_DEPTH: usize = 48;

#[derive(Clone, Copy)]
pub struct Evaluation<'a> {
    pub world: &'a World<'a>,
    pub recursion: Option<&'a Recursion>,
    pub manner: Manner,
    pub predicates: &'a [bool],
    /// Whether a function has at most one value on given arguments. `false` is always safe.
    pub is_single_valued: &'a dyn Fn(FunctionId) -> bool,
}

#[derive(Clone, Copy)]
pub struct Manner {
    /// Whether to look into what a step does with its element alone.
    pub is_thorough: bool,
    /// Whether to give up at whatever may have several values. Only then may a recursive call, which is the same symbol
    /// wherever it stands, be evaluated more than once.
    pub is_exact: bool,
    /// Whether to give up at a recursive call whose arguments may be partial.
    pub keeps_total: bool,
}

/// Where an expression stands.
#[derive(Clone)]
struct Scope<'a> {
    /// The number of the rule's first variable.
    first: usize,
    /// The rule, if it is one of the recursion.
    clause: Option<&'a Clause>,
    /// The first element of the step at work, and how many elements that knew of.
    step: (Term, usize),
    /// The other functions unfolded since then, each with the address of its call.
    callers: Vec<(FunctionId, usize)>,
    depth: usize,
}

/// The ways in which a call can end. None has an undefined result.
pub type Outcomes = Vec<(Bindings, Term)>;

impl<'a> Evaluation<'a> {
    /// A call of the recursion, or else of any function, whose rules are unfolded in any case.
    pub fn outcomes(&self, function: FunctionId, arguments: &[Term], bindings: &Bindings) -> Reasoned<Outcomes> {
        let scope =
            Scope { first: 0, clause: None, step: (Term::Undefined, usize::MAX), callers: Vec::new(), depth: 0 };
        match self.recursion {
            Some(recursion) => self.recurse(recursion, arguments, bindings, &scope),
            None => self.unfold(function, arguments, bindings, &scope, 0),
        }
    }

    /// Whether some step gets through its [`Opening`] on the first element.
    pub fn opens(&self, recursion: &'a Recursion, arguments: &[Term]) -> Reasoned<bool> {
        for (_, clause) in recursion.steps() {
            let (scope, ways) = self.enter(recursion, clause, arguments, &Bindings::default(), 0)?;
            for bindings in ways {
                if self.gets_through(recursion, clause, &clause.rule.result, &bindings, &scope)? {
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }

    fn gets_through(
        &self,
        recursion: &Recursion,
        clause: &Clause,
        expr: &Expr,
        bindings: &Bindings,
        scope: &Scope<'a>,
    ) -> Reasoned<bool> {
        let opening = recursion.opening(clause, expr);
        let (Opening::Test(first, _) | Opening::Front(_, first, _)) = opening else { return Ok(true) };
        self.values(first, bindings, scope)?.iter().try_fold(false, |any, value| {
            let Opening::Test(_, branches) = opening else { return Ok(any || self.world.is_total(value)?) };
            Ok(match self.world.truth(value)?.map(|truth| branches[usize::from(!truth)]) {
                Some(Some(branch)) => any || self.gets_through(recursion, clause, branch, bindings, scope)?,
                next => any || next.is_some(),
            })
        })
    }

    fn call(
        &self,
        function: FunctionId,
        call: &Expr,
        arguments: &[Term],
        bindings: &Bindings,
        scope: &Scope<'a>,
    ) -> Reasoned<Outcomes> {
        let (world, program) = (self.world, self.world.program);
        if let Some(recursion) = self.recursion.filter(|recursion| recursion.function == function) {
            let is_counted = self.manner.is_exact || scope.callers.is_empty();
            return if is_counted { self.recurse(recursion, arguments, bindings, scope) } else { Err(Stop::TooHard) };
        }
        let is_unfolded = (1..=MOST_RULES).contains(&terms::rules(program, function).len())
            && !self.is_glossed_over(call, scope)
            && !calls(program, function, function)
            && scope.callers.iter().all(|caller| caller.0 != function);
        match is_unfolded.then(|| self.unfold(function, arguments, bindings, scope, address(call))) {
            None | Some(Err(Stop::TooHard)) => {}
            Some(outcomes) => return outcomes,
        }
        let has_outputs = arguments.iter().any(Term::has_unknown);
        if matches!(program.function(function).body, Body::Host) && !has_outputs && world.are_total(arguments)? {
            let symbol = Symbol::Host(function, arguments.iter().map(|term| world.normal(term)).collect());
            return Ok(vec![(bindings.clone(), Term::Symbol(world.id(symbol)))]);
        }
        let occasion = self.occasion(call, scope, || !has_outputs && (self.is_single_valued)(function))?;
        self.opaque(function, arguments, occasion, bindings)
    }

    fn is_glossed_over(&self, expr: &Expr, scope: &Scope<'a>) -> bool {
        !self.manner.is_thorough
            && self.recursion.zip(scope.clause).is_some_and(|(it, clause)| it.is_local(clause, expr))
    }

    fn occasion(&self, expr: &Expr, scope: &Scope<'a>, is_single_valued: impl Fn() -> bool) -> Reasoned<Occasion> {
        if (self.manner.is_exact || self.manner.is_thorough) && is_single_valued() {
            return Ok(None);
        }
        let path = scope.callers.iter().map(|caller| caller.1).chain([address(expr)]).collect();
        if self.manner.is_exact { Err(Stop::TooHard) } else { Ok(Some((scope.step.0.clone(), path))) }
    }

    fn opaque(
        &self,
        function: FunctionId,
        arguments: &[Term],
        occasion: Occasion,
        bindings: &Bindings,
    ) -> Reasoned<Outcomes> {
        let mut outputs: Vec<usize> = Vec::new();
        let known = |argument: &Term| match argument {
            Term::Unknown(variable) if !outputs.contains(variable) && !self.manner.is_exact => {
                outputs.push(*variable);
                Ok(Term::Unknown(outputs.len()))
            }
            _ if argument.has_unknown() => Err(Stop::TooHard),
            _ => Ok(self.world.normal(argument)),
        };
        let call =
            self.world.id(Symbol::Call(function, arguments.iter().map(known).collect::<Reasoned<_>>()?, occasion));
        let mut bindings = bindings.clone();
        for (index, variable) in outputs.into_iter().enumerate() {
            bindings.bind(variable, Term::Symbol(self.world.id(Symbol::Output(call, index))));
        }
        if !self.predicates[function.0] {
            return Ok(vec![(bindings, Term::Symbol(call))]);
        }
        Ok(self.world.is_total(&Term::Symbol(call))?.then(|| (bindings, Term::bool(true))).into_iter().collect())
    }

    fn unfold(
        &self,
        function: FunctionId,
        arguments: &[Term],
        bindings: &Bindings,
        caller: &Scope<'a>,
        address: usize,
    ) -> Reasoned<Outcomes> {
        let mut scope = Scope { clause: None, depth: caller.depth + 4, ..caller.clone() };
        scope.callers.push((function, address));
        let mut outcomes = Outcomes::new();
        for rule in terms::rules(self.world.program, function) {
            let mut bindings = bindings.clone();
            scope.first = bindings.add(rule.variables.len());
            if bindings.all_match(self.world, &rule.patterns, scope.first, arguments)? {
                outcomes.extend(self.results(rule, self.conditions(rule, bindings, &scope)?, &scope)?);
            }
        }
        Ok(outcomes)
    }

    fn recurse(
        &self,
        recursion: &'a Recursion,
        arguments: &[Term],
        bindings: &Bindings,
        caller: &Scope<'a>,
    ) -> Reasoned<Outcomes> {
        if self.manner.keeps_total && !self.world.are_total(arguments)? {
            return Err(Stop::TooHard);
        }
        let (elements, end) = self.listed(&arguments[recursion.position]);
        let is_opaque = elements.len() < recursion.width && !matches!(end, Term::Undefined | Term::Data(..));
        if !is_opaque && elements.len() >= caller.step.1 || caller.depth > MOST_DEPTH {
            return Err(Stop::TooHard);
        }
        let mut outcomes =
            if is_opaque { self.opaque(recursion.function, arguments, None, bindings)? } else { Vec::new() };
        for clause in recursion.rules.iter().filter(|clause| !is_opaque || clause.takes_any()) {
            let (scope, ways) = self.enter(recursion, clause, arguments, bindings, caller.depth + 4)?;
            outcomes.extend(self.results(&clause.rule, ways, &scope)?);
        }
        Ok(outcomes)
    }

    fn listed(&self, collection: &Term) -> (Vec<Term>, Term) {
        match self.world.outermost(collection) {
            Term::Bag(bag) if bag.parts.is_empty() => match self.world.outermost(&bag.end) {
                Term::Bag(more) => self.listed(&Term::bag(bag.cons, bag.elements, Vec::new(), Term::Bag(more))),
                end => (bag.elements, end),
            },
            other => (Vec::new(), other),
        }
    }

    /// The ways in which the patterns and conditions of a rule of the recursion hold.
    fn enter(
        &self,
        recursion: &Recursion,
        clause: &'a Clause,
        arguments: &[Term],
        bindings: &Bindings,
        depth: usize,
    ) -> Reasoned<(Scope<'a>, Vec<Bindings>)> {
        let (mut taken, end) = self.listed(&arguments[recursion.position]);
        let mut bindings = bindings.clone();
        let first = bindings.add(clause.rule.variables.len());
        let step = (taken.first().cloned().unwrap_or(Term::Undefined), taken.len());
        let scope = Scope { first, clause: Some(clause), step, callers: Vec::new(), depth };
        if taken.len() < clause.elements.len() {
            return Ok((scope, Vec::new()));
        }
        let (mut patterns, mut values): (Vec<&Expr>, _) = (clause.rule.patterns.iter().collect(), arguments.to_vec());
        patterns[recursion.position] = &clause.tail;
        values[recursion.position] = Term::bag(recursion.cons, taken.split_off(clause.elements.len()), Vec::new(), end);
        let mut choices: Vec<(Vec<&Expr>, Vec<Term>)> = Vec::new();
        let partner = recursion.partner.filter(|(index, _)| !values[*index].has_unknown());
        let picked = partner.map(|(index, cons)| (index, cons, cells(self.world.program, cons, patterns[index])));
        if let Some((index, cons, (wanted, tail))) = picked.as_ref().filter(|(.., (wanted, _))| wanted.len() == 1) {
            let (elements, end) = self.listed(&values[*index]);
            let is_untouched = matches!(end, Term::Symbol(id) if self.world.untouched(id).is_some());
            if !is_untouched && !matches!(end, Term::Undefined | Term::Data(..)) {
                return Err(Stop::TooHard);
            }
            for at in 0..elements.len() {
                let (mut patterns, mut values, mut others) = (patterns.clone(), values.clone(), elements.clone());
                patterns.push(&wanted[0]);
                values.push(others.remove(at));
                (patterns[*index], values[*index]) = (tail, Term::bag(*cons, others, Vec::new(), end.clone()));
                choices.push((patterns, values));
            }
        } else {
            choices.push((patterns, values));
        }
        let ways = choices.into_iter().map(|(patterns, values)| {
            let mut bindings = bindings.clone();
            let is_match = bindings.all_match(self.world, patterns, first, &values)?
                && bindings.all_match(self.world, &clause.elements, first, &taken)?;
            if is_match { self.conditions(&clause.rule, bindings, &scope) } else { Ok(Vec::new()) }
        });
        let ways = flatten(ways)?;
        Ok((scope, ways))
    }

    fn results(&self, rule: &Rule, ways: Vec<Bindings>, scope: &Scope<'a>) -> Reasoned<Outcomes> {
        let mut outcomes = Outcomes::new();
        for bindings in ways {
            let values = self.values(&rule.result, &bindings, scope)?.into_iter();
            outcomes.extend(values.filter(|value| *value != Term::Undefined).map(|value| (bindings.clone(), value)));
        }
        Ok(outcomes)
    }

    fn conditions(&self, rule: &Rule, bindings: Bindings, scope: &Scope<'a>) -> Reasoned<Vec<Bindings>> {
        rule.conditions.iter().try_fold(vec![bindings], |ways, condition| {
            flatten(ways.iter().map(|bindings| self.condition(condition, bindings, scope)))
        })
    }

    /// Unknowns are bound only here, where it does not depend on what is needed later.
    fn condition(&self, condition: &Condition, bindings: &Bindings, scope: &Scope<'a>) -> Reasoned<Vec<Bindings>> {
        let outcomes = |expr: &Expr, bindings: &Bindings| match expr {
            Expr::Call(function, operands) => flatten(
                self.combinations(operands, bindings, scope)?
                    .iter()
                    .map(|arguments| self.call(*function, expr, arguments, bindings, scope)),
            ),
            _ => Ok(self.values(expr, bindings, scope)?.into_iter().map(|value| (bindings.clone(), value)).collect()),
        };
        let mut ways: Vec<Bindings> = Vec::new();
        match condition {
            Condition::Holds(expr) => {
                for (bindings, value) in outcomes(expr, bindings)? {
                    ways.extend((self.world.truth(&value)? == Some(true)).then_some(bindings));
                }
            }
            Condition::Join(a, b) => {
                for (bindings, left) in outcomes(a, bindings)? {
                    for (mut bindings, right) in outcomes(b, &bindings)? {
                        ways.extend(bindings.unifies(self.world, &left, &right)?.then_some(bindings));
                    }
                }
            }
            Condition::Approximate(expr, pattern) => {
                for value in self.values(expr, bindings, scope)? {
                    let mut bindings = bindings.clone();
                    ways.extend(bindings.matches(self.world, pattern, scope.first, &value)?.then_some(bindings));
                }
            }
        }
        Ok(ways)
    }

    /// Each way to give every expression one of its values.
    fn combinations(&self, exprs: &[Expr], bindings: &Bindings, scope: &Scope<'a>) -> Reasoned<Vec<Vec<Term>>> {
        let mut exprs = exprs.iter().filter(|expr| !matches!(expr, Expr::Types(_)));
        exprs.try_fold(vec![Vec::new()], |starts: Vec<Vec<Term>>, expr| {
            let values = self.values(expr, bindings, scope)?;
            self.world.spend(starts.len() * values.len())?;
            let extended = |start: &Vec<Term>| -> Vec<Vec<Term>> {
                values.iter().map(|value| start.iter().chain([value]).cloned().collect()).collect()
            };
            Ok(starts.iter().flat_map(extended).collect())
        })
    }

    /// There is at least one.
    fn values(&self, expr: &Expr, bindings: &Bindings, scope: &Scope<'a>) -> Reasoned<Vec<Term>> {
        let (world, scope) = (self.world, &Scope { depth: scope.depth + 1, ..scope.clone() });
        world.spend(1)?;
        let is_large = scope.depth > MOST_DEPTH || expr.parts().nth(MOST_PARTS).is_some();
        if (is_large || matches!(expr, Expr::Call(..) | Expr::Primitive(..)) && self.is_glossed_over(expr, scope))
            && let Some(symbol) = self.glossed_over(expr, bindings, scope)?
        {
            return Ok(vec![symbol]);
        }
        let each = |operands: &[Expr], values: &dyn Fn(Vec<Term>) -> Reasoned<Vec<Term>>| {
            flatten(self.combinations(operands, bindings, scope)?.into_iter().map(values))
        };
        let branching = |test: &Expr, branches: [Option<&Expr>; 2]| {
            flatten(self.values(test, bindings, scope)?.iter().map(|value| {
                match world.truth(value)? {
                    Some(truth) => branches[usize::from(!truth)]
                        .map_or(Ok(vec![Term::bool(truth)]), |branch| self.values(branch, bindings, scope)),
                    None => Ok(vec![Term::Undefined]),
                }
            }))
        };
        let mut values = match expr {
            _ if is_large => return Err(Stop::TooHard),
            Expr::Types(_) => return Err(Stop::TooHard),
            Expr::Variable(variable) => vec![bindings.resolved(world, &Term::Unknown(scope.first + variable))?],
            Expr::Int(number) => vec![Term::Number(*number)],
            Expr::Char(letter) => vec![Term::of_char(*letter)],
            Expr::Str(text) => vec![Term::Text(text.clone())],
            Expr::Construct(id, fields) => each(fields, &|fields| Ok(vec![self.construct(*id, fields)]))?,
            Expr::Chain(cons, elements, tail) => each(elements, &|elements| {
                let cell = |rest: Term, element: &Term| self.construct(*cons, vec![element.clone(), rest]);
                Ok(self.values(tail, bindings, scope)?.into_iter().map(|it| elements.iter().rfold(it, cell)).collect())
            })?,
            Expr::Call(function, operands) => each(operands, &|arguments| {
                let outcomes =
                    known(arguments).and_then(|it| self.call(*function, expr, &it, &Bindings::default(), scope))?;
                let values = outcomes.iter().map(|(bindings, value)| bindings.resolved(world, value));
                known(if outcomes.is_empty() { vec![Term::Undefined] } else { values.collect::<Reasoned<_>>()? })
            })?,
            Expr::Primitive(operator, operands) => match operator {
                Primitive::If => branching(&operands[0], [Some(&operands[1]), Some(&operands[2])])?,
                Primitive::And => branching(&operands[0], [Some(&operands[1]), None])?,
                Primitive::Or => branching(&operands[0], [None, Some(&operands[1])])?,
                Primitive::Choice => flatten(operands.iter().map(|operand| self.values(operand, bindings, scope)))?,
                _ => each(operands, &|operands| Ok(vec![world.operate(*operator, &operands)?]))?,
            },
        };
        values.dedup();
        if values.iter().any(|value| value.size() > MOST_PARTS * MOST_PARTS) { Err(Stop::TooHard) } else { Ok(values) }
    }

    /// A constructor on its fields as they are written.
    fn construct(&self, id: ConstructorId, mut fields: Vec<Term>) -> Term {
        let Some(tail) = terms::cell_tail(self.world.program, id) else { return Term::Data(id, fields) };
        let rest = fields.remove(tail);
        let elements =
            if fields.len() == 1 { fields } else { vec![Term::Data(ConstructorId::tuple(fields.len()), fields)] };
        Term::bag(id, elements, Vec::new(), rest)
    }

    /// A symbol for a whole expression, unless it has unknowns.
    fn glossed_over(&self, expr: &Expr, bindings: &Bindings, scope: &Scope<'a>) -> Reasoned<Option<Term>> {
        let mut variables: Vec<Term> = Vec::new();
        expr.each_variable(&mut |variable| variables.push(Term::Unknown(scope.first + variable)));
        let values = variables.iter().map(|variable| Ok(self.world.normal(&bindings.resolved(self.world, variable)?)));
        let Ok(values) = known(values.collect::<Reasoned<_>>()?) else { return Ok(None) };
        let occasion = self.occasion(expr, scope, || !may_choose(expr, self.is_single_valued))?;
        Ok(Some(Term::Symbol(self.world.id(Symbol::Expression(expr.clone(), values, occasion)))))
    }
}

/// Whether an expression without unknowns may have several values.
pub fn may_choose(expr: &Expr, is_single_valued: &dyn Fn(FunctionId) -> bool) -> bool {
    terms::any(expr, &mut |part| match part {
        Expr::Call(function, _) => !is_single_valued(*function),
        _ => matches!(part, Expr::Primitive(Primitive::Choice | Primitive::Apply, _)),
    })
}

fn address(expr: &Expr) -> usize {
    std::ptr::from_ref(expr).addr()
}

fn known(terms: Vec<Term>) -> Reasoned<Vec<Term>> {
    if terms.iter().any(Term::has_unknown) { Err(Stop::TooHard) } else { Ok(terms) }
}

fn flatten<T>(lists: impl Iterator<Item = Reasoned<Vec<T>>>) -> Reasoned<Vec<T>> {
    Ok(lists.collect::<Reasoned<Vec<Vec<T>>>>()?.into_iter().flatten().collect())
}
