//! Code as text, for a person to read. A line is a [`Step`] or an [`End`], and inner code is indented under its line.

use super::blocks::{Block, Recursion};
use super::code::{
    Arm, Atom, Call, Case, Check, Code, End, Guarded, Init, Operation, Order, Pick, Procedure, Routine, Shortcut,
    Split, Step, Typing, Var,
};
use crate::model::{Body, ConstructorId, Expr, FunctionId, Primitive, Program, Type};

pub struct Listing<'p> {
    program: &'p Program,
    text: String,
    depth: usize,
}

fn listed<T>(items: impl IntoIterator<Item = T>, show: impl Fn(T) -> String) -> String {
    items.into_iter().map(show).collect::<Vec<_>>().join(", ")
}

fn var(var: &Var) -> String {
    format!("v{}", var.0)
}

fn matched(rule: usize, arguments: &[Var]) -> String {
    format!("trace rule {rule} on ({})", listed(arguments, var))
}

/// Whole items, with an empty line between them.
impl<'p> Listing<'p> {
    pub fn new(program: &'p Program) -> Self {
        Self { program, text: String::new(), depth: 0 }
    }

    pub fn finish(self) -> String {
        self.text
    }

    /// Says what the runtime does for a function that has no rules.
    pub fn function_without_code(&mut self, id: FunctionId) {
        let what = match self.program.function(id).body {
            Body::Search { form, inner } => format!("`{}` over {}", form.name(), self.function(inner)),
            Body::Tabled { inner, .. } => format!("the tables over {}", self.function(inner)),
            Body::Host => "written in Rust".to_owned(),
            Body::Input => "an input".to_owned(),
            Body::Rules(_) | Body::Foreign => return,
        };
        self.separate();
        self.line(&format!("function {} is {what}", self.function(id)));
    }

    pub fn procedure(&mut self, Procedure { function, focus, parameters, code, .. }: &Procedure) {
        let kind = if focus.is_some() { "focused function" } else { "function" };
        self.separate();
        self.under(&format!("{kind} {}({})", self.function(*function), listed(parameters, var)), code);
    }

    pub fn shortcut(&mut self, kind: &str, Shortcut { function, parameters, code, .. }: &Shortcut) {
        self.separate();
        self.under(&format!("{kind} {}({})", self.function(*function), listed(parameters, var)), code);
    }

    pub fn block(&mut self, index: usize, block: &Block, is_entry: bool) {
        let entry = format!("entry of {}", self.function(block.function));
        let notes = [
            (is_entry, entry.as_str()),
            (block.ticks, "counts a step"),
            (block.recursion == Recursion::Loops, "loops"),
            (block.recursion == Recursion::Sums, "loops and keeps a sum"),
            (block.is_in_loop, "in the loop"),
            (block.formula.is_some(), "has a formula"),
            (block.is_inlined, "inlined"),
            (block.has_quick_version, "has a quick version"),
        ];
        let notes: String = notes.iter().filter(|(holds, _)| *holds).map(|(_, note)| format!(", {note}")).collect();
        self.separate();
        self.under(&format!("block {index}({}){notes}", listed(&block.parameters, var)), &block.code);
    }

    fn separate(&mut self) {
        if !self.text.is_empty() {
            self.text.push('\n');
        }
    }
}

