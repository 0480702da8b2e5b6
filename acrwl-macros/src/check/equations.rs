//! Equations: whether they are strongly regular and well typed, and their linearization.

use std::collections::BTreeMap;

use super::clause::{Clause, Kind, Position};
use super::scope::Scope;
use super::theories;
use crate::diagnostics::{Diagnostic, Diagnostics, Extent};
use crate::model::{Condition, Datatype, DatatypeId, Expr, Mutation, Origin, Rule, Type};
use crate::syntax::{self, ExprKind, Name};

pub fn check(scope: &mut Scope, sources: &[syntax::Equation], errors: &mut Diagnostics) {
    let mut equations: Vec<[Expr; 2]> = Vec::new();
    for source in sources {
        let Some((datatype, sides, rule)) = typed(scope, source, errors) else { continue };
        let mutations = &mut scope.program.datatypes[datatype.0].mutations;
        let directions = [linearized(&sides[0], &sides[1], &rule), linearized(&sides[1], &sides[0], &rule)];
        let [Some(forward), Some(backward)] = directions else { continue };
        let symmetric = is_same(&forward, &backward);
        mutations.push(forward);
        mutations.extend((!symmetric).then_some(backward));
        equations.push(sides);
    }
    theories::assign(&mut scope.program, &equations);
}

/// The datatype and the sides of an acceptable equation, with a rule that holds its variables.
fn typed(scope: &Scope, source: &syntax::Equation, errors: &mut Diagnostics) -> Option<(DatatypeId, [Expr; 2], Rule)> {
    let extent = source.left.extent.to(source.right.extent);
    let outermost = |side: &syntax::Expr| -> Result<Option<DatatypeId>, Diagnostic> { own_datatype(scope, side) };
    let datatype = match (outermost(&source.left), outermost(&source.right)) {
        (Ok(left), Ok(right)) => left.or(right),
        (Err(error), _) | (_, Err(error)) => {
            errors.push(error);
            return None;
        }
    };
    let declared: Option<&Datatype> = datatype.map(|id| scope.program.datatype(id));
    let rigid: &[String] = declared.and_then(|it| it.declaration.as_ref()).map_or(&[], |it| &it.parameters);
    let whole = datatype.map_or(Type::FAULTY, |id| Type::Data(id, (0..rigid.len()).map(Type::Parameter).collect()));
    let before = errors.count();

    let name = declared.map_or("", |it| &it.name);
    let mut clause = Clause::new(scope, errors, Kind::Equation, (name, extent), rigid, [&[]; 3]);
    let ty = clause.types.rigid(&whole);
    let mut sides = [&source.left, &source.right].map(|side| clause.expr(side, ty, Position::Head));
    let joins = std::mem::take(&mut clause.joins);
    let draft = clause.draft(Vec::new(), Vec::new(), Expr::Int(0));
    let rule = clause.finish(draft).0;
    if errors.count() > before || mentions_excused(scope, &source.left) || mentions_excused(scope, &source.right) {
        return None;
    }

    // The checker has made each occurrence a variable of its own.
    let mut first_occurrence: Vec<usize> = (0..rule.variables.len()).collect();
    for join in &joins {
        if let Condition::Join(Expr::Variable(first), Expr::Variable(repeat)) = join {
            first_occurrence[*repeat] = *first;
        }
    }
    sides.iter_mut().for_each(|side| rename(side, &mut |variable| first_occurrence[variable]));
    if let Some(error) = irregularity(&source.left, &source.right).or_else(|| irregularity(&source.right, &source.left))
    {
        errors.push(error);
        return None;
    }
    if sides[0] == sides[1] {
        errors.report(extent, "the two sides of this equation are identical, so it says nothing");
        return None;
    }
    Some((datatype?, sides, rule))
}

