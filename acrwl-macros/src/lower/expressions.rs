//! The conditions and right-hand side of one rule, once its patterns have matched.

use super::code::{Arm, Atom, Builtin, Call, Case, Code, End, Fresh, Init, Operation, Step, Var};
use super::pattern::Pattern;
use super::terms::{self, immediate};
use crate::model::{Condition, ConstructorId, Expr, Primitive, Program, Rule, Type};

/// A longer literal that is not ground is built piecewise, when needed.
const ELEMENTS_AT_ONCE: usize = 16;

/// What lowering knows about the whole program.
pub struct Context<'p> {
    pub program: &'p Program,
    pub predicates: Vec<bool>,
}

pub struct RuleLowering<'p, 'f> {
    pub context: &'p Context<'p>,
    pub rule: &'p Rule,
    pub fresh: &'f mut Fresh,
    /// The values of the rule's variables, as far as they have any yet.
    pub values: Vec<Option<Atom>>,
    occurrences: Vec<usize>,
}

fn is_arithmetic(operator: Primitive) -> bool {
    use Primitive::{Add, Divide, Multiply, Negate, Remainder, Subtract};
    matches!(operator, Negate | Add | Subtract | Multiply | Divide | Remainder)
}

/// The comparison of integers that holds when this one does not.
fn opposite(operator: Primitive) -> Option<Primitive> {
    match operator {
        Primitive::Less => Some(Primitive::GreaterOrEqual),
        Primitive::LessOrEqual => Some(Primitive::Greater),
        Primitive::Greater => Some(Primitive::LessOrEqual),
        Primitive::GreaterOrEqual => Some(Primitive::Less),
        _ => None,
    }
}

fn operation(operator: Primitive, operands: &[Atom]) -> Operation {
    match *operands {
        [a, b] => Operation { operator, operands: [a, b] },
        _ => Operation { operator: Primitive::Subtract, operands: [Atom::Int(0), operands[0]] },
    }
}

fn bool_arm<Body>(truth: bool, body: Body) -> Arm<Body> {
    let id: ConstructorId = if truth { ConstructorId::TRUE } else { ConstructorId::FALSE };
    Arm { case: Case::Constructor(id), fields: Vec::new(), body }
}

/// Adds the steps that give `var` the value of `code`.
pub fn push_evaluation(steps: &mut Vec<Step>, var: Var, mut code: Code) {
    match code.end {
        End::Call(call) => steps.extend(code.steps.into_iter().chain([Step::Call(var, call)])),
        End::Return(atom) if !code.steps.iter().any(|step| matches!(step, Step::Pick(_))) => {
            steps.append(&mut code.steps);
            steps.push(Step::Let(var, Init::Atom(atom)));
        }
        _ => steps.push(Step::Call(var, Call::Local(Box::new(code)))),
    }
}

impl<'p, 'f> RuleLowering<'p, 'f> {
    pub fn new(context: &'p Context<'p>, rule: &'p Rule, fresh: &'f mut Fresh) -> Self {
        let mut occurrences: Vec<usize> = vec![0; rule.variables.len()];
        for expr in rule.conditions.iter().flat_map(terms::sides).chain([&rule.result]) {
            terms::each_variable(expr, &mut |variable| occurrences[variable] += 1);
        }
        Self { context, rule, fresh, values: vec![None; rule.variables.len()], occurrences }
    }

    pub fn bind(&mut self, steps: &mut Vec<Step>, init: Init) -> Atom {
        let var: Var = self.fresh.var();
        steps.push(Step::Let(var, init));
        Atom::Var(var)
    }

    pub fn call(&mut self, steps: &mut Vec<Step>, call: Call) -> Var {
        let var: Var = self.fresh.var();
        steps.push(Step::Call(var, call));
        var
    }

    fn named(&mut self, steps: &mut Vec<Step>, atom: Atom) -> Var {
        atom.var().unwrap_or_else(|| {
            let var: Var = self.fresh.var();
            steps.push(Step::Let(var, Init::Atom(atom)));
            var
        })
    }

    /// The conditions in order, and then the right-hand side.
    pub fn body(mut self, mut steps: Vec<Step>) -> Code {
        for condition in &self.rule.conditions {
            self.condition(condition, &mut steps);
        }
        if immediate(self.context.program, &self.rule.result) == Some(Atom::TRUE)
            && let Some(Step::Call(_, call)) =
                steps.pop_if(|step| matches!(step, Step::Call(_, call) if self.only_holds(call)))
        {
            return Code::new(steps, End::Call(call));
        }
        self.make_unknowns(&self.rule.result, &mut steps);
        self.tail(&self.rule.result, steps)
    }