/// Lines.
impl Listing<'_> {
    fn line(&mut self, line: &str) {
        self.text += &format!("{}{line}\n", "  ".repeat(self.depth));
    }

    fn under(&mut self, heading: &str, code: &Code) {
        self.line(&format!("{heading}:"));
        self.depth += 1;
        code.steps.iter().for_each(|step| self.step(step));
        self.end(&code.end);
        self.depth -= 1;
    }

    fn step(&mut self, step: &Step) {
        let line = match step {
            Step::Let(bound, init) => return self.init(&format!("let {} =", var(bound)), init),
            Step::Call(bound, call) => return self.call(&format!("{} = call", var(bound)), call),
            Step::Force(forced) => format!("force {}", var(forced)),
            Step::Arithmetic(bound, operation) => format!("{} = {}", var(bound), self.operation(operation)),
            Step::Require(comparison) => format!("require {}", self.operation(comparison)),
            Step::RequireView(tested, id) => format!("require {}", self.may_be(tested, *id)),
            Step::RequireRule(admitted, rules) => format!("require one of the rules {rules:#b} in {}", var(admitted)),
            Step::Expect(tested, arm) => format!("expect {} to be {}", var(tested), self.arm(arm)),
            Step::Offer(bound, id, fields) => format!("offer {} {}", var(bound), self.applied(*id, self.atoms(fields))),
            Step::Pick(Pick { element, rest, collection, cons, key, is_certain, is_chained, order }) => format!(
                "pick {}{} from {} with key {}{}{}",
                match order {
                    Order::Every => "",
                    Order::First(_) => "the first ",
                    Order::FirstToOpen(_) => "the first to open ",
                },
                self.applied(*cons, listed([element, rest], var)),
                var(collection),
                self.atom(key),
                if *is_certain { ", certain" } else { "" },
                if *is_chained { ", chained" } else { "" },
            ),
            Step::Trace(rule, arguments) => matched(*rule, arguments),
        };
        self.line(&line);
    }

    fn init(&mut self, start: &str, init: &Init) {
        let value = match init {
            Init::Thunk(code) => return self.under(&format!("{start} thunk"), code),
            Init::Argument(code) => return self.under(&format!("{start} argument thunk"), code),
            Init::Atom(atom) => self.atom(atom),
            Init::Literal(expr) => format!("literal {}", self.literal(expr)),
            Init::Construct(id, fields) => self.applied(*id, self.atoms(fields)),
            Init::Field(node, index) => format!("field {index} of {}", var(node)),
            Init::Unknown(Typing { written, own }) => format!("unknown {}", self.types([written], *own)),
            Init::Types(Typing { written, own }, grows) => {
                format!("{}types {}", if *grows { "growing " } else { "" }, self.types(written, *own))
            }
            Init::Stream(arguments) => format!("stream thunk on ({})", self.atoms(arguments)),
            Init::Lazily(operation) => format!("lazily {}", self.operation(operation)),
            Init::Tested(outcome) => format!("value of {}", var(outcome)),
            Init::Admitted(outcome) => format!("rules that {} admits", var(outcome)),
            Init::Speculate(thunk) => format!("speculate {}", var(thunk)),
        };
        self.line(&format!("{start} {value}"));
    }

    fn call(&mut self, start: &str, call: &Call) {
        let (callee, arguments) = match call {
            Call::Local(code) => return self.under(start, code),
            Call::IfKnown(early, code) => {
                let order = if early.reorders { " and the order is free" } else { "" };
                return self.under(&format!("{start} if known ({}){order}", self.atoms(&early.known)), code);
            }
            Call::Shared(sharing, code) => {
                return self.under(&format!("{start} once for the rules {:#b}", sharing.rules), code);
            }
            Call::Function(id, arguments) => (self.function(*id), arguments),
            Call::Routine(routine, operands) => (self.routine(*routine), operands),
            Call::Facts(rules, arguments) => (format!("facts[{}..{}]", rules.start, rules.end), arguments),
        };
        self.line(&format!("{start} {callee}({})", self.atoms(arguments)));
    }

    fn end(&mut self, end: &End) {
        match end {
            End::Return(atom) => self.line(&format!("return {}", self.atom(atom))),
            End::Force(forced) => self.line(&format!("return force {}", var(forced))),
            End::Fail => self.line("fail"),
            End::Call(call) => self.call("return call", call),
            End::Jump(index, used) => self.line(&format!("go to block {index}({})", listed(used, var))),
            End::Switch(tested, arms) => {
                arms.iter()
                    .for_each(|arm| self.under(&format!("case {} is {}", var(tested), self.arm(arm)), &arm.body));
            }
            End::If(comparison, branches) => {
                self.under(&format!("if {}", self.operation(comparison)), &branches[0]);
                self.under("else", &branches[1]);
            }
            End::Or(alternatives) => {
                for (index, alternative) in alternatives.iter().enumerate() {
                    self.under(if index == 0 { "either" } else { "or" }, alternative);
                }
            }
            End::Try(both) => {
                for (word, Guarded { guards, code, is_doubtful, decider }) in
                    ["either", "or"].into_iter().zip(both.iter())
                {
                    let doubt = if *is_doubtful { ", after a trial" } else { "" };
                    let decider =
                        decider.map(|test| format!(", only if and when {}", self.operation(&test))).unwrap_or_default();
                    self.under(&format!("{word}{decider}{}{doubt}", self.guards(guards)), code);
                }
            }
        }
    }
}

