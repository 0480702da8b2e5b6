//! The fair half of a search.
//!
//! Each alternative that the main machine leaves open for a whole turn is a *root*. A scout explores a copy of a root in
//! *rounds* of iterative deepening, each bounded in choices and in steps between choices. `Level` hands out the turns.
//!
//! # What the scouts guarantee
//!
//! - **They do not disturb the main machine.** They work on copies, and only the job and the answers seen hear of
//!   what they find. So the main machine goes the way that a depth-first search would.
//! - **Every answer comes.** One that the main machine never reaches lies under a root that stays open for ever, and so
//!   has a fixed rank among the roots from some time on. The next round always goes to the rank that has spent least,
//!   weighted by the rank, so that root gets endlessly many. Both of its bounds grow without end as long as they cut
//!   anything, and so some round reaches the answer. This needs room under `max_memory` for two copies of the root.
//! - **They cost a small share.** They spend only the credit that the main machine's turns give them, copying included,
//!   and save up for a large copy before they make it. After the first few turns that is a sixth while it is stuck or
//!   diving, and a twelfth while it keeps backtracking. It rises to four times its steps as it fills the memory. A
//!   *dead end*, a root that fails before it returns a value, as a rule with a false guard does, costs them eightfold.
//!   A search that leaves no alternative open has no scouts.
//! - **Their errors end only their own branch.** The main machine reports the error if it ever gets there.
//! - **Every run is the same**, since all of this is counted in steps.

use super::worker::Worker;
use crate::Error;
use crate::machine::Machine;

const FIRST_CHOICES: u64 = 2;
const FIRST_STEPS: u64 = 512;
/// What a rank counts as having spent before its first round, in steps.
const ENTRY_FEE: u64 = 256;
/// How many times over the steps spent on a dead end are charged.
const DEAD_END_PRICE: u64 = 8;
/// A copy of so many steps is made without saving up for it.
const FIRST_COPY_STEPS: u64 = 1 << 14;
/// So many roots at most are copied in one pass over the trail.
const MOST_COPIED_AT_ONCE: usize = 1024;
/// Copies of roots are dropped, to be made again, when they hold more than this and more than the main machine.
const COPIES_KEPT_BYTES: usize = 16 << 20;

struct Root {
    /// The position of its choice point in the main machine.
    index: usize,
    copy: Option<Box<Machine>>,
    /// The bound on choices of the last round that was completed, and how much more the next one gets.
    choices: u64,
    increment: u64,
    steps: u64,
    spent: u64,
    last_round: u64,
    /// What making its copies has cost, and what the next try may cost.
    copying: u64,
    copy_steps: u64,
    /// Whether its own frame has ever returned a value.
    has_returned: bool,
}

/// One bounded exploration of a root.
pub(super) struct Round {
    pub worker: Worker,
    /// The position of its root in [`Scouts::roots`].
    root: usize,
    most_choices: u64,
    /// The choices on the way to the current branch, and to each open alternative.
    depth: u64,
    depths: Vec<u64>,
    spent: u64,
    since_choice: u64,
    is_cut_by_choices: bool,
    is_postponed: bool,
    lost_to_step_cuts: u64,
}

#[derive(Default)]
pub(super) struct Scouts {
    /// The roots not yet explored to their end, oldest first.
    roots: Vec<Root>,
    /// The main machine's choice points below this have become roots.
    adopted: usize,
    /// Those below this have stayed open for a whole turn, which makes them worth scouting.
    stable: usize,
    /// The steps spent on the oldest root, the second oldest and so on, whichever roots those were at the time.
    spent_by_rank: Vec<u64>,
    /// What the copies in `roots` take.
    copies_bytes: usize,
    last_copy_bytes: usize,
    last_copy_cost: usize,
    /// Whether they wait for more credit to copy a root.
    pub is_saving: bool,
    pub round: Option<Round>,
    /// The steps that the scouts may still take.
    pub credit: i64,
}

impl Scouts {
    /// Gives up the roots that the main machine has entered since it had `stable` choice points.
    pub fn keep_below(&mut self, stable: usize) {
        self.stable = stable;
        self.adopted = self.adopted.min(stable);
        let kept = self.roots.partition_point(|root| root.index < stable);
        self.copies_bytes -= self.roots.drain(kept..).map(|root| root.copy_bytes()).sum::<usize>();
        self.round.take_if(|round| round.root >= self.roots.len());
    }

