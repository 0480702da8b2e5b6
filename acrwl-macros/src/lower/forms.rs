//! Uses of search forms that leave a part of the result unbuilt: the set in `size(all(…))`, and the actions of `plan`.
//!
//! The list of actions comes as a thunk that always has one ground value, so evaluating it for `==` shows nothing. In
//! `plan(…) == (actions, state)` the variable stands for that thunk in the later conditions, and is unified with it only
//! after them, unless they could tell. The runtime decides that, and also whether the list is such a thunk at all.

use super::code::{Arm, Atom, Call, Case, Init, Routine, Step};
use super::expressions::RuleLowering;
use super::terms;
use crate::model::{Body, Condition, ConstructorId, DatatypeId, Expr, Form, Program, Type};

/// `plan` is recognized through so many functions that only pass its values on.
const MOST_WRAPPERS: usize = 4;

fn may_be_plan(program: &Program, expr: &Expr, wrappers: usize) -> bool {
    let Expr::Call(id, _) = expr else { return false };
    let function = program.function(*id);
    match &function.body {
        Body::Search { form, .. } => *form == Form::Plan,
        Body::Rules(rules) => {
            matches!(&rules[..], [rule] if wrappers > 0 && may_be_plan(program, &rule.result, wrappers - 1))
        }
        // Its rules are out of sight, so its type has to do.
        Body::Foreign => matches!(&function.result, Type::Data(pair, parts)
            if *pair == DatatypeId::tuple(2) && matches!(parts[0], Type::Data(DatatypeId::LIST, _))),
        Body::Host | Body::Input | Body::Tabled { .. } => false,
    }
}

impl RuleLowering<'_, '_> {
    /// The call for `size(collection)`.
    pub fn size(&mut self, collection: &Expr, steps: &mut Vec<Step>) -> Call {
        if let Expr::Call(id, arguments) = collection
            && self.context.optimizes
            && matches!(self.context.program.function(*id).body, Body::Search { form: Form::All, .. })
        {
            let arguments = self.arguments(arguments, steps);
            return Call::Routine(Routine::SizeOfAll(*id), vec![self.list(&arguments, steps)]);
        }
        Call::Routine(Routine::Size, vec![self.strict(collection, steps)])
    }

    /// Lowers `condition` if it is one on `plan`, and gives the steps that must come after the `later` conditions.
    pub fn plan_condition(
        &mut self,
        condition: &Condition,
        later: &[Condition],
        steps: &mut Vec<Step>,
    ) -> Option<Vec<Step>> {
        let (Condition::Join(a, b), true) = (condition, self.context.optimizes) else { return None };
        let program = self.context.program;
        // Turning an equation round could change the order of its solutions, unless a side is ground.
        let is_ground = matches!(b, Expr::Call(id, _) if matches!(program.function(*id).body, Body::Search { .. }));
        let (plan, result) =
            Some(if is_ground { (b, a) } else { (a, b) }).filter(|it| may_be_plan(program, it.0, MOST_WRAPPERS))?;
        let Expr::Construct(pair_constructor, parts) = result else { return None };
        let &[Expr::Variable(variable), ref state] = &parts[..] else { return None };
        self.make_unknowns(plan, steps);
        let pair = self.strict(plan, steps);
        let (pair, fields) = (self.named(steps, pair), self.fresh.vars(2));
        let [actions, found] = [fields[0], fields[1]].map(Atom::Var);
        let arm = Arm { case: Case::Constructor(*pair_constructor), fields, body: () };
        steps.extend([Step::Force(pair), Step::Expect(pair, arm)]);

        let earlier = self.values[variable].replace(actions);
        let given = earlier.unwrap_or_else(|| self.unknown(variable, steps));
        // Only this rule knows of a new variable, so it need never be bound.
        let others = earlier.map(|_| self.values_in(later.iter().flat_map(terms::sides).chain([state]), variable));
        let others = self.list(&others.unwrap_or_default(), steps);
        let put_off = self.call(steps, Call::Routine(Routine::UnifyIfSeen, vec![actions, given, others]));
        let mut last: Vec<Step> = Vec::new();
        if earlier.is_some() {
            self.call(&mut last, Call::Routine(Routine::UnifyPutOff, vec![Atom::Var(put_off), given]));
        }
        self.make_unknowns(state, steps);
        let state = self.lazy(state, steps);
        self.call(steps, Call::Routine(Routine::Unify, vec![found, state]));
        Some(last)
    }

    /// The values that the variables in the expressions have so far, but for one variable.
    fn values_in<'e>(&self, exprs: impl Iterator<Item = &'e Expr>, except: usize) -> Vec<Atom> {
        let mut is_used = vec![false; self.values.len()];
        exprs.for_each(|expr| expr.each_variable(&mut |variable| is_used[variable] = variable != except));
        self.values.iter().zip(is_used).filter_map(|(value, is_used)| value.filter(|_| is_used)).collect()
    }

    /// A list for a routine that takes any number of values.
    fn list(&mut self, items: &[Atom], steps: &mut Vec<Step>) -> Atom {
        items.iter().rfold(Atom::Constant(ConstructorId::NIL), |rest, &item| {
            self.bind(steps, Init::Construct(ConstructorId::CONS, vec![item, rest]))
        })
    }
}
