//! The state of lowering one rule, and the code that evaluates its expressions.

use super::code::{Arm, Atom, Call, Case, Code, End, Fresh, Init, Membership, Operation, Routine, Step, Typing, Var};
use super::terms;
use crate::model::{ConstructorId, Expr, Primitive, Program, Rule, Type, TypeArguments};

/// What lowering knows about the whole program.
pub struct Context<'p> {
    pub program: &'p Program,
    pub predicates: Vec<bool>,
    /// Whatever changes only the speed of a program is left out unless this is set.
    pub optimizes: bool,
}

impl<'p> Context<'p> {
    pub fn new(program: &'p Program, optimizes: bool) -> Self {
        Self { program, predicates: terms::predicates(program), optimizes }
    }
}

pub struct RuleLowering<'p, 'f> {
    pub context: &'p Context<'p>,
    pub rule: &'p Rule,
    pub fresh: &'f mut Fresh,
    /// The function's type arguments, if it takes any.
    types: Option<Var>,
    /// The values of the rule's variables, as far as they have any yet.
    pub values: Vec<Option<Atom>>,
    occurrences: Vec<usize>,
}

/// A primitive that is worked out on words, with its operands.
pub fn operation(operator: Primitive, operands: &[Atom]) -> Operation {
    match (operator, operands) {
        (Primitive::Negate, &[a]) => Operation { operator: Primitive::Subtract, operands: [Atom::Int(0), a] },
        (_, &[a, b]) => Operation { operator, operands: [a, b] },
        _ => unreachable!("an operation on words has two operands"),
    }
}