    /// Whether a call can only return `true`.
    fn only_holds(&self, call: &Call) -> bool {
        match call {
            Call::Function(id, _) => self.context.predicates[id.0],
            Call::Builtin(builtin, _) => {
                matches!(builtin, Builtin::Unify | Builtin::Differ | Builtin::Member(_) | Builtin::NotMember)
            }
            Call::Local(code) => self.always_holds(code),
            Call::Facts(..) | Call::IfKnown(..) => false,
        }
    }

    fn always_holds(&self, code: &Code) -> bool {
        match &code.end {
            End::Return(atom) => *atom == Atom::TRUE,
            End::Call(call) => self.only_holds(call),
            End::Switch(_, arms) => arms.iter().all(|arm| self.always_holds(&arm.body)),
            End::If(_, branches) => branches.iter().all(|branch| self.always_holds(branch)),
            _ => false,
        }
    }

    fn unknown(&mut self, variable: usize, steps: &mut Vec<Step>) -> Atom {
        let ty: &Type = &self.rule.variables[variable].ty;
        self.bind(steps, Init::Unknown(matches!(ty, Type::Data(..)).then(|| ty.clone())))
    }

    /// The operands of a comparison. The values of one that stays unknown must be tried if its type has only constants.
    fn compared(&mut self, exprs: &[Expr], is_strict: bool, steps: &mut Vec<Step>) -> Vec<Atom> {
        let operands: Vec<Atom> = if is_strict { self.all_strict(exprs, steps) } else { self.all_lazy(exprs, steps) };
        let program: &Program = self.context.program;
        for (expr, operand) in exprs.iter().zip(&operands) {
            if let (Expr::Variable(variable), Atom::Var(var)) = (expr, operand)
                && let ty @ Type::Data(id, _) = &self.rule.variables[*variable].ty
                && let constructors @ [_, ..] = &program.datatype(*id).constructors[..]
                && constructors.iter().all(|&constructor| program.constructor(constructor).fields.is_empty())
            {
                steps.push(Step::NoteType(*var, ty.clone()));
            }
        }
        operands
    }

    /// An unknown that occurs once is made where it stands, and any other before the first expression that has it.
    fn make_unknowns(&mut self, expr: &Expr, steps: &mut Vec<Step>) {
        terms::each_variable(expr, &mut |variable| {
            if self.values[variable].is_none() && self.occurrences[variable] > 1 {
                self.values[variable] = Some(self.unknown(variable, steps));
            }
        });
    }

    fn condition(&mut self, condition: &'p Condition, steps: &mut Vec<Step>) {
        match condition {
            Condition::Join(a, b) => self.join(a, b, steps),
            Condition::Holds(expr) => {
                self.make_unknowns(expr, steps);
                self.require(expr, true, steps);
            }
            Condition::Approximate(expr, pattern) => {
                self.make_unknowns(expr, steps);
                if let Expr::Variable(variable) = pattern {
                    self.values[*variable] = Some(self.lazy(expr, steps));
                } else {
                    let value: Atom = self.strict(expr, steps);
                    let var: Var = self.named(steps, value);
                    self.match_all(vec![(var, Pattern::of(self.context.program, pattern))], None, steps);
                }
            }
        }
    }

    fn join(&mut self, a: &Expr, b: &Expr, steps: &mut Vec<Step>) {
        for (side, other) in [(a, b), (b, a)] {
            // A new unknown would only be bound, so it can stand for the value instead.
            if let Expr::Variable(variable) = *side
                && self.values[variable].is_none()
                && !terms::any(other, &mut |part| part == side)
            {
                self.make_unknowns(other, steps);
                let mut value: Atom = self.strict(other, steps);
                if value.var().is_some() && !matches!(other, Expr::Primitive(operator, _) if is_arithmetic(*operator)) {
                    value = Atom::Var(self.call(steps, Call::Builtin(Builtin::Normalize, vec![value])));
                }
                self.values[variable] = Some(value);
                return;
            }
        }
        self.make_unknowns(a, steps);
        self.make_unknowns(b, steps);
        let operands: Vec<Atom> = vec![self.strict(a, steps), self.strict(b, steps)];
        self.call(steps, Call::Builtin(Builtin::Unify, operands));
    }