    /// Frees the memory that scouting holds. The bounds reached are kept.
    pub fn drop_copies(&mut self) {
        self.round = None;
        self.roots.iter_mut().for_each(|root| root.copy = None);
        self.copies_bytes = 0;
    }

    /// Makes sure that a round is under way, unless every root is explored.
    pub fn find_work(&mut self, main: &mut Machine) -> Result<bool, Error> {
        if self.round.is_some() {
            return Ok(true);
        }
        self.is_saving = false;
        // Older roots get the larger shares, so that the work spreads over only a few of them at a time.
        let ranks = self.roots.len() + usize::from(self.adopted < self.stable);
        self.spent_by_rank.resize(self.spent_by_rank.len().max(ranks), ENTRY_FEE);
        let Some(chosen) =
            (0..ranks).min_by_key(|&rank| u128::from(self.spent_by_rank[rank]) * (rank as u128 + 1).pow(2))
        else {
            return Ok(false);
        };
        self.credit -= self.roots.len() as i64 / 4;
        if chosen == self.roots.len() {
            let count = (self.adopted / 2 + 1).min(MOST_COPIED_AT_ONCE).min(self.stable - self.adopted);
            self.roots.extend((self.adopted..self.adopted + count).map(Root::new));
            self.adopted += count;
        }
        let held_without_copies = main.held_elsewhere.saturating_sub(self.copies_bytes);
        if self.roots[chosen].copy.is_none() {
            self.is_saving = self.credit < (self.roots[chosen].copy_steps - FIRST_COPY_STEPS) as i64;
            if self.is_saving {
                return Ok(false);
            }
            self.copy_roots(chosen, main)?;
        }
        main.held_elsewhere = held_without_copies + self.copies_bytes;
        let root = &mut self.roots[chosen];
        let Some(copy) = &mut root.copy else {
            return Ok(false);
        };
        let Some(mut machine) = copy.duplicate(main.room_for_copy())? else {
            self.credit -= copy.copying_cost() as i64;
            self.spent_by_rank[chosen] += copy.copying_cost() as u64;
            return Ok(false);
        };
        machine.stop_at_choices();
        machine.watch_first_frame();
        machine.charge(copy.copying_cost());
        self.round = Some(Round {
            worker: Worker::new(machine),
            root: chosen,
            most_choices: root.choices + root.increment,
            depth: 0,
            depths: Vec::new(),
            spent: 0,
            since_choice: 0,
            is_cut_by_choices: false,
            is_postponed: false,
            lost_to_step_cuts: 0,
        });
        Ok(true)
    }

    /// Copies the root `first`, and the next ones while they fit, since each pass over the trail is costly.
    fn copy_roots(&mut self, first: usize, main: &mut Machine) -> Result<(), Error> {
        let room = COPIES_KEPT_BYTES.max(main.bytes()).min(main.limits.memory / 8);
        if self.copies_bytes > room {
            main.held_elsewhere = main.held_elsewhere.saturating_sub(self.copies_bytes);
            self.drop_copies();
        }
        let worthwhile =
            self.credit.max(0) as usize / DEAD_END_PRICE as usize + main.undoing_cost(self.roots[first].index);
        let fitting = (room.checked_div(self.last_copy_bytes))
            .min(worthwhile.checked_div(self.last_copy_cost))
            .unwrap_or(1)
            .max(1);
        let most_steps = self.roots[first].copy_steps;
        let wanted = self.roots[first..].iter().take_while(|root| root.copy.is_none()).take(fitting);
        let indices: Vec<usize> = wanted.map(|root| root.index).collect();
        let (copies, cost) = main.copy_alternatives(&indices, room, most_steps as usize)?;
        self.credit -= cost as i64;
        self.spent_by_rank[first] += cost;
        for (root, copy) in self.roots[first..].iter_mut().zip(copies) {
            root.copy = copy;
            self.copies_bytes += root.copy_bytes();
            root.copying += cost / indices.len() as u64;
            if let Some(copy) = &root.copy {
                (self.last_copy_bytes, self.last_copy_cost) = (copy.bytes(), copy.copying_cost());
            }
        }
        // Past the size of the whole machine, it is memory that is lacking.
        if self.roots[first].copy.is_none() && most_steps < main.bytes() as u64 / 4 {
            self.roots[first].copy_steps *= 4;
        }
        Ok(())
    }

