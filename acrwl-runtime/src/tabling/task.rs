//! Setting a machine to a task, and making a consumer of one that has run out of rows.

use super::answer::ANSWER;
use super::call::READ;
use super::space::Space;
use super::table::{TableId, Task};
use crate::Error;
use crate::call::entry_of;
use crate::machine::{Awaited, Extent, Machine, STRESS, Value};

/// A larger continuation is not worth copying if the task can wait instead.
const FEW_WORDS: usize = if STRESS { 48 } else { 256 };

/// What became of a task that has awaited a row.
pub(crate) enum Suspension {
    /// A consumer goes on from there, and the machine with its next alternative.
    Consumer,
    /// The machine is as it was, and had better wait until the table has been worked on.
    TooLarge,
}

/// Sets a machine without a continuation to a task that is not parked.
pub(crate) fn begin_task(space: &mut Space, machine: &mut Machine, id: TableId, task: Task) -> Result<(), Error> {
    machine.reply(Value::NONE);
    let Task::Resume(number) = task else {
        let call = space.templates.read(machine, space.calls.get(id.0))?;
        let unknowns = machine.list(call.unknowns.iter().copied());
        machine.push_frame(&ANSWER, &[id.value(), unknowns]);
        machine.push_frame(entry_of(space.function(id).tabled().inner), &call.values[1..]);
        return Ok(());
    };
    let consumer = space.tables.open(id).map(|open| &open.consumers[number as usize]).expect("its task is handed out");
    let (source, position) = (consumer.source, Value::count(consumer.position as usize));
    let unknowns = machine.take_up(consumer.snapshot.as_ref().expect("a consumer retires after its last task"));
    machine.push_frame(&READ, &[source.value(), unknowns, Value::count(number as usize), position]);
    if space.tables.is_complete(source) {
        space.tables.retire(id, number);
    }
    Ok(())
}

/// Deals with the main machine of the running task, which has awaited a row.
pub(crate) fn suspend(space: &mut Space, machine: &mut Machine, awaited: Awaited) -> Result<Suspension, Error> {
    let (owner, source) = (space.running().expect("a task is running"), TableId(awaited.table));
    let may_wait = space.sessions.may_descend() && space.tables.open(source).is_some_and(|open| !open.is_started);
    let interner = &mut space.templates.interner;
    let mut snapshot =
        |extent: Extent| machine.snapshot(awaited.unknowns, extent, |at, value| interner.intern(at, value));
    let snapshot = match snapshot(Extent::AtMost(FEW_WORDS))? {
        Some(small) => small,
        None if may_wait => return Ok(Suspension::TooLarge),
        None => {
            let whole = snapshot(Extent::Whole)?.expect("it may have any size");
            interner.age(machine);
            // A task that was waiting when its session ended comes here in the next.
            space.count_as_repeated(whole.words() as u64 / 8);
            whole
        }
    };
    space.tables.add_consumer(owner, source, awaited.position, snapshot);
    space.sessions.note_consumer(owner);
    machine.reply(Value::FAIL);
    Ok(Suspension::Consumer)
}
