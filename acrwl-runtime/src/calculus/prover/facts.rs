//! Calls of inputs. Their facts are rules like any others, but are found by what the call is known to hold.

use super::graph::Id;
use super::search::{Progress, Search};
use super::task::Task;
use crate::calculus::syntax::Expression;

/// Calls inside so many constructors of an argument are evaluated before a fact is chosen.
const DEEPEST: usize = 4;
/// A larger call is taken to hold a variable.
const MOST_NODES_LOOKED_AT: usize = 64;

impl Search {
    /// The task that applies a fact to `id`, if that has come to a call of an input.
    pub fn fact_for(&self, id: Id, result: Option<Id>) -> Option<Task> {
        let call = self.graph.resolve(id);
        self.graph[call].head.input().map(|_| Task::Fact { call, result, from: 0 })
    }

    pub fn apply_fact(&mut self, call: Id, result: Option<Id>, from: usize) -> Progress {
        let input = self.graph[call].head.input().expect("`fact_for` has seen that it is one");
        let arguments = self.graph[call].arguments.clone();
        let mut known: Vec<Expression> = arguments.iter().map(|&id| self.peek(id)).collect::<Result<_, _>>()?;
        known.push(result.map_or_else(|| Ok(Expression::bottom()), |id| self.peek(id))?);
        let context = &mut self.context;
        let numbers = context.program.candidates(input, &known, from..from + 2, &mut context.meter)?;
        let Some(&number) = numbers.first() else { return Ok(false) };
        if let Some(inner) = self.call_to_evaluate(&arguments, DEEPEST, &mut false) {
            return Ok(self.then([Task::Force(inner), Task::Fact { call, result, from }]));
        }
        if numbers.len() > 1 {
            self.or_else(Task::Fact { call, result, from: from + 1 });
        }
        let context = &mut self.context;
        let fact = context.program.fact(input, number, &mut context.meter)?;
        Ok(fact.is_some_and(|fact| self.apply_clause(call, &fact, number)))
    }

    /// The first call in some nodes that need not wait for a fact. Every fact would evaluate it, but one that holds a
    /// variable must wait if it comes after something that a fact `may_bind`.
    fn call_to_evaluate(&self, nodes: &[Id], depth: usize, may_bind: &mut bool) -> Option<Id> {
        nodes.iter().map(|&id| self.graph.resolve(id)).find_map(|id| {
            let node = &self.graph[id];
            if node.head.is_call() && !(*may_bind && self.may_hold_variable(id)) {
                return Some(id);
            }
            if node.head.is_free() && depth > 0 {
                return self.call_to_evaluate(&node.arguments, depth - 1, may_bind);
            }
            *may_bind |= !node.closed;
            None
        })
    }

    fn may_hold_variable(&self, id: Id) -> bool {
        let mut open = vec![id];
        for _ in 0..MOST_NODES_LOOKED_AT {
            let Some(node) = open.pop().map(|id| &self.graph[self.graph.resolve(id)]) else { return false };
            if node.flexible {
                break;
            } else if !node.closed && node.notes.ground.is_none() {
                open.extend(&node.arguments);
            }
        }
        true
    }
}