/// The datatype of a side's outermost constructor. It is `None` where type checking will have more to say.
fn own_datatype(scope: &Scope, side: &syntax::Expr) -> Result<Option<DatatypeId>, Diagnostic> {
    const ONLY_OWN: &str = "the outermost constructors of an equation must be the program's own";
    const WHY: &str = "more equations would change what other programs mean";
    let message = match &side.kind {
        ExprKind::Bare(name) | ExprKind::Apply { name, .. } | ExprKind::Record { name, .. }
            if name.is_capitalized() =>
        {
            let Some(id) = scope.constructor(&name.text) else { return Ok(None) };
            match scope.program.origin(id) {
                Origin::Own => return Ok(Some(scope.program.constructor(id).datatype)),
                origin => format!("{ONLY_OWN}, but `{}` is {}; {WHY}", name.text, scope.whence(origin)),
            }
        }
        ExprKind::Bare(name) if scope.constant(&name.text).is_some() || scope.is_excused(&name.text) => {
            return Ok(None);
        }
        ExprKind::Bare(_) | ExprKind::Wildcard => {
            "this equation is collapsing, so not strongly regular: one side is a \
            variable, so every value could turn into the other side, and evaluation would not preserve types"
                .to_owned()
        }
        ExprKind::Apply { .. }
        | ExprKind::Field(_)
        | ExprKind::Others
        | ExprKind::Operator(_)
        | ExprKind::Arrow
        | ExprKind::Rust(_) => return Ok(None),
        _ => format!("{ONLY_OWN}, but this one is built in; {WHY}"),
    };
    Err(Diagnostic::new(side.extent, message))
}

fn mentions_excused(scope: &Scope, side: &syntax::Expr) -> bool {
    let excused = |name: &Name| -> bool { scope.is_excused(&name.text) && scope.constructor(&name.text).is_none() };
    matches!(&side.kind, ExprKind::Bare(name) | ExprKind::Apply { name, .. } | ExprKind::Record { name, .. } if excused(name))
        || side.operands.iter().any(|operand| mentions_excused(scope, operand))
}

/// The error for the first variable of `side` that `other` lacks.
fn irregularity(side: &syntax::Expr, other: &syntax::Expr) -> Option<Diagnostic> {
    fn variables<'e>(expr: &'e syntax::Expr, found: &mut Vec<(&'e str, Extent)>) {
        match &expr.kind {
            ExprKind::Wildcard => found.push(("_", expr.extent)),
            ExprKind::Bare(name) if !name.is_capitalized() => found.push((&name.text, expr.extent)),
            _ => expr.operands.iter().for_each(|operand| variables(operand, found)),
        }
    }
    let [mut here, mut there]: [Vec<(&str, Extent)>; 2] = Default::default();
    variables(side, &mut here);
    variables(other, &mut there);
    let there: BTreeMap<&str, Extent> = there.into_iter().collect();
    let (name, extent) = here.into_iter().find(|(name, _)| *name == "_" || !there.contains_key(name))?;
    let message = format!(
        "this equation is not regular: the variable `{name}` occurs on one side only, so using it would have to make up \
         a value, and evaluation would not preserve types"
    );
    Some(Diagnostic::new(extent, message))
}

fn rename(term: &mut Expr, renamed: &mut dyn FnMut(usize) -> usize) {
    match term {
        Expr::Variable(variable) => *variable = renamed(*variable),
        Expr::Construct(_, fields) => fields.iter_mut().for_each(|field| rename(field, renamed)),
        Expr::Chain(_, elements, tail) => {
            elements.iter_mut().chain([&mut **tail]).for_each(|part| rename(part, renamed))
        }
        _ => {}
    }
}

/// `from -> to` with a linear left-hand side, whose variables are numbered in the order of their appearance.
fn linearized(from: &Expr, to: &Expr, original: &Rule) -> Option<Mutation> {
    let mut rule = Rule { variables: Vec::new(), result: to.clone(), ..original.clone() };
    let mut numbers: Vec<Option<usize>> = vec![None; original.variables.len()];
    let mut head = from.clone();
    rename(&mut head, &mut |variable| {
        let number = rule.variables.len();
        rule.variables.push(original.variables[variable].clone());
        match numbers[variable] {
            Some(first) => rule.conditions.push(Condition::Join(Expr::Variable(first), Expr::Variable(number))),
            None => numbers[variable] = Some(number),
        }
        number
    });
    rename(&mut rule.result, &mut |variable| numbers[variable].unwrap_or_default());
    let Expr::Construct(constructor, patterns) = head else { return None };
    Some(Mutation { constructor, rule: Rule { patterns, ..rule } })
}

fn is_same(one: &Mutation, other: &Mutation) -> bool {
    one.constructor == other.constructor
        && one.rule.patterns == other.rule.patterns
        && one.rule.result == other.rule.result
        && one.rule.conditions.is_empty()
        && other.rule.conditions.is_empty()
}
