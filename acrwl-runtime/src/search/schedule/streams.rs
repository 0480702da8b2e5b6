//! The requests that a stream can answer from what it has stored, without running.

use super::Schedule;
use crate::Error;
use crate::machine::{Request, Wanted};

impl Schedule {
    /// Says whether the innermost search has got its reply.
    #[inline]
    pub(super) fn reply_from_stream(&mut self, request: &Request) -> Result<bool, Error> {
        match request.wanted {
            Wanted::Value(0) | Wanted::Size => Ok(false),
            Wanted::Value(number) => self.reply_with_state(number),
            Wanted::Actions { stream, state } => self.reply_with_actions(stream, state).map(|()| true),
        }
    }

    #[inline]
    fn reply_with_state(&mut self, number: usize) -> Result<bool, Error> {
        let last = self.path.len() - 1;
        let active = &mut self.path[last];
        let is_for_scout = active.is_for_scout || active.level.is_scouting();
        let worker = active.level.worker();
        let height = worker.machine.choice_count();
        let Some((_, reach)) = worker.children.streams().next_back().filter(|stream| stream.0 == height) else {
            return Ok(false);
        };
        if !reach.want(number)? {
            return Ok(false);
        }
        if !is_for_scout {
            reach.report(&mut self.statistics);
        }
        let state = reach.build_wanted(&mut worker.machine)?;
        worker.machine.reply(state);
        Ok(true)
    }

    /// A stream is kept until its machine has backtracked past all that it gave, and by then the scouts that have copies
    /// of those values are gone too.
    fn reply_with_actions(&mut self, stream: usize, state: usize) -> Result<(), Error> {
        let (worker, others) = self.innermost().worker_and_waiting_children();
        let mut streams = [&mut worker.children].into_iter().chain(others).flat_map(|owner| owner.streams().rev());
        let (_, reach) = streams.find(|(_, reach)| reach.serial == stream).expect("a stream outlives what it gives");
        let actions = reach.build_actions(&mut worker.machine, state)?;
        worker.machine.reply(actions);
        Ok(())
    }
}