    /// Adds the steps that fail unless `expr` has the value `truth`.
    fn require(&mut self, expr: &Expr, truth: bool, steps: &mut Vec<Step>) {
        let call: Call = match (expr, truth) {
            (Expr::Primitive(Primitive::Not, operands), _) => return self.require(&operands[0], !truth, steps),
            (Expr::Primitive(Primitive::And, operands), true) | (Expr::Primitive(Primitive::Or, operands), false) => {
                return operands.iter().for_each(|operand| self.require(operand, truth, steps));
            }
            (Expr::Primitive(Primitive::And | Primitive::Or, operands), _) => {
                let mut branches: [Code; 2] =
                    [Code::ending(End::Return(Atom::TRUE)), self.required(&operands[1], truth)];
                if !truth {
                    branches.reverse();
                }
                Call::Local(Box::new(self.branch(&operands[0], Vec::new(), branches)))
            }
            (Expr::Primitive(Primitive::If, operands), _) => {
                let branches: [Code; 2] = [self.required(&operands[1], truth), self.required(&operands[2], truth)];
                Call::Local(Box::new(self.branch(&operands[0], Vec::new(), branches)))
            }
            (Expr::Primitive(operator @ (Primitive::Equal | Primitive::NotEqual), operands), _) => {
                let builtin: Builtin =
                    if truth == (*operator == Primitive::Equal) { Builtin::Unify } else { Builtin::Differ };
                Call::Builtin(builtin, self.compared(operands, true, steps))
            }
            (Expr::Primitive(Primitive::In(cons), operands), true)
            | (Expr::Primitive(Primitive::NotIn(cons), operands), false) => {
                Call::Builtin(Builtin::Member(*cons), self.all_lazy(operands, steps))
            }
            (Expr::Primitive(Primitive::In(_) | Primitive::NotIn(_), operands), _) => {
                Call::Builtin(Builtin::NotMember, self.compared(operands, false, steps))
            }
            (Expr::Primitive(operator, operands), _) if opposite(*operator).is_some() => {
                let operator: Primitive = opposite(*operator).filter(|_| !truth).unwrap_or(*operator);
                let operands: Vec<Atom> = self.all_strict(operands, steps);
                return steps.push(Step::Require(operation(operator, &operands)));
            }
            (Expr::Call(id, arguments), true) if self.context.predicates[id.0] => {
                Call::Function(*id, self.arguments(arguments, steps))
            }
            _ => {
                let value: Atom = self.strict(expr, steps);
                let var: Var = self.named(steps, value);
                return steps.extend([Step::Force(var), Step::Expect(var, bool_arm(truth, ()))]);
            }
        };
        self.call(steps, call);
    }

    /// Code that returns `true` if `expr` has the value `truth`, and else fails.
    fn required(&mut self, expr: &Expr, truth: bool) -> Code {
        let mut steps: Vec<Step> = Vec::new();
        self.require(expr, truth, &mut steps);
        match steps.pop_if(|step| matches!(step, Step::Call(..))) {
            Some(Step::Call(_, call)) => Code::new(steps, End::Call(call)),
            _ => Code::new(steps, End::Return(Atom::TRUE)),
        }
    }

    /// Code that goes on with the first branch if `condition` is true, and with the second if it is false.
    fn branch(&mut self, condition: &Expr, mut steps: Vec<Step>, [yes, no]: [Code; 2]) -> Code {
        let (test, yes, no): (Atom, Code, Code) = match condition {
            Expr::Primitive(Primitive::Not, operands) => return self.branch(&operands[0], steps, [no, yes]),
            Expr::Primitive(operator, operands) if opposite(*operator).is_some() => {
                let operands: Vec<Atom> = self.all_strict(operands, &mut steps);
                return Code::new(steps, End::If(operation(*operator, &operands), Box::new([yes, no])));
            }
            Expr::Primitive(Primitive::NotEqual, operands) => {
                let operands: Vec<Atom> = self.compared(operands, true, &mut steps);
                (Atom::Var(self.call(&mut steps, Call::Builtin(Builtin::Equals, operands))), no, yes)
            }
            Expr::Primitive(Primitive::NotIn(cons), operands) => {
                let operands: Vec<Atom> = self.compared(operands, false, &mut steps);
                (Atom::Var(self.call(&mut steps, Call::Builtin(Builtin::Contains(*cons), operands))), no, yes)
            }
            _ => (self.strict(condition, &mut steps), yes, no),
        };
        let var: Var = self.named(&mut steps, test);
        steps.push(Step::Force(var));
        Code::new(steps, End::Switch(var, vec![bool_arm(true, yes), bool_arm(false, no)]))
    }

