//! The functions that the parts of a clause become: its search forms, lambdas and `match`es.

use super::callee::Callee;
use super::matches::MatchDraft;
use super::{Clause, Draft, fields};
use crate::check::arms::{self, Additions};
use crate::check::infer::Ty;
use crate::model::{
    Body, ConstructorId, Expr, Form, Function, FunctionId, Origin, Place, Program, Rule, Source, Type, Variable,
};

/// Its type variables are those of the clause.
pub(super) struct Lifted {
    pub parameters: Vec<Ty>,
    pub result: Ty,
    pub body: LiftedBody,
}

pub(super) enum LiftedBody {
    Search(Form, FunctionId),
    Rule(Source, Draft),
    Match(MatchDraft),
    /// It only applies a constructor, and has that constructor's types in place of its own.
    Constructor(ConstructorId),
    /// Likewise, it only reads this field.
    Field(ConstructorId, usize),
}

impl Clause<'_> {
    pub(super) fn lift(&mut self, lifted: Lifted) -> FunctionId {
        self.lifted.push(lifted);
        FunctionId(self.scope.program.functions.len() + self.lifted.len() - 1)
    }

    /// A function that only passes its arguments on.
    pub(super) fn lift_callee(&mut self, callee: Callee, source: Source) -> FunctionId {
        let (parameters, result) = (callee.parameters.clone(), callee.result);
        let patterns: Vec<Expr> = (0..parameters.len()).map(Expr::Variable).collect();
        let variables = parameters.iter().map(|ty| ("x".to_owned(), *ty)).collect();
        let draft = Draft { result: callee.on(patterns.clone()), patterns, conditions: Vec::new(), variables };
        self.lift(Lifted { parameters, result, body: LiftedBody::Rule(source, draft) })
    }

    /// Their final forms in the order of their ids, and then the further functions that a `match` needs.
    pub(super) fn lifted_functions(&mut self) -> Vec<Function> {
        let program = &self.scope.program;
        let (first, count) = (program.next_function(Origin::Own), self.lifted.len());
        let place = |number: usize| Place { index: first.index + number, ..first };
        let mut further = Additions {
            first: FunctionId(program.functions.len() + count),
            place: place(count),
            functions: Vec::new(),
        };
        let mut functions: Vec<Function> = Vec::new();
        for Lifted { parameters, result, body } in std::mem::take(&mut self.lifted) {
            let place = place(functions.len());
            let (source, name, body) = match body {
                LiftedBody::Search(form, inner) => (Source::Form, self.name.to_owned(), Body::Search { form, inner }),
                LiftedBody::Rule(source, draft) => {
                    let name = match source {
                        Source::Lambda => self.part_name("lambda", &functions),
                        Source::Update => self.part_name("update", &functions),
                        Source::Step => "apply".to_owned(),
                        _ => self.name.to_owned(),
                    };
                    (source, name, Body::Rules(vec![self.rule(draft)]))
                }
                LiftedBody::Match(draft) => {
                    let (name, result) = (self.part_name("match", &functions), self.export(result));
                    let body = arms::body(program, self.finished_match(draft, result), &name, &mut further);
                    (Source::Match, name, body)
                }
                LiftedBody::Constructor(id) => {
                    functions.push(applying(program, id, place));
                    continue;
                }
                LiftedBody::Field(id, index) => {
                    functions.push(fields::reading(program, id, index, place));
                    continue;
                }
            };
            let parameters = parameters.iter().map(|ty| self.export(*ty)).collect();
            functions.push(Function::new(name, parameters, self.export(result), body, place, source));
        }
        functions.extend(further.functions);
        functions
    }

    /// `total.lambda`, then `total.lambda2`, and so on through the rules of `total`.
    fn part_name(&self, part: &str, lifted: &[Function]) -> String {
        let name = format!("{}.{part}", self.name.trim_start_matches("the "));
        let is_earlier = |function: &&Function| {
            function.source != Source::Form
                && function.name.strip_prefix(&name).is_some_and(|number| !number.contains('.'))
        };
        match self.scope.program.functions.iter().chain(lifted).filter(is_earlier).count() {
            0 => name,
            earlier => format!("{name}{}", earlier + 1),
        }
    }
}

/// `C(x…) -> C(x…)`
fn applying(program: &Program, id: ConstructorId, place: Place) -> Function {
    let constructor = program.constructor(id);
    let patterns: Vec<Expr> = (0..constructor.fields.len()).map(Expr::Variable).collect();
    let variables = constructor.fields.iter().map(|ty| Variable { name: "x".to_owned(), ty: ty.clone() }).collect();
    let rule =
        Rule { result: Expr::Construct(id, patterns.clone()), patterns, conditions: Vec::new(), variables, line: 0 };
    let parameters = (0..program.datatype(constructor.datatype).parameters).map(Type::Parameter);
    let result = Type::Data(constructor.datatype, parameters.collect());
    let (name, body) = (constructor.name.clone(), Body::Rules(vec![rule]));
    Function::new(name, constructor.fields.clone(), result, body, place, Source::Constructor(id))
}
