//! Uses a node that a pattern has matched in the place of the same one built anew, as for `[y | ys]` in
//! `merge([x | xs], [y | ys]) -> [x | merge(xs, [y | ys])]`.

use super::code::{Arm, Atom, Case, Code, End, Init, Step, Var};

/// A variable, and what it is known to be.
type Matched = (Var, Init);

pub fn reuse(code: &mut Code) {
    reuse_within(code, &mut Vec::new());
}

fn reuse_within(code: &mut Code, matched: &mut Vec<Matched>) {
    let outer = matched.len();
    for step in &mut code.steps {
        match step {
            Step::Expect(var, arm) => matched.extend(node(*var, arm)),
            Step::Let(var, init @ Init::Construct(..)) => {
                if let Some(&(same, _)) = matched.iter().rfind(|(_, known)| known == init) {
                    *init = Init::Atom(Atom::Var(same));
                    // It may be a field of another node that is built anew.
                    let alias = |(whole, known): &Matched| Some((*whole, with_alias(known, same, *var)?));
                    matched.extend(matched.iter().filter_map(alias).collect::<Vec<Matched>>());
                }
            }
            _ => step.inner().into_iter().for_each(|inner| reuse_within(inner, matched)),
        }
    }
    if let End::Switch(var, arms) = &mut code.end {
        let before = matched.len();
        for arm in arms {
            matched.extend(node(*var, arm));
            reuse_within(&mut arm.body, matched);
            matched.truncate(before);
        }
    } else {
        let steps = std::mem::take(&mut code.steps);
        code.each_inner(&mut |branch| reuse_within(branch, matched));
        code.steps = steps;
    }
    matched.truncate(outer);
}

fn node<Body>(var: Var, arm: &Arm<Body>) -> Option<Matched> {
    let Case::Constructor(id) = arm.case else { return None };
    (!arm.fields.is_empty()).then(|| (var, Init::Construct(id, arm.fields.iter().copied().map(Atom::Var).collect())))
}

/// A node with `alias` for its `field`, if it has that.
fn with_alias(node: &Init, field: Var, alias: Var) -> Option<Init> {
    let Init::Construct(id, fields) = node else { return None };
    let renamed = fields.iter().map(|&atom| if atom == Atom::Var(field) { Atom::Var(alias) } else { atom });
    fields.contains(&Atom::Var(field)).then(|| Init::Construct(*id, renamed.collect()))
}