    /// Code that runs `steps` and then evaluates `expr`.
    fn tail(&mut self, expr: &Expr, mut steps: Vec<Step>) -> Code {
        let returning = |atom: Atom| Code::ending(End::Return(atom));
        let end: End = match expr {
            Expr::Variable(_) => match self.lazy(expr, &mut steps) {
                Atom::Var(var) => End::Force(var),
                atom => End::Return(atom),
            },
            Expr::Int(_) | Expr::Str(_) | Expr::Construct(..) | Expr::Chain(..) => {
                End::Return(self.lazy(expr, &mut steps))
            }
            Expr::Call(id, arguments) => End::Call(Call::Function(*id, self.arguments(arguments, &mut steps))),
            Expr::Primitive(operator, operands) => match operator {
                _ if is_arithmetic(*operator) => End::Return(self.strict(expr, &mut steps)),
                Primitive::If => {
                    let branches: [Code; 2] =
                        [self.tail(&operands[1], Vec::new()), self.tail(&operands[2], Vec::new())];
                    return self.branch(&operands[0], steps, branches);
                }
                Primitive::And => {
                    let branches: [Code; 2] = [self.tail(&operands[1], Vec::new()), returning(Atom::FALSE)];
                    return self.branch(&operands[0], steps, branches);
                }
                Primitive::Or => {
                    let branches: [Code; 2] = [returning(Atom::TRUE), self.tail(&operands[1], Vec::new())];
                    return self.branch(&operands[0], steps, branches);
                }
                Primitive::Choice => End::Or(operands.iter().map(|operand| self.tail(operand, Vec::new())).collect()),
                Primitive::Equal => {
                    End::Call(Call::Builtin(Builtin::Equals, self.compared(operands, true, &mut steps)))
                }
                Primitive::In(cons) => {
                    End::Call(Call::Builtin(Builtin::Contains(*cons), self.compared(operands, false, &mut steps)))
                }
                Primitive::Size(_) => End::Call(Call::Builtin(Builtin::Size, self.all_strict(operands, &mut steps))),
                Primitive::Append(cons) => {
                    let operands: Vec<Atom> =
                        vec![self.strict(&operands[0], &mut steps), self.lazy(&operands[1], &mut steps)];
                    End::Call(Call::Builtin(Builtin::Append(*cons), operands))
                }
                _ => return self.branch(expr, steps, [returning(Atom::TRUE), returning(Atom::FALSE)]),
            },
        };
        Code::new(steps, end)
    }

    fn all_strict(&mut self, exprs: &[Expr], steps: &mut Vec<Step>) -> Vec<Atom> {
        exprs.iter().map(|expr| self.strict(expr, steps)).collect()
    }

    /// Adds the steps that evaluate `expr` to its outermost constructor.
    fn strict(&mut self, expr: &Expr, steps: &mut Vec<Step>) -> Atom {
        match expr {
            Expr::Variable(_) => {
                let value: Atom = self.lazy(expr, steps);
                steps.extend(value.var().map(Step::Force));
                value
            }
            Expr::Int(_) | Expr::Str(_) | Expr::Construct(..) | Expr::Chain(..) => self.lazy(expr, steps),
            Expr::Primitive(operator, operands) if is_arithmetic(*operator) => {
                let operands: Vec<Atom> = self.all_strict(operands, steps);
                let var: Var = self.fresh.var();
                steps.push(Step::Arithmetic(var, operation(*operator, &operands)));
                Atom::Var(var)
            }
            Expr::Call(..) | Expr::Primitive(..) => {
                let (code, var): (Code, Var) = (self.tail(expr, Vec::new()), self.fresh.var());
                push_evaluation(steps, var, code);
                Atom::Var(var)
            }
        }
    }

    fn all_lazy(&mut self, exprs: &[Expr], steps: &mut Vec<Step>) -> Vec<Atom> {
        exprs.iter().map(|expr| self.lazy(expr, steps)).collect()
    }