pub fn bool_arm<Body>(truth: bool, body: Body) -> Arm<Body> {
    let id = if truth { ConstructorId::TRUE } else { ConstructorId::FALSE };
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
    pub fn new(context: &'p Context<'p>, rule: &'p Rule, types: Option<Var>, fresh: &'f mut Fresh) -> Self {
        let mut occurrences: Vec<usize> = vec![0; rule.variables.len()];
        for expr in rule.conditions.iter().flat_map(terms::sides).chain([&rule.result]) {
            expr.each_variable(&mut |variable| occurrences[variable] += 1);
        }
        Self { context, rule, fresh, types, values: vec![None; rule.variables.len()], occurrences }
    }

    pub fn bind(&mut self, steps: &mut Vec<Step>, init: Init) -> Atom {
        let var = self.fresh.var();
        steps.push(Step::Let(var, init));
        Atom::Var(var)
    }

    pub fn call(&mut self, steps: &mut Vec<Step>, call: Call) -> Var {
        let var = self.fresh.var();
        steps.push(Step::Call(var, call));
        var
    }

    pub fn named(&mut self, steps: &mut Vec<Step>, atom: Atom) -> Var {
        atom.var().unwrap_or_else(|| {
            let var = self.fresh.var();
            steps.push(Step::Let(var, Init::Atom(atom)));
            var
        })
    }

    pub fn unknown(&mut self, variable: usize, steps: &mut Vec<Step>) -> Atom {
        let ty = &self.rule.variables[variable].ty;
        self.bind(steps, Init::Unknown(Typing { written: ty.clone(), own: self.types_for(std::slice::from_ref(ty)) }))
    }

    pub fn type_arguments(&mut self, arguments: &TypeArguments, steps: &mut Vec<Step>) -> Atom {
        match arguments {
            TypeArguments::Own => Atom::Var(self.own_types()),
            TypeArguments::Written { types, grows } => {
                self.bind(steps, Init::Types(Typing { written: types.clone(), own: self.types_for(types) }, *grows))
            }
        }
    }

    fn types_for(&self, written: &[Type]) -> Option<Var> {
        written.iter().any(|ty| !ty.variables().is_empty()).then(|| self.own_types())
    }

    fn own_types(&self) -> Var {
        self.types.expect("a function takes the types that its unknowns and calls need")
    }

    /// An unknown that occurs once is made where it stands, and any other before the first expression that has it.
    pub fn make_unknowns(&mut self, expr: &Expr, steps: &mut Vec<Step>) {
        expr.each_variable(&mut |variable| {
            if self.values[variable].is_none() && self.occurrences[variable] > 1 {
                self.values[variable] = Some(self.unknown(variable, steps));
            }
        });
    }

    /// Code that goes on with the first branch if `condition` is true, and with the second if it is false.
    pub fn branch(&mut self, condition: &Expr, mut steps: Vec<Step>, [yes, no]: [Code; 2]) -> Code {
        let (test, yes, no) = match condition {
            Expr::Primitive(Primitive::Not, operands) => return self.branch(&operands[0], steps, [no, yes]),
            Expr::Primitive(operator, operands) if operator.opposite().is_some() => {
                let operands = self.all_strict(operands, &mut steps);
                return Code::new(steps, End::If(operation(*operator, &operands), Box::new([yes, no])));
            }
            Expr::Primitive(Primitive::NotEqual, operands) => {
                let operands = self.all_strict(operands, &mut steps);
                (Atom::Var(self.call(&mut steps, Call::Routine(Routine::Equals, operands))), no, yes)
            }
            Expr::Primitive(Primitive::NotIn(cons), operands) => {
                let contains = self.membership(Membership::Contains, *cons, operands, &mut steps);
                (Atom::Var(self.call(&mut steps, contains)), no, yes)
            }
            _ => (self.strict(condition, &mut steps), yes, no),
        };
        let var = self.named(&mut steps, test);
        steps.push(Step::Force(var));
        Code::new(steps, End::Switch(var, vec![bool_arm(true, yes), bool_arm(false, no)]))
    }

    /// Code that runs `steps` and then evaluates `expr`.
    pub fn tail(&mut self, expr: &Expr, mut steps: Vec<Step>) -> Code {
        let returning = |atom: Atom| Code::ending(End::Return(atom));
        let end = match expr {
            Expr::Variable(_) => match self.lazy(expr, &mut steps) {
                Atom::Var(var) => End::Force(var),
                atom => End::Return(atom),
            },
            Expr::Int(_) | Expr::Char(_) | Expr::Str(_) | Expr::Types(_) | Expr::Construct(..) | Expr::Chain(..) => {
                End::Return(self.lazy(expr, &mut steps))
            }
            Expr::Call(id, arguments) => End::Call(Call::Function(*id, self.arguments(arguments, &mut steps))),
            Expr::Primitive(operator, operands) => match operator {
                Primitive::Negate
                | Primitive::Add
                | Primitive::Subtract
                | Primitive::Multiply
                | Primitive::Divide
                | Primitive::Remainder => End::Return(self.strict(expr, &mut steps)),
                Primitive::If => {
                    let branches = [self.tail(&operands[1], Vec::new()), self.tail(&operands[2], Vec::new())];
                    return self.branch(&operands[0], steps, branches);
                }
                Primitive::And => {
                    let branches = [self.tail(&operands[1], Vec::new()), returning(Atom::FALSE)];
                    return self.branch(&operands[0], steps, branches);
                }
                Primitive::Or => {
                    let branches = [returning(Atom::TRUE), self.tail(&operands[1], Vec::new())];
                    return self.branch(&operands[0], steps, branches);
                }
                Primitive::Choice => End::Or(operands.iter().map(|operand| self.tail(operand, Vec::new())).collect()),
                Primitive::Equal => self.on_forced(Routine::Equals, operands, &mut steps),
                Primitive::In(cons) => End::Call(self.membership(Membership::Contains, *cons, operands, &mut steps)),
                Primitive::Size(_) => End::Call(self.size(&operands[0], &mut steps)),
                Primitive::Append(cons) => {
                    let operands = vec![self.strict(&operands[0], &mut steps), self.lazy(&operands[1], &mut steps)];
                    End::Call(Call::Routine(Routine::Append(*cons), operands))
                }
                Primitive::Partial(id) => {
                    let routine = Routine::Partial(*id, Expr::written(operands).len());
                    End::Call(Call::Routine(routine, self.all_lazy(operands, &mut steps)))
                }
                Primitive::Apply => {
                    let mut atoms = vec![self.strict(&operands[0], &mut steps)];
                    atoms.extend(self.all_lazy(&operands[1..], &mut steps));
                    End::Call(Call::Routine(Routine::Apply, atoms))
                }
                Primitive::Is(id) => End::Call(Call::Routine(Routine::Is(*id), self.all_strict(operands, &mut steps))),
                Primitive::Elements(cons) => self.on_forced(Routine::Elements(*cons), operands, &mut steps),
                &Primitive::Range { is_inclusive } => {
                    self.on_forced(Routine::Range { is_inclusive }, operands, &mut steps)
                }
                Primitive::Compute(computation) => self.on_forced(Routine::Compute(*computation), operands, &mut steps),
                // `branch` must have a case for each of these, or it would come back here.
                Primitive::Less
                | Primitive::LessOrEqual
                | Primitive::Greater
                | Primitive::GreaterOrEqual
                | Primitive::NotEqual
                | Primitive::Not
                | Primitive::NotIn(_) => {
                    return self.branch(expr, steps, [returning(Atom::TRUE), returning(Atom::FALSE)]);
                }
            },
        };
        Code::new(steps, end)
    }

    fn on_forced(&mut self, routine: Routine, operands: &[Expr], steps: &mut Vec<Step>) -> End {
        End::Call(Call::Routine(routine, self.all_strict(operands, steps)))
    }

    pub fn all_strict(&mut self, exprs: &[Expr], steps: &mut Vec<Step>) -> Vec<Atom> {
        exprs.iter().map(|expr| self.strict(expr, steps)).collect()
    }

    /// Adds the steps that evaluate `expr` to its outermost constructor.
    pub fn strict(&mut self, expr: &Expr, steps: &mut Vec<Step>) -> Atom {
        match expr {
            Expr::Variable(_) => {
                let value = self.lazy(expr, steps);
                steps.extend(value.var().map(Step::Force));
                value
            }
            Expr::Int(_) | Expr::Char(_) | Expr::Str(_) | Expr::Types(_) | Expr::Construct(..) | Expr::Chain(..) => {
                self.lazy(expr, steps)
            }
            Expr::Primitive(operator, operands) if operator.is_arithmetic() => {
                let operands = self.all_strict(operands, steps);
                let var = self.fresh.var();
                self.fresh.note_flat(var);
                steps.push(Step::Arithmetic(var, operation(*operator, &operands)));
                Atom::Var(var)
            }
            Expr::Call(..) | Expr::Primitive(..) => {
                let (code, var) = (self.tail(expr, Vec::new()), self.fresh.var());
                push_evaluation(steps, var, code);
                Atom::Var(var)
            }
        }
    }
}