/// Parts of lines.
impl Listing<'_> {
    /// A function that a search form has become is told from its namesakes by its number.
    fn function(&self, id: FunctionId) -> String {
        let function = self.program.function(id);
        let is_declared = function.declaration.is_some() || matches!(function.body, Body::Foreign);
        if is_declared { function.name.clone() } else { format!("{}#{}", function.name, function.place.index) }
    }

    fn routine(&self, routine: Routine) -> String {
        let name = |id| &self.program.constructor(id).name;
        let detail = match routine {
            Routine::Unify
            | Routine::Differ
            | Routine::Equals
            | Routine::Normalize
            | Routine::NotMember
            | Routine::SpeculateOnUpdate
            | Routine::Apply
            | Routine::Size
            | Routine::Compute(_)
            | Routine::SizeOfAll(_)
            | Routine::UnifyIfSeen
            | Routine::UnifyPutOff => String::new(),
            Routine::Range { is_inclusive } => format!("<{}>", Primitive::Range { is_inclusive }.facts().name),
            Routine::InRange { test, is_inclusive } => {
                format!("<{test:?}, {}>", Primitive::Range { is_inclusive }.facts().name)
            }
            Routine::Same(first) => format!("<{first} first>"),
            Routine::Partial(id, _) | Routine::LookUp(id) => format!("<{}>", self.program.function(id).name),
            Routine::Member(id)
            | Routine::Is(id)
            | Routine::Contains(id)
            | Routine::Append(id)
            | Routine::Elements(id)
            | Routine::View(id, Split::Anywhere | Split::WithKey | Split::WithPart) => {
                format!("<{}>", name(id))
            }
            Routine::IsReady(id, readiness) => format!("<{}, {readiness:?}>", name(id)),
            Routine::View(id, Split::AfterFirst) => format!("<{}, after the first>", name(id)),
            Routine::View(id, Split::Shared { copies, .. }) => format!("<{}, {copies} copies>", name(id)),
            Routine::View(id, Split::BeforeLast) => format!("<{}, before the last>", name(id)),
        };
        format!("runtime::{}{detail}", routine.name())
    }

    fn guards(&self, guards: &[Vec<Check>]) -> String {
        if guards.iter().any(Vec::is_empty) {
            return String::new();
        }
        format!(", guarded by {}", self.any(guards))
    }

    fn any(&self, guards: &[Vec<Check>]) -> String {
        let guard = |checks: &Vec<Check>| format!("[{}]", listed(checks, |check| self.check(check)));
        guards.iter().map(guard).reduce(|a, b| format!("{a} or {b}")).unwrap_or_else(|| "false".to_owned())
    }

    fn check(&self, check: &Check) -> String {
        match check {
            Check::OneOf(tested, arms) => format!("{} is one of ({})", var(tested), listed(arms, |arm| self.arm(arm))),
            Check::View(tested, id) => self.may_be(tested, *id),
            Check::Literal(bound, expr) => format!("{} = literal {}", var(bound), self.literal(expr)),
            Check::Compute(bound, operation) => format!("{} = {}", var(bound), self.operation(operation)),
            Check::Holds(comparison) => self.operation(comparison),
            Check::Any(guards) => self.any(guards),
            Check::Matched(rule, arguments) => matched(*rule, arguments),
        }
    }

    fn may_be(&self, tested: &Var, id: ConstructorId) -> String {
        format!("{} may start with {}", var(tested), self.program.constructor(id).name)
    }

    fn arm<Body>(&self, arm: &Arm<Body>) -> String {
        match &arm.case {
            Case::Constructor(id) => self.applied(*id, listed(&arm.fields, var)),
            Case::Int(number) => number.to_string(),
            Case::Char(letter) => format!("{letter:?}"),
            Case::Str(text) => format!("{text:?}"),
            Case::Unknown => "an unknown".to_owned(),
        }
    }

    fn operation(&self, Operation { operator, operands: [a, b] }: &Operation) -> String {
        format!("{} {} {}", self.atom(a), operator.facts().name, self.atom(b))
    }

    fn applied(&self, id: ConstructorId, fields: String) -> String {
        let constructor = self.program.constructor(id);
        match constructor.datatype.tuple_arity() {
            Some(_) => format!("({fields})"),
            None if fields.is_empty() => constructor.name.clone(),
            None => format!("{}({fields})", constructor.name),
        }
    }

    fn atom(&self, atom: &Atom) -> String {
        match atom {
            Atom::Var(used) => var(used),
            Atom::Int(number) => number.to_string(),
            Atom::Char(letter) => format!("{letter:?}"),
            Atom::Constant(id) => self.applied(*id, String::new()),
            Atom::Any => "_".to_owned(),
        }
    }

    fn atoms(&self, atoms: &[Atom]) -> String {
        listed(atoms, |atom| self.atom(atom))
    }

    fn literal(&self, expr: &Expr) -> String {
        match expr {
            Expr::Int(number) => number.to_string(),
            Expr::Char(letter) => format!("{letter:?}"),
            Expr::Str(text) => format!("{text:?}"),
            Expr::Construct(id, _) | Expr::Chain(id, ..) => {
                self.applied(*id, listed(expr.parts(), |it| self.literal(it)))
            }
            Expr::Variable(_) | Expr::Call(..) | Expr::Primitive(..) | Expr::Types(_) => {
                unreachable!("a literal is ground data")
            }
        }
    }

    /// `own` holds what the type variables stand for.
    fn types<'t>(&self, types: impl IntoIterator<Item = &'t Type>, own: Option<Var>) -> String {
        let own = own.map(|own| format!(" by {}", var(&own))).unwrap_or_default();
        format!("<{}>{own}", listed(types, |ty| self.ty(ty)))
    }

    fn ty(&self, ty: &Type) -> String {
        match ty {
            Type::Int => "Int".to_owned(),
            Type::Char => "Char".to_owned(),
            Type::Str => "Str".to_owned(),
            Type::Parameter(_) if *ty == Type::UNTRACKED => "_".to_owned(),
            Type::Parameter(index) => format!("t{index}"),
            Type::Data(id, arguments) if id.tuple_arity().is_some() => {
                format!("({})", listed(arguments, |it| self.ty(it)))
            }
            Type::Data(id, arguments) if arguments.is_empty() => self.program.datatype(*id).name.clone(),
            Type::Data(id, arguments) => self.program.datatype(*id).name.clone() + &self.types(arguments, None),
        }
    }
}
