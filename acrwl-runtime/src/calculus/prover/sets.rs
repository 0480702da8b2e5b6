//! The tail of a set that is matched: it may or may not hold the element that was taken out.

use super::search::{Progress, Search};
use super::task::{Fit, Purpose, Tail, Task};
use crate::calculus::equality::Shape::{Contract, Duplicate};
use crate::calculus::syntax::Expression;
use crate::table::Theory;

impl Search {
    pub fn set_tail(&mut self, fit: Fit, way: Tail) -> Progress {
        let Theory::Set { tail } = self.theory(fit.source) else { return Ok(false) };
        let next = |way: Tail| -> Task { Task::SetTail(fit, way) };
        let mut tasks: Vec<Task> = Vec::new();
        let fit = match (way, self.graph[fit.source].notes.ground.clone()) {
            (Tail::Start, _) => return Ok(self.then([next(Tail::AsItIs)]) && self.pair_arguments(fit, |at| at != tail)),
            (Tail::AsItIs | Tail::Contracted, _) => {
                let rest = self.graph.resolve(self.graph[fit.source].arguments[tail]);
                let pattern = self.graph[fit.target].arguments[tail];
                let ignored = fit.purpose == Purpose::Match && self.graph[pattern].wildcard;
                // An unknown tail that has given one copy can give any number.
                if !ignored && (way == Tail::AsItIs || !self.graph[rest].flexible) {
                    self.or_else(next(if way == Tail::AsItIs { Tail::Again } else { Tail::Fewer }));
                }
                fit
            }
            (Tail::Again, _) => {
                self.or_else(next(Tail::Without));
                self.path.duplications += 1;
                if self.path.duplications > self.bounds.duplications {
                    return Ok(self.give_up());
                }
                self.mutate_by_shape(fit, Duplicate, Purpose::Pick, &mut tasks)
            }
            (Tail::Without, _) => {
                return Ok(self.attempt(Task::Normalize, [fit.source; 2], next(Tail::Filtered), next(Tail::Fewer)));
            }
            (Tail::Filtered, Some(set)) => return self.drop_copies(fit, &set, tail),
            (Tail::Filtered | Tail::Fewer, _) => {
                let fit = self.mutate_by_shape(fit, Contract, Purpose::Pick, &mut tasks);
                return Ok(self.then(tasks.into_iter().chain([Task::SetTail(fit, Tail::Contracted)])));
            }
        };
        Ok(self.pair_arguments(fit, |position| position == tail) && self.then(tasks))
    }

    /// Drops all copies at once, where contraction would try each order. The pattern is made total, so the proof
    /// finds the steps for itself.
    fn drop_copies(&mut self, fit: Fit, set: &Expression, tail: usize) -> Progress {
        let Some(rest) = self.context.tail_without_copies(set, tail)? else { return Ok(false) };
        let rest = self.load(&rest)?;
        let paired = self.pair(rest, self.graph[fit.target].arguments[tail], fit.purpose, 0);
        Ok(self.then(paired.into_iter().chain([Task::Normalize(fit.target)])))
    }
}