    fn arguments(&mut self, exprs: &[Expr], steps: &mut Vec<Step>) -> Vec<Atom> {
        let argument = |expr: &Expr| {
            let value: Atom = self.lazy(expr, steps);
            if let (Expr::Call(..) | Expr::Primitive(..), Some(Step::Let(_, init))) = (expr, steps.last_mut())
                && let Init::Thunk(code) = init
            {
                *init = Init::Argument(std::mem::replace(code, Code::ending(End::Fail)));
            }
            value
        };
        exprs.iter().map(argument).collect()
    }

    /// Adds the steps that build `expr` without evaluating anything.
    pub fn lazy(&mut self, expr: &Expr, steps: &mut Vec<Step>) -> Atom {
        if let Some(atom) = immediate(self.context.program, expr) {
            return atom;
        }
        let init: Init = match expr {
            Expr::Variable(variable) => {
                return self.values[*variable].unwrap_or_else(|| self.unknown(*variable, steps));
            }
            _ if terms::is_ground_data(expr) => Init::Literal(expr.clone()),
            Expr::Construct(id, fields) => {
                let fields: Vec<Atom> = self.all_lazy(fields, steps);
                return self.construct(*id, fields, steps);
            }
            Expr::Chain(cons, elements, tail) => return self.chain(*cons, elements, tail, steps),
            Expr::Primitive(operator, operands) if is_cheap(expr) => {
                Init::Lazily(operation(*operator, &self.all_lazy(operands, steps)))
            }
            // Then the thunk can use the function's own entry.
            Expr::Call(id, arguments) if arguments.iter().all(is_cheap) => {
                Init::Thunk(Code::ending(End::Call(Call::Function(*id, self.all_lazy(arguments, steps)))))
            }
            _ => Init::Thunk(self.tail(expr, Vec::new())),
        };
        self.bind(steps, init)
    }

    /// A constructor applied to its fields in written order.
    fn construct(&mut self, id: ConstructorId, mut fields: Vec<Atom>, steps: &mut Vec<Step>) -> Atom {
        if let Some(tail) = terms::cell_tail(self.context.program, id) {
            let rest: Atom = fields.remove(tail);
            let element: Atom = match *fields {
                [only] => only,
                _ => self.bind(steps, Init::Construct(ConstructorId::tuple(fields.len()), fields)),
            };
            fields = vec![element, rest];
        }
        self.bind(steps, Init::Construct(id, fields))
    }

    fn chain(&mut self, cons: ConstructorId, elements: &[Expr], tail: &Expr, steps: &mut Vec<Step>) -> Atom {
        let mut rest: Atom = self.lazy(tail, steps);
        for (index, piece) in elements.chunks(ELEMENTS_AT_ONCE).enumerate().rev() {
            let mut building: Vec<Step> = Vec::new();
            if index > 0 && piece.iter().all(terms::is_ground_data) {
                let empty: Expr = Expr::Construct(ConstructorId(cons.0 - 1), Vec::new());
                let piece: Atom =
                    self.bind(&mut building, Init::Literal(Expr::Chain(cons, piece.to_vec(), Box::new(empty))));
                let append: Call = Call::Builtin(Builtin::Append(cons), vec![piece, rest]);
                rest = self.bind(steps, Init::Thunk(Code::new(building, End::Call(append))));
                continue;
            }
            for element in self.all_lazy(piece, &mut building).into_iter().rev() {
                rest = self.bind(&mut building, Init::Construct(cons, vec![element, rest]));
            }
            if index == 0 {
                steps.append(&mut building);
            } else {
                rest = self.bind(steps, Init::Thunk(Code::new(building, End::Return(rest))));
            }
        }
        rest
    }
}

/// Whether building an expression costs about what a thunk of it would.
fn is_cheap(expr: &Expr) -> bool {
    match expr {
        Expr::Variable(_) | Expr::Int(_) | Expr::Str(_) => true,
        Expr::Primitive(operator, operands) => {
            let is_equality: bool = matches!(operator, Primitive::Equal | Primitive::NotEqual);
            (is_arithmetic(*operator) || opposite(*operator).is_some() || is_equality) && operands.iter().all(is_cheap)
        }
        Expr::Construct(..) | Expr::Chain(..) => {
            let is_flat: bool = terms::parts(expr).nth(2).is_none()
                && terms::parts(expr).all(|part| terms::parts(part).next().is_none() && is_cheap(part));
            is_flat || terms::is_ground_data(expr)
        }
        Expr::Call(..) => false,
    }
}