    /// Not counting the machine of the round.
    pub fn bytes(&self) -> usize {
        let depths = self.round.as_ref().map_or(0, |round| size_of_val(&round.depths[..]));
        self.copies_bytes + size_of_val(&self.roots[..]) + size_of_val(&self.spent_by_rank[..]) + depths
    }

    /// Counts steps that the round has taken, itself or through a search that it waits for.
    #[inline]
    pub fn spend(&mut self, steps: u64) {
        self.credit -= steps as i64;
        if let Some(round) = &mut self.round {
            self.spent_by_rank[round.root] += steps;
            round.spent += steps;
            round.since_choice += steps;
        }
    }

    /// The steps left before the current branch is cut.
    #[inline]
    pub fn allowance(&self) -> u64 {
        self.round.as_ref().map_or(0, |round| self.roots[round.root].steps.saturating_sub(round.since_choice))
    }

    /// Takes note of new choice points.
    pub fn note_choices(&mut self) {
        let Some(round) = &mut self.round else { return };
        while round.depths.len() < round.worker.machine.choice_count() {
            round.depth += 1;
            round.depths.push(round.depth);
            round.since_choice = 0;
        }
    }

    /// Cuts the branch if new choice points have taken it past its bound.
    pub fn chose(&mut self) {
        self.note_choices();
        if let Some(round) = self.round.as_mut().filter(|round| round.depth > round.most_choices) {
            round.is_cut_by_choices = true;
            self.backtrack();
        }
    }

    /// Cuts a branch that has used up its steps.
    pub fn cut(&mut self) {
        if let Some(round) = &mut self.round {
            round.lost_to_step_cuts += round.since_choice.max(1);
        }
        self.backtrack();
    }

    /// Cuts a branch that may be able to go on in a later round.
    pub fn postpone(&mut self) {
        if let Some(round) = &mut self.round {
            round.is_postponed = true;
        }
        self.backtrack();
    }

    /// Goes on with the next alternative within the bound, or ends the round.
    pub fn backtrack(&mut self) {
        self.note_choices();
        let Some(round) = &mut self.round else { return };
        round.worker.children.take_parked();
        round.since_choice = 0;
        while round.worker.machine.backtrack() {
            round.depth = round.depths.pop().unwrap_or(0);
            if round.depth <= round.most_choices {
                return;
            }
            round.is_cut_by_choices = true;
        }
        if let Some(round) = self.round.take() {
            self.finish(round);
        }
    }

    /// Widens the bounds so that the next round takes a few times as long.
    fn finish(&mut self, round: Round) {
        let root = &mut self.roots[round.root];
        root.spent += round.spent;
        if round.lost_to_step_cuts > 0 && (!round.is_cut_by_choices || 2 * round.lost_to_step_cuts <= round.spent) {
            root.steps *= 2;
        }
        root.steps = root.steps.max(root.spent.isqrt());
        if round.is_cut_by_choices {
            root.choices = round.most_choices;
            if round.spent < 2 * root.last_round {
                root.increment *= 2;
            } else if round.spent > 6 * root.last_round {
                root.increment = root.increment.div_ceil(2);
            }
        }
        root.last_round = round.spent;
        root.has_returned |= round.worker.machine.has_passed_first_frame;
        if !round.is_cut_by_choices && !round.is_postponed && round.lost_to_step_cuts == 0 {
            if !root.has_returned {
                self.credit -= ((DEAD_END_PRICE - 1) * (root.spent + root.copying)) as i64;
            }
            self.copies_bytes -= root.copy_bytes();
            self.roots.remove(round.root).copy.into_iter().for_each(Machine::release);
        }
        round.worker.machine.release();
    }

    /// Ends a round whose bound went up by too much at once, and has the next one try less.
    pub fn check_overshoot(&mut self) {
        let Some(round) = &self.round else { return };
        let root = &mut self.roots[round.root];
        if root.increment > 1 && round.spent > 16 * root.last_round.max(root.steps) + root.spent {
            root.increment = root.increment.div_ceil(4);
            root.spent += round.spent;
            self.round = None;
        }
    }
}

impl Root {
    fn copy_bytes(&self) -> usize {
        self.copy.as_deref().map_or(0, Machine::bytes)
    }
    fn new(index: usize) -> Self {
        Self {
            index,
            copy: None,
            choices: 0,
            increment: FIRST_CHOICES,
            steps: FIRST_STEPS,
            spent: 0,
            last_round: 0,
            copying: 0,
            copy_steps: FIRST_COPY_STEPS,
            has_returned: false,
        }
    }
}
